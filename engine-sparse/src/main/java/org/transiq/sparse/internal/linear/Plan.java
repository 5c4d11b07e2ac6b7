package org.transiq.sparse.internal.linear;

import java.lang.ref.SoftReference;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.transiq.core.Options;

/** The symbolic part of an elimination: a tree of dense fronts, each listed before its descendants. Thread-safe. */
final class Plan {
    private static final double MOST_BYTES_KEPT = 16 << 20;

    final List<Front> fronts;

    /** Each state's place in the order. The last is eliminated first. */
    final int[] position;

    final int widest;
    final double work;
    final double bytes;

    /** The numbers in one triangle of the factors. */
    final long factorLength;

    /** The most numbers that finished fronts have waiting for their parents at one time. */
    final long mostWaiting;

    /** Held softly, as a chain may have thousands of plans. */
    private final Queue<SoftReference<Elimination>> idle = new ConcurrentLinkedQueue<>();

    /** A dense matrix over the special indices, the states that outlast it, and the states that it eliminates. */
    static final class Front {
        /** The state at each index from {@link FrontMatrix#FIRST_STATE} on. */
        final int[] states;

        final int size;

        /** The first index that is eliminated. */
        final int kept;

        final int parent;

        Front(int[] border, int[] pivots, int parent) {
            this.parent = parent;
            kept = FrontMatrix.FIRST_STATE + border.length;
            size = kept + pivots.length;
            states = new int[size];
            System.arraycopy(border, 0, states, FrontMatrix.FIRST_STATE, border.length);
            System.arraycopy(pivots, 0, states, kept, pivots.length);
        }

        double work() {
            return ((double) size * size * size - (double) kept * kept * kept) / 3 + (double) kept * kept;
        }

        /** Returns the length of the factor, in which each eliminated index has a weight for each one below it. */
        long factorLength() {
            return (size - kept) * (size + kept - 1L) / 2;
        }
    }

    Plan(List<Front> fronts, int[] position) {
        this.fronts = List.copyOf(fronts);
        this.position = position;
        long[] fromChildren = new long[fronts.size()];
        long waiting = 0;
        long peak = 0;
        long factors = 0;
        int largest = 0;
        double total = 0;
        for (int index = fronts.size() - 1; index >= 0; index--) {
            Front front = fronts.get(index);
            long remainder = (long) front.kept * front.kept;
            if (front.parent >= 0) {
                fromChildren[front.parent] += remainder;
            }
            waiting += remainder - fromChildren[index];
            peak = Math.max(peak, waiting);
            factors += front.factorLength();
            largest = Math.max(largest, front.size);
            total += front.work();
        }
        widest = largest;
        work = total;
        factorLength = factors;
        mostWaiting = peak;
        boolean addressable = Math.max(peak, (long) widest * widest) < Integer.MAX_VALUE - 8;
        bytes = addressable ? Double.BYTES * (factors + peak + (double) widest * widest) : Double.POSITIVE_INFINITY;
    }

    /** Solves equations of this plan's block. Small plans keep their storage for the next solve. */
    Elimination.Solution solve(Equations equations, Options options) {
        SoftReference<Elimination> kept = idle.poll();
        Elimination spare = kept != null ? kept.get() : null;
        Elimination elimination = spare != null ? spare : new Elimination(this, false);
        Elimination.Solution solution = elimination.solve(equations, options);
        if (bytes <= MOST_BYTES_KEPT) {
            idle.add(new SoftReference<>(elimination));
        }
        return solution;
    }
}
