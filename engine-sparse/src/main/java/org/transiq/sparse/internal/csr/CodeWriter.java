package org.transiq.sparse.internal.csr;

import java.util.Arrays;
import org.transiq.core.internal.Capacity;
import org.transiq.core.internal.sweep.Layout;

/** Writes the code that the loops of each {@link Form} read, and the dictionary of rates that it refers to. */
final class CodeWriter {
    private static final int GROUP = ScalarLoops.GROUP;

    private final RateMatrix matrix;
    private final SliceMerger merger;
    private final RateSlots.Builder slots;
    private final int[] groupRates = new int[GROUP];
    private final int[] groupIndices = new int[GROUP];
    private long[] code = new long[1024];
    private int size;

    CodeWriter(RateMatrix matrix) {
        this.matrix = matrix;
        merger = new SliceMerger(matrix);
        slots = new RateSlots.Builder(matrix.terms());
    }

    int size() {
        return size;
    }

    long[] code() {
        return Arrays.copyOf(code, size);
    }

    int[] slots() {
        return slots.build();
    }

    void write(Form form, int from, int to) {
        switch (form) {
            case RUN_OF_3, RUN_OF_5, RUN_OF_7 -> writeStencil(from, form.terms);
            case SLICES, WIDE_SLICES -> writeSlices(from, to, form.width());
            case ROWS -> writeRows(from, to);
        }
    }

    private void writeStencil(int row, int terms) {
        add(Term.of(0, slots.slotOf(matrix.diagonal()[row])));
        for (int entry = matrix.rowStarts()[row]; entry < matrix.rowStarts()[row] + terms - 1; entry++) {
            add(
                    entry < matrix.rowStarts()[row + 1]
                            ? Term.of(matrix.columns()[entry] - row, slots.slotOf(matrix.rates()[entry]))
                            : Term.of(0, slots.slotOf(RateTerms.ZERO)));
        }
    }

    private void writeSlices(int from, int to, int width) {
        for (int row = from; row < to; row += width) {
            merger.start(row, width);
            do {
                add(Term.of(merger.offset(), slots.slotOf(merger.rates, width)));
            } while (merger.next());
            code[size - 1] = Term.asLast(code[size - 1]);
        }
    }

    /** Rows are sorted by length, so that groups need little padding and the processor can predict where they end. */
    private void writeRows(int from, int to) {
        long[] byLength = new long[to - from];
        for (int row = from; row < to; row++) {
            byLength[row - from] = ScalarLoops.pair(row, matrix.rowLength(row));
        }
        Arrays.sort(byLength);
        for (int first = 0; first < byLength.length; first += GROUP) {
            int rows = Math.min(GROUP, byLength.length - first);
            int longest = matrix.rowLength((int) byLength[first + rows - 1]);
            for (int step = 0; step <= longest; step++) {
                // Lanes without a row or an entry work on index 0, which is padding and stays zero.
                Arrays.fill(groupRates, RateTerms.ZERO);
                Arrays.fill(groupIndices, 0);
                for (int lane = 0; lane < rows; lane++) {
                    setLane(lane, (int) byLength[first + lane], step);
                }
                long term = Term.of(0, slots.slotOf(groupRates, GROUP));
                add(step == longest ? Term.asLast(term) : term);
                add(ScalarLoops.pair(groupIndices[0], groupIndices[1]));
                add(ScalarLoops.pair(groupIndices[2], groupIndices[3]));
            }
        }
    }

    private void setLane(int lane, int row, int step) {
        if (step <= matrix.rowLength(row)) {
            int entry = matrix.rowStarts()[row] + step - 1;
            groupRates[lane] = step == 0 ? matrix.diagonal()[row] : matrix.rates()[entry];
            groupIndices[lane] = Layout.PADDING + (step == 0 ? row : matrix.columns()[entry]);
        }
    }

    private void add(long word) {
        if (size == code.length) {
            code = Arrays.copyOf(code, Capacity.require(size + size / 2L, 2 * Long.BYTES, "the compiled matrix"));
        }
        code[size++] = word;
    }
}
