package org.transiq.core.internal.vector;

import java.util.Arrays;

/** The weights of a dot product, without the vectors of them that are all zero. Immutable. */
public final class SparseWeights {
    /** The vectors that are summed side by side. */
    static final int GROUP = 4;

    /** With the 16-byte array header, this index starts the weights on a cache line. */
    static final int FIRST = 6;

    private static final int LANES = VectorSupport.lanes();
    private static final SumLoop LOOP = new SumLoop(SumLoop.Kind.SPARSE_DOT);

    /** Where each vector begins. Zero weights fill the last group. */
    final int[] places;

    final double[] weights;

    /** Takes the first so many of some weights. */
    public SparseWeights(double[] dense, int length) {
        int[] found = new int[length / LANES + GROUP];
        int count = 0;
        for (int i = 0; i < length; i++) {
            if (dense[i] != 0) {
                found[count++] = i & -LANES;
                i |= LANES - 1;
            }
        }
        places = Arrays.copyOf(found, (count + GROUP - 1) & -GROUP);
        weights = new double[FIRST + places.length * LANES];
        for (int j = 0; j < count; j++) {
            System.arraycopy(dense, places[j], weights, FIRST + j * LANES, Math.min(LANES, length - places[j]));
        }
    }

    /** Returns the multiply-adds of a dot product. */
    public int work() {
        return places.length * LANES;
    }

    public double largest() {
        return Arrays.stream(weights).map(Math::abs).max().orElse(0);
    }

    public boolean hasNegative() {
        return Arrays.stream(weights).anyMatch(weight -> weight < 0);
    }

    /** Returns the dot product with the values from an index on, which must go on to the end of the last vector. */
    public double dot(double[] values, int from) {
        return LOOP.sumsFor(4 * work()).sparseDot(values, from, places, weights);
    }
}
