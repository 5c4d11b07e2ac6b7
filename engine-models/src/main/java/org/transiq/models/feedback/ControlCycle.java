package org.transiq.models.feedback;

import java.util.List;
import org.transiq.core.Accuracy;
import org.transiq.core.Result;
import org.transiq.core.Statistics;
import org.transiq.core.Table;
import org.transiq.core.internal.ResultTables;

/** The distributions of a loop's index and queue at the six instants of a cycle in equilibrium. Immutable. */
public final class ControlCycle implements Result {
    static final List<String> MEASURES =
            List.of("index_mean", "index_low", "index_high", "queue_mean", "queue_low", "queue_high");

    private static final double LOW_LEVEL = 0.001;
    private static final double HIGH_LEVEL = 0.999;

    private final List<Snapshot> snapshots;
    private final Accuracy accuracy;
    private final Statistics statistics;

    /** Takes the snapshots in the order of the instants. */
    ControlCycle(List<Snapshot> snapshots, Accuracy accuracy, Statistics statistics) {
        this.snapshots = snapshots;
        this.accuracy = accuracy;
        this.statistics = statistics;
    }

    /** Returns the law of the source's index. */
    public IntegerLaw index(CycleInstant instant) {
        return new IntegerLaw(at(instant).index());
    }

    /** Returns the law of the queue's length. */
    public IntegerLaw queue(CycleInstant instant) {
        return new IntegerLaw(at(instant).queue());
    }

    /** Returns a row for each instant, with the mean and the 0.001 and 0.999 quantiles of index and queue. */
    public Table toTable() {
        Table.Builder table = Table.builder(ResultTables.columns("instant", MEASURES));
        for (CycleInstant instant : CycleInstant.values()) {
            table.add(instant.toString());
            for (IntegerLaw law : List.of(index(instant), queue(instant))) {
                table.addAll(law.mean(), (double) law.quantile(LOW_LEVEL), (double) law.quantile(HIGH_LEVEL));
            }
        }
        return table.build(accuracy, statistics);
    }

    /** Returns the numerical error of the laws in the 1-norm. The analysis as such only approximates the loop. */
    @Override
    public Accuracy accuracy() {
        return accuracy;
    }

    @Override
    public Statistics statistics() {
        return statistics;
    }

    private Snapshot at(CycleInstant instant) {
        return snapshots.get(List.of(CycleInstant.values()).indexOf(instant));
    }
}
