package org.transiq.cli.internal.plot;

import java.awt.Graphics2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.agrona.collections.IntArrayList;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.lines.SeriesLines;
import org.knowm.xchart.style.markers.SeriesMarkers;
import org.transiq.cli.internal.plot.Figure.Panel;
import org.transiq.cli.internal.plot.Figure.Trace;
import org.transiq.formats.SheetOptions;

/** Hands one panel's curves to XChart. */
final class PanelChart {
    private static final int MOST_VERTICES = 2000;
    private static final int MOST_MARKED = 25;
    private static final int MOST_MARKED_LINES = 40;
    private static final int UPRIGHT_LABELS = 110;

    private final CurveSet curves;
    private final int width;
    private final int height;
    private final List<Line> lines = new ArrayList<>();
    private final Scale scale;

    @SuppressWarnings("ArrayRecordComponent")
    private record Line(double[] x, double[] y, Pen pen, boolean bound) {}

    PanelChart(CurveSet curves, Panel panel, int width, int height) {
        this.curves = curves;
        this.width = width;
        this.height = height;
        for (int point = 0; point < curves.groups().size(); point++) {
            IntArrayList rows = curves.groups().get(point).rows();
            for (int measure = 0; measure < panel.traces().size(); measure++) {
                Trace trace = panel.traces().get(measure);
                Pen pen = Pen.of(point, curves.groups().size(), measure);
                trace.bounds().forEach(bound -> lines.add(0, line(rows, bound, pen.faint(), true)));
                lines.add(line(rows, trace.value(), pen, false));
            }
        }
        scale = Scale.of(lines.stream().map(Line::y).toList(), panel.logarithmic())
                .grounded(curves.categories().size() == 1);
    }

    void paint(Graphics2D graphics, SheetOptions clock) {
        if (lines.stream()
                .allMatch(line -> DoubleStream.of(scale.positions(line.y())).allMatch(Double::isNaN))) {
            Lettering.write(graphics, "no finite values", Lettering.PLAIN, width / 2.0 - 45, height / 2.0);
        } else if (curves.categories().isEmpty()) {
            paintCurves(graphics, clock);
        } else {
            paintCategories(graphics);
        }
    }

    /** Returns a curve; of a very long one, only the lowest and the highest point of each short stretch. */
    private Line line(IntArrayList rows, IntToDoubleFunction value, Pen pen, boolean bound) {
        int stretch = Math.max(1, 2 * rows.size() / MOST_VERTICES);
        IntStream.Builder kept = IntStream.builder().add(0).add(rows.size() - 1);
        for (int from = 0; from < rows.size(); from += stretch) {
            int lowest = from;
            int highest = from;
            for (int i = from + 1; i < Math.min(rows.size(), from + stretch); i++) {
                double y = value.applyAsDouble(rows.getInt(i));
                lowest = y < value.applyAsDouble(rows.getInt(lowest)) ? i : lowest;
                highest = y > value.applyAsDouble(rows.getInt(highest)) ? i : highest;
            }
            kept.add(lowest).add(highest);
        }
        int[] chosen = kept.build().sorted().distinct().map(rows::getInt).toArray();
        return new Line(
                IntStream.of(chosen).mapToDouble(curves.position()).toArray(),
                IntStream.of(chosen).mapToDouble(value).toArray(),
                pen,
                bound);
    }

    private void paintCurves(Graphics2D graphics, SheetOptions clock) {
        Frame frame = new Frame(Scale.of(lines.stream().map(Line::x).toList(), false), scale, width, height);
        XYChart chart = frame.chart;
        List<Line> smooth = new ArrayList<>();
        for (Line line : lines) {
            boolean ordered = isOrdered(line.x());
            if (ordered && line.x().length > (lines.size() <= MOST_MARKED_LINES ? MOST_MARKED : 1)) {
                smooth.add(line);
            } else {
                addSeries(chart, line, ordered).setMarker(line.bound() ? SeriesMarkers.NONE : SeriesMarkers.CIRCLE);
            }
        }
        frame.paint(graphics, curves.axis(), clock);
        // XChart strokes each segment apart, which wipes out the dashes of a smooth curve and bloats an SVG file.
        for (Line line : smooth) {
            graphics.setColor(line.pen().colour());
            graphics.setStroke(line.pen().stroke());
            graphics.draw(path(chart, line));
        }
    }

