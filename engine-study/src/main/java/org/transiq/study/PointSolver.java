package org.transiq.study;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.transiq.core.AccuracyException;
import org.transiq.core.CancelledException;
import org.transiq.core.InputException;
import org.transiq.core.LimitException;
import org.transiq.core.Table;
import org.transiq.core.TransiqException;
import org.transiq.core.Value;
import org.transiq.sparse.family.Scenario;
import org.transiq.sparse.family.Workspace;

/** Solves points of a study one after another, reusing state spaces and vectors. Not thread-safe. */
public final class PointSolver {
    private final StudyPlan plan;
    private final Workspace workspace;
    private List<String> resultColumns = List.of();
    private List<String> columns = List.of();

    PointSolver(StudyPlan plan, Workspace workspace) {
        this.plan = plan;
        this.workspace = workspace;
    }

    /** Returns a solver for another thread, which shares this one's state spaces. Any thread may call this. */
    public PointSolver fork() {
        return new PointSolver(plan, workspace.fork());
    }

    /** Returns the rows of a point, numbered from 0, or why it has none. Cancellation and lack of memory throw. */
    public Outcome solve(long point) {
        Map<String, Value> values = plan.grid().point(point);
        try {
            Scenario scenario = plan.parsed().scenario(values, workspace);
            Table result = plan.study()
                    .request()
                    .analysis()
                    .solve(scenario, plan.parsed().query(values));
            return new Outcome.Solved(point, lead(values, plan.reduce(result)));
        } catch (CancelledException e) {
            throw e;
        } catch (RuntimeException | StackOverflowError e) {
            return plan.failure(
                    point, cause(e), e instanceof TransiqException ? String.valueOf(e.getMessage()) : e.toString());
        }
    }

    private static Outcome.Cause cause(Throwable failure) {
        if (failure instanceof InputException) {
            return Outcome.Cause.INPUT;
        }
        if (failure instanceof AccuracyException) {
            return Outcome.Cause.ACCURACY;
        }
        return failure instanceof LimitException ? Outcome.Cause.LIMIT : Outcome.Cause.FAULT;
    }

    /** Puts the varied values before each row. */
    private Table lead(Map<String, Value> values, Table result) {
        if (!result.columns().equals(resultColumns)) {
            resultColumns = result.columns();
            columns = List.copyOf(Stream.concat(values.keySet().stream().map(this::columnName), resultColumns.stream())
                    .toList());
        }
        Table.Builder rows = Table.builder(columns);
        for (int row = 0; row < result.rowCount(); row++) {
            for (Value value : values.values()) {
                if (value.isNumber()) {
                    rows.add(value.number());
                } else {
                    rows.add(value.toString());
                }
            }
            rows.addCells(result, row);
        }
        return rows.build(result.accuracy(), result.statistics());
    }

    private String columnName(String varied) {
        return resultColumns.contains(varied) ? "param." + varied : varied;
    }
}
