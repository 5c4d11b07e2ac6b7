package org.transiq.core.internal.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Phaser;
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
