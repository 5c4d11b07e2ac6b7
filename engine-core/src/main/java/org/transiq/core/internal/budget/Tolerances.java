package org.transiq.core.internal.budget;

import org.transiq.core.Accuracy;
import org.transiq.core.Options;

/** Hands out tolerances to the parts of an analysis. */
public final class Tolerances {
    /** No tolerance is finer, which keeps the budgets of single steps far above the values flushed to zero. */
    public static final double FINEST = 1e-100;

    /** Below this tolerance for each unit of q·t, rounding drowns RK4's error estimate. */
    public static final double FINEST_FOR_RK4 = 2e-14;

    /** The one note for all analyses. It has no figure in it, so that the points of a study share it. */
    public static final String BELOW_THE_ERROR =
            "some values are smaller than the error; lower Options.withTolerance to get their digits";

    private Tolerances() {}

    /** Returns the options with a tolerance as near to the wanted one as there is. */
    public static Options near(Options options, double wanted) {
        return options.withTolerance(Math.max(FINEST, wanted));
    }

    /** Returns the options for a part that may use a share of their tolerance. */
    public static Options share(Options options, double share) {
        return near(options, share * options.tolerance());
    }

    /** Returns what a result has used of a tolerance: nothing if its error is unknown. */
    public static double used(Accuracy accuracy) {
        return accuracy.kind() == Accuracy.Kind.NONE ? 0 : accuracy.error();
    }
}
