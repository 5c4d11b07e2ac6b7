package org.transiq.core;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.transiq.core.internal.Capacity;

/** The result of any analysis: named columns, and rows whose cells are numbers or text. Immutable. */
public final class Table implements Result {
    private final List<String> columns;
    private final int rows;
    private final double[] numbers;
    private final Map<Integer, String> texts;
    private final Accuracy accuracy;
    private final Statistics statistics;

    private Table(Builder builder, Accuracy accuracy, Statistics statistics) {
        this.columns = builder.columns;
        this.rows = builder.rows;
        this.numbers = builder.numbers;
        this.texts = Map.copyOf(builder.texts);
        this.accuracy = accuracy;
        this.statistics = statistics;
    }

    /** Starts a table with these columns. */
    public static Builder builder(List<String> columns) {
        return new Builder(columns);
    }

    /** Returns the names of the columns. */
    public List<String> columns() {
        return columns;
    }

    /** Returns the number of rows. */
    public int rowCount() {
        return rows;
    }

    /** Returns the position of a column, or throws {@link InputException}. */
    public int indexOf(String column) {
        int index = columns.indexOf(column);
        if (index < 0) {
            throw InputException.unknown("column", column, columns);
        }
        return index;
    }

    /** Returns a cell as a number; NaN if it holds text. */
    public double number(int row, int column) {
        return numbers[cell(row, column)];
    }

    /** Returns a cell as a number; NaN if it holds text. */
    public double number(int row, String column) {
        return number(row, indexOf(column));
    }

    /** Tells whether a cell holds text. */
    public boolean isText(int row, int column) {
        return !texts.isEmpty() && texts.containsKey(cell(row, column));
    }

    /** Returns a cell as text; numbers are written as by {@link Numbers#format}. */
    public String text(int row, int column) {
        String text = texts.isEmpty() ? null : texts.get(cell(row, column));
        return text != null ? text : Numbers.format(number(row, column));
    }

    /** Returns a copy of a column's numbers. */
    public double[] column(String name) {
        int column = indexOf(name);
        return IntStream.range(0, rows).mapToDouble(row -> number(row, column)).toArray();
    }

    /** Returns the named columns, in the order given. */
    public Table select(List<String> names) {
        int[] chosen = names.stream().mapToInt(this::indexOf).toArray();
        Builder selection = builder(names);
        for (int row = 0; row < rows; row++) {
            for (int column : chosen) {
                selection.add(this, row, column);
            }
        }
        return selection.build(accuracy, statistics);
    }

    /** Returns this table with the columns of another, which has as many rows, added on the right. */
    public Table beside(Table other) {
        if (other.rows != rows) {
            throw new InputException("a table of " + other.rows + " rows cannot stand beside one of " + rows);
        }
        Builder joined =
                builder(Stream.concat(columns.stream(), other.columns.stream()).toList());
        for (int row = 0; row < rows; row++) {
            joined.addCells(this, row).addCells(other, row);
        }
        return joined.build(accuracy.worst(other.accuracy), statistics.plus(other.statistics));
    }

    @Override
    public Accuracy accuracy() {
        return accuracy;
    }

    @Override
    public Statistics statistics() {
        return statistics;
    }

    /** Returns the table aligned for reading. To store it, use the writers of {@code engine-formats}. */
    @Override
    public String toString() {
        int[] widths = columns.stream().mapToInt(String::length).toArray();
        for (int cell = 0; cell < rows * widths.length; cell++) {
            int column = cell % widths.length;
            widths[column] =
                    Math.max(widths[column], text(cell / widths.length, column).length());
        }
        StringBuilder out = new StringBuilder();
        for (int row = -1; row < rows; row++) {
            for (int column = 0; column < widths.length; column++) {
                String text = row < 0 ? columns.get(column) : text(row, column);
                out.append(text);
                out.append(column + 1 < widths.length ? " ".repeat(widths[column] - text.length() + 2) : "\n");
            }
        }
        return out.toString();
    }

    private int cell(int row, int column) {
        return Objects.checkIndex(row, rows) * columns.size() + Objects.checkIndex(column, columns.size());
    }

    /** Collects cells from left to right, row by row. Not thread-safe. */
    public static final class Builder {
        private final List<String> columns;
        private final Map<Integer, String> texts = new HashMap<>();
        private double[] numbers = new double[16];
        private int cells;
        private int rows;

        private Builder(List<String> columns) {
            if (columns.isEmpty()) {
                throw new InputException("a table needs at least one column");
            }
            this.columns = List.copyOf(columns);
        }

        /** Adds a number. */
        public Builder add(double value) {
            if (cells == numbers.length) {
                numbers = Arrays.copyOf(numbers, Capacity.require(2L * cells, 12, "the table"));
            }
            numbers[cells++] = value;
            rows = cells / columns.size();
            return this;
        }

        /** Adds a text. */
        public Builder add(String text) {
            texts.put(cells, text);
            return add(Double.NaN);
        }

        /** Adds a copy of another table's cell. */
        public Builder add(Table table, int row, int column) {
            return table.isText(row, column) ? add(table.text(row, column)) : add(table.number(row, column));
        }

        /** Adds several numbers, such as a whole row. */
        public Builder addAll(double... values) {
            for (double value : values) {
                add(value);
            }
            return this;
        }

        /** Adds copies of all cells in a row of another table. */
        public Builder addCells(Table table, int row) {
            for (int column = 0; column < table.columns.size(); column++) {
                add(table, row, column);
            }
            return this;
        }

        /** Returns the table. The last row must be complete. */
        public Table build(Accuracy accuracy, Statistics statistics) {
            if (cells % columns.size() != 0) {
                throw new InputException("the last row of the table is incomplete");
            }
            return new Table(this, accuracy, statistics);
        }
    }
}
