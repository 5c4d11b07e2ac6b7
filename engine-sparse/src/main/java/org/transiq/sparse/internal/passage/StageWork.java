package org.transiq.sparse.internal.passage;

import java.util.function.DoubleUnaryOperator;
import org.transiq.core.Accuracy;
import org.transiq.core.Limits;
import org.transiq.core.Options;
import org.transiq.core.Statistics;
import org.transiq.sparse.internal.evolution.Evolver;

/**
 * Adds up the runs of one analysis. Each run keeps within the limit on work by itself; this refuses a series of them
 * that will not, without first spending all that is allowed.
 */
public final class StageWork {
    /** Forecasts from the first runs are often far too high, so they count only once this share has been spent. */
    private static final double SHARE_BEFORE_FORECAST = 0.001;

    /** Nothing decays before the mass has crossed the chain, so a slow decay counts only after this many crossings. */
    private static final int STEPS_PER_STATE_BEFORE_FORECAST = 10;

    private final Options options;
    private Statistics statistics = Statistics.NONE;
    private double spent;
    private double last;
    private DoubleUnaryOperator workFor = span -> 0;

    public StageWork(Options options) {
        this.options = options;
    }

    /** Adds a run, and returns its accuracy. */
    Accuracy add(Evolver.Report run) {
        statistics = statistics.plus(run.statistics());
        last = run.work();
        workFor = run.workFor();
        spent += last;
        options.checkCancelled();
        return run.accuracy();
    }

    /** Expects to go on until a quantity, which fell over the last span, reaches a goal, but at most for some time. */
    void expectDecay(double before, double after, double goal, double span, double timeLeft) {
        double runs = Math.log(goal / after) / Math.log(Math.min(after / before, Math.nextDown(1.0)));
        boolean crossed = statistics.steps() > STEPS_PER_STATE_BEFORE_FORECAST * statistics.states();
        double ahead = Math.min(Math.max(0, crossed ? runs : 1) * span, Math.min(timeLeft, Survival.LATEST));
        double inProportion = last * (ahead / span);
        if (spent + inProportion > options.limits().get(Limits.Kind.WORK)) {
            forecast(spent + Math.min(inProportion, workFor.applyAsDouble(ahead)), "waiting for the passage to end");
        }
    }

    /** Returns a span or, where the work hardly grows with the time, a longer one that costs little more. */
    double stretched(double span, double timeLeft) {
        double longest = span;
        while (longest < timeLeft && workFor.applyAsDouble(Math.min(timeLeft, 16 * longest)) <= 4 * last) {
            longest *= 16;
        }
        return longest;
    }

    /** Reports the fraction done, and expects the rest to cost in proportion. */
    public void reportProgress(double fraction) {
        forecast(spent / fraction, "following the passage from all its times");
        options.reportProgress(fraction);
    }

    public Statistics statistics() {
        return statistics;
    }

    private void forecast(double total, String subject) {
        if (spent > SHARE_BEFORE_FORECAST * options.limits().get(Limits.Kind.WORK)) {
            options.limits().require(Limits.Kind.WORK, total, subject);
        }
    }
}
