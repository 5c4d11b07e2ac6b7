package org.transiq.formats.internal.table;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import org.transiq.core.Numbers;
import org.transiq.core.Table;

/** RFC 4180 with plain line feeds. Every piped command comes through here, so it loads no library. */
public final class CsvLayout implements TableLayout {
    private static final String FORMULA_STARTS = "=+-@\uFF1D\uFF0B\uFF0D\uFF20";

    /** Semicolons and tabs separate cells for spreadsheets in some locales. */
    private static final String NEEDING_QUOTES = ",\"\n\r;\t";

    private final Writer out;
    private final StringBuilder line = new StringBuilder();

    public CsvLayout(Writer out) {
        this.out = out;
    }

    public static String inert(String text) {
        String visible = text.stripLeading();
        boolean formula = !visible.isEmpty()
                && FORMULA_STARTS.indexOf(visible.charAt(0)) >= 0
                && !(Numbers.parse(text).isPresent()
                        && Double.isFinite(Numbers.parse(text).getAsDouble()));
        return formula || text.startsWith("\t") || text.startsWith("\r") ? "'" + text : text;
    }

    @Override
    public void header(List<String> columns) throws IOException {
        for (String column : columns) {
            line.append(cell(column)).append(',');
        }
        endLine();
    }

    @Override
    public void row(Table table, int row) throws IOException {
        for (int column = 0; column < table.columns().size(); column++) {
            String text = table.text(row, column);
            line.append(table.isText(row, column) ? cell(text) : text).append(',');
        }
        endLine();
    }

    private void endLine() throws IOException {
        line.setCharAt(line.length() - 1, '\n');
        out.append(line);
        line.setLength(0);
    }

    private static String cell(String text) {
        String safe = inert(text);
        for (int i = 0; i < safe.length(); i++) {
            if (NEEDING_QUOTES.indexOf(safe.charAt(i)) >= 0) {
                return '"' + safe.replace("\"", "\"\"") + '"';
            }
        }
        return safe;
    }
}
