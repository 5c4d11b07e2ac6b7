package org.transiq.formats.internal.table;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.transiq.core.Accuracy;
import org.transiq.core.Numbers;
import org.transiq.core.Table;

/** One object, with a row on each line. JSON has no NaN or infinity, so those are strings. */
final class JsonLayout implements TableLayout {
    private static final int VERSION = 1;

    private final Writer out;
    private boolean begun;
    private String beforeRow = "\n    ";

    JsonLayout(Writer out) {
        this.out = out;
    }

    @Override
    public void header(List<String> columns) throws IOException {
        begun = true;
        out.write("{\n  \"version\": " + VERSION + ",\n  \"columns\": "
                + columns.stream().map(JsonLayout::string).collect(Collectors.joining(", ", "[", "]"))
                + ",\n  \"rows\": [");
    }

    @Override
    public void row(Table table, int row) throws IOException {
        StringJoiner cells = new StringJoiner(", ", beforeRow + "[", "]");
        for (int column = 0; column < table.columns().size(); column++) {
            cells.add(table.isText(row, column) ? string(table.text(row, column)) : number(table.number(row, column)));
        }
        out.write(cells.toString());
        beforeRow = ",\n    ";
    }

    @Override
    public void end(Accuracy accuracy) throws IOException {
        if (!begun) {
            header(List.of());
        }
        out.write("\n  ],\n  \"error\": " + (Double.isNaN(accuracy.error()) ? "null" : number(accuracy.error()))
                + ",\n  \"error_kind\": " + string(accuracy.kind().name().toLowerCase(Locale.ROOT)) + "\n}\n");
    }

    private static String number(double value) {
        return Double.isFinite(value) ? Numbers.format(value) : string(Numbers.format(value));
    }

    private static String string(String text) {
        return '"' + new String(JsonStringEncoder.getInstance().quoteAsString(text)) + '"';
    }
}
