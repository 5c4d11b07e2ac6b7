package org.transiq.sparse.internal.longrun;

import java.util.BitSet;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.transiq.core.Accuracy;
import org.transiq.core.InputException;
import org.transiq.core.Limits;
import org.transiq.core.Options;
import org.transiq.core.Statistics;
import org.transiq.sparse.internal.chain.BoundChain;
import org.transiq.sparse.internal.chain.ChainDistribution;
import org.transiq.sparse.internal.chain.ChainValues;
import org.transiq.sparse.internal.chain.Truncation;
import org.transiq.sparse.internal.linear.BlockSolver;
import org.transiq.sparse.internal.linear.Components;
import org.transiq.sparse.internal.linear.Graph;

/** The analyses without a time bound, under the rates at a chain's settled time. */
public final class LongRunAnalysis {
    private LongRunAnalysis() {}

    /** Returns the long-run distribution, from a start if there is one. Unbounded variables are cut as needed. */
    public static ChainDistribution steady(BoundChain chain, @Nullable ChainDistribution initial, Options options) {
        long began = System.nanoTime();
        if (chain.isOpen()) {
            return CutSearch.solve(chain, initial, options, began);
        }
        requireRoom(chain);
        double[] rates = chain.ratesAt(chain.settledTime());
        Components components = chain.structure().components(rates);
        ComponentSolver run = new ComponentSolver(components, rates, options);
        double[] limit = limit(chain, components, run, initial);
        return new ChainDistribution(
                chain, 0, limit, accuracy(components, run, initial), statistics(chain, run, began));
    }

    public static ChainValues average(
            BoundChain chain, double[] valuePerState, StationaryVectors known, Options options) {
        chain.requireOneForEachState(valuePerState, "value");
        return values(chain, null, options, run -> run.average(valuePerState, known));
    }

    public static ChainValues probability(BoundChain chain, BitSet target, Options options) {
        return values(chain, target, options, run -> run.probability(target));
    }

    public static ChainValues expectedReward(BoundChain chain, BitSet target, double[] rewardRates, Options options) {
        chain.requireOneForEachState(rewardRates, "reward");
        return values(chain, target, options, run -> run.expectedReward(target, rewardRates));
    }

    /** Runs an analysis that gives a value for each state, with no way out of the target if there is one. */
    private static ChainValues values(
            BoundChain chain, @Nullable BitSet target, Options options, Function<ComponentSolver, double[]> analysis) {
        long began = System.nanoTime();
        if (target != null && target.length() > chain.size()) {
            throw new InputException("the target holds state " + (target.length() - 1) + ", but the chain has only "
                    + chain.size() + " states");
        }
        options.method().requireAutoOr("an analysis without a time bound");
        Truncation.requireFinite(chain, "a value for each state");
        requireRoom(chain);
        double[] rates = chain.ratesAt(chain.settledTime());
        Components components = target == null
                ? chain.structure().components(rates)
                : new Components(Graph.of(chain.structure().outgoing(), rates)
                        .rerouted((source, end, rate) -> target.get(source) ? -1 : end));
        ComponentSolver run = new ComponentSolver(components, rates, options);
        double[] values = analysis.apply(run);
        return new ChainValues(values, run.accuracy(), statistics(chain, run, began));
    }

    /** Returns the long-run probabilities. The start matters only if there are several closed classes. */
    static double[] limit(
            BoundChain chain, Components components, ComponentSolver run, @Nullable ChainDistribution initial) {
        if (components.closedCount() == 1) {
            return run.stationary();
        }
        int initialStates = chain.seeds().initial().size();
        if (initial == null && initialStates != 1) {
            throw new InputException("the long run depends on the start, as the chain has " + components.closedCount()
                    + " closed classes, but the model has " + (initialStates == 0 ? "no" : initialStates)
                    + " initial states; choose where to begin with Query.withStart");
        }
        return run.limitFrom(start(chain, initial));
    }

    /** Returns the accuracy of {@link #limit}. */
    static Accuracy accuracy(Components components, ComponentSolver run, @Nullable ChainDistribution initial) {
        return initial == null || components.closedCount() == 1
                ? run.accuracy()
                : run.accuracy().plus(initial.accuracy());
    }

    /** Returns the given probabilities, or else equal ones for the model's initial states. */
    static double[] start(BoundChain chain, @Nullable ChainDistribution initial) {
        if (initial != null) {
            return initial.probabilities();
        }
        BitSet states = chain.initialStates();
        double share = 1.0 / states.cardinality();
        double[] start = new double[chain.size()];
        states.stream().forEach(state -> start[state] = share);
        return start;
    }

    static void requireRoom(BoundChain chain) {
        Limits.requireMemory(
                BlockSolver.memoryNeeded(
                        chain.size(), chain.structure().matrix().entries()),
                "the long-run analysis");
    }

    static Statistics statistics(BoundChain chain, ComponentSolver run, long began) {
        return chain.statistics(run.method(), 1, run.steps(), began);
    }
}
