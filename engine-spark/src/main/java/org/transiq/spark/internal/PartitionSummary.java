package org.transiq.spark.internal;

import java.io.Serializable;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.function.UnaryOperator;
import org.transiq.core.Accuracy;
import org.transiq.core.Statistics;
import org.transiq.core.Table;
import org.transiq.study.Outcome;
import org.transiq.study.StudySummary;
import org.transiq.study.internal.run.OutcomeTotals;
import org.transiq.study.internal.run.Unanswered;

/** What the driver needs to know of some points: their totals, and which columns hold text. Not thread-safe. */
public final class PartitionSummary implements Serializable {
    private static final long serialVersionUID = 1L;

    private final BitSet textColumns = new BitSet();
    private long points;
    private long resumed;
    private long failed;
    private long partitionsWithRows;
    private boolean unanswered;

    /** The accuracy and the statistics. They are not serializable, so they travel as a point without rows. */
    private PointRecord totals;

    public PartitionSummary(Iterator<PointRecord> records, UnaryOperator<Outcome> conform) {
        OutcomeTotals outcomes = new OutcomeTotals();
        records.forEachRemaining(point -> {
            Outcome outcome = conform.apply(point.outcome());
            outcomes.add(outcome);
            resumed += point.resumed() ? 1 : 0;
            if (outcome instanceof Outcome.Solved solved) {
                findTexts(solved.rows());
                unanswered |= Unanswered.in(solved.rows());
                partitionsWithRows |= solved.rows().rowCount() > 0 ? 1 : 0;
            }
        });
        StudySummary summary = outcomes.summary(resumed, 1);
        points = summary.points();
        failed = summary.failed();
        totals = pack(summary.accuracy(), summary.statistics());
    }

    public PartitionSummary add(PartitionSummary other) {
        textColumns.or(other.textColumns);
        unanswered |= other.unanswered;
        points += other.points;
        resumed += other.resumed;
        failed += other.failed;
        partitionsWithRows += other.partitionsWithRows;
        StudySummary own = summary();
        StudySummary more = other.summary();
        totals = pack(own.accuracy().worst(more.accuracy()), own.statistics().plus(more.statistics()));
        return this;
    }

    public long partitionsWithRows() {
        return partitionsWithRows;
    }

    public boolean hasUnanswered() {
        return unanswered;
    }

    public boolean hasText(int column) {
        return textColumns.get(column);
    }

    public StudySummary summary() {
        Table packed = ((Outcome.Solved) totals.outcome()).rows();
        return new StudySummary(points, resumed, failed, packed.accuracy(), packed.statistics());
    }

    private void findTexts(Table rows) {
        for (int row = 0; row < rows.rowCount(); row++) {
            for (int column = 0; column < rows.columns().size(); column++) {
                if (rows.isText(row, column)) {
                    textColumns.set(column);
                }
            }
        }
    }

    private static PointRecord pack(Accuracy accuracy, Statistics statistics) {
        Table empty = Table.builder(List.of("none")).build(accuracy, statistics);
        return new PointRecord(new Outcome.Solved(0, empty), false);
    }
}
