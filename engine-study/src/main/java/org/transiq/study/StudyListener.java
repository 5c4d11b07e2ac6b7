package org.transiq.study;

import org.transiq.core.Table;

/** Receives a study's results in the order of the points, on the thread that runs the study. */
@FunctionalInterface
public interface StudyListener {
    /** Receives the rows of one point. All points have the same columns. */
    void rows(Table rows);

    /** Receives a point that has no rows, as it failed. */
    default void failed(Outcome.Failed failure) {}

    /**
     * Receives the progress, many times a second.
     *
     * @param done the points finished, those of earlier runs included
     * @param total the points of the study
     * @param secondsLeft an estimate from the pace of this run; NaN until a point has been computed
     */
    default void progress(long done, long total, double secondsLeft) {}
}
