package org.transiq.sparse.internal.measure;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.transiq.core.internal.schedule.Curve;
import org.transiq.core.internal.sweep.Layout;
import org.transiq.core.internal.sweep.Probe;
import org.transiq.core.internal.vector.VectorOps;
import org.transiq.core.internal.vector.VectorSupport;
import org.transiq.sparse.internal.csr.Lazy;

/**
 * Rewards compiled for scanning: one value for each <em>term</em>, a reward's weights under one curve.
 *
 * <p>Along the fastest variable most rewards are straight lines. There, two moments of the probabilities give all
 * terms at once, from one read of the vector and with no stored weights.
 */
public final class RewardProbe implements Probe {

    /** Scratch ahead of each block's terms, for the moments of a line. */
    private static final int MOMENTS = 2 * VectorSupport.lanes();

    private static final int WORK_PER_SUM = 60;

    private final Layout layout;
    private final Block[] blocks;
    private final int[] scratchStarts;
    private final int[] rewards;
    private final List<Curve> curves;
    private final double work;
    private final Lazy<BitSet> signed = new Lazy<>(this::findSigned);

    /**
     * The terms that are not zero throughout a block. With {@code lineEnds}, the weights are a first value and a slope
     * for each line and term; without, they are one for each term and state.
     */
    @SuppressWarnings("ArrayRecordComponent")
    record Block(int[] terms, int[] lineEnds, double[] weights) {}

    RewardProbe(Layout layout, Block[] blocks, int[] rewards, List<Curve> curves) {
        this.layout = layout;
        this.blocks = blocks;
        this.rewards = rewards;
        this.curves = curves;
        scratchStarts = new int[blocks.length + 1];
        double total = 0;
        for (int i = 0; i < blocks.length; i++) {
            Block block = blocks[i];
            scratchStarts[i + 1] = scratchStarts[i] + MOMENTS + block.terms.length;
            total += block.lineEnds.length > 0
                    ? layout.blockSize() + (double) WORK_PER_SUM * block.lineEnds.length
                    : block.weights.length + (double) WORK_PER_SUM * block.terms.length;
        }
        work = total;
    }

    /** Returns the position of a term's reward among those compiled. */
    public int reward(int term) {
        return rewards[term];
    }

    public Curve curve(int term) {
        return curves.get(term);
    }

    /** Returns the terms for a vector without padding. */
    public double[] apply(double[] probabilities) {
        double[] scratch = new double[scratchSize()];
        double[] values = new double[size()];
        for (int block = 0; block < blocks.length; block++) {
            scanBlock(block, probabilities, layout.row(block), scratch);
        }
        finish(scratch, 0, blocks.length, values, 0);
        return values;
    }

    @Override
    public int size() {
        return rewards.length;
    }

    @Override
    public boolean isNeverNegative(int term) {
        return !signed.get().get(term);
    }

    @Override
    public int scratchSize() {
        return scratchStarts[blocks.length];
    }

    @Override
    public double work() {
        return work;
    }

    @Override
    public void scan(double[] vector, int fromBlock, int toBlock, double[] scratch) {
        for (int block = fromBlock; block < toBlock; block++) {
            scanBlock(block, vector, layout.index(block), scratch);
        }
    }

    @Override
    public void finish(double[] scratch, int fromBlock, int toBlock, double[] into, int at) {
        Arrays.fill(into, at, at + size(), 0);
        for (int block = fromBlock; block < toBlock; block++) {
            int[] terms = blocks[block].terms;
            for (int i = 0; i < terms.length; i++) {
                into[at + terms[i]] += scratch[scratchStarts[block] + MOMENTS + i];
            }
        }
    }

    /** Returns the terms that have a negative weight. On a line, that would show at one of its ends. */
    private BitSet findSigned() {
        BitSet found = new BitSet();
        for (Block block : blocks) {
            int count = block.terms.length;
            boolean lines = block.lineEnds.length > 0;
            for (int at = 0; at < block.weights.length; at += lines ? 2 : 1) {
                int line = at / 2 / count;
                int steps = lines ? block.lineEnds[line] - (line == 0 ? 0 : block.lineEnds[line - 1]) - 1 : 0;
                if (block.weights[at] < 0 || (lines && block.weights[at] + steps * block.weights[at + 1] < 0)) {
                    found.set(block.terms[lines ? at / 2 % count : at / (block.weights.length / count)]);
                }
            }
        }
        return found;
    }

    private void scanBlock(int number, double[] vector, int from, double[] scratch) {
        Block block = blocks[number];
        int moments = scratchStarts[number];
        int sums = moments + MOMENTS;
        int count = block.terms.length;
        int length = layout.row(number + 1) - layout.row(number);
        for (int i = 0; i < count; i++) {
            scratch[sums + i] = block.lineEnds.length > 0
                    ? 0
                    : VectorOps.dot(vector, from, from + length, block.weights, i * length);
        }
        int start = 0;
        int at = 0;
        for (int line = 0; count > 0 && line < block.lineEnds.length; line++) {
            VectorOps.moments(vector, from + start, from + block.lineEnds[line], scratch, moments);
            for (int i = 0; i < count; i++, at += 2) {
                scratch[sums + i] +=
                        block.weights[at] * scratch[moments] + block.weights[at + 1] * scratch[moments + 1];
            }
            start = block.lineEnds[line];
        }
    }
}
