package org.transiq.benchmarks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.transiq.formats.MatrixMarket;
import org.transiq.sparse.Chain;

/** The time of an RK4 step beside the peers, taken in turns and checked for the same answer. */
final class StepComparison {
    private static final int ROUNDS = 5;
    private static final double STATE_STEPS_PER_LAP = 4e7;
    private static final String OURS = StepTable.OURS;
    private static final String WAVE = "Sinusoid";
    private static final String EIGEN = StepTable.EIGEN;

    private StepComparison() {}

    static void run(List<String> workloads) {
        String eigen = Processes.compile("eigen_steps.cpp");
        StepTable table = new StepTable();
        for (String name : workloads) {
            Workload workload = Workload.named(name);
            table.add(workload, compare(workload, eigen));
        }
        table.print();
        table.draw();
    }

    static Path export(Chain chain) {
        try {
            Path file = Processes.temporaryFile(".mtx");
            MatrixMarket.write(chain, file);
            return file;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Map<String, Double> compare(Workload workload, String eigen) {
        Chain chain = workload.chain();
        String matrix = export(chain).toString();
        int cores = Runtime.getRuntime().availableProcessors();
        Map<String, Stepper> steppers = new LinkedHashMap<>();
        steppers.put(OURS, new EngineStepper(chain, 1));
        steppers.put(cores + " threads", new EngineStepper(chain, cores));
        if (!workload.wave().isEmpty()) {
            steppers.put(WAVE, new EngineStepper(chain.withSchedules(workload.wave()), 1));
        }
        steppers.put(EIGEN, new ProcessStepper(List.of(eigen, matrix)));
        steppers.put("EJML", new EjmlStepper(chain, Map.of()));
        steppers.put("SciPy", new ProcessStepper(Processes.pythonCommand("scipy_steps.py", List.of(matrix))));
        int steps = (int) Math.max(16, STATE_STEPS_PER_LAP / Math.max(2000, chain.size()));
        Map<String, Double> seconds = race(steppers, workload, steps);
        steppers.values().forEach(Stepper::close);
        if (PrismPeer.isInstalled() && workload.source().isPresent()) {
            seconds.put(
                    "PRISM",
                    PrismPeer.secondsPerStep(workload, workload.source().get(), steps));
        }
        return seconds;
    }

    private static Map<String, Double> race(Map<String, Stepper> steppers, Workload workload, int steps) {
        double h = workload.step();
        double constant =
                Objects.requireNonNull(steppers.get(EIGEN)).run(h, steps).checksum();
        double varying = workload.wave().isEmpty()
                ? constant
                : new EjmlStepper(workload.chain(), workload.wave())
                        .run(h, steps)
                        .checksum();
        Map<String, Double> seconds = new LinkedHashMap<>();
        for (int round = 0; round < ROUNDS; round++) {
            steppers.forEach((name, stepper) -> {
                Stepper.Lap lap = stepper.run(h, steps);
                Report.requireAgreement(name, lap.checksum(), name.equals(WAVE) ? varying : constant, 1e-10);
                seconds.merge(name, lap.secondsPerStep(), Math::min);
            });
        }
        return seconds;
    }
}
