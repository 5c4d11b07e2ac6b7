package org.transiq.study.internal.run;

import java.util.stream.IntStream;
import org.transiq.core.Table;

/** Finds the properties that {@code check} has left without a value. */
public final class Unanswered {
    private Unanswered() {}

    public static boolean in(Table table) {
        int last = table.columns().size() - 1;
        return IntStream.range(0, table.rowCount())
                .anyMatch(
                        row -> table.isText(row, last) && table.text(row, last).isEmpty());
    }
}
