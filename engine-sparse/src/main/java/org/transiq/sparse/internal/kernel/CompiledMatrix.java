package org.transiq.sparse.internal.kernel;

import java.util.stream.IntStream;
import org.transiq.core.internal.Layout;
import org.transiq.sparse.internal.RateMatrix;

/** A matrix as a list of parts, each a stretch of rows in one {@link Form}, ready for fused products. Immutable. */
public final class CompiledMatrix {
    private final RateMatrix matrix;
    private final Kernel kernel;
    private final Layout layout;
    private final int reach;
    private final Form[] forms;
    private final int[] starts;
    private final int[] codeStarts;
    private final long[] code;
    private final RateSlots slots;
    private final int[] partAtBlock;

    CompiledMatrix(
            RateMatrix matrix,
            Kernel kernel,
            Form[] forms,
            int[] starts,
            int[] codeStarts,
            long[] code,
            RateSlots slots) {
        this.matrix = matrix;
        this.kernel = kernel;
        this.forms = forms;
        this.starts = starts;
        this.codeStarts = codeStarts;
        this.code = code;
        this.slots = slots;
        layout = Layout.of(matrix.size());
        int farthest = 0;
        for (long term : code) {
            farthest = Math.max(farthest, Math.abs(Term.offset(term)));
        }
        reach = farthest;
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
        return MatrixCompiler.compile(matrix, Kernel.BEST);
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
            kernel.apply(
                    forms[part],
                    code,
                    codeStarts[part],
                    table,
                    scale,
                    x,
                    base,
                    out,
                    Layout.PADDING + from,
                    Layout.PADDING + to);
        }
    }

    /** Returns how many rows are in a form. */
    int rowsIn(Form form) {
        return IntStream.range(0, forms.length)
                .filter(part -> forms[part] == form)
                .map(part -> Math.min(matrix.size(), starts[part + 1]) - starts[part])
                .sum();
    }
}
