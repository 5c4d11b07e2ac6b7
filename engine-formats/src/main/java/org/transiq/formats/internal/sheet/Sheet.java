package org.transiq.formats.internal.sheet;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.transiq.core.InputException;
import org.transiq.core.Options;
import org.transiq.core.internal.Quotes;
import org.transiq.formats.internal.file.TextFile;

/** The header of the table in a CSV file and what its columns mean, with a sample of the rows below it. */
public record Sheet(TextFile file, ColumnNames names, char separator, Row header, List<Row> sample) {
    /** Tells whether a column is headed by a known name. */
    boolean isKnown(int column) {
        return !names.meanings(header.cell(column)).isEmpty();
    }

    /** Tells whether the first rows have any value in a column. */
    boolean hasValues(int column) {
        return sample.stream().anyMatch(row -> Row.isValue(row.cell(column)));
    }

    /** Returns a column's cell in the first row of values. */
    String firstCell(int column) {
        return sample.stream()
                .filter(row -> !row.isComment() && row.cells().stream().anyMatch(Row::isValue))
                .map(row -> row.cell(column))
                .findFirst()
                .orElse("");
    }

    /** Tells whether a plain CSV reader would lose rows to a stray quotation mark. */
    public boolean hasStrayQuote() {
        try (StrayQuotes text = new StrayQuotes(file.reader(), separator)) {
            text.transferTo(Writer.nullWriter());
            return text.savedRows();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns the columns of the known names, apart from reserved ones; notes those that are passed over. */
    public Map<String, Integer> columns(List<Integer> reserved, Options options) {
        Map<String, Integer> columns = new LinkedHashMap<>();
        List<String> others = new ArrayList<>();
        for (int column = 0; column < header.cells().size(); column++) {
            String text = header.cell(column);
            List<String> meanings = names.meanings(text);
            if (reserved.contains(column) || text.isEmpty()) {
                continue;
            }
            if (meanings.isEmpty()) {
                if (names.isNearMiss(text) && hasValues(column)) {
                    throw unknown(text);
                }
                others.add(text);
            } else if (meanings.size() > 1) {
                throw error("the column " + Quotes.of(text) + " may mean " + String.join(" or ", meanings)
                        + "; spell it exactly");
            } else if (columns.put(meanings.get(0), column) != null) {
                throw error("two columns give " + meanings.get(0) + "; remove or rename one");
            } else if (ColumnNames.hasUnit(text)) {
                options.note(file.name() + ": the values of " + Quotes.of(text) + " are taken as they are;"
                        + " no unit is converted");
            }
        }
        if (columns.isEmpty()) {
            throw others.isEmpty()
                    ? error("the header names no parameter; add a column for each")
                    : unknown(others.get(0));
        }
        if (!others.isEmpty()) {
            options.note(file.name() + ": ignoring columns that name no parameter: "
                    + others.stream().limit(10).map(Quotes::of).collect(Collectors.joining(", ")));
        }
        return columns;
    }

    /** Returns an error at the header's line. */
    InputException error(String problem) {
        return file.error(header.line(), problem);
    }

    private InputException unknown(String text) {
        return error(String.valueOf(InputException.unknown("parameter", Quotes.abridge(text), names.known())
                .getMessage()));
    }
}
