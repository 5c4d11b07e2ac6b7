package org.transiq.cli.internal;

import java.nio.file.Path;
import java.util.Optional;
import org.transiq.core.InputException;
import org.transiq.core.Options;
import org.transiq.study.Study;

/**
 * The command line of an analysis, parsed, with its input files read. It lets another front end, such as the one for
 * Spark, take the same arguments. Immutable and thread-safe.
 */
public final class Arguments {
    private final Study study;
    private final boolean repeats;
    private final boolean reduces;
    private final Options options;
    private final Optional<Path> studyDirectory;
    private final Optional<Path> out;
    private final Optional<Path> plot;
    private final Optional<Path> distributionFile;
    private final boolean stats;

    Arguments(Words words) {
        Options limited = Options.defaults().withLimits(words.limits());
        options = words.count(Option.THREADS)
                .map(threads -> limited.withThreads((int) Math.min(threads, Integer.MAX_VALUE)))
                .orElse(limited);
        repeats = words.has(Option.VARY) || words.has(Option.POINTS) || words.has(Option.STUDY);
        reduces = words.has(Option.REDUCE);
        studyDirectory = words.path(Option.STUDY);
        out = words.path(Option.OUT);
        plot = words.path(Option.PLOT);
        distributionFile = words.path(Option.SAVE_DISTRIBUTION);
        stats = words.has(Option.STATS);
        if (distributionFile.isPresent() && (repeats || reduces)) {
            throw new InputException(Option.SAVE_DISTRIBUTION
                    + " is for a single analysis; drop it, or --vary, --points, --study and --reduce");
        }
        study = new RequestReader(words).study();
    }

    /**
     * Parses a command such as {@code run two-level --until 150}. Whether the output files can be written is left to
     * the caller, who knows where they go.
     *
     * @throws InputException if the arguments are invalid, or ask for something other than an analysis
     */
    public static Arguments parse(String... args) {
        Words words = Words.parse(args);
        if (words.asksForHelp()) {
            throw new InputException("for help, run 'transiq " + words.command() + " --help'");
        }
        if (!words.command().options().contains(Option.VARY)) {
            throw new InputException(words.command() + " is not an analysis; run it with the transiq command");
        }
        return new Arguments(words);
    }

    /** Returns what is to be computed. Without {@code --vary} and {@code --points} the study has one point. */
    public Study study() {
        return study;
    }

    /** Returns the threads and the limits. The method, the tolerance and the step are part of the study's request. */
    public Options options() {
        return options;
    }

    /** Returns the value of {@code --study}. */
    public Optional<Path> studyDirectory() {
        return studyDirectory;
    }

    /** Returns the value of {@code --out}. */
    public Optional<Path> out() {
        return out;
    }

    /** Returns the value of {@code --plot}. */
    public Optional<Path> plot() {
        return plot;
    }

    /** Returns the value of {@code --save-distribution}. */
    public Optional<Path> distributionFile() {
        return distributionFile;
    }

    /** Tells whether {@code --stats} was given. */
    public boolean stats() {
        return stats;
    }

    boolean repeats() {
        return repeats;
    }

    boolean reduces() {
        return reduces;
    }
}
