package org.transiq.sparse;

import java.util.BitSet;
import org.transiq.core.Options;
import org.transiq.sparse.internal.longrun.LongRunAnalysis;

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
        return new StateValues(LongRunAnalysis.probability(chain.bound, target, options));
    }

    /**
     * Returns each state's expected reward until the target is reached: 0 in the target, and infinity unless the
     * target is reached for sure. Rewards count per unit of time, or per step, and may be negative.
     */
    public StateValues expectedReward(Chain chain, BitSet target, double[] rewardRatePerState) {
        return new StateValues(LongRunAnalysis.expectedReward(chain.bound, target, rewardRatePerState, options));
    }
}
