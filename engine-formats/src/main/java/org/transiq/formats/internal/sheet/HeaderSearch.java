package org.transiq.formats.internal.sheet;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.transiq.core.InputException;
import org.transiq.core.Options;
import org.transiq.core.internal.Quotes;
import org.transiq.formats.InputFile;
import org.transiq.formats.SheetOptions;
import org.transiq.formats.internal.file.TextFile;

/** Finds the table in a spreadsheet's file: its separator, and its header below any title. */
public final class HeaderSearch {
    private static final List<Character> SEPARATORS = List.of(',', ';', '\t', '|', ' ');
    private static final int ROWS_SEARCHED = 100;

    private HeaderSearch() {}

    /** Finds the table in a CSV file or, in a workbook, on the first of the sheets that have the most known names. */
    public static Sheet find(InputFile input, Collection<String> known, SheetOptions sheetOptions, Options options) {
        TextFile file = TextFile.of(input, options.limits());
        if (!file.isZip()) {
            return find(file, known);
        }
        List<Workbook.Page> pages = new Workbook(file, sheetOptions, options).pages();
        if (pages.isEmpty()) {
            throw file.error("the workbook is empty; it needs a header and rows of values");
        }
        Workbook.Page best = Collections.max(pages, Comparator.comparingLong(page -> knownNames(page.text(), known)));
        if (pages.size() > 1) {
            options.note(file.name() + ": reading the sheet " + Quotes.of(best.name()) + ", and ignoring the others");
        }
        return find(best.text(), known, List.of(','));
    }

    private static long knownNames(TextFile page, Collection<String> known) {
        try {
            Sheet sheet = find(page, known, List.of(','));
            return IntStream.range(0, sheet.header().cells().size())
                    .filter(sheet::isKnown)
                    .count();
        } catch (InputException noTable) {
            return -1;
        }
    }

    /** Finds the separator and the row that together look most like a header of the known names. */
    public static Sheet find(TextFile file, Collection<String> known) {
        return find(file, known, SEPARATORS);
    }

    private static Sheet find(TextFile file, Collection<String> known, List<Character> separators) {
        ColumnNames names = new ColumnNames(known);
        Sheet best = null;
        long bestScore = 0;
        List<Row> above = List.of();
        for (char separator : separators) {
            List<Row> rows = firstRows(file, separator);
            if (rows.isEmpty() && separator == ' ' && best == null) {
                throw file.error("the file is empty; it needs a header and rows of values");
            }
            for (int i = 0; i < rows.size(); i++) {
                Row header = rows.get(i).uncommented(separator == ' ');
                Sheet sheet = new Sheet(file, names, separator, header, rows.subList(i + 1, rows.size()));
                long score = score(sheet, rows.get(i).isComment() ? 1 : 2);
                boolean repeats = best != null
                        && best.header().cells().equals(sheet.header().cells())
                        && best.header().line() < sheet.header().line();
                if (score > bestScore && !repeats) {
                    best = sheet;
                    above = rows.subList(0, i);
                    bestScore = score;
                }
            }
        }
        if (best == null) {
            throw file.error("found no header; the first row must name the columns");
        }
        for (Row row : above) {
            if (row.cells().size() > 1 && row.cells().stream().allMatch(Row::isValue)) {
                throw file.error(
                        row.line(),
                        "these values stand above the header at line "
                                + best.header().line() + "; keep one table in the file, below its header");
            }
        }
        return best;
    }

    /** Ranks a candidate header: values right below it, then known names, then as many cells as the next row. */
    private static long score(Sheet sheet, int rowsToValues) {
        List<String> cells = sheet.header().cells();
        long values = cells.stream().filter(Row::isValue).count();
        if (2 * values >= cells.stream().filter(cell -> !cell.isEmpty()).count() && values > 0) {
            return 0;
        }
        long known = IntStream.range(0, cells.size()).filter(sheet::isKnown).count();
        Optional<Row> data = sheet.sample().stream()
                .filter(row -> !row.isComment())
                .limit(rowsToValues)
                .filter(row -> row.cells().stream().anyMatch(Row::isValue))
                .findFirst();
        boolean fits = data.filter(row -> row.cells().size() == cells.size()).isPresent();
        boolean adjacent =
                data.filter(row -> row.line() == sheet.sample().get(0).line()).isPresent();
        if (sheet.separator() == ' ' && !fits) {
            return 0;
        }
        return (data.isPresent() && known > 0 ? 1L << 40 : 0)
                + 32 * known
                + (data.isPresent() ? 16 : 0)
                + (cells.size() > 1 ? 8 : 0)
                + (fits ? 4 : 0)
                + (adjacent ? 2 : 0)
                + 1;
    }

    private static List<Row> firstRows(TextFile file, char separator) {
        SheetRows rows = new SheetRows(file, separator);
        List<Row> first = new ArrayList<>();
        for (Row row = rows.next(); row != null && first.size() < ROWS_SEARCHED; row = rows.next()) {
            first.add(row);
        }
        return first;
    }
}
