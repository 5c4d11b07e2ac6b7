package org.transiq.sparse.internal.csr;

/** The transpose of a square pattern in compressed rows. Columns ascend, and each entry says where it came from. */
@SuppressWarnings("ArrayRecordComponent")
public record Transposition(int[] starts, int[] columns, int[] entries) {
    public static Transposition of(int size, int[] rowStarts, int[] oldColumns) {
        // Counting two places late lets the counts become the row starts in place.
        int[] starts = new int[size + 2];
        for (int entry = 0; entry < rowStarts[size]; entry++) {
            starts[oldColumns[entry] + 2]++;
        }
        for (int row = 0; row < size; row++) {
            starts[row + 2] += starts[row + 1];
        }
        int[] columns = new int[rowStarts[size]];
        int[] entries = new int[columns.length];
        for (int row = 0; row < size; row++) {
            for (int entry = rowStarts[row]; entry < rowStarts[row + 1]; entry++) {
                int place = starts[oldColumns[entry] + 1]++;
                columns[place] = row;
                entries[place] = entry;
            }
        }
        return new Transposition(starts, columns, entries);
    }
}
