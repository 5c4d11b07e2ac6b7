package org.transiq.sparse.internal.csr;

import java.util.ArrayList;
import java.util.List;

/**
 * The outgoing transitions of states, in the order of their numbers. A row that only repeats the offsets and rates of
 * the one before takes no memory, so a regular model needs no second copy of its matrix while it is transposed.
 */
public final class RowRuns {
    private static final int CHUNK = 1 << 16;

    /** A record is a count of like rows, their length, and their pairs. A count of 0 ends a chunk. */
    private final List<int[]> chunks = new ArrayList<>();

    /** The entries into each state, two places late, which lets them become the row starts in place. */
    private final int[] counts;

    private int[] chunk = {0};
    private int latest;
    private int used;
    private int rows;

    public RowRuns(int states) {
        counts = new int[states + 2];
    }

    /** Adds the next row, given as pairs of an offset and a rate. */
    public void add(int[] pairs, int length) {
        for (int i = 0; i < length; i += 2) {
            counts[rows + pairs[i] + 2]++;
        }
        if (rows++ > 0 && repeatsLatest(pairs, length)) {
            chunk[latest]++;
            return;
        }
        if (used + length + 3 > chunk.length) {
            chunk = new int[Math.max(length + 3, Math.min(CHUNK, 4 * counts.length))];
            chunks.add(chunk);
            used = 0;
        }
        latest = used;
        chunk[latest] = 1;
        chunk[latest + 1] = length;
        System.arraycopy(pairs, 0, chunk, latest + 2, length);
        used += length + 2;
    }

    /** Returns the matrix of incoming transitions. */
    public RateMatrix transposed(int[] diagonal, RateTerms terms, boolean discrete) {
        for (int row = 0; row < rows; row++) {
            counts[row + 2] += counts[row + 1];
        }
        int[] columns = new int[counts[rows + 1]];
        int[] rates = new int[columns.length];
        int source = 0;
        for (int[] records : chunks) {
            for (int at = 0; records[at] > 0; at += records[at + 1] + 2) {
                scatter(records, at, source, columns, rates);
                source += records[at];
            }
        }
        return new RateMatrix(counts, columns, rates, diagonal, terms, discrete).withParallelEntriesAdded();
    }

    private void scatter(int[] records, int at, int first, int[] columns, int[] rates) {
        int end = at + 2 + records[at + 1];
        for (int source = first; source < first + records[at]; source++) {
            for (int pair = at + 2; pair < end; pair += 2) {
                int place = counts[source + records[pair] + 1]++;
                columns[place] = source;
                rates[place] = records[pair + 1];
            }
        }
    }

    private boolean repeatsLatest(int[] pairs, int length) {
        if (chunk[latest + 1] != length) {
            return false;
        }
        for (int i = 0; i < length; i++) {
            if (chunk[latest + 2 + i] != pairs[i]) {
                return false;
            }
        }
        return true;
    }
}
