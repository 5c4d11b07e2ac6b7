package org.transiq.sparse;

/** Receives the distributions of a run as they are computed, on the thread that called the solver. */
@FunctionalInterface
public interface Observer {
    /** Receives the distribution at one of the times asked for. */
    void observe(Distribution distribution);
}
