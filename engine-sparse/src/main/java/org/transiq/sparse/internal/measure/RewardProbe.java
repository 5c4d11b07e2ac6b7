package org.transiq.sparse.internal.measure;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.transiq.core.internal.Lazy;
import org.transiq.core.internal.schedule.Curve;
import org.transiq.core.internal.sweep.Layout;
import org.transiq.core.internal.sweep.Probe;
import org.transiq.core.internal.vector.SparseWeights;
import org.transiq.core.internal.vector.VectorOps;
import org.transiq.core.internal.vector.VectorSupport;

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
     * The terms that are not zero throughout a block. Either it is cut into lines, with a first value and a slope for
     * each line and term, or each term has its weights.
     */
    @SuppressWarnings("ArrayRecordComponent")
    record Block(int[] terms, int[] lineEnds, double[] coefficients, SparseWeights[] weights) {}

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
            total += block.lineEnds.length > 0 ? layout.blockSize() + (double) WORK_PER_SUM * block.lineEnds.length : 0;
            for (SparseWeights weights : block.weights) {
                total += weights.work() + WORK_PER_SUM;
            }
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

    /** Returns at least the size of the largest weight of any term. */
    public double largestWeight() {
        double largest = 0;
        for (Block block : blocks) {
            for (int at = 0; at < block.coefficients.length; at += 2) {
                largest = Math.max(
                        largest, Math.abs(block.coefficients[at]) + block.coefficients[at + 1] * layout.blockSize());
            }
            for (SparseWeights weights : block.weights) {
                largest = Math.max(largest, weights.largest());
            }
        }
        return largest;
    }

    /** Returns the terms for the probabilities that begin at an index. */
    public double[] apply(double[] probabilities, int first) {
        double[] scratch = new double[scratchSize()];
        double[] values = new double[size()];
        int last = blocks.length - 1;
        for (int block = 0; block < last; block++) {
            scanBlock(block, probabilities, first + layout.row(block), scratch);
        }
        // Weights come in whole vectors, which may reach beyond the last state.
        int from = first + layout.row(last);
        scanBlock(
                last,
                Arrays.copyOfRange(probabilities, from, first + layout.size() + VectorSupport.lanes()),
                0,
                scratch);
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

    /** Returns the terms that have a negative weight. No line falls, so its first value tells. */
    private BitSet findSigned() {
        BitSet found = new BitSet();
        for (Block block : blocks) {
            for (int at = 0; at < block.coefficients.length; at += 2) {
                if (block.coefficients[at] < 0) {
                    found.set(block.terms[at / 2 % block.terms.length]);
                }
            }
            for (int i = 0; i < block.weights.length; i++) {
                if (block.weights[i].hasNegative()) {
                    found.set(block.terms[i]);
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
        for (int i = 0; i < count; i++) {
            scratch[sums + i] = block.lineEnds.length > 0 ? 0 : block.weights[i].dot(vector, from);
        }
        int start = 0;
        int at = 0;
        for (int line = 0; count > 0 && line < block.lineEnds.length; line++) {
            VectorOps.moments(vector, from + start, from + block.lineEnds[line], scratch, moments);
            for (int i = 0; i < count; i++, at += 2) {
                scratch[sums + i] +=
                        block.coefficients[at] * scratch[moments] + block.coefficients[at + 1] * scratch[moments + 1];
            }
            start = block.lineEnds[line];
        }
    }
}
