package org.transiq.study.internal.run;

import org.transiq.core.Accuracy;
import org.transiq.core.Statistics;
import org.transiq.study.Outcome;
import org.transiq.study.StudySummary;

/** Adds up the outcomes of a study. Not thread-safe. */
public final class OutcomeTotals {
    private long points;
    private long failed;
    private Accuracy accuracy = Accuracy.EXACT;
    private Statistics statistics = Statistics.NONE;

    public void add(Outcome outcome) {
        if (outcome instanceof Outcome.Solved solved) {
            accuracy = accuracy.worst(solved.rows().accuracy());
            statistics = statistics.plus(solved.rows().statistics());
        } else {
            failed++;
        }
        points++;
    }

    /** Returns the summary of a run that found {@code resumed} of the points done, and used so many threads. */
    public StudySummary summary(long resumed, int threads) {
        Statistics pool = new Statistics(0, 0, "none", "none", threads, 0, 0, 0);
        return new StudySummary(points, resumed, failed, accuracy, statistics.plus(pool));
    }
}
