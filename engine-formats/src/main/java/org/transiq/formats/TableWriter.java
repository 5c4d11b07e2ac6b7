package org.transiq.formats;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.transiq.core.Accuracy;
import org.transiq.core.InputException;
import org.transiq.core.Table;
import org.transiq.formats.internal.BinaryFiles;
import org.transiq.formats.internal.file.TextFile;
import org.transiq.formats.internal.table.CsvLayout;
import org.transiq.formats.internal.table.NumpyTable;
import org.transiq.formats.internal.table.TableLayout;

/**
 * Writes tables that have the same columns as one table, while they arrive. Not thread-safe.
 *
 * <pre>{@code
 * TableWriter writer = new TableWriter(TableWriter.Format.CSV, out);
 * writer.append(first);
 * writer.append(second);
 * writer.finish();
 * }</pre>
 */
public final class TableWriter {
    private final TableLayout layout;
    private final Writer out;
    private List<String> columns = List.of();
    private Accuracy accuracy = Accuracy.EXACT;

    /** The forms of a table. In all of them, numbers are the same in every locale. */
    public enum Format {
        /** A header and rows; numbers read back exactly, and text never becomes a spreadsheet formula. */
        CSV,
        /** One object with the columns, the rows, the error and its kind. */
        JSON,
        /** Columns for a person to read, with numbers rounded to eight digits. */
        ALIGNED;

        /** Returns the format that a file's extension asks for, or throws {@link InputException}. */
        public static Format of(Path file) {
            String name = file.toString().toLowerCase(Locale.ROOT);
            if (!name.endsWith(".csv") && !name.endsWith(".json")) {
                throw new InputException("cannot tell the format of " + file + "; end its name with .csv or .json");
            }
            return name.endsWith(".csv") ? CSV : JSON;
        }
    }

    /** Creates a writer. It never closes {@code out}, which should be buffered. */
    public TableWriter(Format format, Writer out) {
        this.out = out;
        layout = TableLayout.of(format, out);
    }

    /** Writes one table to a {@code .csv}, {@code .json} or NumPy {@code .npz} file, whole or not at all. */
    public static void write(Table table, Path file) throws IOException {
        if (TextFile.extension(file.toString()).equals("npz")) {
            BinaryFiles.write(file, out -> NumpyTable.write(table, out));
            return;
        }
        Format format = Format.of(file);
        AtomicFile.write(file, out -> write(table, format, out));
    }

    /** Writes one table and flushes. */
    public static void write(Table table, Format format, Writer out) throws IOException {
        TableWriter writer = new TableWriter(format, out);
        writer.append(table);
        writer.finish();
    }

    /** Returns text as it goes into CSV before quoting: behind an apostrophe, if a spreadsheet would compute it. */
    public static String inert(String text) {
        return CsvLayout.inert(text);
    }

    /** Writes a table's rows; the first table also gives the header. */
    public void append(Table table) throws IOException {
        if (columns.isEmpty()) {
            columns = table.columns();
            layout.header(columns);
        } else if (!columns.equals(table.columns())) {
            throw new InputException("rows with the columns " + table.columns() + " cannot follow " + columns
                    + "; choose the same ones for all with Query.withMeasures");
        }
        accuracy = accuracy.worst(table.accuracy());
        for (int row = 0; row < table.rowCount(); row++) {
            layout.row(table, row);
        }
    }

    /** Ends the table, with the worst accuracy of its parts where the format has a place for it, and flushes. */
    public void finish() throws IOException {
        layout.end(columns.isEmpty() ? Accuracy.NONE : accuracy);
        out.flush();
    }
}
