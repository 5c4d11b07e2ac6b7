package org.transiq.study;

import org.transiq.core.Accuracy;
import org.transiq.core.Statistics;

/** Adds up the outcomes of a study. Not thread-safe. */
final class Tally {
    private long points;
    private long failed;
    private Accuracy accuracy = Accuracy.EXACT;
    private Statistics statistics = Statistics.NONE;

    void add(Outcome outcome) {
        if (outcome instanceof Outcome.Solved solved) {
            accuracy = accuracy.worst(solved.rows().accuracy());
            statistics = statistics.plus(solved.rows().statistics());
        } else {
            failed++;
        }
        points++;
    }

    /** Returns the summary of a run that found {@code resumed} of the points done, and used so many threads. */
    StudySummary summary(long resumed, int threads) {
        Statistics team = new Statistics(0, 0, "none", "none", threads, 0, 0, 0);
        return new StudySummary(points, resumed, failed, accuracy, statistics.plus(team));
    }
}
