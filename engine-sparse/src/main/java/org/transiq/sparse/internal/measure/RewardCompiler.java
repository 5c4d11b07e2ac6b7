package org.transiq.sparse.internal.measure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.agrona.collections.Hashing;
import org.agrona.collections.Int2IntHashMap;
import org.agrona.collections.IntArrayList;
import org.agrona.collections.Long2LongHashMap;
import org.jspecify.annotations.Nullable;
import org.transiq.core.Schedule;
import org.transiq.core.internal.schedule.Curve;
import org.transiq.core.internal.sweep.Layout;
import org.transiq.core.internal.vector.SparseWeights;
import org.transiq.sparse.Reward;
import org.transiq.sparse.internal.csr.CurveNumbers;
import org.transiq.sparse.internal.explore.StateSpace;

/** Evaluates rewards block by block, and stores each block in the form that is quickest to scan. */
public final class RewardCompiler implements Reward.Terms {
    /** Lines shorter than this on average are slower to scan than plain weights. */
    private static final int SHORTEST_MEAN_LINE = 64;

    private final Layout layout;
    private final int size;
    private final StateSpace.Cursor cursor;
    private final CurveNumbers curves = new CurveNumbers();
    private final Long2LongHashMap termNumbers = new Long2LongHashMap(-1);
    private final IntArrayList termRewards = new IntArrayList();
    private final IntArrayList termCurves = new IntArrayList();

    /** The weights of the terms that are not zero throughout the current block. */
    private final Int2IntHashMap rowOfTerm = new Int2IntHashMap(-1);

    private final IntArrayList activeTerms = new IntArrayList();
    private final List<double[]> weights = new ArrayList<>();
    private @Nullable Schedule lastSchedule;
    private double[] lastWeights = {};
    private int reward;
    private int offset;

    private RewardCompiler(StateSpace states, int rows) {
        layout = Layout.of(rows);
        size = states.size();
        cursor = states.cursor();
    }

    public static RewardProbe compile(StateSpace states, List<Reward> rewards) {
        return compile(states, rewards, states.size());
    }

    /** Compiles for a vector with as many whole layers of the states as fit in some rows. Each repeats the rewards. */
    public static RewardProbe compile(StateSpace states, List<Reward> rewards, int rows) {
        RewardCompiler compiler = new RewardCompiler(states, rows);
        RewardProbe.Block[] blocks = new RewardProbe.Block[compiler.layout.blocks()];
        Arrays.setAll(blocks, block -> compiler.compileBlock(block, rewards));
        List<Curve> curves = compiler.curves.list();
        return new RewardProbe(
                compiler.layout,
                blocks,
                compiler.termRewards.toIntArray(),
                IntStream.of(compiler.termCurves.toIntArray())
                        .mapToObj(curves::get)
                        .toList());
    }

    private RewardProbe.Block compileBlock(int block, List<Reward> rewards) {
        int first = layout.row(block);
        int length = layout.row(block + 1) - first;
        rowOfTerm.clear();
        activeTerms.clear();
        for (int layer = first / size; layer < layout.size() / size && layer * size < first + length; layer++) {
            for (int i = 0; i < rewards.size(); i++) {
                reward = layer * rewards.size() + i;
                evaluate(rewards.get(i), first - layer * size, length);
            }
        }
        int[] ends = lineEnds(length);
        return ends.length * SHORTEST_MEAN_LINE <= length || activeTerms.isEmpty() ? lines(ends) : plain(length);
    }

    private void evaluate(Reward function, int first, int length) {
        lastSchedule = null;
        int end = Math.min(length, size - first);
        for (offset = Math.max(0, -first); offset < end; offset++) {
            function.list(cursor.moveTo(first + offset), this);
        }
    }

    @Override
    public void add(double weight, Schedule schedule) {
        if (weight != 0) {
            if (schedule != lastSchedule) {
                lastWeights = weightsOf(curves.numberOf(schedule));
                lastSchedule = schedule;
            }
            lastWeights[offset] += RewardVectors.requireFinite(weight, cursor);
        }
    }

    private double[] weightsOf(int curve) {
        long key = Hashing.compoundKey(reward, curve);
        if (!termNumbers.containsKey(key)) {
            termNumbers.put(key, termRewards.size());
            termRewards.addInt(reward);
            termCurves.addInt(curve);
        }
        int term = (int) termNumbers.get(key);
        if (!rowOfTerm.containsKey(term)) {
            if (weights.size() == activeTerms.size()) {
                weights.add(new double[layout.blockSize()]);
            }
            Arrays.fill(weights.get(activeTerms.size()), 0);
            rowOfTerm.put(term, activeTerms.size());
            activeTerms.addInt(term);
        }
        return weights.get(rowOfTerm.get(term));
    }

    /** Cuts the block into stretches on which every term is a straight line. */
    private int[] lineEnds(int length) {
        IntArrayList ends = new IntArrayList();
        for (int start = 0; start < length; ) {
            int end = length;
            for (int row = 0; row < activeTerms.size(); row++) {
                end = lineEnd(weights.get(row), start, end);
            }
            ends.addInt(end);
            start = end;
        }
        return ends.toIntArray();
    }

    /** A falling line ends at once: summing it would subtract, and small values would lose their digits. */
    private static int lineEnd(double[] values, int start, int limit) {
        double slope = start + 1 < limit ? values[start + 1] - values[start] : -1;
        int end = start + 1;
        while (slope >= 0 && end < limit && values[end] == values[start] + slope * (end - start)) {
            end++;
        }
        return end;
    }

    private RewardProbe.Block lines(int[] ends) {
        double[] coefficients = new double[2 * ends.length * activeTerms.size()];
        int at = 0;
        for (int line = 0; line < ends.length; line++) {
            int start = line == 0 ? 0 : ends[line - 1];
            for (int row = 0; row < activeTerms.size(); row++) {
                double[] values = weights.get(row);
                coefficients[at++] = values[start];
                coefficients[at++] = start + 1 < ends[line] ? values[start + 1] - values[start] : 0;
            }
        }
        return new RewardProbe.Block(activeTerms.toIntArray(), ends, coefficients, new SparseWeights[0]);
    }

    private RewardProbe.Block plain(int length) {
        SparseWeights[] sparse = new SparseWeights[activeTerms.size()];
        Arrays.setAll(sparse, row -> new SparseWeights(weights.get(row), length));
        return new RewardProbe.Block(activeTerms.toIntArray(), new int[0], new double[0], sparse);
    }
}
