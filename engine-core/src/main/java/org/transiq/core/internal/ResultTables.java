package org.transiq.core.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.transiq.core.Accuracy;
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
        return copy(table, table.columns(), table.accuracy().plus(further));
    }

    /** Returns the heading of the column of times. */
    public static String time(boolean discrete) {
        return discrete ? "k" : "t";
    }

    public static Table renamed(Table table, String column, String name) {
        List<String> names = new ArrayList<>(table.columns());
        names.set(table.indexOf(column), name);
        return copy(table, names, table.accuracy());
    }

    private static Table copy(Table table, List<String> columns, Accuracy accuracy) {
        Table.Builder copy = Table.builder(columns);
        for (int row = 0; row < table.rowCount(); row++) {
            copy.addCells(table, row);
        }
        return copy.build(accuracy, table.statistics());
    }
}
