package org.transiq.sparse;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.transiq.core.Method;
import org.transiq.core.Options;
import org.transiq.core.Schedule;
import org.transiq.core.internal.method.Integrator;
import org.transiq.core.internal.sweep.Layout;
import org.transiq.core.internal.sweep.StateVectors;
import org.transiq.core.internal.sweep.WorkerPool;
import org.transiq.sparse.internal.chain.BoundChain;

/** What a step may use: four vectors, three more for error control, and no garbage. */
class FootprintTest {
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    /** The Vector API allocates until it is compiled, which can take long on a busy machine. */
    private static final long WARM_UP_NANOS = TimeUnit.MINUTES.toNanos(2);

    @Test
    void aStepWorksInFourVectors() {
        assertThat(vectorsUsed(Options.defaults().withStep(0.1))).isEqualTo(4);
        assertThat(vectorsUsed(Options.defaults().withMethod(Method.RK4))).isEqualTo(7);
    }

    @ParameterizedTest
    @CsvSource({
        "AUTO, 20, 1, 3, 'sine(1,0.5,3)'",
        "RK4, 20, 1, 3, 'repeat(2,ramp(0,1,1,2))'",
        "UNIFORMIZATION, 20, 1, 3, 'sine(1,0.5,3)'",
        "AUTO, 20, 1, 3, 'pulse(1,2,1,2)'",
        "AUTO, 20, 1, 1e7, 1",
        "AUTO, 600, 1, 1e7, 1",
        "AUTO, 20, 1, 1e7, 'sine(1,0.5,1e7)'",
        "AUTO, 400000, 3, 1, 1"
    })
    void aPropagatorMakesNoGarbage(Method method, int capacity, int threads, double horizon, String schedule) {
        Chain chain = Chains.queue(capacity, Schedule.parse(schedule).named("lambda"));
        Propagator p = new Propagator(
                CsrGenerator.of(chain), Options.defaults().withMethod(method).withThreads(threads));
        double[] initial = RandomChains.distribution(capacity + 1, 1);
        double[] out = new double[initial.length];
        assertWarmsUpToNoGarbage(() -> {
            p.reset(0, initial);
            p.scale("lambda", 0.8);
            p.step(0.01);
            p.advanceTo(horizon);
            p.copyInto(out);
            p.scale("lambda", p.dot(out) + p.time());
        });
    }

    @Test
    void newRatesMakeNoGarbage() {
        CsrGenerator q = CsrGenerator.of(RandomChains.of(RandomChains.Kind.MIXED, 3000, 5, Schedule.ONE));
        Propagator p = new Propagator(q, Options.defaults());
        p.reset(0, RandomChains.distribution(q.size(), 1));
        double[] rates = new SplittableRandom(1).doubles(q.rates().limit()).toArray();
        assertWarmsUpToNoGarbage(() -> {
            p.setRates(rates);
            p.step(0.01);
            p.advanceTo(p.time() + 0.5);
        });
    }

    private static void assertWarmsUpToNoGarbage(Runnable calls) {
        long began = System.nanoTime();
        long garbage;
        do {
            long[] ids = Thread.getAllStackTraces().keySet().stream()
                    .filter(thread -> thread.getName().startsWith("transiq-solver"))
                    .mapToLong(Thread::getId)
                    .toArray();
            long[] ofWorkers = THREADS.getThreadAllocatedBytes(ids);
            long before = THREADS.getCurrentThreadAllocatedBytes();
            for (int round = 0; round < 10; round++) {
                calls.run();
            }
            garbage = THREADS.getCurrentThreadAllocatedBytes() - before;
            garbage += Arrays.equals(ofWorkers, THREADS.getThreadAllocatedBytes(ids)) ? 0 : 1;
        } while (garbage > 0 && System.nanoTime() - began < WARM_UP_NANOS);
        assertThat(garbage).isZero();
    }

    private static int vectorsUsed(Options options) {
        BoundChain chain = Chains.queue(20, Schedule.sine(1, 0.5, 3)).bound;
        StateVectors vectors = new StateVectors(Layout.of(chain.size()));
        vectors.load(RandomChains.distribution(chain.size(), 1), true);
        new Integrator(chain.structure().forward(chain.curves()), options, vectors, new WorkerPool(1, () -> false))
                .advanceTo(1);
        return vectors.allocated();
    }
}
