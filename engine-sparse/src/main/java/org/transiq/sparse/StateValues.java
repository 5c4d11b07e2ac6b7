package org.transiq.sparse;

import org.transiq.core.Accuracy;
import org.transiq.core.Result;
import org.transiq.core.Statistics;
import org.transiq.sparse.internal.chain.ChainValues;

/** One number for each state of a chain, such as the probability of reaching a goal from it. Immutable. */
public final class StateValues implements Result {
    private final ChainValues solved;

    StateValues(ChainValues solved) {
        this.solved = solved;
    }

    /** Returns the value of the state with a number. */
    public double get(int index) {
        return solved.values()[index];
    }

    /** Returns a copy of all values. */
    public double[] toArray() {
        return solved.values().clone();
    }

    /** Returns the error of any one value, as a multiple of max(1, |value|). */
    @Override
    public Accuracy accuracy() {
        return solved.accuracy();
    }

    @Override
    public Statistics statistics() {
        return solved.statistics();
    }
}
