package org.transiq.cli.internal.plot;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.font.FontRenderContext;
import java.awt.font.TextLayout;
import java.awt.geom.Line2D;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Headings and legends. They are drawn as text, so that names in an SVG file can be searched and copied. */
final class Lettering {
    static final Font PLAIN = new Font(Font.SANS_SERIF, Font.PLAIN, 12);
    static final Font HEADING = new Font(Font.SANS_SERIF, Font.BOLD, 15);
    static final Color INK = new Color(0x222222);
    static final int LINE_HEIGHT = 19;

    private static final FontRenderContext METRICS = new FontRenderContext(null, true, true);
    private static final int LONGEST = 300;
    private static final int SWATCH = 26;
    private static final int GAP = 16;

    private Lettering() {}

    /** A word in a legend, behind a sample of its line if it has one. */
    record Entry(String text, @Nullable Pen pen) {}

    /** Fails in one of many ways if this runtime cannot set text. */
    static void requireFonts() {
        if (!(new TextLayout("0", PLAIN, METRICS).getAdvance() > 0)) {
            throw new IllegalStateException("no font");
        }
    }

    /** Returns text that fits a width, without the characters that XML forbids. */
    static String fitted(String text, Font font, double room) {
        StringBuilder clean = new StringBuilder();
        text.codePoints().limit(LONGEST).forEach(c -> clean.appendCodePoint(isPrintable(c) ? c : ' '));
        String ending = "";
        while (!clean.isEmpty() && width(clean + ending, font) > room) {
            clean.setLength(clean.offsetByCodePoints(clean.length(), -1));
            ending = "...";
        }
        return clean + ending;
    }

    static boolean canDraw(String text) {
        return text.codePoints().allMatch(c -> !isPrintable(c) || PLAIN.canDisplay(c));
    }

    static void write(Graphics2D graphics, String text, Font font, double x, double baseline) {
        if (!text.isBlank()) {
            graphics.setFont(font);
            graphics.setColor(INK);
            graphics.drawString(text, (float) x, (float) baseline);
        }
    }

    /** Writes a label that hangs from a point: level and centred, or upright. */
    static void writeBelow(Graphics2D graphics, String text, double x, double top, boolean upright) {
        double length = width(text, PLAIN);
        if (upright) {
            graphics.rotate(-Math.PI / 2, x, top);
            write(graphics, text, PLAIN, x - length, top + 4);
            graphics.rotate(Math.PI / 2, x, top);
        } else {
            write(graphics, text, PLAIN, x - length / 2, top + PLAIN.getSize());
        }
    }

    /** Draws a legend in lines of a width, or only measures it if there is nothing to draw on; returns its height. */
    static int legend(@Nullable Graphics2D graphics, List<Entry> entries, int left, int top, int room) {
        double x = 0;
        int height = entries.isEmpty() ? 0 : LINE_HEIGHT;
        for (Entry entry : entries) {
            Pen pen = entry.pen();
            int indent = pen == null ? 0 : SWATCH;
            String text = fitted(entry.text(), PLAIN, room - indent);
            double length = indent + width(text, PLAIN);
            if (x > 0 && x + length > room) {
                x = 0;
                height += LINE_HEIGHT;
            }
            if (graphics != null) {
                double baseline = top + height - 5;
                if (pen != null) {
                    graphics.setColor(pen.colour());
                    graphics.setStroke(pen.stroke());
                    graphics.draw(new Line2D.Double(left + x, baseline - 4, left + x + SWATCH - 6, baseline - 4));
                }
                write(graphics, text, PLAIN, left + x + indent, baseline);
            }
            x += length + GAP;
        }
        return height;
    }

    private static boolean isPrintable(int c) {
        return !Character.isISOControl(c) && Character.isDefined(c) && Character.getType(c) != Character.SURROGATE;
    }

    static double width(String text, Font font) {
        return font.getStringBounds(text, METRICS).getWidth();
    }
}
