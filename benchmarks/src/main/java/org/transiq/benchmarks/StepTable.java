package org.transiq.benchmarks;

import java.awt.Color;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.knowm.xchart.CategoryChart;
import org.knowm.xchart.ChartEncoder;
import org.knowm.xchart.style.Styler;

/** The times of a step on several workloads, as speeds relative to Eigen's in a table and a plot. */
final class StepTable {
    static final String OURS = "Transiq";
    static final String EIGEN = "Eigen";

    private static final String FILE = "target/step-speed.png";

    private final List<Row> rows = new ArrayList<>();
    private final Set<String> rivals = new LinkedHashSet<>();

    private record Row(String name, int states, Map<String, Double> seconds) {
        double secondsOf(String rival) {
            return Objects.requireNonNullElse(seconds.get(rival), Double.NaN);
        }

        double speed(String rival) {
            return secondsOf(EIGEN) / secondsOf(rival);
        }
    }

    void add(Workload workload, Map<String, Double> seconds) {
        rows.add(new Row(workload.name(), workload.chain().size(), seconds));
        rivals.addAll(seconds.keySet());
    }

    void print() {
        List<String> columns =
                rivals.stream().filter(rival -> !rival.equals(EIGEN)).toList();
        System.out.println("| Workload | States | ns | " + String.join(" | ", columns) + " |");
        System.out.println("|---|" + "--:|".repeat(2 + columns.size()));
        for (Row row : rows) {
            System.out.printf(
                    Locale.ROOT, "| %s | %,d | %.2f |", row.name, row.states, row.secondsOf(OURS) * 1e9 / row.states);
            for (String rival : columns) {
                double speed = row.speed(rival);
                System.out.print(Double.isNaN(speed) ? " |" : String.format(Locale.ROOT, " %.2f |", speed));
            }
            System.out.println();
        }
    }

    void draw() {
        CategoryChart chart = new CategoryChart(1000, 440);
        chart.setTitle("One RK4 step on one thread");
        chart.setYAxisTitle("speed, Eigen = 1");
        chart.getStyler().setXAxisLabelRotation(45).setXAxisTickMarkSpacingHint(1);
        chart.getStyler().setPlotGridVerticalLinesVisible(false);
        chart.getStyler().setLegendPosition(Styler.LegendPosition.OutsideE).setChartBackgroundColor(Color.WHITE);
        for (String rival : List.of(OURS, EIGEN, "EJML", "SciPy")) {
            chart.addSeries(
                    rival,
                    rows.stream().map(Row::name).toList(),
                    rows.stream().map(row -> row.speed(rival)).toList());
        }
        try {
            ChartEncoder.saveChart(chart, FILE, "png");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        System.out.println("drawn in " + FILE);
    }
}
