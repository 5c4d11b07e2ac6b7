package org.transiq.core.internal.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Phaser;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class WorkerPoolTest {
    @Test
    @Timeout(60)
    void anInterruptedHelperEndsAndAnotherTakesItsPlace() throws InterruptedException {
        WorkerPool pool = new WorkerPool(2, () -> true);
        Thread first = helperOf(pool);
        first.interrupt();
        first.join();
        assertThat(helperOf(pool)).isNotSameAs(first);
    }

    @Test
    @Timeout(60)
    void helpersWakeOneAnother() {
        int size = 9;
        WorkerPool pool = new WorkerPool(size, () -> false);
        Phaser all = new Phaser(size);
        for (int round = 0; round < 50; round++) {
            pool.run(task -> all.arriveAndAwaitAdvance(), size);
        }
        assertThat(all.getPhase()).isEqualTo(50);
    }

    @Test
    @Timeout(60)
    void everyTaskRunsOnceThoughOneFails() {
        WorkerPool pool = new WorkerPool(4, () -> false);
        AtomicIntegerArray runs = new AtomicIntegerArray(100);
        IllegalStateException failure = new IllegalStateException();
        IntConsumer failing = task -> {
            runs.incrementAndGet(task);
            if (task == 57) {
                throw failure;
            }
        };

        assertThatThrownBy(() -> pool.run(failing, runs.length())).isSameAs(failure);
        pool.run(runs::incrementAndGet, runs.length());

        assertThat(IntStream.range(0, runs.length()).map(runs::get)).containsOnly(2);
    }

    @Test
    @Timeout(60)
    void anInterruptedCallerFinishesAndStaysInterrupted() {
        WorkerPool pool = new WorkerPool(2, () -> false);
        Thread.currentThread().interrupt();
        helperOf(pool);
        assertThat(Thread.interrupted()).isTrue();
    }

    /** Runs two tasks that wait for each other, so that a helper must take one. */
    private static Thread helperOf(WorkerPool pool) {
        Set<Thread> threads = ConcurrentHashMap.newKeySet();
        Phaser both = new Phaser(2);
        pool.run(
                task -> {
                    threads.add(Thread.currentThread());
                    both.arriveAndAwaitAdvance();
                },
                2);
        threads.remove(Thread.currentThread());
        return threads.iterator().next();
    }
}
