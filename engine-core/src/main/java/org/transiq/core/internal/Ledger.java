package org.transiq.core.internal;

import org.transiq.core.Accuracy;
import org.transiq.core.AccuracyException;
import org.transiq.core.Limits;
import org.transiq.core.Numbers;
import org.transiq.core.Options;

/** Shares out the tolerance over a run, and adds up its errors and its work. */
final class Ledger {
    /** The window may drop this share of the tolerance. Tails are thin, so a small share costs little. */
    private static final double WINDOW_SHARE = 1e-6;

    /** Series may leave out this share of the tolerance, which costs only a few more terms than all of it. */
    private static final double SERIES_SHARE = 0.01;

    private static final double SMALLEST_BUDGET = 1e-250;

    private final Options options;
    private final double start;
    private final double end;
    private double error;
    private boolean estimated;
    private double work;
    private long steps;

    Ledger(Options options, double start, double end) {
        this.options = options;
        this.start = start;
        this.end = end;
    }

    double windowBudget(double span) {
        return WINDOW_SHARE * options.tolerance() * (span / (end - start));
    }

    double seriesBudget(double span) {
        return Math.max(SMALLEST_BUDGET, SERIES_SHARE * options.tolerance() * (span / (end - start)));
    }

    /** Returns the error that RK4 may make per unit of time, if it is to use half of the tolerance by the end. */
    double errorRate(double now) {
        return Math.max(0, options.tolerance() / 2 - error) / (end - now);
    }

    void addBound(double bound) {
        error += bound;
    }

    void addEstimate(double estimate, double now) {
        error += estimate;
        estimated = true;
        if (error > options.tolerance()) {
            throw new AccuracyException("RK4 cannot meet the tolerance " + Numbers.format(options.tolerance())
                    + ": rounding has used it up by time " + Numbers.brief(now)
                    + "; raise --tolerance or use --method uniformization");
        }
    }

    /** Records finished work, and stops the run if it was cancelled or has grown beyond the limit. */
    void addWork(long newSteps, double operations, double now) {
        steps += newSteps;
        work += operations;
        double fraction = (now - start) / (end - start);
        if (work > options.limits().get(Limits.Kind.WORK)) {
            options.limits().require(Limits.Kind.WORK, work / Math.max(fraction, 1e-12), WorkEstimate.SUBJECT);
        }
        options.reportProgress(fraction);
    }

    long steps() {
        return steps;
    }

    Accuracy accuracy() {
        return estimated ? Accuracy.estimate(error) : Accuracy.bound(error);
    }
}
