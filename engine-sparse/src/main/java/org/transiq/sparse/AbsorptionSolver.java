package org.transiq.sparse;

import java.util.BitSet;
import java.util.function.Function;
import org.transiq.core.InputException;
import org.transiq.core.Options;
import org.transiq.sparse.internal.longrun.Components;
import org.transiq.sparse.internal.longrun.Graph;
import org.transiq.sparse.internal.longrun.LongRun;

/**
 * Answers, for all starting states at once, whether a set of states is ever reached and what is earned on the way. It
 * uses the rates at time 0, and takes any finite chain in continuous or discrete time. Immutable and thread-safe.
 */
public final class AbsorptionSolver {
    private final Options options;

    /** Creates a solver with the default options. */
    public AbsorptionSolver() {
        this(Options.defaults());
    }

    /** Creates a solver. */
    public AbsorptionSolver(Options options) {
        this.options = options;
    }

    /**
     * Returns each state's probability of ever reaching the target. It is exactly 0 or 1 only where that is certain.
     * To rule out paths through some states, pass the chain {@linkplain Chain#withAbsorbing with those absorbing}.
     */
    public StateValues probability(Chain chain, BitSet target) {
        return until(chain, target, run -> run.probability(target));
    }

    /**
     * Returns each state's expected reward until the target is reached: 0 in the target, and infinity unless the
     * target is reached for sure. Rewards count per unit of time, or per step, and may be negative.
     */
    public StateValues expectedReward(Chain chain, BitSet target, double[] rewardRatePerState) {
        chain.requireOneForEachState(rewardRatePerState, "reward");
        return until(chain, target, run -> run.expectedReward(target, rewardRatePerState));
    }

    private StateValues until(Chain chain, BitSet target, Function<LongRun, double[]> analysis) {
        if (target.length() > chain.size()) {
            throw new InputException("the target holds state " + (target.length() - 1) + ", but the chain has only "
                    + chain.size() + " states");
        }
        return LongRuns.values(
                chain,
                options,
                rates -> new Components(Graph.of(chain.structure().outgoing(), rates)
                        .rerouted((source, end, rate) -> target.get(source) ? -1 : end)),
                analysis);
    }
}
