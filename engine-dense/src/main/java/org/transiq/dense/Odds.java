package org.transiq.dense;

import java.util.function.DoublePredicate;

/**
 * A ratio z in [0, 1) held as its odds z / (1 - z), the mean of the geometric law with that ratio. Both z and 1 - z
 * follow from the odds without cancellation.
 */
final class Odds {
    static final double LEAST = 1e-280;
    private static final double GREATEST = 1e280;

    private Odds() {}

    static double ratio(double odds) {
        return odds / (1 + odds);
    }

    /** Returns the least odds that pass a test, which all greater ones pass too. It bisects the bits of a double. */
    static double least(DoublePredicate test) {
        long fails = Double.doubleToLongBits(LEAST) - 1;
        long passes = Double.doubleToLongBits(GREATEST);
        while (passes - fails > 1) {
            long middle = (fails + passes) >>> 1;
            if (test.test(Double.longBitsToDouble(middle))) {
                passes = middle;
            } else {
                fails = middle;
            }
        }
        return Double.longBitsToDouble(passes);
    }
}
