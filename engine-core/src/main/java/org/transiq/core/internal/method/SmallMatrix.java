package org.transiq.core.internal.method;

import java.util.Arrays;

/** The leading square of a fixed array, with the few operations that {@link ProjectedFlow} needs. None allocates. */
final class SmallMatrix {
    final double[][] rows;
    int size;

    SmallMatrix(int largest) {
        rows = new double[largest][largest];
    }

    /** Sets this to a multiple of the identity. */
    void setDiagonal(int newSize, double value) {
        size = newSize;
        for (int i = 0; i < size; i++) {
            Arrays.fill(rows[i], 0, size, 0);
            rows[i][i] = value;
        }
    }

    /** Sets this to a · source + b · left · right. None of them may be this. */
    void set(double a, SmallMatrix source, double b, SmallMatrix left, SmallMatrix right) {
        size = source.size;
        for (int i = 0; i < size; i++) {
            right.mixRows(left.rows[i], rows[i]);
            for (int j = 0; j < size; j++) {
                rows[i][j] = a * source.rows[i][j] + b * rows[i][j];
            }
        }
    }

    /** Writes the row vector weights · this. */
    void mixRows(double[] weights, double[] into) {
        Arrays.fill(into, 0, size, 0);
        for (int k = 0; k < size; k++) {
            double weight = weights[k];
            double[] row = rows[k];
            for (int j = 0; weight != 0 && j < size; j++) {
                into[j] += weight * row[j];
            }
        }
    }

    double rowTimes(int row, double[] vector) {
        double sum = 0;
        for (int j = 0; j < size; j++) {
            sum += rows[row][j] * vector[j];
        }
        return sum;
    }

    /** Returns the Euclidean length of this times a vector. */
    double lengthOfImage(double[] vector) {
        double length = 0;
        for (int i = 0; i < size; i++) {
            length = Math.hypot(length, rowTimes(i, vector));
        }
        return length;
    }

    /** Returns the largest sum of magnitudes in a row. */
    double norm() {
        double norm = 0;
        for (int i = 0; i < size; i++) {
            double sum = 0;
            for (int j = 0; j < size; j++) {
                sum += Math.abs(rows[i][j]);
            }
            norm = Math.max(norm, sum);
        }
        return norm;
    }

    /** Sets this to the inverse of a matrix, which is used up, by Gauss and Jordan's elimination. */
    void invert(SmallMatrix matrix) {
        setDiagonal(matrix.size, 1);
        double[][] left = matrix.rows;
        for (int k = 0; k < size; k++) {
            int pivot = k;
            for (int i = k + 1; i < size; i++) {
                pivot = Math.abs(left[i][k]) > Math.abs(left[pivot][k]) ? i : pivot;
            }
            matrix.swap(k, pivot);
            swap(k, pivot);
            for (int i = 0; i < size; i++) {
                double factor = i == k ? 0 : left[i][k] / left[k][k];
                for (int j = 0; factor != 0 && j < size; j++) {
                    left[i][j] -= factor * left[k][j];
                    rows[i][j] -= factor * rows[k][j];
                }
            }
        }
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                rows[i][j] /= left[i][i];
            }
        }
    }

    /** Rotates a row, which is used up, into this triangle T, so that |Tu|² grows by (row · u)² for every u. */
    void absorb(double[] row) {
        for (int k = 0; k < size; k++) {
            double[] own = rows[k];
            double length = Math.sqrt(own[k] * own[k] + row[k] * row[k]);
            if (row[k] != 0 && length != 0) {
                double cosine = own[k] / length;
                double sine = row[k] / length;
                for (int j = k; j < size; j++) {
                    double rotated = cosine * own[j] + sine * row[j];
                    row[j] = cosine * row[j] - sine * own[j];
                    own[j] = rotated;
                }
            }
        }
    }

    private void swap(int first, int second) {
        double[] row = rows[first];
        rows[first] = rows[second];
        rows[second] = row;
    }
}
