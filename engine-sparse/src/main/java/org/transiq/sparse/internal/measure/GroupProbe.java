package org.transiq.sparse.internal.measure;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.transiq.core.internal.sweep.Layout;
import org.transiq.core.internal.sweep.Probe;

/** Sums a vector over disjoint groups of states. With one state in each group, it gathers them. Immutable. */
public final class GroupProbe implements Probe {
    private final int[] states;
    private final int[] groups;
    private final int size;
    private final int[] blockStarts;

    /** Creates the probe in which {@code states[i]} belongs to {@code groups[i]}. The states must ascend. */
    public GroupProbe(int stateCount, int[] states, int[] groups, int groupCount) {
        this.states = states;
        this.groups = groups;
        size = groupCount;
        Layout layout = Layout.of(stateCount);
        blockStarts = new int[layout.blocks() + 1];
        Arrays.setAll(blockStarts, block -> {
            int found = Arrays.binarySearch(states, layout.row(block));
            return found >= 0 ? found : -found - 1;
        });
    }

    /** Returns the probe whose values are those of some ascending states. */
    public static GroupProbe gathering(int stateCount, int[] states) {
        return new GroupProbe(
                stateCount, states, IntStream.range(0, states.length).toArray(), states.length);
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public boolean isNeverNegative(int value) {
        return true;
    }

    @Override
    public int scratchSize() {
        return states.length;
    }

    /** An indexed load and an indexed store cost about as much as this many of the kernel's multiply-adds. */
    @Override
    public double work() {
        return 6.0 * states.length;
    }

    @Override
    public void scan(double[] vector, int fromBlock, int toBlock, double[] scratch) {
        for (int i = blockStarts[fromBlock]; i < blockStarts[toBlock]; i++) {
            scratch[i] = vector[Layout.PADDING + states[i]];
        }
    }

    @Override
    public void finish(double[] scratch, int fromBlock, int toBlock, double[] into, int at) {
        Arrays.fill(into, at, at + size, 0);
        for (int i = blockStarts[fromBlock]; i < blockStarts[toBlock]; i++) {
            into[at + groups[i]] += scratch[i];
        }
    }
}
