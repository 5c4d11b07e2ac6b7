package org.transiq.core.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.transiq.core.Limits;

/**
 * The state vectors of a solver, allocated on first use, and the active window: the blocks outside which all of them
 * are zero. Vector 0 is the current state.
 */
final class StateVectors {
    /** Below this a window saves no time, and would cost small probabilities their relative accuracy. */
    private static final int FEWEST_BLOCKS_TO_TRIM = 64;

    private final Layout layout;
    private final List<double[]> vectors = new ArrayList<>();
    private int firstBlock;
    private int endBlock;
    private boolean windowed;

    StateVectors(Layout layout) {
        this.layout = layout;
    }

    Layout layout() {
        return layout;
    }

    int allocated() {
        return vectors.size();
    }

    int firstBlock() {
        return firstBlock;
    }

    int endBlock() {
        return endBlock;
    }

    int from() {
        return layout.index(firstBlock);
    }

    int to() {
        return layout.index(endBlock);
    }

    double[] current() {
        return get(0);
    }

    double[] get(int number) {
        while (vectors.size() <= number) {
            Limits.requireMemory((vectors.size() + 1.0) * Double.BYTES * layout.size(), "the solver");
            vectors.add(layout.newVector());
        }
        return vectors.get(number);
    }

    /** Returns a vector that is zero throughout. */
    double[] cleared(int number) {
        double[] vector = get(number);
        Arrays.fill(vector, from(), to(), 0);
        return vector;
    }

    void swap(int first, int second) {
        Collections.swap(vectors, first, second);
    }

    /** Sets the current vector. Only a distribution may have a window. */
    void load(double[] values, boolean distribution) {
        // Clear them whole: a run that was cancelled may have left a sum outside the window.
        for (int number = 1; number < vectors.size(); number++) {
            Arrays.fill(vectors.get(number), 0);
        }
        System.arraycopy(values, 0, current(), Layout.PADDING, layout.size());
        firstBlock = 0;
        endBlock = layout.blocks();
        windowed = distribution && endBlock >= FEWEST_BLOCKS_TO_TRIM;
        trim(current(), 0, null);
    }

    void widen(int first, int end) {
        firstBlock = Math.max(0, Math.min(firstBlock, first));
        endBlock = Math.min(layout.blocks(), Math.max(endBlock, end));
    }

    /**
     * Drops blocks from both ends of the window while the mass of {@code live} in them stays within the budget.
     *
     * @param kept a vector to leave as it is; the caller must widen the window to cover it again
     * @return the mass dropped
     */
    double trim(double[] live, double budget, double @Nullable [] kept) {
        if (!windowed) {
            return 0;
        }
        int oldFrom = from();
        int oldTo = to();
        double dropped = 0;
        for (double mass; endBlock - firstBlock > 1 && dropped + (mass = mass(live, firstBlock)) <= budget / 2; ) {
            dropped += mass;
            firstBlock++;
        }
        for (double mass; endBlock - firstBlock > 1 && dropped + (mass = mass(live, endBlock - 1)) <= budget; ) {
            dropped += mass;
            endBlock--;
        }
        for (int number = 0; number < vectors.size(); number++) {
            double[] vector = vectors.get(number);
            if (vector != kept) {
                Arrays.fill(vector, oldFrom, from(), 0);
                Arrays.fill(vector, to(), oldTo, 0);
            }
        }
        return dropped;
    }

    /** A plain loop: it runs over the whole start vector once, before any vector code is compiled. */
    private double mass(double[] vector, int block) {
        double mass = 0;
        int end = layout.index(block + 1);
        for (int i = layout.index(block); i < end; i++) {
            mass += Math.abs(vector[i]);
        }
        return mass;
    }
}
