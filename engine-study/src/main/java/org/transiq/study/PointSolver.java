package org.transiq.study;

import org.transiq.core.internal.ExclusiveUse;
import org.transiq.study.internal.run.SharedHeap;

/**
 * Solves points of a study one after another, reusing state spaces and vectors. Not thread-safe: a second thread that
 * calls {@link #solve} meanwhile gets an {@link IllegalStateException}.
 */
public final class PointSolver {
    private final ExclusiveUse use = new ExclusiveUse("PointSolver");
    private final SharedHeap heap;

    PointSolver(SharedHeap heap) {
        this.heap = heap;
    }

    /**
     * Returns a solver for another thread, which shares this one's state spaces. They take turns if their points do not
     * fit in the heap together. Any thread may call this.
     */
    public PointSolver fork() {
        return new PointSolver(heap);
    }

    /** Returns the rows of a point, numbered from 0, or why it has none. Cancellation throws. */
    public Outcome solve(long point) {
        return use.call(() -> heap.solve(point));
    }
}
