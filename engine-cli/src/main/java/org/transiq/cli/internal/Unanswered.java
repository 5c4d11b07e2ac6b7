package org.transiq.cli.internal;

import java.util.stream.IntStream;
import org.transiq.core.Table;

/** Finds the properties that {@code check} has left without a value. */
final class Unanswered {
    private Unanswered() {}

    static boolean in(Table table) {
        int last = table.columns().size() - 1;
        return IntStream.range(0, table.rowCount())
                .anyMatch(
                        row -> table.isText(row, last) && table.text(row, last).isEmpty());
    }
}
