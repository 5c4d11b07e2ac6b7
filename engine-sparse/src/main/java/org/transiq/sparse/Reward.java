package org.transiq.sparse;

import java.util.function.ToDoubleFunction;
import org.transiq.core.Schedule;

/**
 * A function of state and time: a sum of terms weight(state) · schedule(t). It must be pure. Several threads may call
 * it at once.
 */
@FunctionalInterface
public interface Reward {
    /** Returns a reward that depends on the state alone. */
    static Reward of(ToDoubleFunction<State> value) {
        return of(value, Schedule.ONE);
    }

    /** Returns the reward weight(state) · schedule(t). */
    static Reward of(ToDoubleFunction<State> weight, Schedule schedule) {
        return (state, terms) -> terms.add(weight.applyAsDouble(state), schedule);
    }

    /** Lists the terms of a state. */
    void list(State state, Terms terms);

    /** Receives the terms of a reward. */
    @FunctionalInterface
    interface Terms {
        /** Adds weight · schedule(t). Reuse the schedule object. */
        void add(double weight, Schedule schedule);
    }
}
