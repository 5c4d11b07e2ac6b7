package org.transiq.core.internal.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntConsumer;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.transiq.core.Schedule;

/** However a sweep is cut, it gives the bits of its passes in turn, and it shares the work evenly. */
class SweepTest {
    /** That of {@code common-store} with a million states. */
    private static final Generator.Shape SHAPE =
            new Generator.Shape(Layout.of(1_001_001), false, true, 2001, 4_000_003);

    private long blocks;
    private long blocksOfSlowestTasks;

    @ParameterizedTest
    @ValueSource(ints = {2, 16, 64})
    void aMillionStatesKeepEveryThreadBusy(int threads) {
        StateVectors vectors = new StateVectors(SHAPE.layout());
        vectors.widen(0, SHAPE.layout().blocks());
        Sweep sweep = new Sweep(countingGenerator(), vectors, countingPool(threads));
        // The first sweep in a JVM keeps to one thread.
        for (int round = 0; round < 2; round++) {
            blocks = 0;
            blocksOfSlowestTasks = 0;
            while (sweep.hasRoomFor(1)) {
                sweep.add(new double[0], 1, vectors.current(), vectors.current(), vectors.current());
            }
            sweep.run();
        }
        assertThat(sweep.threadsUsed()).isEqualTo(threads);
        assertThat(blocks)
                .isEqualTo((long) sweep.preferredPasses() * SHAPE.layout().blocks());
        assertThat((double) blocks / blocksOfSlowestTasks).isGreaterThan(0.9 * threads);
    }

    @ParameterizedTest
    @CsvSource({"1, 1", "1, 3000", "2, 1", "2, 700", "3, 5000", "7, 300"})
    void tilesAndThreadsChangeNoBit(int threads, int reach) {
        InfiniteServers queue = new InfiniteServers(300_000 / reach, reach, Schedule.constant(1));
        Layout layout = queue.shape().layout();
        double[] start = new Random(reach).doubles(layout.size()).toArray();
        double[] rates = {0.5 / queue.levels(), 0.4};
        StateVectors vectors = new StateVectors(layout);
        vectors.load(start, false);
        double[][] swept = {vectors.current(), vectors.borrow()};
        double[][] expected = {layout.pad(start), layout.newVector()};
        Sweep sweep = new Sweep(queue, vectors, new WorkerPool(threads, () -> false));

        // The first sweeps in a JVM keep to one thread. Each pass overwrites what the one before it read.
        for (int pass = 0; pass < 160; pass++) {
            int from = pass % 2;
            queue.apply(rates, 1, expected[from], expected[from], expected[1 - from], 0, layout.blocks());
            sweep.add(rates, 1, swept[from], swept[from], swept[1 - from]);
            if (pass == 159 || !sweep.hasRoomFor(1)) {
                sweep.run();
            }
        }

        assertThat(sweep.threadsUsed()).isEqualTo(threads);
        assertThat(Arrays.mismatch(swept[0], expected[0])).isEqualTo(-1);
    }

    private Generator countingGenerator() {
        return (Generator) Proxy.newProxyInstance(
                Generator.class.getClassLoader(), new Class<?>[] {Generator.class}, (proxy, method, arguments) -> {
                    if (method.getName().equals("shape")) {
                        return SHAPE;
                    }
                    blocks += (int) arguments[6] - (int) arguments[5];
                    return null;
                });
    }

    private WorkerPool countingPool(int threads) {
        return new WorkerPool(threads, () -> false) {
            @Override
            void run(IntConsumer work, int tasks) {
                long slowest = 0;
                for (int task = 0; task < tasks; task++) {
                    long before = blocks;
                    work.accept(task);
                    slowest = Math.max(slowest, blocks - before);
                }
                blocksOfSlowestTasks += slowest;
            }
        };
    }
}
