package org.transiq.cli.internal.plot;

import java.awt.Graphics2D;
import java.util.ArrayList;
import java.util.List;
import org.transiq.cli.internal.plot.Figure.Panel;
import org.transiq.cli.internal.plot.Figure.Trace;
import org.transiq.cli.internal.plot.Lettering.Entry;
import org.transiq.formats.SheetOptions;

/** Sets out a figure: one legend of the points, and a grid of panels, each below its measures' names. */
final class FigurePainter implements Painter {
    private final Figure figure;
    private final int columns;
    private final int panelWidth;
    private final int chartHeight;
    private final int namesHeight;
    private final int top;

    FigurePainter(Figure figure) {
        this.figure = figure;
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

    @Override
    public int width() {
        return columns * panelWidth;
    }

    @Override
    public int height() {
        return top + (figure.panels().size() + columns - 1) / columns * (namesHeight + chartHeight);
    }

    @Override
    public void paint(Graphics2D graphics, SheetOptions clock) {
        Lettering.legend(graphics, points(), MARGIN, TITLE_HEIGHT, width() - 2 * MARGIN);
        for (int i = 0; i < figure.panels().size(); i++) {
            Panel panel = figure.panels().get(i);
            int x = i % columns * panelWidth;
            int y = top + i / columns * (namesHeight + chartHeight);
            Lettering.legend(graphics, names(panel), x + MARGIN, y, panelWidth - 2 * MARGIN);
            graphics.translate(x, y + namesHeight);
            new PanelChart(figure.curves(), panel, panelWidth, chartHeight).paint(graphics, clock);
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
        if (!figure.zeros().isEmpty()) {
            entries.add(new Entry("0 throughout: " + String.join(", ", figure.zeros()), null));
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
