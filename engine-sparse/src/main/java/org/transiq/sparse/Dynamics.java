package org.transiq.sparse;

import org.transiq.core.Schedule;

/**
 * The general form of a model's transitions: a function that lists those out of a state. It must give the same
 * answer each time, and be safe to call from several threads.
 */
@FunctionalInterface
public interface Dynamics {
    /** For each transition out of the state, sets the variables that change and then calls {@code emit}. */
    void list(State state, Moves moves);

    /** Receives transitions. After each {@code emit} the next state equals the source again. */
    interface Moves extends NextState {
        /** Adds a transition whose rate is weight · schedule(t). A weight of 0 adds none. Reuse the schedule object. */
        void emit(double weight, Schedule schedule);

        /** Adds a transition with a fixed rate or, in discrete time, probability. */
        default void emit(double rate) {
            emit(rate, Schedule.ONE);
        }
    }
}
