package org.transiq.core.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.transiq.core.Accuracy;
import org.transiq.core.Statistics;
import org.transiq.core.Table;

/** Small changes to tables of results. */
public final class ResultTables {
    private ResultTables() {}

    /** Returns the column that tells the rows apart, followed by the measures. */
    public static List<String> columns(String first, List<String> measures) {
        return Stream.concat(Stream.of(first), measures.stream()).toList();
    }

    /** Adds an error that the solver could not know of. */
    public static Table withError(Table table, Accuracy further) {
        return with(table, table.accuracy().plus(further), table.statistics());
    }

    public static Table with(Table table, Accuracy accuracy, Statistics statistics) {
        return copy(table, table.columns()).build(accuracy, statistics);
    }

    /** Returns the heading of the column of times. */
    public static String time(boolean discrete) {
        return discrete ? "k" : "t";
    }

    public static Table renamed(Table table, String column, String name) {
        List<String> names = new ArrayList<>(table.columns());
        names.set(table.indexOf(column), name);
        return copy(table, names).build(table.accuracy(), table.statistics());
    }

    private static Table.Builder copy(Table table, List<String> columns) {
        Table.Builder copy = Table.builder(columns);
        for (int row = 0; row < table.rowCount(); row++) {
            copy.addCells(table, row);
        }
        return copy;
    }
}
