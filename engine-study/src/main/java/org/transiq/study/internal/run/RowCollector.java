package org.transiq.study.internal.run;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.transiq.core.Limits;
import org.transiq.core.Table;
import org.transiq.study.Outcome;
import org.transiq.study.StudyListener;
import org.transiq.study.StudySummary;

/** Gathers a study's rows in one table, and stops at the first failure. */
public final class RowCollector implements StudyListener {
    private final Limits limits;
    private Table.@Nullable Builder table;
    private long count;

    public RowCollector(Limits limits) {
        this.limits = limits;
    }

    @Override
    public void rows(Table rows) {
        count += rows.rowCount();
        limits.require(Limits.Kind.ROWS, (double) count, "the table of the study");
        if (table == null) {
            table = Table.builder(rows.columns());
        }
        for (int row = 0; row < rows.rowCount(); row++) {
            table.addCells(rows, row);
        }
    }

    @Override
    public void failed(Outcome.Failed failure) {
        throw PreparedStudy.exception(failure.cause(), failure.toString());
    }

    public Table table(StudySummary summary) {
        return Objects.requireNonNull(table, "a study has a point").build(summary.accuracy(), summary.statistics());
    }
}
