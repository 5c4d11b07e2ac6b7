package org.transiq.models.internal.law;

/** The partial sums of some masses from either end. None involves a subtraction, so small ones keep their digits. */
public final class Tails {
    /** The sums are stored from one below the first mass to the last. */
    private final long origin;

    private final int last;
    private final double[] atMost;
    private final double[] above;
    private final double[] shortfall;
    private final double[] excess;

    public Tails(Masses masses) {
        origin = masses.first() - 1;
        last = masses.size();
        atMost = new double[last + 1];
        above = new double[last + 1];
        shortfall = new double[last + 1];
        excess = new double[last + 1];
        for (int i = 1; i <= last; i++) {
            atMost[i] = atMost[i - 1] + masses.at(origin + i);
            shortfall[i] = shortfall[i - 1] + atMost[i - 1];
        }
        for (int i = last - 1; i >= 0; i--) {
            above[i] = above[i + 1] + masses.at(origin + i + 1);
            excess[i] = excess[i + 1] + above[i];
        }
    }

    /** Returns P(X ≤ level). */
    public double atMost(long level) {
        return atMost[place(level)];
    }

    /** Returns P(X > level). */
    public double above(long level) {
        return above[place(level)];
    }

    /** Returns E max(level − X, 0). */
    public double shortfall(long level) {
        return shortfall[place(level)] + Math.max(0, level - origin - last) * atMost[last];
    }

    /** Returns E max(X − level, 0). */
    public double excess(long level) {
        return excess[place(level)] + Math.max(0, origin - level) * above[0];
    }

    private int place(long level) {
        return (int) Math.max(0, Math.min(last, level - origin));
    }
}
