package org.transiq.core.internal.budget;

import org.transiq.core.Accuracy;
import org.transiq.core.AccuracyException;
import org.transiq.core.Limits;
import org.transiq.core.Numbers;
import org.transiq.core.Options;

/** Shares out the tolerance over a run, and adds up its errors and its work. */
public final class Ledger {
    /** The window may drop this share of the tolerance. Tails are thin, so a small share costs little. */
    private static final double WINDOW_SHARE = 1e-6;

    /** Series may leave out this share of the tolerance, which costs only a few more terms than all of it. */
    private static final double SERIES_SHARE = 0.01;

    private static final double SMALLEST_BUDGET = 1e-250;

    private final Options options;
    private double start;
    private double end;
    private double error;
    private Accuracy.Kind kind = Accuracy.Kind.BOUND;
    private double work;
    private long steps;

    public Ledger(Options options) {
        this.options = options;
    }

    /** Opens the books of a run. */
    public void begin(double from, double to) {
        start = from;
        end = to;
        error = 0;
        kind = Accuracy.Kind.BOUND;
        work = 0;
        steps = 0;
    }

    /** Refuses a run that is expected to take more than the limit on work. */
    public void expect(double operations) {
        options.limits()
                .require(Limits.Kind.WORK, operations, "the solver, for this horizon, these rates and this tolerance,");
    }

    public double span() {
        return end - start;
    }

    public double windowBudget(double span) {
        return WINDOW_SHARE * options.tolerance() * (span / (end - start));
    }

    public double seriesBudget(double span) {
        return Math.max(SMALLEST_BUDGET, SERIES_SHARE * options.tolerance() * (span / (end - start)));
    }

    /** Returns the error that steps may make per unit of time, if they are to use half of the tolerance by the end. */
    public double errorRate(double now) {
        return Math.max(0, options.tolerance() / 2 - error) / (end - now);
    }

    public void addBound(double bound) {
        error += bound;
        if (kind != Accuracy.Kind.NONE && !(error <= options.tolerance())) {
            throw new AccuracyException(
                    "the tolerance " + Numbers.format(options.tolerance()) + " cannot be met: the error has reached "
                            + Numbers.brief(error) + "; raise Options.withTolerance");
        }
    }

    public void addEstimate(double estimate, double now) {
        error += estimate;
        kind = Accuracy.Kind.ESTIMATE;
        if (error > options.tolerance()) {
            throw new AccuracyException("the steps cannot meet the tolerance " + Numbers.format(options.tolerance())
                    + ": rounding has used it up by time " + Numbers.brief(now)
                    + "; raise Options.withTolerance or use Options.withMethod(UNIFORMIZATION)");
        }
    }

    public void addUnknownError() {
        error = Double.NaN;
        kind = Accuracy.Kind.NONE;
    }

    /** Records finished work, and stops the run if it was cancelled or has grown beyond the limit. */
    public void addWork(long newSteps, double operations, double now) {
        steps += newSteps;
        work += operations;
        double fraction = (now - start) / (end - start);
        if (work > options.limits().get(Limits.Kind.WORK)) {
            expect(work / Math.max(fraction, 1e-12));
        }
        options.reportProgress(fraction);
    }

    public long steps() {
        return steps;
    }

    public double work() {
        return work;
    }

    public double error() {
        return error;
    }

    public Accuracy.Kind kind() {
        return kind;
    }
}
