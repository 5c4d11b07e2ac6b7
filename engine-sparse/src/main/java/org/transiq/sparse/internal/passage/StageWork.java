package org.transiq.sparse.internal.passage;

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

    public StageWork(Options options) {
        this.options = options;
    }

    /** Adds a run, and returns its accuracy. */
    Accuracy add(Evolver.Report run) {
        statistics = statistics.plus(run.statistics());
        last = run.work();
        spent += last;
        options.checkCancelled();
        return run.accuracy();
    }

    /** Expects as many more runs like the last as a quantity needs to fall to a goal, but at most a given number. */
    void expectDecay(double before, double after, double goal, double mostRuns) {
        double runs = Math.log(goal / after) / Math.log(Math.min(after / before, Math.nextDown(1.0)));
        boolean crossed = statistics.steps() > STEPS_PER_STATE_BEFORE_FORECAST * statistics.states();
        forecast(spent + last * Math.min(Math.max(0, crossed ? runs : 1), mostRuns), "waiting for the passage to end");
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
