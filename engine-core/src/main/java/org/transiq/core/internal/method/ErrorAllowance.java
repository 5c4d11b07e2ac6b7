package org.transiq.core.internal.method;

import org.transiq.core.internal.budget.Ledger;

/**
 * Chooses the steps of a method that carries an estimate of its global error along. That error may shrink again, as a
 * chain forgets its past, and the steps get back what it gives up. Half of a piece's share of the tolerance is there
 * from the start, and the rest comes evenly.
 */
final class ErrorAllowance {
    /** A step aims to use this part of the room that is left, and is refused if it takes four times as much. */
    private static final double PART_PER_STEP = 1.0 / 16;

    private static final double LARGEST_CHANGE = 3;
    private static final double CAUTIOUS_CHANGE = 1.04;

    private final Ledger ledger;
    private final int order;
    /** Shorter steps cannot reduce a growth that is only rounding. */
    private final double rounding;

    private double from;
    private double half;
    private double slope;
    /** The errors that the method no longer follows. */
    private double settled;

    private double level;
    private double highest;
    private double change;

    ErrorAllowance(Ledger ledger, int order, double rounding) {
        this.ledger = ledger;
        this.order = order;
        this.rounding = rounding;
    }

    void begin(double start, double end) {
        from = start;
        slope = ledger.errorRate(start) / 2;
        half = slope * (end - start);
        settled = 0;
        level = 0;
        highest = 0;
    }

    /** Judges a step by the error at its end. */
    boolean accepts(double error, double end) {
        double allowed = half + slope * (end - from) - settled;
        double aim = Math.max(rounding, PART_PER_STEP * (allowed - level));
        double growth = error - level;
        // An error that has stopped growing would still follow the length of the steps.
        double most = Math.max(CAUTIOUS_CHANGE, Math.min(LARGEST_CHANGE, Math.pow(allowed / 2 / error, 1.0 / order)));
        change = growth <= 0 ? most : Math.min(most, Math.pow(aim / growth, 1.0 / (order + 1)));
        if (aim == rounding && Math.abs(growth) <= 4 * aim && error > allowed / 2) {
            // Growth that may be noise moves the step a little either way, so only a real trend shortens it for long.
            change = growth > 0 ? 1 / CAUTIOUS_CHANGE : CAUTIOUS_CHANGE;
        }
        change = change > 0.1 ? change : 0.1;
        if (!(growth <= 4 * aim)) {
            return false;
        }
        level = error;
        return true;
    }

    /** Enters the error of the steps accepted so far in the ledger. */
    void book(double now) {
        ledger.addEstimate(Math.max(0, settled + level - highest), now);
        highest = Math.max(highest, settled + level);
    }

    /** Returns the error that a step may always add, even if none ever dies away. */
    double evenShare(double step) {
        return slope * step;
    }

    /** Returns the factor by which the step that was judged last should change. */
    double change() {
        return change;
    }

    /** Stops following the error so far, if steps of this length can afford that each time. */
    boolean settles(double step) {
        boolean affordable = level <= evenShare(step) / 2;
        if (affordable) {
            settled += level;
            level = 0;
        }
        return affordable;
    }
}
