package org.transiq.dense;

import org.transiq.core.AccuracyException;
import org.transiq.core.Numbers;
import org.transiq.core.Options;

/** The rounding error of a {@link Qbd}'s steady state, which ill-conditioning can lift above the tolerance. */
final class Rounding {
    /** Rounding errors up to this are accepted at any tolerance, as in all other solvers. */
    private static final double ORDINARY = 1e-12;

    private Rounding() {}

    /** Returns the error of a result that magnifies errors in the rates by a condition number. */
    static double estimate(int phases, double condition) {
        return (1 + Math.sqrt(phases) / 4) * Math.ulp(1.0) * condition;
    }

    static void requireWithinTolerance(double error, double load, Options options) {
        if (!(error <= Math.max(ORDINARY, options.tolerance()))) {
            String cause = "at a load of " + Numbers.format(load) + " and with these rates, rounding leaves ";
            throw new AccuracyException(
                    error < 0.5
                            ? cause + "an error of about " + Numbers.brief(error) + ", above the tolerance of "
                                    + Numbers.format(options.tolerance()) + "; allow it with Options.withTolerance"
                            : cause + "no correct digit; lower the load, or bring the rates closer together");
        }
    }
}
