package org.transiq.study;

import org.transiq.core.Table;

/** What came of one point of a study. Immutable. */
public sealed interface Outcome {
    /** Returns the number of the point, from 0. */
    long point();

    /** Tells whether any machine would come to the same outcome. A resumed study tries all other points again. */
    default boolean isFinal() {
        return !(this instanceof Failed failed) || failed.cause() == Cause.INPUT || failed.cause() == Cause.ACCURACY;
    }

    /**
     * A point with its result.
     *
     * @param point the number of the point
     * @param rows its rows, with the varied names as leading columns
     */
    record Solved(long point, Table rows) implements Outcome {}

    /**
     * A point without a result.
     *
     * @param point the number of the point
     * @param values its values, such as {@code lambda=-1, end=40}
     * @param cause the kind of failure
     * @param reason the message of the failure
     */
    record Failed(long point, String values, Cause cause, String reason) implements Outcome {
        /** Returns one line that names the point and the reason. */
        @Override
        public String toString() {
            return "point " + (point + 1) + (values.isEmpty() ? "" : " (" + values + ")") + " failed: " + reason;
        }
    }

    /** Why a point failed. */
    enum Cause {
        /** The point's values are invalid. */
        INPUT,
        /** The tolerance could not be met. */
        ACCURACY,
        /** The point needs more than the heap or the limits allow. */
        LIMIT,
        /** Something unforeseen went wrong. */
        FAULT
    }
}
