package org.transiq.core;

/** What every answer carries beside its values. */
public interface Result {
    /** Returns the error and its kind. */
    Accuracy accuracy();

    /** Returns what the solver did. */
    Statistics statistics();
}
