package org.transiq.study;

import java.util.Optional;

/** Where a run keeps its finished points. Thread-safe. */
interface PointStore {
    /** Keeps nothing. */
    PointStore NONE = new PointStore() {};

    /** Returns the number of points of which earlier runs left a record. */
    default long finished() {
        return 0;
    }

    /** Returns how many of those records have so far proved to be of no use. */
    default long rejected() {
        return 0;
    }

    default Optional<Outcome> load(long point) {
        return Optional.empty();
    }

    default void save(Outcome outcome) {}

    /** Gives the store a chance to make what it has saved proof against a power cut. */
    default void flush() {}

    /** Removes all trace of a study that has turned out to be invalid, unless an earlier run began it. */
    default void abandon() {}
}
