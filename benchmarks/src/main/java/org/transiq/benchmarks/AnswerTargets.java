package org.transiq.benchmarks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.transiq.core.Numbers;
import org.transiq.core.Options;
import org.transiq.core.Schedule;
import org.transiq.sparse.Chain;
import org.transiq.sparse.Distribution;
import org.transiq.sparse.Variable;

/** The time to the answer beside SciPy's methods, each side at its loosest tolerance within one true error. */
final class AnswerTargets {
    static final AnswerJob STORE = new AnswerJob("common-store", "capacity=300 lambda2=1 mu2=1.1", 200);

    private static final Options ONE_THREAD = Options.defaults().withThreads(1);
    private static final double GOAL = 1e-9;
    private static final double PATIENCE_SECONDS = 60;

    /** The part of a job that SciPy is told in its own terms: a parameter that follows an expression in t. */
    private record Moving(String name, String schedule, String expression) {}

    private AnswerTargets() {}

    static void run() {
        Moving wave = new Moving("lambda1", "sine(2,1.5,50)", "2+1.5*sin(2*pi*t/50)");
        double[] smooth = race("smooth", STORE, wave, "DOP853");
        Report.atLeast("  speed over DOP853, warm", smooth[1] / smooth[0], 20);
        Report.atLeast("  speed over DOP853, whole process", smooth[1] / smooth[2], 7);
        double[] warm = warm(ONE_THREAD, STORE.with("lambda1=ramp(0,0.5,100,3.5,200,0.5)"), STORE.with("lambda1=2"));
        Report.atMost("  a ramp against a constant rate, warm", warm[0] / warm[1], 5);

        Moving wear = new Moving("wear", "ramp(0,1e-4,175200,3e-4)", "1e-4+2e-4*t/175200");
        race("a standby pair", AnswerJob.bundled("standby.sm", "", 175_200), wear, "Radau", "LSODA");
        AnswerJob reaction = AnswerJob.bundled("reaction.sm", "", 1000);
        race("a fast and a slow reaction", reaction, null, "BDF", "Radau");
        scaling(reaction, reaction.with("fast=1e7"));
        AnswerJob units = AnswerJob.bundled("units.sm", "", 8760);
        race("twelve units", units, null, "BDF", "expm");
        scaling(units, units.edited("3600", "3.6e6"));
        race("four queues", AnswerJob.bundled("queues.sm", "", Double.POSITIVE_INFINITY), null, "bicgstab", "spsolve");
        race("four unbounded pools", AnswerJob.bundled("pools.sm", "", 5), null, "expm_multiply", "DOP853");
    }

    /** Returns our warm time, SciPy's best, and that of our whole process. */
    private static double[] race(String name, AnswerJob fixed, @Nullable Moving moving, String... methods) {
        AnswerJob job = moving == null ? fixed : fixed.with(moving.name() + "=" + moving.schedule());
        Chain chain = job.chain();
        Distribution finer = job.solve(chain, Options.defaults().withTolerance(GOAL / 300));
        Options loosest = ONE_THREAD.withTolerance(1e4 * GOAL);
        Distribution ours = job.solve(chain, loosest);
        while (AnswerJob.distance(ours, finer) > GOAL && loosest.tolerance() > GOAL) {
            loosest = loosest.withTolerance(loosest.tolerance() / 10);
            ours = job.solve(chain, loosest);
        }
        double error = AnswerJob.distance(ours, finer);
        Report.requireAgreement(name, error, 0, GOAL);
        double[] seconds = {
            warm(loosest, job)[0], Double.POSITIVE_INFINITY, Timing.best(5, () -> Processes.run(job.command()))[0]
        };
        System.out.printf(
                Locale.ROOT,
                "%n%s: %d states, %s, true error %.1e%n",
                name,
                ours.chain().size(),
                ours.statistics().method(),
                error);
        Report.figure("  Transiq by default, whole process", seconds[2], "s");
        Report.figure("  Transiq by default, warm", warm(ONE_THREAD, job)[0], "s");
        Report.figure("  Transiq at the tolerance " + Numbers.brief(loosest.tolerance()) + ", warm", seconds[0], "s");
        List<String> problem = problem(fixed, moving, finer);
        for (String method : methods) {
            List<String> arguments =
                    Stream.concat(Stream.of(method), problem.stream()).toList();
            String[] theirs =
                    Processes.python("scipy_answers.py", arguments).strip().split(" ", -1);
            seconds[1] = Math.min(seconds[1], Double.parseDouble(theirs[0]));
            Report.figure(
                    "  SciPy's " + method + ", true error " + Numbers.brief(Double.parseDouble(theirs[1])),
                    Double.parseDouble(theirs[0]),
                    "s");
        }
        return seconds;
    }

    /** Writes the matrices and the reference for SciPy. Unbounded variables end at 13, the least that will do. */
    private static List<String> problem(AnswerJob job, @Nullable Moving moving, Distribution reference) {
        boolean unbounded = reference.chain().model().variables().stream().anyMatch(Variable::isUnbounded);
        AnswerJob finite = unbounded ? job.edited(": int", ": [0..13]", "true ->", "n1<13 ->") : job;
        Chain off = moving == null
                ? finite.chain()
                : reference.chain().withSchedules(Map.of(moving.name(), Schedule.constant(0)));
        Chain on = moving == null ? off : off.withSchedules(Map.of(moving.name(), Schedule.ONE));
        int variables = off.model().variables().size();
        Stream<String> probabilities = IntStream.range(0, off.size())
                .map(index -> reference
                        .chain()
                        .indexOf(IntStream.range(0, variables)
                                .map(off.state(index)::get)
                                .toArray()))
                .mapToObj(index -> Numbers.format(index < 0 ? 0 : reference.probability(index)));
        try {
            Path file = Files.write(Processes.temporaryFile(".txt"), probabilities.toList());
            String matrix = StepComparison.export(off).toString();
            return List.of(
                    matrix,
                    moving == null ? matrix : StepComparison.export(on).toString(),
                    moving == null ? "0" : moving.expression(),
                    Integer.toString(off.initialStates().nextSetBit(0)),
                    Numbers.format(job.until()),
                    file.toString(),
                    Numbers.format(GOAL),
                    Numbers.format(PATIENCE_SECONDS));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void scaling(AnswerJob job, AnswerJob faster) {
        double[] seconds =
                warm(ONE_THREAD, job, faster, new AnswerJob(job.model(), job.parameters(), 1000 * job.until()));
        Report.atMost("  a thousand times the fast rate, warm", seconds[1] / seconds[0], 3);
        Report.atMost("  a thousand times the horizon, warm", seconds[2] / seconds[0], 3);
    }

    private static double[] warm(Options options, AnswerJob... jobs) {
        return Timing.best(
                5,
                Stream.of(jobs)
                        .map(job -> {
                            Chain chain = job.chain();
                            return (Runnable) () -> job.solve(chain, options);
                        })
                        .toArray(Runnable[]::new));
    }
}
