package org.transiq.formats;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.transiq.core.InputException;
import org.transiq.core.Options;
import org.transiq.formats.SheetRows.Row;
import org.transiq.formats.internal.file.Quotes;

/** The table in a spreadsheet's CSV file: its separator, its header below any title, and its rows of data. */
final class Sheet {
    private static final List<Character> SEPARATORS = List.of(',', ';', '\t', '|', ' ');
    private static final int ROWS_SEARCHED = 100;
    private static final Set<String> SUMMARIES =
            Set.of("total", "totals", "grandtotal", "subtotal", "sum", "summe", "gesamt", "average", "mean");

    private final InputFile file;
    private final ColumnNames names;
    private final char separator;
    private final Row header;
    private final List<Row> sample;

    private Sheet(InputFile file, ColumnNames names, char separator, Row header, List<Row> sample) {
        this.file = file;
        this.names = names;
        this.separator = separator;
        this.header = header;
        this.sample = sample;
    }

    /** Finds the separator and the row that together look most like a header of the known names. */
    static Sheet find(InputFile file, Collection<String> known) {
        ColumnNames names = new ColumnNames(known);
        Sheet best = null;
        long bestScore = 0;
        List<Row> above = List.of();
        for (char separator : SEPARATORS) {
            List<Row> rows = firstRows(file, separator);
            if (rows.isEmpty() && separator == ' ' && best == null) {
                throw file.error("the file is empty; it needs a header and rows of values");
            }
            for (int i = 0; i < rows.size(); i++) {
                Sheet sheet = new Sheet(file, names, separator, rows.get(i), rows.subList(i + 1, rows.size()));
                long score = sheet.score();
                boolean repeats = best != null
                        && best.header.cells().equals(sheet.header.cells())
                        && best.header.line() < sheet.header.line();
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
            if (row.cells().size() > 1 && row.cells().stream().allMatch(Sheet::isValue)) {
                throw file.error(
                        row.line(),
                        "these values stand above the header at line " + best.header.line()
                                + "; keep one table in the file, below its header");
            }
        }
        return best;
    }

    Row header() {
        return header;
    }

    char separator() {
        return separator;
    }

    /** Tells whether a column is headed by a known name. */
    boolean isKnown(int column) {
        return !names.meanings(header.cell(column)).isEmpty();
    }

    /** Tells whether the first rows have any value in a column. */
    boolean hasValues(int column) {
        return sample.stream().anyMatch(row -> isValue(row.cell(column)));
    }

    /** Returns the columns of the known names, apart from one that is reserved; notes those that are passed over. */
    Map<String, Integer> columns(int reserved, Options options) {
        Map<String, Integer> columns = new LinkedHashMap<>();
        List<String> others = new ArrayList<>();
        for (int column = 0; column < header.cells().size(); column++) {
            String text = header.cell(column);
            List<String> meanings = names.meanings(text);
            if (column == reserved || text.isEmpty()) {
                continue;
            }
            if (meanings.isEmpty()) {
                if (names.isNearMiss(text) && hasValues(column)) {
                    throw unknown(text);
                }
                others.add(text);
            } else if (meanings.size() > 1) {
                throw file.error(
                        header.line(),
                        "the column " + Quotes.of(text) + " may mean " + String.join(" or ", meanings)
                                + "; spell it exactly");
            } else if (columns.put(meanings.get(0), column) != null) {
                throw file.error(header.line(), "two columns give " + meanings.get(0) + "; remove or rename one");
            } else if (ColumnNames.hasUnit(text)) {
                options.note(file.name() + ": the values of " + Quotes.of(text) + " are taken as they are;"
                        + " no unit is converted");
            }
        }
        if (columns.isEmpty()) {
            throw others.isEmpty()
                    ? file.error(header.line(), "the header names no parameter; add a column for each")
                    : unknown(others.get(0));
        }
        if (!others.isEmpty()) {
            options.note(file.name() + ": ignoring columns that name no parameter: "
                    + others.stream().limit(10).map(Quotes::of).collect(Collectors.joining(", ")));
        }
        return columns;
    }

    /**
     * Passes on the rows of data, and returns how many there were. An {@link InputException} from the action gains
     * the file and line.
     *
     * @param used the columns that matter
     * @param skipped told of rows that hold text but no data: units, totals and footnotes
     */
    long forEachRow(Collection<Integer> used, Options options, Consumer<Row> skipped, Consumer<Row> action) {
        SheetRows rows = new SheetRows(file, separator);
        long count = 0;
        for (Row row = rows.next(); row != null; row = rows.next()) {
            options.checkCancelled();
            if (row.line() <= header.line() || row.isComment() || row.cells().equals(header.cells())) {
                continue;
            }
            if (isRemark(row, used, count == 0)) {
                skipped.accept(row);
                continue;
            }
            try {
                requireShape(row);
                action.accept(row);
            } catch (InputException e) {
                throw file.error(row.line(), String.valueOf(e.getMessage()));
            }
            count++;
        }
        if (count == 0) {
            throw file.error(header.line(), "no rows of values follow the header");
        }
        return count;
    }

    /** Lets {@code numbers} see all the data, notes the rows that are passed over, and counts the others. */
    long survey(Collection<Integer> used, SheetNumbers numbers, Options options) {
        List<String> skipped = new ArrayList<>();
        Consumer<Row> skip = row -> {
            if (skipped.size() <= 10) {
                skipped.add(skipped.size() < 10 ? String.valueOf(row.line()) : "...");
            }
        };
        long count = forEachRow(used, options, skip, row -> used.forEach(column -> numbers.observe(row.cell(column))));
        if (!skipped.isEmpty()) {
            options.note(file.name() + ": ignoring totals and remarks at line " + String.join(", ", skipped));
        }
        return count;
    }

    private void requireShape(Row row) {
        for (int column = 0; column < row.cells().size(); column++) {
            String cell = row.cell(column);
            if (column >= header.cells().size() && isValue(cell)) {
                throw new InputException("the row has " + row.cells().size() + " cells, but the header has "
                        + header.cells().size()
                        + (separator == ',' ? "; with decimal commas, separate the cells by semicolons" : ""));
            }
            // Such a cell would silently swallow the rows below it.
            if (cell.indexOf('\n') >= 0 && cell.lines().skip(1).anyMatch(this::looksLikeData)) {
                throw new InputException("a quotation mark opens here and runs over the next rows; close or remove it");
            }
        }
    }

    private boolean looksLikeData(String line) {
        int end = line.indexOf(separator);
        return end > 0 && isValue(line.substring(0, end).strip());
    }

    private static boolean isRemark(Row row, Collection<Integer> used, boolean first) {
        String lead = row.cell(0);
        if (!lead.isEmpty() && Character.isLetter(lead.charAt(0)) && SUMMARIES.contains(ColumnNames.key(lead))) {
            return true;
        }
        int filled = 0;
        for (int column : used) {
            if (isValue(row.cell(column))) {
                return false;
            }
            filled += row.cell(column).isEmpty() ? 0 : 1;
        }
        // In a single column, a word is more likely a mistake than a remark.
        return filled == 0 || (used.size() > 1 && (row.cells().size() == 1 || (first && isUnits(row, used))));
    }

    private static boolean isUnits(Row row, Collection<Integer> used) {
        return used.stream()
                .map(row::cell)
                .allMatch(cell -> cell.replace("1/", "").chars().noneMatch(Character::isDigit));
    }

    /** Tells whether a cell is, or is meant as, a number, a time, a truth value, a list or a schedule. */
    private static boolean isValue(String cell) {
        if (cell.isEmpty()) {
            return false;
        }
        char last = cell.charAt(cell.length() - 1);
        return (Character.isDigit(cell.charAt(0)) && !cell.startsWith("1/") && Character.isDigit(last))
                || SheetNumbers.isNumber(cell)
                || ClockTimes.isClockTime(cell)
                || cell.equalsIgnoreCase("true")
                || cell.equalsIgnoreCase("false")
                || ((last == ')' || last == ']') && isList(cell));
    }

    private static boolean isList(String cell) {
        String inner = cell.replace(")", "").replace("]", "").strip();
        return !inner.isEmpty() && Character.isDigit(inner.charAt(inner.length() - 1));
    }

    /** Ranks this as the header: values right below it, then known names, then as many cells as the next row. */
    private long score() {
        List<String> cells = header.cells();
        long values = cells.stream().filter(Sheet::isValue).count();
        if (2 * values >= cells.stream().filter(cell -> !cell.isEmpty()).count() && values > 0) {
            return 0;
        }
        long known = IntStream.range(0, cells.size()).filter(this::isKnown).count();
        Optional<Row> data = sample.stream()
                .filter(row -> !row.isComment())
                .limit(2)
                .filter(row -> row.cells().stream().anyMatch(Sheet::isValue))
                .findFirst();
        boolean fits = data.filter(row -> row.cells().size() == cells.size()).isPresent();
        boolean adjacent =
                data.filter(row -> row.line() == sample.get(0).line()).isPresent();
        if (separator == ' ' && !fits) {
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

    private InputException unknown(String text) {
        return file.error(
                header.line(),
                String.valueOf(InputException.unknown("parameter", Quotes.abridge(text), names.known())
                        .getMessage()));
    }

    private static List<Row> firstRows(InputFile file, char separator) {
        SheetRows rows = new SheetRows(file, separator);
        List<Row> first = new ArrayList<>();
        for (Row row = rows.next(); row != null && first.size() < ROWS_SEARCHED; row = rows.next()) {
            first.add(row);
        }
        return first;
    }
}
