package org.transiq.sparse;

import java.util.ArrayDeque;
import java.util.SplittableRandom;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import org.transiq.core.CancelledException;
import org.transiq.core.InputException;
import org.transiq.core.Options;

/**
 * What all simulations share: seeded tasks whose results do not depend on the threads, and 95% intervals. Thread-safe.
 */
public final class Replications {
    private static final double NORMAL_QUANTILE = 1.959963984540054;
    /** Student's 0.975 quantiles for the degrees of freedom, from 1, at which their series is too coarse. */
    private static final double[] STUDENT_QUANTILES = {
        12.706205, 4.302653, 3.182446, 2.776445, 2.570582, 2.446912, 2.364624, 2.306004, 2.262157
    };

    private Replications() {}

    /** One of many independent pieces of a simulation. Several run at once. */
    @FunctionalInterface
    public interface Task<T> {
        /** Simulates the piece with this number, drawing only from the given stream. */
        T run(long number, SplittableRandom random);
    }

    /**
     * Runs the tasks 0 to {@code count - 1} on up to {@code options.threads()} threads. Each has its own stream, which
     * depends only on the seed and its number. The calling thread receives the results, or the first failure, in order.
     */
    public static <T> void run(long count, long seed, Options options, Task<T> task, Consumer<T> receiver) {
        SplittableRandom streams = new SplittableRandom(seed);
        int threads = (int) Math.min(options.threads(), count);
        if (threads <= 1) {
            for (long number = 0; number < count; number++) {
                options.reportProgress((double) number / count);
                receiver.accept(task.run(number, streams.split()));
            }
            return;
        }
        ExecutorService pool = Executors.newFixedThreadPool(threads, Replications::daemon);
        try {
            ArrayDeque<Future<T>> pending = new ArrayDeque<>();
            for (long done = 0; done < count; done++) {
                options.reportProgress((double) done / count);
                while (pending.size() < 2 * threads && done + pending.size() < count) {
                    long number = done + pending.size();
                    SplittableRandom random = streams.split();
                    pending.add(pool.submit(() -> task.run(number, random)));
                }
                receiver.accept(await(pending.remove()));
            }
        } finally {
            pool.shutdownNow();
        }
    }

    /** Returns the half-width of Student's 95% interval for a mean of {@code count} values, at least two. */
    public static double halfWidth(double standardError, long count) {
        if (count < 2) {
            throw new InputException("a confidence interval needs at least 2 values, not " + count);
        }
        if (count - 1 <= STUDENT_QUANTILES.length) {
            return standardError * STUDENT_QUANTILES[(int) count - 2];
        }
        // The Cornish-Fisher series, good to five decimals from ten degrees of freedom.
        double square = NORMAL_QUANTILE * NORMAL_QUANTILE;
        double first = (square + 1) / 4;
        double second = ((5 * square + 16) * square + 3) / 96;
        double third = (((3 * square + 19) * square + 17) * square - 15) / 384;
        double fourth = ((((79 * square + 776) * square + 1482) * square - 1920) * square - 945) / 92160;
        double inverse = 1.0 / (count - 1);
        return standardError
                * NORMAL_QUANTILE
                * (1 + inverse * (first + inverse * (second + inverse * (third + inverse * fourth))));
    }

    private static <T> T await(Future<T> future) {
        try {
            return future.get();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancelledException();
        } catch (ExecutionException e) {
            if (e.getCause() instanceof RuntimeException failure) {
                throw failure;
            }
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw new IllegalStateException(e);
        }
    }

    private static Thread daemon(Runnable work) {
        Thread thread = new Thread(work, "transiq-simulator");
        thread.setDaemon(true);
        return thread;
    }
}
