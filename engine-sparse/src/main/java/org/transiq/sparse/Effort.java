package org.transiq.sparse;

import org.transiq.core.Limits;
import org.transiq.core.Method;
import org.transiq.core.Options;
import org.transiq.core.Statistics;
import org.transiq.core.internal.Integrator;

/**
 * Adds up the runs of one analysis. Each run keeps within the limit on work by itself; this refuses a series of them
 * that will not, without first spending all that is allowed.
 */
final class Effort {
    /** Forecasts from the first runs are often far too high, so they count only once this share has been spent. */
    private static final double SHARE_BEFORE_FORECAST = 0.001;

    /** Nothing decays before the mass has crossed the chain, so a slow decay counts only after this many crossings. */
    private static final int STEPS_PER_STATE_BEFORE_FORECAST = 10;

    private static final int WORK_PER_STEP = 300;
    private static final int PRODUCTS_PER_RK4_STEP = 6;

    private final Options options;
    private Statistics statistics = Statistics.NONE;
    private double spent;
    private double last;

    Effort(Options options) {
        this.options = options;
    }

    void add(Statistics run) {
        statistics = statistics.plus(run);
        last = (run.steps() + 1.0)
                * (run.method().contains(Method.RK4.toString()) ? PRODUCTS_PER_RK4_STEP : 1)
                * (run.states() + run.transitions() + WORK_PER_STEP);
        spent += last;
        options.checkCancelled();
    }

    /** Adds an integration of a chain that began at a {@link System#nanoTime()}. */
    void add(Chain chain, Integrator.Outcome outcome, long began) {
        add(chain.statistics(outcome.method(), outcome.threads(), outcome.steps(), (System.nanoTime() - began) * 1e-9));
    }

    /** Expects as many more runs like the last as a quantity needs to fall to a goal, but at most a given number. */
    void expectDecay(double before, double after, double goal, double mostRuns) {
        double runs = Math.log(goal / after) / Math.log(Math.min(after / before, Math.nextDown(1.0)));
        boolean crossed = statistics.steps() > STEPS_PER_STATE_BEFORE_FORECAST * statistics.states();
        forecast(spent + last * Math.min(Math.max(0, crossed ? runs : 1), mostRuns), "waiting for the passage to end");
    }

    /** Reports the fraction done, and expects the rest to cost in proportion. */
    void reportProgress(double fraction) {
        forecast(spent / fraction, "following the passage from all its times");
        options.reportProgress(fraction);
    }

    Statistics statistics() {
        return statistics;
    }

    private void forecast(double total, String subject) {
        if (spent > SHARE_BEFORE_FORECAST * options.limits().get(Limits.Kind.WORK)) {
            options.limits().require(Limits.Kind.WORK, total, subject);
        }
    }
}
