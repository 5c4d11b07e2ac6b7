package org.transiq.benchmarks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.transiq.core.Numbers;
import org.transiq.core.Options;
import org.transiq.core.Times;
import org.transiq.sparse.Chain;
import org.transiq.sparse.Distribution;
import org.transiq.sparse.Start;
import org.transiq.sparse.SteadySolver;
import org.transiq.sparse.TransientSolver;
import org.transiq.study.Analysis;
import org.transiq.study.Request;

/**
 * A question that a user waits for.
 *
 * @param model a built-in model, or the path of a file
 * @param parameters assignments with spaces between them; a schedule comes last
 * @param until the horizon, reached in ten rows; infinity for the steady state
 */
record AnswerJob(String model, String parameters, double until) {
    static AnswerJob bundled(String file, String parameters, double until) {
        return new AnswerJob(Processes.extract(file).toString(), parameters, until);
    }

    AnswerJob with(String assignment) {
        return new AnswerJob(model, (parameters + " " + assignment).strip(), until);
    }

    /** Returns the job with other texts in its model file, given as pairs of the old and the new. */
    AnswerJob edited(String... pairs) {
        try {
            String text = Files.readString(Path.of(model));
            for (int i = 0; i < pairs.length; i += 2) {
                text = text.replace(pairs[i], pairs[i + 1]);
            }
            return new AnswerJob(
                    Files.writeString(Processes.temporaryFile(".sm"), text).toString(), parameters, until);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    Chain chain() {
        return Request.of(Analysis.INFO, model)
                .withParameters(assignments())
                .scenario(Options.defaults())
                .chain();
    }

    /** Solves it with the model's measures in every row, and returns the last distribution. */
    Distribution solve(Chain chain, Options options) {
        if (Double.isInfinite(until)) {
            return new SteadySolver(options).solve(chain);
        }
        List<Distribution> last = new ArrayList<>();
        new TransientSolver(options)
                .run(
                        chain,
                        Start.initial(),
                        Times.every(until / 10, until),
                        chain.model().measures(),
                        last::add);
        return last.get(0);
    }

    List<String> command() {
        List<String> command = new ArrayList<>(
                List.of("./transiq", Double.isInfinite(until) ? "steady" : "run", model, "--threads", "1"));
        Stream.of(assignments()).forEach(assignment -> command.addAll(List.of("-p", assignment)));
        if (Double.isFinite(until)) {
            command.addAll(List.of(
                    "--start", "initial", "--until", Numbers.format(until), "--every", Numbers.format(until / 10)));
        }
        return command;
    }

    /** Returns the 1-norm of the difference of two distributions, whose chains may have different states. */
    static double distance(Distribution first, Distribution second) {
        double[] difference = second.toArray();
        double outside = 0;
        int variables = first.chain().model().variables().size();
        for (int index = 0; index < first.chain().size(); index++) {
            int same = second.chain()
                    .indexOf(IntStream.range(0, variables)
                            .map(first.chain().state(index)::get)
                            .toArray());
            if (same < 0) {
                outside += first.probability(index);
            } else {
                difference[same] -= first.probability(index);
            }
        }
        return outside + DoubleStream.of(difference).map(Math::abs).sum();
    }

    private String[] assignments() {
        return parameters.isEmpty() ? new String[0] : parameters.split(" ", -1);
    }
}
