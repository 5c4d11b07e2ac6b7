package org.transiq.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.transiq.cli.internal.terminal.Console;

/** What came of one command, run in this JVM. */
record Invocation(int exitCode, String out, String err) {
    /** Splits the command at spaces, and adds further arguments as they are. */
    static Invocation of(String command, Object... more) {
        return run(false, () -> false, words(command, more));
    }

    static Invocation run(boolean onTerminal, BooleanSupplier cancelled, String... args) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        Console console = new Console(out, new PrintStream(err, true, StandardCharsets.UTF_8), onTerminal, false);
        int exitCode = new Dispatcher(console, cancelled).run(args);
        return new Invocation(exitCode, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
    }

    static String[] words(String command, Object... more) {
        return Stream.concat(Stream.of(command.split(" ", -1)), Stream.of(more).map(Object::toString))
                .toArray(String[]::new);
    }

    /** Returns the lines of standard output, after checking that the command succeeded. */
    List<String> lines() {
        assertThat(exitCode).as(err).isZero();
        return out.lines().toList();
    }

    double lastNumber() {
        String last = lines().get(lines().size() - 1);
        return Double.parseDouble(last.substring(last.lastIndexOf(',') + 1));
    }

    void assertRefused(String reason) {
        assertThat(exitCode).as(err).isEqualTo(2);
        assertThat(out).isEmpty();
        assertThat(err).startsWith("transiq: ").contains(reason).doesNotContain("Exception");
        assertThat(err.lines()).hasSizeBetween(1, 2);
    }
}
