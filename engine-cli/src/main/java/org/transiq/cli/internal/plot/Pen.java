package org.transiq.cli.internal.plot;

import java.awt.BasicStroke;
import java.awt.Color;

/**
 * The colour and dashes of a curve. The colours stay distinct for colour-blind readers.
 *
 * @param colour the colour
 * @param stroke the width and the dashes
 */
record Pen(Color colour, BasicStroke stroke) {
    /** The most curves that get colours of their own; more are shaded in order from dark to light. */
    static final int MOST_DISTINCT = 8;

    private static final int[] DISTINCT = {
        0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9, 0x333333, 0x8C6D31
    };
    private static final int[] SHADES = {0x440154, 0x3B528B, 0x21918C, 0x5EC962, 0xD8C619};
    private static final float[][] DASHES = {{7, 4}, {1.5f, 3}, {9, 3, 2, 3}};

    /** Returns the pen for a measure of a point. Colour tells the points apart or, if there is one, the measures. */
    static Pen of(int point, int points, int measure) {
        if (points == 1) {
            return new Pen(new Color(DISTINCT[measure]), stroke(1.8f, 0));
        }
        Color colour = points <= MOST_DISTINCT ? new Color(DISTINCT[point]) : shade(point / (points - 1.0));
        return new Pen(colour, stroke(points > 30 ? 0.9f : 1.6f, measure));
    }

    /** Returns the pen for the quantiles or the confidence limits beside this curve. */
    Pen faint() {
        return new Pen(
                new Color(lighter(colour.getRed()), lighter(colour.getGreen()), lighter(colour.getBlue())),
                stroke(0.9f, 0));
    }

    Pen grey() {
        return new Pen(Color.DARK_GRAY, stroke);
    }

    private static int lighter(int component) {
        return (component + 255) / 2;
    }

    private static BasicStroke stroke(float width, int dashes) {
        return new BasicStroke(
                width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, dashes == 0 ? null : DASHES[dashes - 1], 0);
    }

    static Color shade(double fraction) {
        double place = fraction * (SHADES.length - 1);
        int below = Math.min((int) place, SHADES.length - 2);
        float[] mixed = new Color(SHADES[below]).getRGBColorComponents(null);
        float[] above = new Color(SHADES[below + 1]).getRGBColorComponents(null);
        for (int i = 0; i < mixed.length; i++) {
            mixed[i] += (float) (place - below) * (above[i] - mixed[i]);
        }
        return new Color(mixed[0], mixed[1], mixed[2]);
    }
}
