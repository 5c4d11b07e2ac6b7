package org.transiq.study.internal.run;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.transiq.study.Outcome;

/**
 * Hands out points in order, and puts their outcomes back in order. Workers may run ahead of the reader by a bounded
 * number of points and cells. Thread-safe.
 *
 * <p>The reader sleeps until the buffer is half full or a short time has passed. Waking it for each point would cost
 * as much as a small point does.
 */
final class ReorderBuffer {
    private static final int POINTS = 1 << 12;
    private static final long CELLS = 1 << 19;
    private static final long WAIT_MILLIS = 40;

    private final @Nullable Outcome[] slots = new Outcome[POINTS];
    private long head;
    private long next;
    private long end;
    private long cells;

    ReorderBuffer(long first, long end) {
        this.head = first;
        this.next = first;
        this.end = end;
    }

    /** Returns the next point to solve, once there is room for it; -1 if there is none. */
    synchronized long claim() throws InterruptedException {
        while (next < end && (next - head >= POINTS || cells >= CELLS)) {
            wait();
        }
        return next < end ? next++ : -1;
    }

    synchronized void put(Outcome outcome) {
        slots[slot(outcome.point())] = outcome;
        cells += cells(outcome);
        if (shouldWakeReader()) {
            notifyAll();
        }
    }

    /** Returns the outcomes that are next in order; none if there are none after a short wait. */
    @SuppressWarnings("WaitNotInLoop") // waking early is harmless
    synchronized List<Outcome> take() throws InterruptedException {
        if (!shouldWakeReader() && !isDone()) {
            wait(WAIT_MILLIS);
        }
        List<Outcome> ready = new ArrayList<>();
        for (Outcome first = slots[slot(head)]; head < end && first != null; first = slots[slot(head)]) {
            ready.add(first);
            cells -= cells(first);
            slots[slot(head++)] = null;
        }
        notifyAll();
        return ready;
    }

    /** Lets the points that have been handed out be the last. */
    synchronized void drain() {
        endBefore(next);
    }

    /** Gives up a point and all after it. */
    synchronized void endBefore(long point) {
        end = Math.min(end, point);
        notifyAll();
    }

    synchronized boolean isDone() {
        return head >= end;
    }

    private boolean shouldWakeReader() {
        return slots[slot(head)] != null && (next - head >= POINTS / 2 || cells >= CELLS / 2 || next >= end);
    }

    private static int slot(long point) {
        return (int) (point % POINTS);
    }

    private static long cells(Outcome outcome) {
        return outcome instanceof Outcome.Solved solved
                ? (long) solved.rows().rowCount() * solved.rows().columns().size()
                : 0;
    }
}
