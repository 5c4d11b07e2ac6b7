package org.transiq.benchmarks;

import java.util.Arrays;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.transiq.core.Limits;
import org.transiq.core.Options;
import org.transiq.core.Parameters;
import org.transiq.core.Value;
import org.transiq.core.internal.Integration;
import org.transiq.core.internal.method.Integrator;
import org.transiq.core.internal.method.Output;
import org.transiq.models.Catalogue;
import org.transiq.sparse.Model;
import org.transiq.sparse.Variable;
import org.transiq.sparse.internal.explore.Explorer;
import org.transiq.sparse.internal.chain.Structure;

/** RK4 steps per second on {@code common-store}, and the bytes that each allocates. */
@State(Scope.Thread)
@Fork(
        value = 1,
        jvmArgs = {"--add-modules=jdk.incubator.vector", "-Xmx6g"})
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
@SuppressWarnings("NullAway.Init")
public class StepBenchmark {
    private static final int STEPS = 8;
    private static final double STEP = 0.0625;
    private static final double HORIZON = 1e9;

    @Param({"1000", "10000", "100000", "1000000", "10000000"})
    public int states;

    @Param({"6", "sine(6,3,20)"})
    public String lambda1;

    private Integration integration;
    private double time;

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

    /** Starts one endless run, below the public API, so that nothing but steps is measured. */
    @Setup
    public void start() {
        Options options = Options.defaults()
                .withStep(STEP)
                .withLimits(Limits.defaults().with(Limits.Kind.WORK, Double.POSITIVE_INFINITY));
        Parameters parameters = Workload.storeRates()
                .with("capacity", Math.floor(Math.sqrt(states)))
                .with("lambda1", Value.parse(lambda1));
        Model model = Catalogue.get("common-store").scenario(parameters).chain().model();
        Explorer.Seeds empty = new Explorer.Seeds(List.of(new int[3]), false, 0, 0);
        Structure structure = Explorer.explore(
                model,
                empty,
                model.variables().stream().mapToInt(Variable::high).toArray(),
                options);
        double[] uniform = new double[structure.states().size()];
        Arrays.fill(uniform, 1.0 / uniform.length);
        Output none = new Output(1, index -> HORIZON, null, (index, values) -> {});
        // With this tolerance the window drops nothing, so every step covers every state that holds any mass.
        integration = new Integrator(1)
                .start(
                        structure.forward(structure.matrix().terms().curves()),
                        uniform,
                        0,
                        none,
                        options.withTolerance(1e-100));
    }

    @Benchmark
    @OperationsPerInvocation(STEPS)
    public void step() {
        time += STEPS * STEP;
        integration.advanceTo(time);
    }
}
