package org.transiq.benchmarks;

import java.util.Arrays;
import java.util.Map;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.transiq.core.Options;
import org.transiq.core.Schedule;
import org.transiq.sparse.Chain;
import org.transiq.sparse.CsrGenerator;
import org.transiq.sparse.Propagator;

/** RK4 steps per second on {@code common-store}, and the bytes that each allocates. */
@State(Scope.Thread)
@Fork(
        value = 1,
        jvmArgs = {"--add-modules=jdk.incubator.vector", "-Xmx6g"})
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
@SuppressWarnings("NullAway.Init")
public class StepBenchmark {
    private static final double STEP = 0.0625;

    @Param({"1000", "10000", "100000", "1000000", "10000000"})
    public int states;

    @Param({"6", "sine(6,3,20)"})
    public String lambda1;

    private Propagator propagator;

    static void run() {
        try {
            new Runner(new OptionsBuilder()
                            .include(StepBenchmark.class.getName())
                            .addProfiler(GCProfiler.class)
                            .shouldFailOnError(true)
                            .build())
                    .run();
        } catch (RunnerException e) {
            throw new IllegalStateException(e);
        }
    }

    /** With this tolerance the window drops nothing, so every step covers every state that holds any mass. */
    @Setup
    public void start() {
        Chain chain =
                Workload.commonStore((int) Math.sqrt(states)).withSchedules(Map.of("lambda1", Schedule.parse(lambda1)));
        double[] uniform = new double[chain.size()];
        Arrays.fill(uniform, 1.0 / uniform.length);
        propagator = new Propagator(
                CsrGenerator.of(chain), Options.defaults().withThreads(1).withTolerance(1e-100));
        propagator.reset(0, uniform);
    }

    @Benchmark
    public void step() {
        propagator.step(STEP);
    }
}
