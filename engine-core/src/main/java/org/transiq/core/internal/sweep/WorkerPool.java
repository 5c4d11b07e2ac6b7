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
public class WorkerPool {
    private static final long IDLE_NANOS = TimeUnit.SECONDS.toNanos(2);

    private final @Nullable Thread[] helpers;
    private final BooleanSupplier stay;
    private final AtomicInteger unclaimed = new AtomicInteger();
    private final AtomicInteger unfinished = new AtomicInteger();
    private volatile int wanted;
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
        wanted = Math.min(helpers.length, tasks - 1);
        caller = Thread.currentThread();
        unfinished.set(tasks);
        unclaimed.set(tasks);
        claimTasks(0);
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

    /**
     * Threads wake one another along a tree, whose root 0 is the caller: to wake all would take it longer than a task.
     */
    private void wakeTwoAfter(int thread) {
        for (int number = 2 * thread; number < Math.min(wanted, 2 * thread + 2); number++) {
            wake(number);
        }
    }

    private void wake(int number) {
        Thread helper = helpers[number];
        if (helper != null && helper.isAlive()) {
            LockSupport.unpark(helper);
            return;
        }
        helper = new Thread(() -> help(number + 1), "transiq-solver-" + (number + 1));
        helper.setDaemon(true);
        helper.start();
        helpers[number] = helper;
    }

    private void help(int thread) {
        long parkedAt;
        do {
            claimTasks(thread);
            parkedAt = System.nanoTime();
            LockSupport.parkNanos(this, IDLE_NANOS);
            // An interrupted thread cannot sleep, so it ends, and the next sweep starts another.
        } while (!Thread.interrupted() && (System.nanoTime() - parkedAt < IDLE_NANOS || stay.getAsBoolean()));
    }

    private void claimTasks(int thread) {
        for (int left = unclaimed.get(); left > 0; left = unclaimed.get()) {
            if (unclaimed.compareAndSet(left, left - 1)) {
                if (left > 1) {
                    wakeTwoAfter(thread);
                }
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
