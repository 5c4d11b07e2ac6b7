package org.transiq.core.internal.sweep;

import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The calling thread and its persistent helpers. Tasks go to whoever is free, so the caller never waits for a helper
 * that has not been given a core. Nobody spins, and helpers end by themselves, so there is nothing to close.
 */
public final class WorkerPool {
    private static final long IDLE_NANOS = TimeUnit.SECONDS.toNanos(2);

    private final @Nullable Thread[] helpers;
    private final BooleanSupplier stay;
    private final AtomicInteger unclaimed = new AtomicInteger();
    private final AtomicInteger unfinished = new AtomicInteger();
    private volatile @Nullable IntConsumer job;
    private volatile @Nullable Thread caller;
    private volatile @Nullable Throwable failure;

    /** Creates a pool whose idle helpers end, unless they are told to stay. */
    public WorkerPool(int size, BooleanSupplier stay) {
        this.stay = stay;
        helpers = new Thread[size - 1];
    }

    int size() {
        return helpers.length + 1;
    }

    /** Runs the tasks 0 to {@code tasks - 1} and returns when all are done. */
    void run(IntConsumer work, int tasks) {
        if (tasks <= 1) {
            if (tasks == 1) {
                work.accept(0);
            }
            return;
        }
        job = work;
        caller = Thread.currentThread();
        unfinished.set(tasks);
        unclaimed.set(tasks);
        for (int i = 0; i < Math.min(helpers.length, tasks - 1); i++) {
            wake(i);
        }
        claimTasks();
        boolean interrupted = false;
        while (unfinished.get() > 0) {
            LockSupport.park(this);
            interrupted |= Thread.interrupted();
        }
        // Sleeping helpers must not keep the vectors, or their owner, alive.
        job = null;
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
        rethrowFailure();
    }

    private void rethrowFailure() {
        Throwable thrown = failure;
        failure = null;
        if (thrown instanceof Error error) {
            throw error;
        }
        if (thrown instanceof RuntimeException exception) {
            throw exception;
        }
    }

    private void wake(int number) {
        Thread helper = helpers[number];
        if (helper != null && helper.isAlive()) {
            LockSupport.unpark(helper);
            return;
        }
        helper = new Thread(this::help, "transiq-solver-" + (number + 1));
        helper.setDaemon(true);
        helper.start();
        helpers[number] = helper;
    }

    private void help() {
        long parkedAt;
        do {
            claimTasks();
            parkedAt = System.nanoTime();
            LockSupport.parkNanos(this, IDLE_NANOS);
            // An interrupted thread cannot sleep, so it ends, and the next sweep starts another.
        } while (!Thread.interrupted() && (System.nanoTime() - parkedAt < IDLE_NANOS || stay.getAsBoolean()));
    }

    private void claimTasks() {
        for (int left = unclaimed.get(); left > 0; left = unclaimed.get()) {
            if (unclaimed.compareAndSet(left, left - 1)) {
                runTask(left - 1);
            }
        }
    }

    private void runTask(int task) {
        try {
            Objects.requireNonNull(job).accept(task);
        } catch (RuntimeException | Error e) {
            failure = e;
        }
        if (unfinished.decrementAndGet() == 0) {
            LockSupport.unpark(caller);
        }
    }
}
