package org.transiq.cli.internal;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.transiq.cli.internal.arguments.Command;
import org.transiq.cli.internal.arguments.Help;
import org.transiq.cli.internal.arguments.ParsedCommand;
import org.transiq.cli.internal.arguments.StudyReader;
import org.transiq.cli.internal.terminal.Console;
import org.transiq.cli.internal.terminal.Failure;
import org.transiq.cli.internal.terminal.Interruption;
import org.transiq.core.CancelledException;
import org.transiq.core.Options;
import org.transiq.formats.InputFile;
import org.transiq.formats.ModelFiles;
import org.transiq.models.Catalogue;
import org.transiq.sparse.family.ModelFamily;

/** Hands a command to the part that does it, and turns a failure into a message and an exit code. */
public final class Dispatcher {
    private final Console console;
    private final BooleanSupplier cancelled;

    Dispatcher(Console console, BooleanSupplier cancelled) {
        this.console = console;
        this.cancelled = cancelled;
    }

    /** Runs one command on this process's streams and signals, and returns its exit code. */
    public static int runInProcess(String[] args) {
        // Otherwise picocli loads much of java.sql and java.time for conversions that no option needs.
        System.setProperty("picocli.converters.excludes", "java\\.(sql|time|nio)\\..*");
        Console console = Console.ofProcess();
        System.setErr(console.err());
        try (Interruption interruption = Interruption.watch()) {
            return new Dispatcher(console, interruption).run(args);
        }
    }

    /** Runs one command and returns its exit code. */
    int run(String... args) {
        try {
            return dispatch(args);
        } catch (IOException | RuntimeException | Error thrown) {
            Failure failure = Failure.of(cancelled.getAsBoolean() ? new CancelledException() : thrown);
            if (Boolean.getBoolean("transiq.trace")) {
                thrown.printStackTrace(console.err());
            }
            if (!failure.message().isEmpty()) {
                console.tell(failure.message());
            }
            return failure.exitCode();
        }
    }

    private int dispatch(String... args) throws IOException {
        if (args.length == 0) {
            console.err().print(Help.overview());
            return Failure.BAD_INPUT;
        }
        return switch (args[0]) {
            case "--version", "-V" -> print(Help.version());
            case "--help", "-h", "help" -> print(args.length > 1 ? Help.of(Command.named(args[1])) : Help.overview());
            default -> execute(ParsedCommand.parse(args));
        };
    }

    private int execute(ParsedCommand line) throws IOException {
        if (line.asksForHelp()) {
            return print(Help.of(line.command()));
        }
        return switch (line.command()) {
            case MODELS -> print(models(line));
            case COMPLETION -> print(Help.completionScript());
            case STAFF -> new StaffCommand(line, console, cancelled).run();
            default -> new ModelCommand(line, console, cancelled).run();
        };
    }

    private static String models(ParsedCommand line) {
        Optional<String> name = line.operand(0);
        if (name.isEmpty()) {
            return ModelListing.catalogue();
        }
        List<InputFile> files = new StudyReader(line).modelFiles();
        ModelFamily family = files.isEmpty() ? Catalogue.get(name.get()) : ModelFiles.parse(files, Options.defaults());
        return ModelListing.of(family.description());
    }

    private int print(String text) throws IOException {
        console.print(text);
        return 0;
    }
}
