package org.transiq.formats.internal.expression;

import org.transiq.sparse.State;

/** A compiled term. It allocates nothing, and is safe to call from several threads. */
@FunctionalInterface
public interface Code {
    /** The state in which to evaluate a term that uses none. */
    State NO_STATE = index -> {
        throw new IllegalStateException("the term was taken for a constant");
    };

    /** Returns the value, with 1 for true and 0 for false. */
    double at(State state);

    /** A state that also gives the values of the schedules, or of the answers, in a term. */
    interface Inputs extends State {
        double input(int index);

        @Override
        default int get(int index) {
            return NO_STATE.get(index);
        }
    }
}
