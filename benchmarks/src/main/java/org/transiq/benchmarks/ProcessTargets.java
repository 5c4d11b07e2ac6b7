package org.transiq.benchmarks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.DoubleStream;
import org.transiq.core.Numbers;
import org.transiq.sparse.Chain;
import org.transiq.sparse.Reward;
import org.transiq.sparse.Variable;

/** Whole processes, start-up included, through the launcher in the current directory. */
final class ProcessTargets {
    private static final List<String> README =
            List.of("./transiq", "run", "two-level", "-p", "lambda=pulse(0.5,6,10,100)", "--until", "150");
    private static final List<String> MILLION = List.of(("./transiq run common-store -p capacity=1000 -p lambda1=6"
                    + " -p lambda2=0.2 -p mu2=1.1 --start empty --until 200")
            .split(" ", -1));

    private ProcessTargets() {}

    static void run() {
        List<String> rows = Processes.run(MILLION).lines().toList();
        double[] ours = Timing.best(10, () -> Processes.run(README), () -> Processes.run(MILLION));
        Report.figure("the README's command", ours[0], "s");
        Report.figure("a million states to t = 200, 101 rows of six measures", ours[1], "s");

        Chain chain = Workload.commonStore(1000);
        Variable first = chain.model().variable("i");
        Path weights = Processes.temporaryFile(".txt");
        try {
            Files.write(
                    weights,
                    DoubleStream.of(chain.values(Reward.of(s -> s.get(first)), 0))
                            .mapToObj(Numbers::format)
                            .toList());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        String start = Integer.toString(chain.initialStates().nextSetBit(0));
        String[] theirs = Processes.python(
                        "scipy_expm.py",
                        List.of(StepComparison.export(chain).toString(), start, "200", weights.toString()))
                .strip()
                .split(" ", -1);
        Report.requireAgreement(
                "occupancy1",
                Double.parseDouble(rows.get(rows.size() - 1).split(",", -1)[1]),
                Double.parseDouble(theirs[1]),
                1e-8);
        Report.figure("SciPy's expm_multiply alone, for the last time only", Double.parseDouble(theirs[0]), "s");
        Report.atLeast("speed over SciPy", Double.parseDouble(theirs[0]) / ours[1], 70);
        for (int capacity : new int[] {20, 150, 400}) {
            cold(capacity, "");
            cold(capacity, "taskset -c 0 ");
        }
    }

    /** A short job must not lose by the vector kernel, which is slow until it is compiled. */
    private static void cold(int capacity, String prefix) {
        String job = prefix + "./transiq run common-store -p capacity=" + capacity
                + " -p lambda1=1 -p lambda2=0.2 -p mu2=1.1 --start empty --until 200 --every 20";
        List<String> usual = List.of(job.split(" ", -1));
        List<String> scalar = List.of(("env JAVA_OPTS=-Dtransiq.kernel=scalar " + job).split(" ", -1));
        double[] seconds = Timing.best(10, () -> Processes.run(usual), () -> Processes.run(scalar));
        Report.figure("common-store, capacity " + capacity + (prefix.isEmpty() ? "" : ", one core"), seconds[0], "s");
        Report.figure("  the same with the scalar kernel", seconds[1], "s");
    }
}
