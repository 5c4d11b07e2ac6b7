package org.transiq.formats.internal.table;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import org.transiq.core.Accuracy;
import org.transiq.core.Numbers;
import org.transiq.core.Table;
import org.transiq.formats.internal.json.JsonWriter;
import org.transiq.formats.internal.json.JsonWriter.Style;

/** One object, with a row on each line. JSON has no NaN or infinity, so those are strings. */
final class JsonLayout implements TableLayout {
    private static final int VERSION = 1;
    private static final Style DOCUMENT = new Style("{\n  ", ": ", ",\n  ", "\n}\n");
    private static final Style COLUMNS = new Style("[", "", ", ", "]");
    private static final Style ROWS = new Style("[", "", ",", "\n  ]");
    private static final Style ROW = new Style("\n    [", "", ", ", "]");

    private final JsonWriter json = new JsonWriter();
    private final Writer out;
    private boolean begun;

    JsonLayout(Writer out) {
        this.out = out;
    }

    @Override
    public void header(List<String> columns) throws IOException {
        begun = true;
        json.begin(DOCUMENT).name("version").literal(VERSION);
        json.name("columns").strings(COLUMNS, columns);
        out.write(json.name("rows").begin(ROWS).drain());
    }

    @Override
    public void row(Table table, int row) throws IOException {
        out.write(json.row(ROW, table, row, JsonLayout::number).drain());
    }

    @Override
    public void end(Accuracy accuracy) throws IOException {
        if (!begun) {
            header(List.of());
        }
        json.end().accuracy(accuracy, error -> Double.isNaN(error) ? "null" : number(error));
        out.write(json.end().drain());
    }

    private static String number(double value) {
        return Double.isFinite(value) ? Numbers.format(value) : '"' + Numbers.format(value) + '"';
    }
}
