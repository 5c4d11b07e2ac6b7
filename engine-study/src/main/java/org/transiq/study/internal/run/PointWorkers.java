package org.transiq.study.internal.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.transiq.core.CancelledException;
import org.transiq.sparse.family.Workspace;
import org.transiq.study.Outcome;
import org.transiq.study.internal.store.PointStore;

/** The threads that solve consecutive points side by side, each with its own fork of one workspace. */
final class PointWorkers implements AutoCloseable {
    private final PreparedStudy study;
    private final PointStore store;
    private final ReorderBuffer buffer;
    private final AtomicBoolean stopping;
    private final AtomicLong computed;
    private final int size;
    private final List<Thread> threads = new ArrayList<>();
    private final AtomicInteger affordable;
    private final AtomicReference<@Nullable Throwable> crash = new AtomicReference<>();

    /**
     * Prepares a pool for the points from {@code first} on.
     *
     * @param stopping the flag on which the workspace's options cancel; it is set while the pool is being stopped
     * @param computed counts the points that were not in the store
     */
    PointWorkers(
            PreparedStudy study, PointStore store, long first, int size, AtomicBoolean stopping, AtomicLong computed) {
        this.study = study;
        this.store = store;
        this.size = size;
        this.stopping = stopping;
        this.computed = computed;
        buffer = new ReorderBuffer(first, study.grid().size());
        affordable = new AtomicInteger(size);
    }

    void start(Workspace shared) {
        for (int i = 0; i < size; i++) {
            Thread thread = new Thread(() -> work(shared), "transiq-study-" + i);
            thread.setDaemon(true);
            threads.add(thread);
            thread.start();
        }
    }

    /** Returns the outcomes that are next in order, perhaps none, or throws what has stopped a worker. */
    List<Outcome> take() {
        try {
            return buffer.take();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancelledException();
        }
    }

    /** Tells whether the pool has no more outcomes to give, or throws what has stopped one of its threads. */
    boolean isDone() {
        boolean done = buffer.isDone();
        Throwable cause = crash.get();
        if (cause instanceof Error error) {
            throw error;
        }
        if (cause instanceof RuntimeException exception) {
            throw exception;
        }
        return done;
    }

    /** Returns how many workers the heap can hold. A pool that finds itself too large stops early. */
    int affordable() {
        return affordable.get();
    }

    @Override
    public void close() {
        stopping.set(true);
        buffer.endBefore(0);
        boolean interrupted = Thread.interrupted();
        // No iterator, as the heap may be full until the threads have ended.
        for (int i = 0; i < threads.size(); i++) {
            Thread thread = threads.get(i);
            while (thread.isAlive()) {
                try {
                    thread.join();
                } catch (InterruptedException e) {
                    interrupted = true;
                }
            }
        }
        stopping.set(false);
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private void work(Workspace shared) {
        try {
            Workspace workspace = shared.fork();
            for (long point = buffer.claim(); point >= 0; point = buffer.claim()) {
                try {
                    buffer.put(finish(point, workspace));
                } catch (OutOfMemoryError e) {
                    if (size > 1) {
                        shrink(point);
                        return;
                    }
                    workspace = shared.fork();
                    buffer.put(keep(study.tooLarge(point)));
                }
            }
        } catch (InterruptedException e) {
            stop(new CancelledException());
        } catch (OutOfMemoryError e) {
            if (size > 1) {
                shrink(0);
            } else {
                stop(e);
            }
        } catch (RuntimeException | Error e) {
            stop(e);
        }
    }

    private Outcome finish(long point, Workspace workspace) {
        Optional<Outcome> stored = store.load(point);
        if (stored.isPresent()) {
            return stored.get();
        }
        Outcome outcome = keep(study.solve(point, workspace));
        if (outcome instanceof Outcome.Solved solved) {
            int fit = MemoryBudget.pointsThatFit(solved.rows());
            if (fit < size) {
                affordable.accumulateAndGet(fit, Math::min);
                buffer.drain();
            }
        }
        return outcome;
    }

    /** Leaves a point and all after it to a smaller pool. It allocates nothing. */
    private void shrink(long point) {
        affordable.set(Math.min(affordable.get(), size / 2));
        buffer.endBefore(point);
    }

    private Outcome keep(Outcome outcome) {
        store.save(outcome);
        computed.incrementAndGet();
        return outcome;
    }

    private void stop(Throwable cause) {
        crash.compareAndSet(null, cause);
        buffer.endBefore(0);
    }
}
