package org.transiq.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.transiq.core.CancelledException;
import org.transiq.core.Numbers;
import org.transiq.sparse.family.Workspace;

/** The threads that solve a stretch of points side by side, each with its own fork of one workspace. */
final class Crew implements AutoCloseable {
    private final StudyPlan plan;
    private final PointStore store;
    private final Window window;
    private final AtomicBoolean dismissed;
    private final AtomicLong computed;
    private final int size;
    private final List<Thread> threads = new ArrayList<>();
    private final AtomicInteger affordable;
    private final AtomicReference<@Nullable Throwable> crash = new AtomicReference<>();

    /**
     * Prepares a crew for the points from {@code first} on.
     *
     * @param dismissed the flag on which the workspace's options cancel; it is up while the crew is being stopped
     * @param computed counts the points that were not in the store
     */
    Crew(StudyPlan plan, PointStore store, long first, int size, AtomicBoolean dismissed, AtomicLong computed) {
        this.plan = plan;
        this.store = store;
        this.size = size;
        this.dismissed = dismissed;
        this.computed = computed;
        window = new Window(first, plan.size());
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
            return window.take();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancelledException();
        }
    }

    /** Tells whether the crew has given all that it will, or throws what has stopped one of its threads. */
    boolean isDone() {
        boolean done = window.isDone();
        Throwable cause = crash.get();
        if (cause instanceof Error error) {
            throw error;
        }
        if (cause instanceof RuntimeException exception) {
            throw exception;
        }
        return done;
    }

    /** Returns how many workers the heap can hold. A crew that finds itself too large stops early. */
    int affordable() {
        return affordable.get();
    }

    @Override
    public void close() {
        dismissed.set(true);
        window.endBefore(0);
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
        dismissed.set(false);
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private void work(Workspace shared) {
        try {
            PointSolver solver = new PointSolver(plan, shared.fork());
            for (long point = window.claim(); point >= 0; point = window.claim()) {
                try {
                    window.put(finish(point, solver));
                } catch (OutOfMemoryError e) {
                    if (size > 1) {
                        shrink(point);
                        return;
                    }
                    solver = new PointSolver(plan, shared.fork());
                    window.put(keep(tooLarge(point)));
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

    private Outcome finish(long point, PointSolver solver) {
        Optional<Outcome> stored = store.load(point);
        if (stored.isPresent()) {
            return stored.get();
        }
        Outcome outcome = keep(solver.solve(point));
        if (outcome instanceof Outcome.Solved solved) {
            int fit = MemoryBudget.pointsThatFit(solved.rows(), StudyRun.HEAP_BYTES);
            if (fit < size) {
                affordable.accumulateAndGet(fit, Math::min);
                window.drain();
            }
        }
        return outcome;
    }

    /** Leaves a point and all after it to a smaller crew. It allocates nothing. */
    private void shrink(long point) {
        affordable.set(Math.min(affordable.get(), size / 2));
        window.endBefore(point);
    }

    /** Only a point that has had the heap to itself has failed. */
    private Outcome tooLarge(long point) {
        String heap = Numbers.bytes((double) StudyRun.HEAP_BYTES);
        return plan.failure(
                point,
                Outcome.Cause.LIMIT,
                "it needs more memory than the heap's " + heap + "; raise that with JAVA_OPTS=-Xmx");
    }

    private Outcome keep(Outcome outcome) {
        store.save(outcome);
        computed.incrementAndGet();
        return outcome;
    }

    private void stop(Throwable cause) {
        crash.compareAndSet(null, cause);
        window.endBefore(0);
    }
}
