package org.transiq.sparse;

import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.transiq.core.InputException;
import org.transiq.core.Options;
import org.transiq.core.Statistics;
import org.transiq.sparse.internal.longrun.Components;
import org.transiq.sparse.internal.longrun.LongRun;

/** What the solvers without a time bound share: the checks of their arguments, and the wrapping of their results. */
final class LongRuns {
    private LongRuns() {}

    /** Runs an analysis that gives a value for each state. */
    static StateValues values(
            Chain chain,
            Options options,
            Function<double[], Components> graphUnderRates,
            Function<LongRun, double[]> analysis) {
        long began = System.nanoTime();
        options.method().requireAutoOr("an analysis without a time bound");
        if (!Truncation.unbounded(chain).isEmpty()) {
            throw new InputException("values for all states need a finite chain; give variable "
                    + Truncation.unbounded(chain).get(0).name() + " an upper limit");
        }
        double[] rates = chain.ratesAt(0);
        LongRun run = new LongRun(graphUnderRates.apply(rates), rates, options);
        double[] values = analysis.apply(run);
        return new StateValues(values, run.accuracy(), statistics(chain, run, began));
    }

    static Statistics statistics(Chain chain, LongRun run, long began) {
        return chain.statistics(run.method(), 1, run.steps(), (System.nanoTime() - began) * 1e-9);
    }

    static void requireOneForEachState(Chain chain, double[] values, String what) {
        if (values.length != chain.size() || !DoubleStream.of(values).allMatch(Double::isFinite)) {
            throw new InputException(
                    "the chain needs one finite " + what + " for each of its " + chain.size() + " states");
        }
    }
}
