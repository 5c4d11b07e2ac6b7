package org.transiq.formats.internal.sheet;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.transiq.core.InputException;
import org.transiq.core.Options;
import org.transiq.formats.SheetOptions;

/** The rows of values below a sheet's header, without comments, units, totals and footnotes. */
public final class DataRows {
    private static final Set<String> SUMMARIES =
            Set.of("total", "totals", "grandtotal", "subtotal", "sum", "summe", "gesamt", "average", "mean");

    /** Reads the cells; it has seen them all, and so knows their decimal mark. */
    public final SheetNumbers numbers;

    public final long count;
    private final Sheet sheet;
    private final Row header;
    private final Collection<Integer> used;
    private final Options options;

    /** Goes once through the {@code used} columns, and notes the rows that are passed over. */
    public DataRows(Sheet sheet, Collection<Integer> used, SheetOptions sheetOptions, Options options) {
        this.sheet = sheet;
        this.used = used;
        this.options = options;
        header = sheet.header();
        numbers = new SheetNumbers(sheetOptions, sheet.separator());
        List<String> skipped = new ArrayList<>();
        Consumer<Row> skip = row -> {
            if (skipped.size() <= 10) {
                skipped.add(skipped.size() < 10 ? String.valueOf(row.line()) : "...");
            }
        };
        count = visit(skip, row -> used.forEach(column -> numbers.observe(row.cell(column))));
        if (!skipped.isEmpty()) {
            options.note(sheet.file().name() + ": ignoring totals and remarks at line " + String.join(", ", skipped));
        }
    }

    /** Passes on the rows. An {@link InputException} from the action gains the file and line. */
    public void forEach(Consumer<Row> action) {
        visit(remark -> {}, action);
    }

    private long visit(Consumer<Row> skipped, Consumer<Row> action) {
        SheetRows rows = new SheetRows(sheet.file(), sheet.separator());
        long seen = 0;
        for (Row row = rows.next(); row != null; row = rows.next()) {
            options.checkCancelled();
            if (row.line() <= header.line() || row.isComment() || row.cells().equals(header.cells())) {
                continue;
            }
            if (isRemark(row, seen == 0)) {
                skipped.accept(row);
                continue;
            }
            try {
                requireShape(row);
                action.accept(row);
            } catch (InputException e) {
                throw sheet.file().error(row.line(), String.valueOf(e.getMessage()));
            }
            seen++;
        }
        if (seen == 0) {
            throw sheet.error("no rows of values follow the header");
        }
        return seen;
    }

    private void requireShape(Row row) {
        for (int column = 0; column < row.cells().size(); column++) {
            String cell = row.cell(column);
            if (column >= header.cells().size() && Row.isValue(cell)) {
                throw new InputException("the row has " + row.cells().size() + " cells, but the header has "
                        + header.cells().size()
                        + (sheet.separator() == ',' ? "; with decimal commas, separate the cells by semicolons" : ""));
            }
            if (cell.equals(String.valueOf(sheet.separator()))
                    && row.cells().size() < header.cells().size()) {
                throw new InputException("two quotation marks in a row make one cell; write their values out");
            }
            // Two stray quotation marks may look just like a cell of several lines.
            if (cell.indexOf('\n') >= 0 && cell.lines().skip(1).anyMatch(this::looksLikeData)) {
                throw new InputException("a quotation mark opens here and runs over the next rows; close or remove it");
            }
        }
    }

    private boolean looksLikeData(String line) {
        int end = line.indexOf(sheet.separator());
        return end > 0 && Row.isValue(line.substring(0, end).strip());
    }

    private boolean isRemark(Row row, boolean first) {
        String lead = row.cell(0);
        if (!lead.isEmpty() && Character.isLetter(lead.charAt(0)) && SUMMARIES.contains(ColumnNames.key(lead))) {
            return true;
        }
        int filled = 0;
        for (int column : used) {
            if (Row.isValue(row.cell(column))) {
                return false;
            }
            filled += row.cell(column).isEmpty() ? 0 : 1;
        }
        // In a single column, a word is more likely a mistake than a remark.
        return filled == 0 || (used.size() > 1 && (row.cells().size() == 1 || (first && isUnits(row))));
    }

    private boolean isUnits(Row row) {
        return used.stream()
                .map(row::cell)
                .allMatch(cell -> cell.replace("1/", "").chars().noneMatch(Character::isDigit));
    }
}
