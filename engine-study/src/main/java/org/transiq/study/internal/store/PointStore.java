package org.transiq.study.internal.store;

import java.util.Optional;
import org.transiq.study.Outcome;

/** Where a run keeps its finished points. Thread-safe. */
public interface PointStore {
    /** Keeps nothing. */
    PointStore NONE = new PointStore() {};

    /** Returns the number of points of which earlier runs left a record. */
    default long finished() {
        return 0;
    }

    /** Returns how many of those records have turned out unreadable, or to be failures worth another try. */
    default long rejected() {
        return 0;
    }

    default Optional<Outcome> load(long point) {
        return Optional.empty();
    }

    default void save(Outcome outcome) {}

    /** Lets the store force its records to disk, so that they outlast a power cut. */
    default void flush() {}

    /** Removes all trace of a study that has turned out to be invalid, unless an earlier run began it. */
    default void abandon() {}
}
