package org.transiq.sparse.internal.csr;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.transiq.core.internal.sweep.Layout;

/** A matrix as a list of parts, each a stretch of rows in one {@link Form}, ready for fused products. Immutable. */
public final class CompiledMatrix {
    private final RateMatrix matrix;

    private final Layout layout;
    private final int reach;
    private final Form[] forms;
    private final int[] starts;
    private final int[] codeStarts;
    private final long[] code;
    private final int[] rateOfSlot;
    private final Lazy<RateSlots> slots;
    private final int[] partAtBlock;
    private final Map<Integer, CompiledMatrix> ofCurves = new ConcurrentHashMap<>();

    CompiledMatrix(RateMatrix matrix, Form[] forms, int[] starts, int[] codeStarts, long[] code, int[] rateOfSlot) {

        this.matrix = matrix;

        this.forms = forms;
        this.starts = starts;
        this.codeStarts = codeStarts;
        this.code = code;
        this.rateOfSlot = rateOfSlot;
        slots = new Lazy<>(() -> new RateSlots(matrix.terms(), rateOfSlot));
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

    /** Returns the entries that follow a curve, compiled by themselves. */
    CompiledMatrix following(int curve) {
        return ofCurves.computeIfAbsent(curve, number -> of(matrix.following(number)));
    }

    public RateMatrix matrix() {
        return matrix;
    }

    /** Returns the farthest that an entry lies from the diagonal. */
    public int reach() {
        return reach;
    }

    public int tableSize() {
        return rateOfSlot.length;
    }

    /** Returns the number of the rate that belongs in a slot of the table. */
    int rateOfSlot(int slot) {
        return rateOfSlot[slot];
    }

    RateSlots slots() {
        return slots.get();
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
