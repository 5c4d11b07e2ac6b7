package org.transiq.sparse.internal.csr;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.transiq.core.internal.Lazy;
import org.transiq.core.internal.sweep.Layout;

/** A matrix as code for the loop of each {@link Form}, ready for fused products. Immutable. */
public final class CompiledMatrix {
    private final RateMatrix matrix;
    private final Layout layout;
    private final int reach;
    private final Code[] codes;
    private final int[] rateOfSlot;
    private final Lazy<RateSlots> slots;
    private final Map<Integer, CompiledMatrix> ofCurves = new ConcurrentHashMap<>();

    /**
     * The rows that have one form.
     *
     * @param starts for each block, where the code for its rows begins
     * @param ends where that code ends; only a run can belong to several blocks
     */
    @SuppressWarnings("ArrayRecordComponent")
    record Code(FormLoop loop, long[] words, int[] starts, int[] ends) {}

    CompiledMatrix(RateMatrix matrix, List<Code> codes, int[] rateOfSlot) {
        this.matrix = matrix;
        this.codes = codes.toArray(new Code[0]);
        this.rateOfSlot = rateOfSlot;
        slots = new Lazy<>(() -> new RateSlots(matrix.terms(), rateOfSlot));
        layout = Layout.of(matrix.size());
        reach = matrix.reach();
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
        int from = layout.index(fromBlock);
        int to = layout.index(toBlock);
        for (Code code : codes) {
            int at = code.starts[fromBlock];
            int end = code.ends[toBlock - 1];
            if (at < end) {
                code.loop.apply(
                        code.loop.isReadyFor(end - at, to - from),
                        code.words,
                        at,
                        end,
                        table,
                        scale,
                        x,
                        base,
                        out,
                        from,
                        to);
            }
        }
    }

    List<Code> codes() {
        return List.of(codes);
    }
}
