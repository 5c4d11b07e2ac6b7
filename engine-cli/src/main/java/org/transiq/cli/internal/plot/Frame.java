package org.transiq.cli.internal.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.style.AxesChartStyler;
import org.knowm.xchart.style.lines.SeriesLines;
import org.knowm.xchart.style.markers.SeriesMarkers;
import org.transiq.formats.SheetOptions;
import org.transiq.formats.internal.sheet.ClockTime;

/** The axes of a panel, which XChart draws. Times of the clock get ticks of their own, on whole hours. */
final class Frame {
    private static final Color GRID = new Color(0xE4E4E4);
    private static final double[] HOURS_PER_TICK = {1 / 60.0, 5 / 60.0, 0.25, 0.5, 1, 2, 3, 6, 12, 24};
    private static final int PIXELS_PER_TICK = 75;
    private static final int MINUTES_PER_DAY = 1440;
    private static final double SEAM = 0.6;

    final XYChart chart;
    private final Scale across;
    private final Scale scale;
    private final int width;
    private final int height;
    private IntFunction<String> dayNames = day -> "day " + (1 + day);

    Frame(Scale across, Scale up, int width, int height) {
        this.across = across;
        scale = up;
        this.width = width;
        this.height = height;
        chart = new XYChart(width, height);
        style(chart.getStyler());
        chart.getStyler().setXAxisMin(across.low()).setXAxisMax(across.high());
        chart.getStyler().setXAxisTickLabelsFormattingFunction(across::label);
        chart.addSeries("frame", across.unevenPositions(), scale.unevenPositions())
                .setMarker(SeriesMarkers.NONE)
                .setLineStyle(SeriesLines.NONE);
    }

    /** Names the days of a clock, counted from 0. */
    void nameDays(IntFunction<String> names) {
        dayNames = names;
    }

    /** Fills a box, given in the units of the axes, on the painted chart. */
    void fill(Graphics2D graphics, Color colour, double x, double boxWidth, double y, double boxHeight) {
        double left = chart.getScreenXFromChart(x);
        double top = chart.getScreenYFromChart(y + boxHeight);
        graphics.setColor(colour);
        // Neighbours overlap a little, or smoothing would leave seams between them.
        double right = chart.getScreenXFromChart(x + boxWidth) + SEAM;
        graphics.fill(
                new Rectangle2D.Double(left, top - SEAM, right - left, chart.getScreenYFromChart(y) - top + SEAM));
    }

    /** Paints the chart over a named axis. That of time shows the clock, if the input gave a unit for it. */
    void paint(Graphics2D graphics, String axis, SheetOptions clock) {
        if (clock.timeUnit().isEmpty() || !(axis.equals("t") || axis.equals("k"))) {
            chart.setXAxisTitle(Lettering.fitted(axis, Lettering.PLAIN, width / 2.0));
            chart.paint(graphics, width, height);
            return;
        }
        chart.getStyler().setXAxisTicksVisible(false).setPlotGridVerticalLinesVisible(false);
        int bottom = height - 2 * Lettering.LINE_HEIGHT;
        chart.paint(graphics, width, bottom);
        double hour = ClockTime.parse("1:00").orElseThrow().asDuration(clock);
        double origin = ClockTime.parse(clock.timeOrigin())
                .map(time -> time.asDuration(clock))
                .orElse(0.0);
        double least = (across.high() - across.low()) / hour * PIXELS_PER_TICK / width;
        double step = hour
                * DoubleStream.of(HOURS_PER_TICK)
                        .filter(hours -> hours >= least)
                        .findFirst()
                        .orElse(24 * Math.ceil(least / 24));
        for (double tick = Math.ceil((across.low() + origin) / step); tick * step - origin <= across.high(); tick++) {
            double x = chart.getScreenXFromChart(tick * step - origin);
            long minutes = Math.round(60 * tick * step / hour);
            graphics.setColor(Color.GRAY);
            graphics.setStroke(new BasicStroke(0.7f));
            graphics.draw(new Line2D.Double(x, bottom - 10, x, bottom - 6));
            Lettering.writeBelow(graphics, ClockTime.format(60.0 * (minutes % MINUTES_PER_DAY)), x, bottom - 6, false);
            if (minutes % MINUTES_PER_DAY == 0 && across.high() + origin > 24 * hour) {
                Lettering.writeBelow(graphics, dayNames.apply((int) (minutes / MINUTES_PER_DAY)), x, bottom + 9, false);
            }
        }
    }

    private void style(AxesChartStyler styler) {
        styler.setLegendVisible(false).setChartTitleVisible(false).setChartPadding(10);
        styler.setChartBackgroundColor(Color.WHITE).setPlotBackgroundColor(Color.WHITE);
        styler.setChartFontColor(Lettering.INK).setPlotBorderColor(Color.GRAY);
        styler.setMarkerSize(5);
        styler.setPlotGridLinesColor(GRID).setPlotGridLinesStroke(new BasicStroke(0.7f));
        styler.setAxisTicksLineVisible(false).setPlotTicksMarksVisible(false).setPlotMargin(0);
        styler.setAxisTickMarksColor(Color.GRAY).setAxisTickLabelsColor(Lettering.INK);
        styler.setAxisTickLabelsFont(Lettering.PLAIN.deriveFont(11f)).setAxisTitleFont(Lettering.PLAIN);
        styler.setAxisTitlePadding(7).setXAxisTickMarkSpacingHint(60).setPlotContentSize(0.95);
        styler.setYAxisLabelAlignment(AxesChartStyler.TextAlignment.Right);
        styler.setYAxisMin(scale.low()).setYAxisMax(scale.high());
        styler.setYAxisTickLabelsFormattingFunction(scale::label);
        // Ticks between whole powers of ten would get odd labels.
        double perDecade = scale.logarithmic() ? (height - 70) / (scale.high() - scale.low()) : 0;
        styler.setYAxisTickMarkSpacingHint((int) Math.max(36, perDecade));
    }
}
