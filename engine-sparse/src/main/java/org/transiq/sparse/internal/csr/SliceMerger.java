package org.transiq.sparse.internal.csr;

import java.util.Arrays;

/** Walks through the distinct offsets of some consecutive rows in ascending order, with each row's rate at them. */
final class SliceMerger {
    private static final int MOST_ROWS = 128;
    private static final int NONE = Integer.MAX_VALUE;

    /** The rate of each row at the current offset; zero for a row without that offset. */
    final int[] rates = new int[MOST_ROWS];

    private final RateMatrix matrix;
    private final int[] entries = new int[MOST_ROWS];
    private final int[] offsets = new int[MOST_ROWS];
    private int first;
    private int rows;
    private int offset;
    private int following;

    SliceMerger(RateMatrix matrix) {
        this.matrix = matrix;
    }

    /** Moves to the diagonal of a slice, which may stick out beyond the last row. */
    void start(int firstRow, int width) {
        first = firstRow;
        rows = Math.min(width, matrix.size() - firstRow);
        offset = 0;
        following = NONE;
        for (int lane = 0; lane < rows; lane++) {
            rates[lane] = matrix.diagonal()[first + lane];
            entries[lane] = matrix.rowStarts()[first + lane];
            offsets[lane] = offsetOf(lane);
            following = Math.min(following, offsets[lane]);
        }
        Arrays.fill(rates, rows, width, RateTerms.ZERO);
    }

    int offset() {
        return offset;
    }

    /** Moves to the next offset, if there is one. */
    boolean next() {
        if (following == NONE) {
            return false;
        }
        offset = following;
        following = NONE;
        for (int lane = 0; lane < rows; lane++) {
            if (offsets[lane] == offset) {
                rates[lane] = matrix.rates()[entries[lane]++];
                offsets[lane] = offsetOf(lane);
            } else {
                rates[lane] = RateTerms.ZERO;
            }
            following = Math.min(following, offsets[lane]);
        }
        return true;
    }

    private int offsetOf(int lane) {
        int row = first + lane;
        return entries[lane] < matrix.rowStarts()[row + 1] ? matrix.columns()[entries[lane]] - row : NONE;
    }
}