    /** Returns a curve on the painted chart. It ends where it has no value, or sinks below a logarithmic axis. */
    private Path2D path(XYChart chart, Line line) {
        Path2D path = new Path2D.Float();
        double[] y = scale.positions(line.y());
        boolean joined = false;
        for (int i = 0; i < y.length; i++) {
            if (!Double.isNaN(y[i])) {
                double screenX = rounded(chart.getScreenXFromChart(line.x()[i]));
                double screenY = rounded(chart.getScreenYFromChart(Math.max(y[i], scale.low())));
                if (joined && Math.max(y[i], y[i - 1]) >= scale.low()) {
                    path.lineTo(screenX, screenY);
                } else {
                    path.moveTo(screenX, screenY);
                }
            }
            joined = !Double.isNaN(y[i]);
        }
        return path;
    }

    /** Sixteenths of a pixel are fine enough, and short to write. */
    private static double rounded(double coordinate) {
        return Math.rint(16 * coordinate) / 16;
    }

    /** XChart's own category chart misplaces negative values, as which a logarithmic axis is given. */
    private void paintCategories(Graphics2D graphics) {
        List<String> labels = curves.categories();
        XYChart chart = new Frame(new Scale(false, -0.5, labels.size() - 0.5), scale, width, height).chart;
        chart.getStyler()
                .setXAxisTicksVisible(false)
                .setPlotGridVerticalLinesVisible(false)
                .setMarkerSize(9);
        if (labels.size() > 1) {
            lines.forEach(line -> addSeries(chart, line, false)
                    .setMarker(line.bound() ? SeriesMarkers.DIAMOND : SeriesMarkers.CIRCLE));
        }
        double room = (width - 90.0) / labels.size();
        boolean upright = labels.stream().anyMatch(label -> Lettering.width(label, Lettering.PLAIN) > room)
                && room < UPRIGHT_LABELS;
        int bottom = height - (upright ? UPRIGHT_LABELS : 2 * Lettering.LINE_HEIGHT);
        chart.paint(graphics, width, bottom);
        for (int i = 0; i < labels.size(); i++) {
            String label = Lettering.fitted(labels.get(i), Lettering.PLAIN, upright ? UPRIGHT_LABELS : room);
            Lettering.writeBelow(graphics, label, chart.getScreenXFromChart(i), bottom - 6, upright);
        }
        if (labels.size() == 1) {
            paintBars(graphics, chart);
        }
    }

    private void paintBars(Graphics2D graphics, XYChart chart) {
        double ground = chart.getScreenYFromChart(scale.logarithmic() ? scale.low() : 0);
        double pitch = (chart.getScreenXFromChart(0.4) - chart.getScreenXFromChart(-0.4)) / Math.max(4, lines.size());
        double left = chart.getScreenXFromChart(0) - pitch * (lines.size() / 2.0 - 0.1);
        for (Line line : lines) {
            double position = scale.positions(line.y())[0];
            if (!Double.isNaN(position)) {
                double end = chart.getScreenYFromChart(position);
                graphics.setColor(line.pen().colour());
                graphics.fill(new Rectangle2D.Double(
                        left, Math.min(ground, end), 0.8 * pitch, Math.max(1.5, Math.abs(end - ground))));
            }
            left += pitch;
        }
    }

    private XYSeries addSeries(XYChart chart, Line line, boolean joined) {
        XYSeries series =
                chart.addSeries("s" + chart.getSeriesCollection().size(), line.x(), scale.positions(line.y()));
        series.setLineColor(line.pen().colour());
        series.setLineStyle(joined ? line.pen().stroke() : SeriesLines.NONE);
        series.setMarkerColor(line.pen().colour());
        return series;
    }

    /** Points in no order, such as a random sample, would make a scribble if they were joined. */
    private static boolean isOrdered(double[] x) {
        return IntStream.range(1, x.length).allMatch(i -> x[i] >= x[i - 1])
                || IntStream.range(1, x.length).allMatch(i -> x[i] <= x[i - 1]);
    }
}
