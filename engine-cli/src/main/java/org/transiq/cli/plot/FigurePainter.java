package org.transiq.cli.plot;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.util.ArrayList;
import java.util.List;
import org.transiq.cli.plot.Figure.Panel;
import org.transiq.cli.plot.Figure.Trace;
import org.transiq.cli.plot.Lettering.Entry;

/** Sets out a figure: its title, one legend of the points, and a grid of panels, each below its measures' names. */
final class FigurePainter {
    private static final int MARGIN = 14;
    private static final int TITLE_HEIGHT = 36;

    private final Figure figure;
    private final String title;
    private final int columns;
    private final int panelWidth;
    private final int chartHeight;
    private final int namesHeight;
    private final int top;

    FigurePainter(Figure figure, String title) {
        this.figure = figure;
        this.title = title;
        int panels = figure.panels().size();
        columns = panels == 1 ? 1 : panels <= 4 ? 2 : 3;
        panelWidth = panels == 1 ? 720 : 450;
        chartHeight = panels == 1 ? 390 : 300;
        namesHeight = figure.panels().stream()
                .mapToInt(panel -> Lettering.legend(null, names(panel), 0, 0, panelWidth - 2 * MARGIN))
                .max()
                .orElse(0);
        top = TITLE_HEIGHT + Lettering.legend(null, points(), 0, 0, width() - 2 * MARGIN) + MARGIN / 2;
    }

    int width() {
        return columns * panelWidth;
    }

    int height() {
        return top + (figure.panels().size() + columns - 1) / columns * (namesHeight + chartHeight);
    }

    void paint(Graphics2D graphics) {
        graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        graphics.setRenderingHint(RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
        graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
        graphics.setColor(Color.WHITE);
        graphics.fillRect(0, 0, width(), height());
        String heading = Lettering.fitted(title, Lettering.HEADING, width() - 2 * MARGIN);
        Lettering.write(graphics, heading, Lettering.HEADING, MARGIN, TITLE_HEIGHT - 10);
        Lettering.legend(graphics, points(), MARGIN, TITLE_HEIGHT, width() - 2 * MARGIN);
        for (int i = 0; i < figure.panels().size(); i++) {
            Panel panel = figure.panels().get(i);
            int x = i % columns * panelWidth;
            int y = top + i / columns * (namesHeight + chartHeight);
            Lettering.legend(graphics, names(panel), x + MARGIN, y, panelWidth - 2 * MARGIN);
            graphics.translate(x, y + namesHeight);
            new PanelChart(figure.curves(), panel, panelWidth, chartHeight).paint(graphics);
            graphics.translate(-x, -y - namesHeight);
        }
    }

    /** Names each point or, of many, a few that show how the shades run. */
    private List<Entry> points() {
        CurveSet curves = figure.curves();
        int count = curves.groups().size();
        List<Entry> entries = new ArrayList<>();
        if (count > 1) {
            entries.add(new Entry(curves.legend() + ":", null));
            CurveSet.sample(count, count <= 12 ? count : 6)
                    .forEach(i -> entries.add(new Entry(curves.groups().get(i).label(), Pen.of(i, count, 0))));
        }
        if (count > 12) {
            entries.add(new Entry(
                    "(" + (count < curves.total() ? count + " of " : "") + curves.total() + " curves)", null));
        }
        if (figure.hiddenPanels() > 0) {
            entries.add(new Entry(figure.hiddenPanels() + " more panels are left out; choose with --measure", null));
        }
        return entries;
    }

    private List<Entry> names(Panel panel) {
        int points = figure.curves().groups().size();
        List<Entry> entries = new ArrayList<>();
        for (Trace trace : panel.traces()) {
            Pen pen = Pen.of(0, points, entries.size());
            entries.add(
                    new Entry(trace.name(), points == 1 ? pen : panel.traces().size() > 1 ? pen.grey() : null));
        }
        panel.traces().stream()
                .map(Trace::boundsName)
                .filter(name -> !name.isEmpty())
                .findFirst()
                .ifPresent(name ->
                        entries.add(new Entry(name, Pen.of(0, 1, 0).grey().faint())));
        return entries;
    }
}
