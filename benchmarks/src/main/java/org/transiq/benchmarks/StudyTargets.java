package org.transiq.benchmarks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.transiq.core.Numbers;
import org.transiq.core.Options;
import org.transiq.core.Schedule;
import org.transiq.core.Table;
import org.transiq.formats.MatrixMarket;
import org.transiq.sparse.Chain;
import org.transiq.sparse.Reward;
import org.transiq.sparse.Variable;
import org.transiq.study.Analysis;
import org.transiq.study.Reduction;
import org.transiq.study.Request;
import org.transiq.study.Study;
import org.transiq.study.StudySummary;

/** Studies: their scaling over cores, their speed beside a SciPy loop, and a million points in a small heap. */
final class StudyTargets {
    private static final int POINTS = 10_000;
    private static final Request OVERLOAD = Request.of(Analysis.RUN, "fg-bg")
            .withParameters("background=40", "lambda2=pulse(0.2,peak,10,40)")
            .withStart("steady")
            .withUntil(150);

    /** Values of lambda1 and peak that are spread over the grid and have its mean. */
    private static final double[][] SAMPLE = {{0.2, 3}, {0.7, 4}, {0.45, 5}, {0.3, 7}, {0.6, 6}};

    private StudyTargets() {}

    static void run() {
        Study study = Study.of(OVERLOAD).vary("lambda1=0.2025:0.005:0.7").vary("peak=2.525:0.05:7.5");
        solve(Study.of(OVERLOAD).vary("lambda1=0.2:0.025:0.7").vary("peak=2.5:0.125:7.5"), 2);
        // Both rivals get the best of three runs, and take turns.
        double[] seconds = {Double.POSITIVE_INFINITY, Timing.best(2, () -> solve(study, 2))[0]};
        double peer = 0;
        for (int i = 0; i < SAMPLE.length; i++) {
            peer += sciPySeconds(SAMPLE[i]) / SAMPLE.length;
            if (i % 2 == 0) {
                seconds[0] = Math.min(seconds[0], Timing.best(1, () -> solve(study, 1))[0]);
            }
        }
        Report.figure("Study of 10,000 points of fg-bg, one thread, per point", 1e3 * seconds[0] / POINTS, "ms");
        Report.atLeast("The same on two threads, against one", seconds[0] / seconds[1], 1.8);

        Report.figure("The same with SciPy's expm_multiply, per point of a sample", 1e3 * peer, "ms");
        Report.atLeast("Study per core, against SciPy", peer / (seconds[0] / POINTS), 60);

        double[] tiny = numbers(Processes.run(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "--add-modules=jdk.incubator.vector",
                "-Xmx256m",
                "-cp",
                System.getProperty("java.class.path"),
                SmallHeap.class.getName())));
        Report.figure("Study of a million tiny points in a 256 MiB heap", tiny[1], "s");
        Report.atMost("Its time per point, against that of 100,000 points", tiny[1] / tiny[0] / 10, 1.25);
    }

    private static void solve(Study study, int threads) {
        StudySummary summary = study.run(Options.defaults().withThreads(threads), rows -> {});
        if (summary.failed() > 0) {
            throw new IllegalStateException(summary.failed() + " points failed");
        }
    }

    /** The peer is handed its matrices, so it is timed for the steady state and the transient only. */
    private static double sciPySeconds(double[] point) {
        Request request = OVERLOAD.withParameter("lambda1", point[0]);
        Chain calm = request.withParameter("lambda2", 0.2)
                .scenario(Options.defaults())
                .chain();
        Chain peak = calm.withSchedules(Map.of("lambda2", Schedule.constant(point[1])));
        Variable second = calm.model().variable("j");
        try {
            Path calmFile = Processes.temporaryFile(".mtx");
            Path peakFile = Processes.temporaryFile(".mtx");
            MatrixMarket.write(calm, calmFile);
            MatrixMarket.write(peak, peakFile);
            Path weights = Files.write(
                    Processes.temporaryFile(".txt"),
                    DoubleStream.of(calm.values(Reward.of(state -> state.get(second)), 0))
                            .mapToObj(Numbers::format)
                            .toList());
            double[] peer = numbers(Processes.python(
                    "study.py", List.of(calmFile.toString(), peakFile.toString(), weights.toString())));
            Table ours = Study.of(request).vary("peak", point[1]).solve();
            Report.requireAgreement(
                    "occupancy2", DoubleStream.of(ours.column("occupancy2")).sum(), peer[1], 1e-7);
            return peer[0];
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static double[] numbers(String line) {
        return Stream.of(line.strip().split(" "))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    /** Prints the seconds for 100,000 points and for a million; it runs in a JVM of its own. */
    static final class SmallHeap {
        public static void main(String[] args) {
            Request request = Request.of(Analysis.RUN, "two-level")
                    .withParameters("capacity=2", "high=2", "low=1")
                    .withStart("empty")
                    .withUntil(1)
                    .withEvery(1);
            Study rates = Study.of(request).vary("lambda=0.001:0.001:1").withReduction(Reduction.FINAL);
            double small = Timing.best(2, () -> solve(rates.vary("mu=0.01:0.01:1"), 2))[0];
            double large = Timing.best(1, () -> solve(rates.vary("mu=0.001:0.001:1"), 2))[0];
            System.out.println(small + " " + large);
        }
    }
}
