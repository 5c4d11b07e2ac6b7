package org.transiq.cli.internal.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.transiq.core.Numbers;
import org.transiq.core.Table;
import org.transiq.formats.SheetOptions;

/** Draws the distribution of each variable at each point of a study: as a heat map over time, or as a histogram. */
final class DistributionPainter implements Painter {
    private static final int MOST_PANELS = 12;
    private static final int MOST_LABELLED_BARS = 14;
    private static final int MOST_BINS = 120;
    private static final int DECADES = 6;
    private static final int SHADES_PER_DECADE = 8;

    private final Table table;
    private final int time;
    private final List<Panel> panels = new ArrayList<>();
    private final int hidden;
    private final int columns;
    private final int panelWidth;
    private final int panelHeight;

    private record Panel(String point, int variable, List<Integer> rows) {}

    /** Equal steps along an axis, each around one value or several. */
    private record Bins(double low, double step, int count) {
        static Bins of(double[] distinct) {
            double span = distinct[distinct.length - 1] - distinct[0];
            double unit = distinct.length > 1 ? distinct[1] - distinct[0] : 1;
            double step = unit * Math.ceil((span / unit + 1) / MOST_BINS);
            return new Bins(distinct[0] - unit / 2, step, (int) ((span + unit / 2) / step) + 1);
        }

        int of(double value) {
            return Math.min(count - 1, (int) ((value - low) / step));
        }

        Scale scale() {
            return new Scale(false, low, low + step * count);
        }
    }

    DistributionPainter(Table table, int varied) {
        this.table = table;
        boolean timed = table.columns().size() > varied + 2
                && Set.of("t", "k").contains(table.columns().get(varied));
        time = timed ? varied : -1;
        Map<String, List<Integer>> points = IntStream.range(0, table.rowCount())
                .boxed()
                .collect(Collectors.groupingBy(
                        row -> IntStream.range(0, varied)
                                .mapToObj(column -> table.columns().get(column) + "=" + table.text(row, column) + "  ")
                                .collect(Collectors.joining()),
                        LinkedHashMap::new,
                        Collectors.toList()));
        points.forEach((point, rows) -> IntStream.range(
                        timed ? varied + 1 : varied, table.columns().size() - 1)
                .forEach(variable -> panels.add(new Panel(point, variable, rows))));
        hidden = Math.max(0, panels.size() - MOST_PANELS);
        panels.subList(panels.size() - hidden, panels.size()).clear();
        columns = panels.size() == 1 ? 1 : panels.size() <= 4 ? 2 : 3;
        panelWidth = columns == 1 ? 720 : 450;
        panelHeight = columns == 1 ? 410 : 320;
    }

    @Override
    public int width() {
        return columns * panelWidth;
    }

    @Override
    public int height() {
        return TITLE_HEIGHT + Lettering.LINE_HEIGHT + (panels.size() + columns - 1) / columns * panelHeight;
    }

    @Override
    public void paint(Graphics2D graphics, SheetOptions clock) {
        List<Lettering.Entry> key =
                new ArrayList<>(List.of(new Lettering.Entry(time < 0 ? "probability" : "probability:", null)));
        for (int decade = 0; time >= 0 && decade <= DECADES; decade++) {
            double level = Math.pow(10, -decade);
            key.add(new Lettering.Entry(
                    Numbers.brief(level),
                    new Pen(shade(level), new BasicStroke(9, BasicStroke.CAP_BUTT, BasicStroke.JOIN_MITER))));
        }
        if (hidden > 0) {
            key.add(new Lettering.Entry(hidden + " more panels are left out", null));
        }
        Lettering.legend(graphics, key, MARGIN, TITLE_HEIGHT, width() - 2 * MARGIN);
        for (int i = 0; i < panels.size(); i++) {
            int x = i % columns * panelWidth;
            int y = TITLE_HEIGHT + 2 * Lettering.LINE_HEIGHT + i / columns * panelHeight;
            graphics.translate(x, y);
            paint(graphics, panels.get(i), clock);
            graphics.translate(-x, -y);
        }
    }

    private void paint(Graphics2D graphics, Panel panel, SheetOptions clock) {
        String name = table.columns().get(panel.variable);
        String heading =
                Lettering.fitted(panel.point + (time < 0 ? "" : name), Lettering.PLAIN, panelWidth - 2 * MARGIN);
        Lettering.write(graphics, heading, Lettering.PLAIN, MARGIN, -2);
        Bins values = Bins.of(distinct(panel, panel.variable));
        double[] instants = time < 0 ? new double[1] : distinct(panel, time);
        Bins times = Bins.of(instants);
        double[] rowsInBin = new double[times.count];
        DoubleStream.of(instants).forEach(instant -> rowsInBin[times.of(instant)]++);
        double[][] masses = new double[times.count][values.count];
        for (int row : panel.rows) {
            int bin = time < 0 ? 0 : times.of(table.number(row, time));
            masses[bin][values.of(table.number(row, panel.variable))] +=
                    table.number(row, table.columns().size() - 1) / rowsInBin[bin];
        }
        int height = panelHeight - Lettering.LINE_HEIGHT;
        Frame frame = time < 0
                ? new Frame(
                        values.scale(),
                        Scale.of(List.<double[]>of(masses[0]), false).grounded(true),
                        panelWidth,
                        height - Lettering.LINE_HEIGHT)
                : new Frame(times.scale(), values.scale(), panelWidth, height);
        // Among few bars, the chart's own ticks would also fall between them.
        boolean few = time < 0 && values.count <= MOST_LABELLED_BARS;
        frame.chart.getStyler().setXAxisTicksVisible(!few).setPlotGridVerticalLinesVisible(!few);
        frame.paint(
                graphics,
                few ? "" : time < 0 ? name : table.columns().get(time),
                time < 0 ? SheetOptions.defaults() : clock);
        if (few) {
            Lettering.writeBelow(
                    graphics,
                    Lettering.fitted(name, Lettering.PLAIN, panelWidth / 2.0),
                    panelWidth / 2.0,
                    height - 8,
                    false);
        }
        for (int value = 0; few && value < values.count; value++) {
            double middle = values.low + (value + 0.5) * values.step;
            Lettering.writeBelow(
                    graphics,
                    values.scale().label(middle),
                    frame.chart.getScreenXFromChart(middle),
                    height - Lettering.LINE_HEIGHT - 6,
                    false);
        }
        for (int bin = 0; bin < times.count; bin++) {
            for (int value = 0; value < values.count; value++) {
                double from = values.low + value * values.step;
                double mass = masses[bin][value];
                if (time < 0) {
                    frame.fill(
                            graphics, Pen.of(0, 1, 0).colour(), from + 0.05 * values.step, 0.9 * values.step, 0, mass);
                } else if (mass >= Math.pow(10, -DECADES)) {
                    frame.fill(graphics, shade(mass), times.low + bin * times.step, times.step, from, values.step);
                }
            }
        }
    }

    private double[] distinct(Panel panel, int column) {
        return panel.rows.stream()
                .mapToDouble(row -> table.number(row, column))
                .sorted()
                .distinct()
                .toArray();
    }

    private static Color shade(double probability) {
        return Pen.shade(Math.max(
                0, Math.min(1, Math.rint(-SHADES_PER_DECADE * Math.log10(probability)) / SHADES_PER_DECADE / DECADES)));
    }
}
