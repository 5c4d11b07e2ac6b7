package org.transiq.core.internal.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Proxy;
import java.util.function.IntConsumer;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** How a sweep shares its work, by a count of blocks, for more threads than the machine may have. */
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
