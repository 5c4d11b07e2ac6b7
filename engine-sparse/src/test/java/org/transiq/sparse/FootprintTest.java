package org.transiq.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.transiq.core.Method;
import org.transiq.core.Options;
import org.transiq.core.Schedule;
import org.transiq.core.internal.Integration;
import org.transiq.core.internal.Integrator;
import org.transiq.core.internal.Output;
import org.transiq.core.internal.vector.VectorSupport;

/** What a step may use: four vectors, two more for error control, and no garbage. */
class FootprintTest {
    private final Chain chain = Chains.queue(20, Schedule.sine(1, 0.5, 3).named("lambda"));

    @Test
    void aStepWorksInFourVectors() {
        assertThat(vectorsUsed(Options.defaults().withStep(0.1))).isEqualTo(4);
        assertThat(vectorsUsed(Options.defaults().withMethod(Method.RK4))).isEqualTo(6);
    }

    /** Until it is compiled the Vector API allocates by itself, so this is checked in the build's scalar run. */
    @Test
    void stepsMakeNoGarbage() {
        assumeTrue(VectorSupport.lanes() == 1);
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        for (Options options :
                List.of(Options.defaults().withStep(0.01), Options.defaults().withMethod(Method.RK4))) {
            Integration integration = start(new Integrator(1), options, 200);
            integration.advanceTo(1);
            long before = threads.getCurrentThreadAllocatedBytes();
            integration.advanceTo(199);
            assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(4096);
        }
    }

    private int vectorsUsed(Options options) {
        Integrator integrator = new Integrator(1);
        start(integrator, options, 1).advanceTo(1);
        return integrator.vectorsAllocated();
    }

    private Integration start(Integrator integrator, Options options, double end) {
        Output output = new Output(1, i -> end, null, (i, values) -> {});
        return integrator.start(
                chain.structure().forward(chain.curves()), RandomChains.distribution(21, 1), 0, output, options);
    }
}
