package org.transiq.cli.internal.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.transiq.core.Table;
import org.transiq.formats.SheetOptions;
import org.transiq.models.erlang.Staffing;

/** Draws a staffing in the shape of a slide: calls, agents and service level, one above the other on a clock axis. */
final class StaffingPainter implements Painter {
    private static final int WIDTH = 1120;
    private static final int PANEL_HEIGHT = 196;

    /** The axes have no labels of their own, so that the panels line up. Those drawn here stand in this margin. */
    private static final int LABELS = 52;

    private static final int MOST_SEPARATE_BARS = 150;
    private static final int SECONDS_PER_DAY = 86_400;
    private static final Color BARS = new Color(0x8FB8D8);
    private static final Color GRID = new Color(0xE4E4E4);

    private final Table table;
    private final List<Staffing.Interval> intervals;
    private final double goal;
    private final Scale across;

    StaffingPainter(Table table, List<Staffing.Interval> intervals, double goal) {
        this.table = table;
        this.intervals = intervals;
        this.goal = goal;
        Staffing.Interval last = intervals.get(intervals.size() - 1);
        across = new Scale(false, intervals.get(0).start(), last.start() + last.length());
    }

    @Override
    public int width() {
        return WIDTH;
    }

    @Override
    public int height() {
        return TITLE_HEIGHT + 3 * PANEL_HEIGHT + 6;
    }

    @Override
    public void paint(Graphics2D graphics, SheetOptions clock) {
        graphics.translate(LABELS, TITLE_HEIGHT + Lettering.LINE_HEIGHT);
        double[] calls = column("calls", 1);
        Frame frame = panel(
                graphics,
                clock,
                List.of(new Lettering.Entry(
                        "Calls per interval, from " + intervals.get(0).label(), null)),
                0,
                largest(calls),
                "");
        double share = intervals.size() > MOST_SEPARATE_BARS ? 1 : 0.88;
        for (Staffing.Interval row : intervals) {
            if (row.calls() > 0) {
                frame.fill(
                        graphics,
                        BARS,
                        row.start() + (1 - share) / 2 * row.length(),
                        share * row.length(),
                        0,
                        row.calls());
            }
        }

        graphics.translate(0, PANEL_HEIGHT);
        double[] agents = column("agents", 1);
        frame = panel(graphics, clock, List.of(new Lettering.Entry("Agents", null)), 0, largest(agents), "");
        steps(graphics, frame, agents, Pen.of(0, 1, 6));

        graphics.translate(0, PANEL_HEIGHT);
        serviceLevels(graphics, clock);
    }

    private void serviceLevels(Graphics2D graphics, SheetOptions clock) {
        double[] levels = column("service_level", 100);
        double[] claims = column("erlang_service_level", 100);
        Pen exact = Pen.of(0, 1, 0);
        Pen claimed = Pen.of(0, 1, 6).faint();
        Pen wanted = new Pen(Pen.of(0, 1, 1).colour(), Pen.of(1, 2, 1).stroke());
        List<Lettering.Entry> key = new ArrayList<>(List.of(
                new Lettering.Entry("Service level", exact),
                new Lettering.Entry("What the steady-state formula claims", claimed)));
        if (!Double.isNaN(goal)) {
            key.add(new Lettering.Entry("Goal", wanted));
        }
        double lowest = Stream.of(levels, claims, new double[] {100 * goal})
                .flatMapToDouble(DoubleStream::of)
                .filter(Double::isFinite)
                .reduce(90, Math::min);
        Frame frame = panel(graphics, clock, key, Math.max(0, lowest - 2), 100, "%");
        steps(graphics, frame, claims, claimed);
        if (!Double.isNaN(goal)) {
            rule(graphics, frame, 100 * goal, wanted);
        }
        steps(graphics, frame, levels, exact);
    }

    /** Paints the key and the axes of a panel, whose range is widened to round numbers. */
    private Frame panel(
            Graphics2D graphics, SheetOptions clock, List<Lettering.Entry> key, double low, double high, String unit) {
        double decade = Math.pow(10, Math.floor(Math.log10((high - low) / 5)));
        double step = Math.max(
                1,
                DoubleStream.of(1, 2, 5, 10)
                        .map(factor -> factor * decade)
                        .filter(each -> 5 * each >= high - low)
                        .findFirst()
                        .orElseThrow());
        Scale up = new Scale(false, step * Math.floor(low / step), step * Math.ceil(high / step));
        Frame frame = new Frame(across, up, WIDTH - LABELS - MARGIN, PANEL_HEIGHT - 10);
        frame.chart.getStyler().setYAxisTicksVisible(false).setPlotGridHorizontalLinesVisible(false);
        frame.nameDays(this::dayName);
        frame.paint(graphics, "t", clock);
        Lettering.legend(graphics, key, 10, 6 - Lettering.LINE_HEIGHT, WIDTH - LABELS);
        for (long tick = Math.round(up.low() / step); tick * step <= up.high(); tick++) {
            String label = up.label(tick * step) + unit;
            rule(graphics, frame, tick * step, new Pen(GRID, new BasicStroke(0.7f)));
            Lettering.write(
                    graphics,
                    label,
                    Lettering.PLAIN,
                    4 - Lettering.width(label, Lettering.PLAIN),
                    frame.chart.getScreenYFromChart(tick * step) + 4);
        }
        return frame;
    }

    private void rule(Graphics2D graphics, Frame frame, double value, Pen pen) {
        double y = frame.chart.getScreenYFromChart(value);
        graphics.setColor(pen.colour());
        graphics.setStroke(pen.stroke());
        graphics.draw(new Line2D.Double(
                frame.chart.getScreenXFromChart(across.low()), y, frame.chart.getScreenXFromChart(across.high()), y));
    }

    /** Draws a level for each interval, with a break at a gap or a missing value. */
    private void steps(Graphics2D graphics, Frame frame, double[] values, Pen pen) {
        Path2D.Double path = new Path2D.Double();
        double end = Double.NaN;
        for (int row = 0; row < values.length; row++) {
            Staffing.Interval interval = intervals.get(row);
            if (!Double.isNaN(values[row])) {
                double y = frame.chart.getScreenYFromChart(values[row]);
                if (interval.start() == end) {
                    path.lineTo(frame.chart.getScreenXFromChart(end), y);
                } else {
                    path.moveTo(frame.chart.getScreenXFromChart(interval.start()), y);
                }
                end = interval.start() + interval.length();
                path.lineTo(frame.chart.getScreenXFromChart(end), y);
            }
        }
        graphics.setColor(pen.colour());
        graphics.setStroke(pen.stroke());
        graphics.draw(path);
    }

    /** A label is a day and a time, or a time alone. */
    private String dayName(int day) {
        return intervals.stream()
                .filter(row -> Math.floor(row.start() / SECONDS_PER_DAY) == day
                        && row.label().contains(" "))
                .map(row -> Lettering.fitted(
                        row.label().substring(0, row.label().lastIndexOf(' ')), Lettering.PLAIN, 2 * LABELS))
                .findFirst()
                .orElse("");
    }

    private double[] column(String name, double factor) {
        int column = table.indexOf(name);
        return IntStream.range(0, intervals.size())
                .mapToDouble(row -> table.isText(row, column) ? Double.NaN : factor * table.number(row, column))
                .toArray();
    }

    private static double largest(double[] values) {
        return DoubleStream.of(values).reduce(1, Math::max);
    }
}
