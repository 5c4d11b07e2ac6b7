package org.transiq.core.internal.sweep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.transiq.core.Limits;
import org.transiq.core.internal.vector.VectorOps;

/**
 * The state vectors of a solver, allocated on first use, and the active window: the blocks outside which all of them
 * are zero. One is the current state, and the others are lent to methods.
 */
public final class StateVectors {
    /** Below this a window saves no time, and would cost small probabilities their relative accuracy. */
    private static final int FEWEST_BLOCKS_TO_TRIM = 64;

    private static final double[][] NONE = {};

    private final Layout layout;
    private final List<double[]> vectors = new ArrayList<>();
    private final double[][] onlyCurrent = new double[1][];
    private int lent;
    private int firstBlock;
    private int endBlock;
    private boolean windowed;

    public StateVectors(Layout layout) {
        this.layout = layout;
        vectors.add(layout.newVector());
    }

    public Layout layout() {
        return layout;
    }

    public int allocated() {
        return vectors.size();
    }

    public int firstBlock() {
        return firstBlock;
    }

    public int endBlock() {
        return endBlock;
    }

    /** Returns the share of the blocks that are in the window. */
    public double activeShare() {
        return (double) (endBlock - firstBlock) / layout.blocks();
    }

    public int from() {
        return layout.index(firstBlock);
    }

    public int to() {
        return layout.index(endBlock);
    }

    public double[] current() {
        return vectors.get(0);
    }

    /** Lends a working vector until {@link #takeBackAll}. Within the window it holds anything. */
    public double[] borrow() {
        if (++lent == vectors.size()) {
            Limits.requireMemory((lent + 1.0) * Double.BYTES * layout.size(), "the solver");
            vectors.add(layout.newVector());
        }
        return vectors.get(lent);
    }

    public void takeBackAll() {
        lent = 0;
    }

    /** Makes a borrowed vector the current one, and lends the former current one in its place. */
    public double[] exchange(double[] borrowed) {
        double[] former = current();
        Collections.swap(vectors, 0, vectors.indexOf(borrowed));
        return former;
    }

    /** Sets a vector to zero, and returns it. */
    public double[] clear(double[] vector) {
        Arrays.fill(vector, from(), to(), 0);
        return vector;
    }

    /** Adds a multiple of one vector to another. */
    public void addScaled(double[] target, double factor, double[] source) {
        VectorOps.addScaled(target, factor, source, from(), to());
    }

    /** Sets the current vector. Only a distribution may have a window. */
    public void load(double[] values, boolean distribution) {
        // Clear them whole: a run that was cancelled may have left a sum outside the window.
        for (int number = 1; number < vectors.size(); number++) {
            Arrays.fill(vectors.get(number), 0);
        }
        System.arraycopy(values, 0, current(), Layout.PADDING, layout.size());
        firstBlock = 0;
        endBlock = layout.blocks();
        windowed = distribution && endBlock >= FEWEST_BLOCKS_TO_TRIM;
        trim(0);
    }

    public void widen(int first, int end) {
        firstBlock = Math.max(0, Math.min(firstBlock, first));
        endBlock = Math.min(layout.blocks(), Math.max(endBlock, end));
    }

    /** Trims the window by the mass of the current vector. */
    public double trim(double budget) {
        return trim(budget, NONE);
    }

    public double trim(double budget, double[][] kept) {
        onlyCurrent[0] = current();
        return trim(onlyCurrent, 1, budget, kept);
    }

    /**
     * Drops blocks from both ends of the window while the mass of some vectors in them stays within the budget.
     *
     * @param kept vectors to leave as they are; the caller must widen the window to cover them again
     * @return the mass dropped
     */
    public double trim(double[][] live, int count, double budget, double[][] kept) {
        if (!windowed) {
            return 0;
        }
        int oldFrom = from();
        int oldTo = to();
        double dropped = 0;
        for (double mass;
                endBlock - firstBlock > 1 && dropped + (mass = mass(live, count, firstBlock)) <= budget / 2; ) {
            dropped += mass;
            firstBlock++;
        }
        for (double mass; endBlock - firstBlock > 1 && dropped + (mass = mass(live, count, endBlock - 1)) <= budget; ) {
            dropped += mass;
            endBlock--;
        }
        for (int number = 0; number < vectors.size(); number++) {
            double[] vector = vectors.get(number);
            boolean keep = false;
            for (double[] each : kept) {
                keep |= each == vector;
            }
            if (!keep) {
                Arrays.fill(vector, oldFrom, from(), 0);
                Arrays.fill(vector, to(), oldTo, 0);
            }
        }
        return dropped;
    }

    /** A plain loop: it runs over the whole start vector once, before any vector code is compiled. */
    private double mass(double[][] live, int count, int block) {
        double mass = 0;
        int end = layout.index(block + 1);
        for (int number = 0; number < count; number++) {
            double[] vector = live[number];
            for (int i = layout.index(block); i < end; i++) {
                mass += Math.abs(vector[i]);
            }
        }
        return mass;
    }
}
