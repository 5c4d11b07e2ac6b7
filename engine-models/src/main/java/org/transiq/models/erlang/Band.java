package org.transiq.models.erlang;

/**
 * The numbers present that are followed through an interval. It is a guess, which the run then checks.
 *
 * @param depth how far they reach below the agents
 * @param room how far they reach above
 */
record Band(int depth, int room) {
    private static final double DEVIATIONS = 8;
    private static final double WIDENING = 1.25;

    static Band likely(Shift shift, Staffing.Interval row, double[] start, double negligible) {
        return new Band(
                ShiftChains.rounded(shift.agents() - lowest(shift, row, start, negligible)),
                ShiftChains.rounded(highest(shift, row, start, negligible) - shift.agents()));
    }

    Band widened() {
        return new Band(ShiftChains.rounded(WIDENING * depth), ShiftChains.rounded(WIDENING * room));
    }

    /** That is as far as the mass could climb in the long run, or drift and spread in the interval. */
    private static double highest(Shift shift, Staffing.Interval row, double[] start, double negligible) {
        double lambda = row.calls() / row.length();
        double drift = Math.max(0, row.calls() - shift.agents() * shift.mu() * row.length());
        double farthest =
                Math.max(start.length, shift.agents()) + drift + DEVIATIONS * (1 + Math.sqrt(2 * row.calls()));
        double reach = 0;
        int n = 0;
        for (; n < start.length || (n < farthest && reach * (1 + row.calls()) > negligible); n++) {
            if (n > start.length && lambda >= shift.leaving((int) Math.min(farthest, Integer.MAX_VALUE))) {
                return farthest;
            }
            reach = (lambda < shift.leaving(n) ? reach * lambda / shift.leaving(n) : reach)
                    + (n < start.length ? start[n] : 0);
        }
        return n;
    }

    private static int lowest(Shift shift, Staffing.Interval row, double[] start, double negligible) {
        double lambda = row.calls() / row.length();
        int occupied = 0;
        for (double below = start[0]; below <= negligible / 4; below += start[occupied]) {
            occupied++;
        }
        double reach = 0;
        int n = start.length - 1;
        for (; n >= 0 && (n >= occupied || reach * (1 + row.calls()) > negligible); n--) {
            reach = (shift.leaving(n + 1) < lambda ? reach * shift.leaving(n + 1) / lambda : reach) + start[n];
        }
        return n;
    }
}
