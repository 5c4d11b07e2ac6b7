package org.transiq.cli.internal.arguments;

import org.transiq.core.InputException;
import org.transiq.core.Options;
import org.transiq.study.Study;
import org.transiq.study.internal.request.Option;
import org.transiq.study.internal.request.OptionValue;

/**
 * A command on a model, with its input files read. Spark takes the same arguments through it.
 *
 * @param study what is to be computed; without {@code --vary} and {@code --points} it has one point
 * @param options the threads and the limits; the method, the tolerance and the step are part of the study's request
 */
public record Arguments(ParsedCommand line, Study study, Options options) {
    public static Arguments of(ParsedCommand line) {
        Options options = options(line);
        if (line.has(Option.SAVE_DISTRIBUTION) && (line.repeats() || line.has(Option.REDUCE))) {
            throw new InputException(Option.SAVE_DISTRIBUTION
                    + " is for a single analysis; drop it, or --vary, --points, --study and --reduce");
        }
        return new Arguments(line, new StudyReader(line).study(), options);
    }

    /** Returns the threads and the limits of a command. */
    public static Options options(ParsedCommand line) {
        Options options = Options.defaults().withLimits(line.limits());
        for (String threads : line.all(Option.THREADS)) {
            long count = new OptionValue(Option.THREADS.toString(), threads).count();
            options = options.withThreads((int) Math.min(count, Integer.MAX_VALUE));
        }
        return options;
    }

    /**
     * Parses a command such as {@code run two-level --until 150}. Whether the output files can be written is left to
     * the caller, who knows where they go.
     *
     * @throws InputException if the arguments are invalid, or ask for something other than an analysis
     */
    public static Arguments parse(String... args) {
        ParsedCommand line = ParsedCommand.parse(args);
        if (line.asksForHelp()) {
            throw new InputException("for help, run 'transiq " + line.command() + " --help'");
        }
        if (!line.command().options().contains(Option.VARY)) {
            throw new InputException(line.command() + " is not an analysis; run it with the transiq command");
        }
        return of(line);
    }
}
