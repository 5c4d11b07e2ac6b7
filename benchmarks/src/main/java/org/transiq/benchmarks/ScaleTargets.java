package org.transiq.benchmarks;

import java.util.List;
import org.transiq.core.Numbers;
import org.transiq.core.Times;
import org.transiq.sparse.Chain;
import org.transiq.sparse.Start;
import org.transiq.sparse.TransientSolver;

/** The time to build and to step {@code common-store}, from a million to a hundred million states. */
final class ScaleTargets {
    private static final int STEPS = 24;
    private static final double STEP = 0.1;

    private ScaleTargets() {}

    static void run() {
        String eigen = Processes.compile("eigen_steps.cpp");
        for (int capacity : new int[] {1000, 3162}) {
            building(capacity, eigen);
        }
        Chain small = Workload.commonStore(1000);
        long began = System.nanoTime();
        Chain large = compiled(10_000);
        Report.figure("build and compile, " + large.size() + " states", (System.nanoTime() - began) * 1e-9, "s");
        double smallTime = Double.POSITIVE_INFINITY;
        double largeTime = Double.POSITIVE_INFINITY;
        for (int round = 0; round < 3; round++) {
            smallTime = Math.min(
                    smallTime, new EngineStepper(small, 1).run(STEP, 10 * STEPS).secondsPerStep() / small.size());
            largeTime = Math.min(
                    largeTime, new EngineStepper(large, 1).run(STEP, STEPS).secondsPerStep() / large.size());
        }
        Report.figure("step per state, " + small.size() + " states", smallTime * 1e9, "ns");
        Report.figure(
                "step per state, " + large.size() + " states, in a heap of "
                        + Numbers.bytes((double) Runtime.getRuntime().maxMemory()),
                largeTime * 1e9,
                "ns");
        Report.atMost("growth of the time per state", largeTime / smallTime, 1.5);
    }

    private static void building(int capacity, String eigen) {
        Chain chain = Workload.commonStore(capacity);
        double build = Double.POSITIVE_INFINITY;
        double step = Double.POSITIVE_INFINITY;
        try (Stepper peer =
                new ProcessStepper(List.of(eigen, StepComparison.export(chain).toString()))) {
            for (int round = 0; round < 6; round++) {
                build = Math.min(build, Timing.best(1, () -> compiled(capacity))[0]);
                step = Math.min(step, peer.run(STEP, 10).secondsPerStep());
            }
        }
        Report.figure("build and compile, " + chain.size() + " states", build, "s");
        Report.atMost("  in Eigen steps", build / step, 10);
    }

    /** The kernel is compiled on first use, so a run of no length is part of building. */
    private static Chain compiled(int capacity) {
        Chain chain = Workload.commonStore(capacity);
        new TransientSolver().run(chain, Start.empty(), Times.of(0), List.of());
        return chain;
    }
}
