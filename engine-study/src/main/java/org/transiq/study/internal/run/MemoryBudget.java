package org.transiq.study.internal.run;

import org.transiq.core.Table;

/** Decides how many points may be solved at once. */
final class MemoryBudget {
    static final long HEAP_BYTES = Runtime.getRuntime().maxMemory();

    /** The rest of the heap is for rows in waiting, and for the garbage collector to work in. */
    private static final double SHARE_OF_HEAP = 0.7;

    private static final double BYTES_PER_STATE = 120;
    private static final double BYTES_PER_TRANSITION = 16;
    private static final double BYTES_PER_CELL = 48;

    private MemoryBudget() {}

    /** Returns how many points like the one with this result fit in the heap; at least 1. */
    static int pointsThatFit(Table result) {
        double bytes = BYTES_PER_STATE * result.statistics().states()
                + BYTES_PER_TRANSITION * result.statistics().transitions()
                + BYTES_PER_CELL * result.rowCount() * result.columns().size();
        return (int) Math.max(1, SHARE_OF_HEAP * HEAP_BYTES / bytes);
    }
}
