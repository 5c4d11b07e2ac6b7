package org.transiq.sparse;

import org.transiq.core.Accuracy;
import org.transiq.core.Result;
import org.transiq.core.Statistics;

/** One number for each state of a chain, such as the probability of reaching a goal from it. Immutable. */
public final class StateValues implements Result {
    private final double[] values;
    private final Accuracy accuracy;
    private final Statistics statistics;

    StateValues(double[] values, Accuracy accuracy, Statistics statistics) {
        this.values = values;
        this.accuracy = accuracy;
        this.statistics = statistics;
    }

    /** Returns the value of the state with a number. */
    public double get(int index) {
        return values[index];
    }

    /** Returns a copy of all values. */
    public double[] toArray() {
        return values.clone();
    }

    /** Returns the error of any one value, as a multiple of max(1, |value|). */
    @Override
    public Accuracy accuracy() {
        return accuracy;
    }

    @Override
    public Statistics statistics() {
        return statistics;
    }
}
