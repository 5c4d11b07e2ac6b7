package org.transiq.study.internal.run;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.transiq.core.CancelledException;
import org.transiq.sparse.family.Workspace;
import org.transiq.study.Outcome;

/** Solves points for the threads of another scheduler, no more of them at once than the heap holds. Thread-safe. */
public final class SharedHeap {
    private static final long MILLIS_BETWEEN_CHECKS = 100;

    private final PreparedStudy study;
    private final Workspace shared;

    /** Waiting threads hold no vectors, as those stay here. */
    private final Deque<Workspace> idle = new ArrayDeque<>();

    /** The most points at once; 0 until the first has been sized. */
    private int limit;

    private int running;

    public SharedHeap(PreparedStudy study) {
        this.study = study;
        shared = study.workspace(study.options());
    }

    public Outcome solve(long point) {
        while (true) {
            int company = enter(point);
            try {
                return solveAndLeave(point);
            } catch (OutOfMemoryError e) {
                if (company == 1) {
                    return study.tooLarge(point);
                }
                shrink();
            }
        }
    }

    private Outcome solveAndLeave(long point) {
        Workspace reusable = null;
        int fit = Integer.MAX_VALUE;
        try {
            Workspace workspace = idleWorkspace().orElseGet(shared::fork);
            Outcome outcome = study.solve(point, workspace);
            fit = outcome instanceof Outcome.Solved solved ? MemoryBudget.pointsThatFit(solved.rows()) : fit;
            reusable = workspace;
            return outcome;
        } finally {
            leave(reusable, fit);
        }
    }

    /** Waits for room, and returns how many points may be running while this one does. */
    private synchronized int enter(long point) {
        if (limit == 0) {
            limit = study.pointsThatFit(point, shared);
        }
        try {
            while (running >= limit) {
                study.options().checkCancelled();
                wait(MILLIS_BETWEEN_CHECKS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancelledException();
        }
        running++;
        return limit;
    }

    private synchronized Optional<Workspace> idleWorkspace() {
        return Optional.ofNullable(idle.poll());
    }

    private synchronized void leave(@Nullable Workspace reusable, int fit) {
        running--;
        limit = Math.min(limit, fit);
        if (reusable != null && running + idle.size() < limit) {
            idle.push(reusable);
        }
        notifyAll();
    }

    private synchronized void shrink() {
        limit = Math.max(1, Math.min(limit, running + 1) / 2);
        idle.clear();
    }
}
