package org.transiq.formats.internal.table;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import org.transiq.core.Accuracy;
import org.transiq.core.Numbers;
import org.transiq.core.Table;
import org.transiq.core.internal.Quotes;

/** Columns for a terminal. Their widths come from the first rows, so that a long table can still stream. */
final class AlignedLayout implements TableLayout {
    private static final int ROWS_MEASURED = 1000;
    private static final MathContext DIGITS = new MathContext(8);
    private static final int GAP = 2;

    private final Writer out;
    private final List<String[]> held = new ArrayList<>();
    private int[] widths = {};
    private long rows;

    AlignedLayout(Writer out) {
        this.out = out;
    }

    @Override
    public void header(List<String> columns) {
        widths = new int[columns.size()];
        hold(columns.stream().map(Quotes::printable).toArray(String[]::new));
    }

    @Override
    public void row(Table table, int row) throws IOException {
        String[] cells = new String[widths.length];
        for (int column = 0; column < cells.length; column++) {
            cells[column] = table.isText(row, column)
                    ? Quotes.printable(table.text(row, column))
                    : rounded(table.number(row, column));
        }
        hold(cells);
        if (++rows >= ROWS_MEASURED) {
            release();
        }
    }

    @Override
    public void end(Accuracy accuracy) throws IOException {
        release();
    }

    private void hold(String[] cells) {
        held.add(cells);
        for (int column = 0; column < cells.length; column++) {
            widths[column] = Math.max(widths[column], cells[column].length());
        }
    }

    private void release() throws IOException {
        for (String[] cells : held) {
            StringBuilder line = new StringBuilder();
            for (int column = 0; column < cells.length; column++) {
                line.append(cells[column]).append(" ".repeat(widths[column] - cells[column].length() + GAP));
            }
            out.write(line.toString().stripTrailing() + "\n");
        }
        held.clear();
    }

    private static String rounded(double value) {
        boolean whole = value == Math.rint(value) && Math.abs(value) < 1e15;
        return Numbers.format(whole || !Double.isFinite(value) ? value : new BigDecimal(value, DIGITS).doubleValue());
    }
}
