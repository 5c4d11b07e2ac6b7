package org.transiq.cli.internal.terminal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Objects;
import org.transiq.cli.internal.terminal.StandardOutput.ClosedPipeException;
import org.transiq.core.AccuracyException;
import org.transiq.core.CancelledException;
import org.transiq.core.InputException;
import org.transiq.core.LimitException;
import org.transiq.core.Numbers;
import org.transiq.core.TransiqException;

/**
 * What the user learns of an exception.
 *
 * @param exitCode the process's exit code
 * @param message cause and remedy; empty if the user ended the run
 */
public record Failure(int exitCode, String message) {
    public static final int OTHER = 1;
    public static final int BAD_INPUT = 2;
    public static final int FAILED_POINTS = 3;

    // A shell reports these for a process that SIGINT or SIGPIPE has ended.
    static final int INTERRUPTED = 130;
    static final int CLOSED_PIPE = 141;

    public static Failure of(Throwable thrown) {
        for (Throwable cause = thrown; cause != null; cause = cause.getCause()) {
            if (cause instanceof ClosedPipeException) {
                return new Failure(CLOSED_PIPE, "");
            }
            if (cause instanceof OutOfMemoryError && !(thrown instanceof TransiqException)) {
                return outOfMemory();
            }
        }
        if (thrown instanceof CancelledException) {
            return new Failure(INTERRUPTED, "");
        }
        String message = Objects.requireNonNullElse(thrown.getMessage(), thrown.toString());
        if (thrown instanceof InputException || thrown instanceof LimitException) {
            return new Failure(BAD_INPUT, message);
        }
        if (thrown instanceof AccuracyException
                || thrown instanceof IOException
                || thrown instanceof UncheckedIOException) {
            return new Failure(OTHER, message);
        }
        if (thrown instanceof StackOverflowError) {
            return new Failure(BAD_INPUT, "the input is nested too deeply; simplify it, or set JAVA_OPTS=-Xss64m");
        }
        return new Failure(
                OTHER,
                "internal error: " + thrown.toString().lines().findFirst().orElse("")
                        + "\nPlease report it; JAVA_OPTS=-Dtransiq.trace=true shows where it arose.");
    }

    private static Failure outOfMemory() {
        double heap = (double) Runtime.getRuntime().maxMemory();
        return new Failure(
                BAD_INPUT,
                "out of memory: the work needs more than the heap's " + Numbers.bytes(heap)
                        + "; make the model or the table smaller, or set JAVA_OPTS=-Xmx"
                        + Numbers.format(Math.ceil(2 * heap / (1 << 30))) + "g");
    }
}
