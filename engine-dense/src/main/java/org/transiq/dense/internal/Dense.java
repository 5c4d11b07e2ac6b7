package org.transiq.dense.internal;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** Operations on vectors and dense matrices. All but {@code addScaled} leave their arguments alone. */
public final class Dense {
    private Dense() {}

    public static double sum(double[] vector) {
        double sum = 0;
        for (double value : vector) {
            sum += value;
        }
        return sum;
    }

    public static double dot(double[] first, double[] second) {
        double sum = 0;
        for (int i = 0; i < first.length; i++) {
            sum += first[i] * second[i];
        }
        return sum;
    }

    public static void addScaled(double[] target, double factor, double[] source) {
        for (int i = 0; i < target.length; i++) {
            target[i] += factor * source[i];
        }
    }

    public static double[] plus(double[] first, double[] second) {
        double[] sum = first.clone();
        addScaled(sum, 1, second);
        return sum;
    }

    public static double[] scaled(double[] vector, double factor) {
        double[] scaled = new double[vector.length];
        addScaled(scaled, factor, vector);
        return scaled;
    }

    public static double[] filled(int length, double value) {
        double[] vector = new double[length];
        Arrays.fill(vector, value);
        return vector;
    }

    /** Returns the product of a row vector and a matrix. */
    public static double[] times(double[] vector, DMatrixRMaj matrix) {
        return times(DMatrixRMaj.wrap(1, vector.length, vector), matrix).getData();
    }

    public static DMatrixRMaj times(DMatrixRMaj left, DMatrixRMaj right) {
        return CommonOps_DDRM.mult(left, right, new DMatrixRMaj(left.numRows, right.numCols));
    }

    public static DMatrixRMaj plus(DMatrixRMaj first, DMatrixRMaj second) {
        return CommonOps_DDRM.add(first, second, first.createLike());
    }

    public static DMatrixRMaj scaled(DMatrixRMaj matrix, double factor) {
        DMatrixRMaj scaled = matrix.copy();
        CommonOps_DDRM.scale(factor, scaled);
        return scaled;
    }

    public static double[] rowSums(DMatrixRMaj matrix) {
        return CommonOps_DDRM.sumRows(matrix, new DMatrixRMaj(matrix.numRows, 1))
                .getData();
    }

    /** Returns the rows as separate arrays, on which the JIT compiler vectorises {@link #addScaled}. */
    static double[][] rows(DMatrixRMaj matrix) {
        double[][] rows = new double[matrix.numRows][];
        Arrays.setAll(rows, row -> Arrays.copyOfRange(matrix.data, row * matrix.numCols, (row + 1) * matrix.numCols));
        return rows;
    }
}
