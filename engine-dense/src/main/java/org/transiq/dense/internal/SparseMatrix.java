package org.transiq.dense.internal;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;

/** A matrix stored as the non-zero entries of each row. Immutable. */
public final class SparseMatrix {
    private final int width;
    private final int[][] columns;
    private final double[][] values;

    SparseMatrix(int width, int[][] columns, double[][] values) {
        this.width = width;
        this.columns = columns;
        this.values = values;
    }

    @FunctionalInterface
    public interface Visitor {
        void visit(int row, int column, double value);
    }

    /** Returns the matrix of the entries that a source lists. Those in the same place add. It is asked twice. */
    public static SparseMatrix of(int height, int width, Consumer<Visitor> source) {
        int[] counts = new int[height];
        source.accept((row, column, value) -> counts[row] += value != 0 ? 1 : 0);
        int[][] columns = new int[height][];
        double[][] values = new double[height][];
        Arrays.setAll(columns, row -> new int[counts[row]]);
        Arrays.setAll(values, row -> new double[counts[row]]);
        Arrays.fill(counts, 0);
        source.accept((row, column, value) -> {
            if (value != 0) {
                columns[row][counts[row]] = column;
                values[row][counts[row]++] = value;
            }
        });
        SparseMatrix matrix = new SparseMatrix(width, columns, values);
        matrix.mergeRepeats();
        return matrix;
    }

    public static SparseMatrix of(DMatrixRMaj dense) {
        return of(dense.numRows, dense.numCols, entries -> {
            for (int row = 0; row < dense.numRows; row++) {
                for (int column = 0; column < dense.numCols; column++) {
                    entries.visit(row, column, dense.unsafe_get(row, column));
                }
            }
        });
    }

    public static SparseMatrix diagonal(double... values) {
        return of(values.length, values.length, entries -> {
            for (int i = 0; i < values.length; i++) {
                entries.visit(i, i, values[i]);
            }
        });
    }

    public int height() {
        return columns.length;
    }

    public int width() {
        return width;
    }

    public long entries() {
        return Stream.of(columns).mapToLong(row -> row.length).sum();
    }

    /** Returns the greatest distance of an entry from the diagonal. */
    public int bandwidth() {
        int[] widest = {0};
        forEach((row, column, value) -> widest[0] = Math.max(widest[0], Math.abs(row - column)));
        return widest[0];
    }

    /** Returns, for each row, the entry that lies {@code offset} columns to the right of the diagonal. */
    public double[] band(int offset) {
        double[] band = new double[height()];
        forEach((row, column, value) -> band[row] += column - row == offset ? value : 0);
        return band;
    }

    public double[] rowSums() {
        double[] sums = new double[height()];
        forEach((row, column, value) -> sums[row] += value);
        return sums;
    }

    public void forEach(Visitor visitor) {
        for (int row = 0; row < columns.length; row++) {
            forEachIn(row, visitor);
        }
    }

    public void forEachIn(int row, Visitor visitor) {
        for (int entry = 0; entry < columns[row].length; entry++) {
            visitor.visit(row, columns[row][entry], values[row][entry]);
        }
    }

    public SparseMatrix plus(SparseMatrix other) {
        return of(height(), width, entries -> {
            forEach(entries);
            other.forEach(entries);
        });
    }

    /** Adds to the rates within a level those of going up and coming back, which cuts out the time spent above. */
    public SparseMatrix plusExcursions(SparseMatrix up, DMatrixRMaj descentFromAbove) {
        return plus(of(up.times(descentFromAbove)));
    }

    public SparseMatrix scaled(double factor) {
        return of(
                height(),
                width,
                entries -> forEach((row, column, value) -> entries.visit(row, column, factor * value)));
    }

    public SparseMatrix withoutDiagonal() {
        return of(
                height(),
                width,
                entries -> forEach((row, column, value) -> entries.visit(row, column, row == column ? 0 : value)));
    }

    /** Adds a multiple of one row to a vector. */
    public void addRow(int row, double factor, double[] into) {
        int[] where = columns[row];
        double[] what = values[row];
        for (int entry = 0; entry < where.length; entry++) {
            into[where[entry]] += factor * what[entry];
        }
    }

    /** Adds the product of a row vector and this matrix to another vector. */
    public void addProduct(double[] vector, double[] into) {
        for (int row = 0; row < vector.length; row++) {
            addRow(row, vector[row], into);
        }
    }

    /** Returns the product of a row vector and this matrix. */
    public double[] after(double[] vector) {
        double[] product = new double[width];
        addProduct(vector, product);
        return product;
    }

    public DMatrixRMaj times(DMatrixRMaj right) {
        double[][] rows = Dense.rows(right);
        double[][] product = new double[height()][right.numCols];
        forEach((row, column, value) -> Dense.addScaled(product[row], value, rows[column]));
        return new DMatrixRMaj(product);
    }

    public DMatrixRMaj toDense() {
        DMatrixRMaj dense = new DMatrixRMaj(height(), width);
        forEach(dense::add);
        return dense;
    }

    private void mergeRepeats() {
        double[] sums = new double[width];
        for (int row = 0; row < columns.length; row++) {
            addRow(row, 1, sums);
            int kept = 0;
            for (int column : columns[row]) {
                if (sums[column] != 0) {
                    columns[row][kept] = column;
                    values[row][kept++] = sums[column];
                    sums[column] = 0;
                }
            }
            if (kept < columns[row].length) {
                columns[row] = Arrays.copyOf(columns[row], kept);
                values[row] = Arrays.copyOf(values[row], kept);
            }
        }
    }
}
