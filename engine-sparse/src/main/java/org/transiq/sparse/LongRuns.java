package org.transiq.sparse;

import java.util.BitSet;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.transiq.core.Accuracy;
import org.transiq.core.InputException;
import org.transiq.core.Limits;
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
        Truncation.requireFinite(chain, "a value for each state");
        requireRoom(chain);
        double[] rates = chain.ratesAt(0);
        LongRun run = new LongRun(graphUnderRates.apply(rates), rates, options);
        double[] values = analysis.apply(run);
        return new StateValues(values, run.accuracy(), statistics(chain, run, began));
    }

    /** Returns the long-run probabilities. The start matters only if there are several closed classes. */
    static double[] limit(Chain chain, Components components, LongRun run, @Nullable Distribution initial) {
        if (components.closedCount() == 1) {
            return run.stationary();
        }
        int initialStates = chain.model().initialStates().size();
        if (initial == null && initialStates != 1) {
            throw new InputException("the long run depends on the start, as the chain has " + components.closedCount()
                    + " closed classes, but the model has " + (initialStates == 0 ? "no" : initialStates)
                    + " initial states; choose where to begin with --start");
        }
        return run.limitFrom(start(chain, initial));
    }

    /** Returns the accuracy of {@link #limit}. */
    static Accuracy accuracy(Components components, LongRun run, @Nullable Distribution initial) {
        return initial == null || components.closedCount() == 1
                ? run.accuracy()
                : run.accuracy().plus(initial.accuracy());
    }

    /** Returns the given probabilities, or else equal ones for the model's initial states. */
    static double[] start(Chain chain, @Nullable Distribution initial) {
        if (initial != null) {
            return initial.probabilities();
        }
        BitSet states = chain.initialStates();
        double share = 1.0 / states.cardinality();
        double[] start = new double[chain.size()];
        states.stream().forEach(state -> start[state] = share);
        return start;
    }

    static void requireRoom(Chain chain) {
        Limits.requireMemory(LongRun.memoryNeeded(chain.size(), chain.transitionCount()), "the long-run analysis");
    }

    static Statistics statistics(Chain chain, LongRun run, long began) {
        return chain.statistics(run.method(), 1, run.steps(), (System.nanoTime() - began) * 1e-9);
    }
}
