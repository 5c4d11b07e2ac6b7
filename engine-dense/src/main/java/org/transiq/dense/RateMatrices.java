package org.transiq.dense;

import org.transiq.core.InputException;
import org.transiq.core.Numbers;
import org.transiq.dense.internal.Dense;
import org.transiq.dense.internal.SparseMatrix;

/** Checks the matrices of rates that callers hand over. Errors name the matrix and the row. */
final class RateMatrices {
    /** How far a row may miss 0, relative to its diagonal: decimals rounded to ten digits pass, a typo does not. */
    private static final double ROW_SUM_TOLERANCE = 1e-9;

    private RateMatrices() {}

    /** Returns a matrix in which every entry is a rate. */
    static SparseMatrix rates(String name, double[][] matrix, int height, int width) {
        return read(name, matrix, height, width, false);
    }

    /** Returns the rates off the diagonal of a square matrix. */
    static SparseMatrix offDiagonal(String name, double[][] matrix) {
        return read(name, matrix, matrix.length, matrix.length, true);
    }

    /** Returns a copy of a list of rates. */
    static double[] rates(String name, double[] list, int length) {
        if (list.length != length) {
            throw new InputException(name + " must hold " + length + " rates, not " + list.length);
        }
        for (int i = 0; i < length; i++) {
            requireRate("entry " + i + " of " + name, list[i]);
        }
        return list.clone();
    }

    /** Requires the diagonal of {@code local} to cancel the rest of its row and the rates that {@code leave}. */
    static void requireBalance(String sumName, double[][] local, double[] leave, boolean diagonalOptional) {
        for (int row = 0; row < local.length; row++) {
            double diagonal = local[row][row];
            double sum = Dense.sum(local[row]) + leave[row];
            boolean balanced = Double.isFinite(sum) && Math.abs(sum) <= ROW_SUM_TOLERANCE * Math.abs(diagonal);
            if (!balanced && !(diagonalOptional && diagonal == 0)) {
                throw new InputException(row(row, sumName) + " sums to " + Numbers.brief(sum)
                        + ", not 0; the diagonal must cancel the other rates in its row");
            }
        }
    }

    static void requireRate(String place, double rate) {
        if (!isRate(rate)) {
            throw new InputException(
                    place + " is " + Numbers.format(rate) + ", but a rate must be finite and at least 0");
        }
    }

    static String row(int row, String name) {
        return "row " + row + " of " + name + " (counting from 0)";
    }

    private static boolean isRate(double rate) {
        return rate >= 0 && Double.isFinite(rate);
    }

    private static SparseMatrix read(String name, double[][] matrix, int height, int width, boolean skipDiagonal) {
        if (matrix.length == 0) {
            throw new InputException("matrix " + name + " is empty, but needs a row for each phase");
        }
        if (matrix.length != height) {
            throw new InputException("matrix " + name + " must have " + height + " rows, not " + matrix.length);
        }
        return SparseMatrix.of(height, width, entries -> {
            for (int row = 0; row < height; row++) {
                if (matrix[row].length != width) {
                    throw new InputException(row(row, name) + " has " + matrix[row].length
                            + " entries, but the matrix must be " + height + " by " + width);
                }
                for (int column = 0; column < width; column++) {
                    double rate = skipDiagonal && row == column ? 0 : matrix[row][column];
                    if (!isRate(rate)) {
                        requireRate("column " + column + " in " + row(row, name), rate);
                    }
                    entries.visit(row, column, rate);
                }
            }
        });
    }
}
