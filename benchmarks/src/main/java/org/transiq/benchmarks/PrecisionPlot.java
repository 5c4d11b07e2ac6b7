package org.transiq.benchmarks;

import java.awt.Color;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.DoubleFunction;
import org.knowm.xchart.BitmapEncoder;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.style.Styler;
import org.transiq.core.Method;
import org.transiq.core.Numbers;
import org.transiq.core.Options;
import org.transiq.sparse.Chain;
import org.transiq.sparse.Distribution;

/** Draws the time of each transient method against its true error. */
final class PrecisionPlot {
    private static final String FILE = "target/work-precision.png";
    private static final Options ONE_THREAD = Options.defaults().withThreads(1);
    private static final double[] TOLERANCES = {1e-3, 1e-5, 1e-7, 1e-9};

    private final AnswerJob job;
    private final Chain chain;
    private final Distribution reference;
    private final XYChart chart = new XYChart(440, 400);

    private PrecisionPlot(String title, AnswerJob job) {
        this.job = job;
        chain = job.chain();
        reference = job.solve(chain, Options.defaults().withTolerance(1e-13));
        chart.setTitle(title);
        chart.setXAxisTitle("true error");
        chart.setYAxisTitle("seconds");
        chart.getStyler()
                .setXAxisLogarithmic(true)
                .setYAxisLogarithmic(true)
                .setYAxisMin(0.01)
                .setYAxisMax(100.0)
                .setXAxisLabelRotation(90)
                .setPlotGridLinesVisible(false)
                .setXAxisDecimalPattern("0E0");
        chart.getStyler().setLegendPosition(Styler.LegendPosition.OutsideS).setChartBackgroundColor(Color.WHITE);
        chart.getStyler().setLegendLayout(Styler.LegendLayout.Horizontal);
        controlled("uniformization", Method.UNIFORMIZATION);
    }

    static void run() {
        PrecisionPlot smooth = new PrecisionPlot("Smooth load", AnswerTargets.STORE.with("lambda1=sine(2,1.5,50)"));
        smooth.controlled("rk4", Method.RK4);
        smooth.curve("fixed step", ONE_THREAD::withStep, 0.2, 0.1, 0.05, 0.025, 0.0125);
        AnswerJob reaction = AnswerJob.bundled("reaction.sm", "N=40 fast=2000", 100);
        PrecisionPlot stiff = new PrecisionPlot("Stiff, constant", reaction.with("slow=0.01"));
        stiff.controlled("auto (Krylov)", Method.AUTO);
        PrecisionPlot both = new PrecisionPlot("Stiff, smooth", reaction.with("slow=sine(0.01,0.005,50)"));
        both.controlled("auto (BDF)", Method.AUTO);
        try {
            BitmapEncoder.saveBitmap(
                    List.of(smooth.chart, stiff.chart, both.chart), 1, 3, FILE, BitmapEncoder.BitmapFormat.PNG);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        System.out.println("drawn in " + FILE);
    }

    private void controlled(String name, Method method) {
        curve(name, ONE_THREAD.withMethod(method)::withTolerance, TOLERANCES);
    }

    private void curve(String name, DoubleFunction<Options> setting, double... values) {
        double[] errors = new double[values.length];
        double[] seconds = new double[values.length];
        for (int i = 0; i < values.length; i++) {
            Options options = setting.apply(values[i]);
            long began = System.nanoTime();
            Distribution result = job.solve(chain, options);
            seconds[i] = (System.nanoTime() - began) * 1e-9;
            errors[i] = Math.max(1e-16, AnswerJob.distance(result, reference));
            seconds[i] = seconds[i] > 2 ? seconds[i] : Timing.best(3, () -> job.solve(chain, options))[0];
            String what = chart.getTitle() + ", " + result.statistics().method() + " at " + Numbers.format(values[i]);
            Report.figure(what + ", true error " + Numbers.brief(errors[i]), seconds[i], "s");
        }
        chart.addSeries(name, errors, seconds);
    }
}
