package org.transiq.sparse;

/** The values of a model's variables. One that is passed to a callback is reused afterwards, so do not keep it. */
public interface State {
    /** Returns the value of the variable at a position. */
    int get(int index);

    /** Returns the value of a variable. */
    default int get(Variable variable) {
        return get(variable.index());
    }
}
