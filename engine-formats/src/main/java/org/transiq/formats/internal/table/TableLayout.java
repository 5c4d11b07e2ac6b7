package org.transiq.formats.internal.table;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import org.transiq.core.Accuracy;
import org.transiq.core.Table;
import org.transiq.formats.TableWriter;

/** One way to set a table as text. */
public interface TableLayout {
    static TableLayout of(TableWriter.Format format, Writer out) {
        return switch (format) {
            case CSV -> new CsvLayout(out);
            case JSON -> new JsonLayout(out);
            case ALIGNED -> new AlignedLayout(out);
        };
    }

    /** Called once before the rows, unless no table ever comes. */
    void header(List<String> columns) throws IOException;

    void row(Table table, int row) throws IOException;

    default void end(Accuracy accuracy) throws IOException {}
}
