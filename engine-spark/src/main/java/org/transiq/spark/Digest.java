package org.transiq.spark;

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

/** The little that the driver needs to know of some points. Not thread-safe. */
final class Digest implements Serializable {
    private static final long serialVersionUID = 1L;

    private final BitSet textColumns = new BitSet();
    private long points;
    private long resumed;
    private long failed;
    private double error;
    private Accuracy.Kind errorKind = Accuracy.Kind.BOUND;

    /** The statistics so far, in a table without rows, as only a point's record can carry them. */
    private Finished totals;

    Digest(Iterator<Finished> finished, UnaryOperator<Outcome> conform) {
        Statistics statistics = Statistics.NONE;
        while (finished.hasNext()) {
            Finished point = finished.next();
            points++;
            resumed += point.resumed() ? 1 : 0;
            if (conform.apply(point.outcome()) instanceof Outcome.Solved solved) {
                worsen(solved.rows().accuracy());
                statistics = statistics.plus(solved.rows().statistics());
                findTexts(solved.rows());
            } else {
                failed++;
            }
        }
        totals = carry(statistics);
    }

    Digest add(Digest other) {
        textColumns.or(other.textColumns);
        points += other.points;
        resumed += other.resumed;
        failed += other.failed;
        worsen(other.summary().accuracy());
        totals = carry(summary().statistics().plus(other.summary().statistics()));
        return this;
    }

    boolean hasText(int column) {
        return textColumns.get(column);
    }

    StudySummary summary() {
        Statistics statistics = ((Outcome.Solved) totals.outcome()).rows().statistics();
        return new StudySummary(points, resumed, failed, new Accuracy(error, errorKind), statistics);
    }

    private void worsen(Accuracy other) {
        Accuracy worst = new Accuracy(error, errorKind).worst(other);
        error = worst.error();
        errorKind = worst.kind();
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

    private static Finished carry(Statistics statistics) {
        return new Finished(
                new Outcome.Solved(0, Table.builder(List.of("none")).build(Accuracy.EXACT, statistics)), false);
    }
}
