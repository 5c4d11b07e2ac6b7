package org.transiq.sparse;

/**
 * The state that a transition leads to. Variables that are not set keep their values. It is valid only during the call
 * that receives it.
 */
public interface NextState {
    /** Sets the variable at a position. */
    void set(int index, int value);

    /** Sets a variable. */
    default void set(Variable variable, int value) {
        set(variable.index(), value);
    }
}
