package org.transiq.formats.internal.sheet;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.transiq.core.InputException;
import org.transiq.core.Options;
import org.transiq.formats.SheetOptions;
import org.transiq.formats.internal.file.TextFile;

/** A matrix in a CSV file, perhaps with comments, with a header, and with a label before each row. */
public final class NumberSquare {
    private final TextFile file;
    private final char separator;
    private final SheetNumbers numbers;
    private final List<String> comments = new ArrayList<>();
    private final int skippedRows;
    private final int skippedColumns;
    private int rows;
    private int columns;

    /** Receives the cells. */
    @FunctionalInterface
    public interface Cells {
        void accept(int line, int row, int column, double value);
    }

    public NumberSquare(TextFile file) {
        this.file = file;
        // A comma may also be a decimal mark, so it separates only where nothing else does.
        separator = Stream.of(';', '\t', '|', ',')
                .filter(each -> read(each)
                        .findFirst()
                        .filter(row -> row.cells().size() > 1)
                        .isPresent())
                .findFirst()
                .orElse(' ');
        numbers = new SheetNumbers(SheetOptions.defaults(), separator);
        List<Row> first = read(separator).limit(2).toList();
        if (first.isEmpty()) {
            throw file.error("the file has no matrix");
        }
        comments.clear();
        read(separator).forEach(row -> {
            rows++;
            columns = Math.max(columns, row.cells().size());
            row.cells().forEach(numbers::observe);
        });
        List<String> head = first.get(0).cells();
        boolean named = first.size() > 1 && head.stream().noneMatch(SheetNumbers::isNumber);
        boolean labelled = first.size() > 1
                && (head.get(0).isEmpty() || !SheetNumbers.isNumber(first.get(1).cell(0)));
        skippedColumns = labelled ? 1 : 0;
        // pandas heads the columns with their numbers.
        boolean numbered = IntStream.range(skippedColumns, head.size())
                .allMatch(column -> head.get(column).equals(Integer.toString(column - skippedColumns)));
        skippedRows = named || (numbered && rows == columns - skippedColumns + 1) ? 1 : 0;
    }

    public int rows() {
        return rows - skippedRows;
    }

    public int columns() {
        return columns - skippedColumns;
    }

    public List<String> comments() {
        return comments;
    }

    public void forEach(Cells cells, Options options) {
        Iterator<Row> data = read(separator).skip(skippedRows).iterator();
        for (int index = 0; data.hasNext(); index++) {
            options.checkCancelled();
            Row row = data.next();
            for (int column = 0; column < columns(); column++) {
                cells.accept((int) row.line(), index, column, number(row, skippedColumns + column));
            }
        }
    }

    private double number(Row row, int column) {
        try {
            return numbers.finite("cell " + (column + 1), row.cell(column));
        } catch (InputException e) {
            throw file.error(row.line(), String.valueOf(e.getMessage()));
        }
    }

    private static boolean isTitle(Row row) {
        return row.cell(0).startsWith("sep=") || (row.cells().size() == 1 && !Row.isValue(row.cell(0)));
    }

    private Stream<Row> read(char by) {
        SheetRows all = new SheetRows(file, by);
        return Stream.generate(() -> Optional.ofNullable(all.next()))
                .takeWhile(Optional::isPresent)
                .map(Optional::orElseThrow)
                .filter(row -> !((row.isComment() || isTitle(row)) && comments.add(String.join(" ", row.cells()))));
    }
}
