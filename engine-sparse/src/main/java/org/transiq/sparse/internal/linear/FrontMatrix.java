package org.transiq.sparse.internal.linear;

import java.util.Arrays;
import org.transiq.core.Options;

/**
 * The dense rates among the states of a front, and their elimination after Grassmann, Taksar and Heyman: a pivot is
 * the sum of the rates that leave a state, so nothing is ever subtracted. The highest index goes first, which keeps
 * the live part of every row at its start. Two right-hand sides ride along, as rows or as columns.
 */
final class FrontMatrix {
    static final int SOURCE = 0;
    static final int ONES = 1;
    static final int LEAK = 2;
    static final int FIRST_STATE = 3;

    /** So many pivot rows stay in the cache while all other rows pass by. */
    private static final int PANEL = 32;

    final double[][] rows;

    FrontMatrix(int widest) {
        rows = new double[widest][widest];
    }

    void clear(int size) {
        for (int i = 0; i < size; i++) {
            Arrays.fill(rows[i], 0, size, 0);
        }
    }

    /** Eliminates the indices from {@code kept} on. Their rows become probabilities, and their diagonal 1 / pivot. */
    void eliminate(int size, int kept, Options options) {
        for (int high = size; high > kept; high -= PANEL) {
            int low = Math.max(kept, high - PANEL);
            for (int pivot = high - 1; pivot >= low; pivot--) {
                redirect(rows[pivot], pivot + 1, high);
                normalise(rows[pivot], pivot);
            }
            for (int i = 0; i < low; i++) {
                redirect(rows[i], low, high);
            }
            if (low > kept) {
                options.checkCancelled();
            }
        }
    }

    /** Writes, for each eliminated index in turn, the weights with which the lower ones make up its unknown. */
    void saveFactor(int size, int kept, boolean forward, double[] factor) {
        int at = 0;
        for (int pivot = kept; pivot < size; pivot++) {
            if (forward) {
                double stay = rows[pivot][pivot];
                for (int i = 0; i < pivot; i++) {
                    factor[at + i] = rows[i][pivot] * stay;
                }
            } else {
                System.arraycopy(rows[pivot], 0, factor, at, pivot);
            }
            at += pivot;
        }
    }

    private static void normalise(double[] row, int pivot) {
        double exit = 0;
        for (int j = LEAK; j < pivot; j++) {
            exit += row[j];
        }
        double stay = 1 / exit;
        for (int j = 0; j < pivot; j++) {
            double share = row[j] * stay;
            row[j] = share < Double.MIN_NORMAL ? 0 : share;
        }
        row[pivot] = stay;
    }

    /** Passes a row's rates into the pivots {@code low} to {@code high} (exclusive) on to where those lead. */
    private void redirect(double[] row, int low, int high) {
        int k = high - 1;
        for (; k - 3 >= low; k -= 4) {
            if (row[k] + row[k - 1] + row[k - 2] + row[k - 3] != 0) {
                redirectFour(row, k);
            }
        }
        for (; k >= low; k--) {
            double rate = row[k];
            if (rate != 0) {
                double[] shares = rows[k];
                for (int j = 0; j < k; j++) {
                    row[j] += rate * shares[j];
                }
            }
        }
    }

    /** Nearly all the work is in this loop. All its arrays have the same index, so the compiler vectorises it. */
    private void redirectFour(double[] row, int k) {
        double[] first = rows[k];
        double[] second = rows[k - 1];
        double[] third = rows[k - 2];
        double[] fourth = rows[k - 3];
        double a = row[k];
        double b = row[k - 1] + a * first[k - 1];
        double c = row[k - 2] + a * first[k - 2] + b * second[k - 2];
        double d = row[k - 3] + a * first[k - 3] + b * second[k - 3] + c * third[k - 3];
        row[k - 1] = b;
        row[k - 2] = c;
        row[k - 3] = d;
        for (int j = 0; j < k - 3; j++) {
            row[j] += (a * first[j] + b * second[j]) + (c * third[j] + d * fourth[j]);
        }
    }
}
