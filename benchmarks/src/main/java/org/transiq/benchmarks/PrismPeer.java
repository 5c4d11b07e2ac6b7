package org.transiq.benchmarks;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.transiq.core.Numbers;
import org.transiq.sparse.Chain;
import org.transiq.sparse.Start;
import org.transiq.sparse.TransientSolver;

/** PRISM's sparse engine, if {@code prism} is on the PATH. It has no RK4, so four of its products count as a step. */
final class PrismPeer {
    private static final Pattern ITERATIONS = Pattern.compile(
            "Iterative method: (\\d+) iterations in ([\\d.]+) seconds \\(average [\\d.]+, setup ([\\d.]+)\\)");
    private static final Pattern RESULT = Pattern.compile("Result: ([\\d.E+-]+)");

    /** A model file and its constants, as {@code a=1,b=2}. */
    record Source(Path file, String constants) {}

    private PrismPeer() {}

    static boolean isInstalled() {
        return Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1))
                .anyMatch(folder -> Files.isExecutable(Path.of(folder, "prism")));
    }

    /** Returns the seconds for four products, after checking the probability of being in the initial state again. */
    static double secondsPerStep(Workload workload, Source source, int steps) {
        double time = 4 * steps * workload.step();
        List<String> command = new ArrayList<>(
                List.of("prism", source.file().toString(), "-sparse", "-nossdetect", "-noprob0", "-noprob1"));
        command.addAll(List.of(
                "-cuddmaxmem", "6g", "-javamaxmem", "2g", "-pf", "P=? [ F=" + Numbers.format(time) + " \"init\" ]"));
        if (!source.constants().isEmpty()) {
            command.addAll(List.of("-const", source.constants()));
        }
        String log = Processes.run(command);
        Matcher iterations = ITERATIONS.matcher(log);
        Matcher result = RESULT.matcher(log);
        if (!iterations.find() || !result.find()) {
            throw new IllegalStateException("PRISM gave no result:\n" + log);
        }
        Chain chain = workload.chain();
        double ours = new TransientSolver()
                .solve(chain, Start.initial(), time)
                .probability(chain.initialStates().nextSetBit(0));
        Report.requireAgreement(
                "the probability of the initial state", ours, Double.parseDouble(result.group(1)), 1e-6);
        return 4
                * (Double.parseDouble(iterations.group(2)) - Double.parseDouble(iterations.group(3)))
                / Long.parseLong(iterations.group(1));
    }
}
