package org.transiq.sparse.internal.csr;

import java.util.Arrays;
import org.transiq.core.internal.Capacity;
import org.transiq.core.internal.sweep.Layout;

/** Writes the code that the loop of one {@link Form} reads. */
final class CodeWriter {
    private static final int GROUP = ScalarLoops.GROUP;

    private final Form form;
    private final RateMatrix matrix;
    private final Layout layout;
    private final SliceMerger merger;
    private final RateSlots.Builder slots;
    private final int[] starts;
    private final int[] ends;
    private final int[] groupRates = new int[GROUP];
    private final int[] groupIndices = new int[GROUP];
    private long[] code = new long[64];
    private int size;
    private int begunBlocks;

    CodeWriter(Form form, RateMatrix matrix, RateSlots.Builder slots) {
        this.form = form;
        this.matrix = matrix;
        this.slots = slots;
        layout = Layout.of(matrix.size());
        merger = new SliceMerger(matrix);
        starts = new int[layout.blocks()];
        ends = new int[layout.blocks()];
    }

    boolean isEmpty() {
        return size == 0;
    }

    CompiledMatrix.Code finish() {
        Arrays.fill(starts, begunBlocks, starts.length, size);
        for (int block = 1; block < ends.length; block++) {
            ends[block] = Math.max(ends[block], ends[block - 1]);
        }
        return new CompiledMatrix.Code(form.loop(), Arrays.copyOf(code, size), starts, ends);
    }

    /** Adds rows, which must come after those added before. */
    void write(int from, int to) {
        int endBlock = layout.blocksFor(to);
        Arrays.fill(starts, begunBlocks, endBlock, size);
        begunBlocks = endBlock;
        switch (form) {
            case RUNS -> writeRun(from, to);
            case SLICES, WIDE_SLICES -> writeSlices(from, to, form.width());
            case ROWS -> writeRows(from, to);
        }
        Arrays.fill(ends, from / layout.blockSize(), endBlock, size);
    }

    private void writeRun(int row, int to) {
        add(Term.pair(Layout.PADDING + row, Layout.PADDING + to));
        add(1 + matrix.rowLength(row));
        add(Term.of(0, slots.slotOf(matrix.diagonal()[row])));
        for (int entry = matrix.rowStarts()[row];
                entry < matrix.rowStarts()[row] + Form.MOST_TERMS_OF_RUN - 1;
                entry++) {
            add(
                    entry < matrix.rowStarts()[row + 1]
                            ? Term.of(matrix.columns()[entry] - row, slots.slotOf(matrix.rates()[entry]))
                            : Term.of(0, slots.slotOf(RateTerms.ZERO)));
        }
    }

    private void writeSlices(int from, int to, int width) {
        for (int row = from; row < to; row += width) {
            merger.start(row, width);
            long diagonal = Term.of(Layout.PADDING + row, slots.slotOf(merger.rates, width));
            while (merger.next()) {
                add(Term.of(Layout.PADDING + row + merger.offset(), slots.slotOf(merger.rates, width)));
            }
            add(Term.asLast(diagonal));
        }
    }

    /** Rows are sorted by length, so that groups need little padding and the processor can predict where they end. */
    private void writeRows(int from, int to) {
        long[] byLength = new long[to - from];
        for (int row = from; row < to; row++) {
            byLength[row - from] = Term.pair(row, matrix.rowLength(row));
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
                add(Term.pair(groupIndices[0], groupIndices[1]));
                add(Term.pair(groupIndices[2], groupIndices[3]));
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
