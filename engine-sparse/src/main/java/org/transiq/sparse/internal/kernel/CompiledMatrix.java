package org.transiq.sparse.internal.kernel;

import org.transiq.core.internal.Layout;
import org.transiq.sparse.internal.RateMatrix;

/** A matrix as a list of parts, each a stretch of rows in one {@link Form}, ready for fused products. Immutable. */
public final class CompiledMatrix {
    private final RateMatrix matrix;

    private final Layout layout;
    private final int reach;
    private final Form[] forms;
    private final int[] starts;
    private final int[] codeStarts;
    private final long[] code;
    private final RateSlots slots;
    private final int[] partAtBlock;

    CompiledMatrix(RateMatrix matrix, Form[] forms, int[] starts, int[] codeStarts, long[] code, RateSlots slots) {

        this.matrix = matrix;

        this.forms = forms;
        this.starts = starts;
        this.codeStarts = codeStarts;
        this.code = code;
        this.slots = slots;
        layout = Layout.of(matrix.size());
        reach = matrix.reach();
        partAtBlock = new int[layout.blocks()];
        int part = 0;
        for (int block = 0; block < partAtBlock.length; block++) {
            while (starts[part + 1] <= layout.row(block)) {
                part++;
            }
            partAtBlock[block] = part;
        }
    }

    public static CompiledMatrix of(RateMatrix matrix) {
        return MatrixCompiler.compile(matrix);
    }

    public RateMatrix matrix() {
        return matrix;
    }

    /** Returns the farthest that an entry lies from the diagonal. */
    public int reach() {
        return reach;
    }

    public int tableSize() {
        return slots.size();
    }

    public void fill(double[] table, double[] factors) {
        slots.fill(table, factors);
    }

    /** Computes out = base + scale · A x on some blocks of padded vectors. */
    public void apply(
            double[] table, double scale, double[] x, double[] base, double[] out, int fromBlock, int toBlock) {
        int end = layout.row(toBlock);
        int part = partAtBlock[fromBlock];
        for (int from = layout.row(fromBlock); from < end; from = starts[++part]) {
            int to = Math.min(end, starts[part + 1]);
            forms[part].apply(
                    code, codeStarts[part], table, scale, x, base, out, Layout.PADDING + from, Layout.PADDING + to);
        }
    }
}
