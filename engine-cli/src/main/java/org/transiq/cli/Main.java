package org.transiq.cli;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.transiq.core.CancelledException;
import org.transiq.core.Options;
import org.transiq.formats.InputFile;
import org.transiq.formats.ModelFiles;
import org.transiq.models.Catalogue;
import org.transiq.sparse.family.ModelFamily;

/** The {@code transiq} command. */
public final class Main {
    private final Console console;
    private final BooleanSupplier cancelled;

    Main(Console console, BooleanSupplier cancelled) {
        this.console = console;
        this.cancelled = cancelled;
    }

    /** Runs one command and ends the JVM with its exit code. */
    public static void main(String[] args) {
        // Otherwise picocli loads much of java.sql and java.time for conversions that no option needs.
        System.setProperty("picocli.converters.excludes", "java\\.(sql|time|nio)\\..*");
        Console console = Console.ofProcess();
        System.setErr(console.err());
        int exitCode;
        try (Interruption interruption = Interruption.watch()) {
            exitCode = new Main(console, interruption).run(args);
        }
        System.exit(exitCode);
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
            case Syntax.HELP, "-h", "help" ->
                print(args.length > 1 ? Help.of(Command.named(args[1])) : Help.overview());
            default -> execute(Words.parse(args));
        };
    }

    private int execute(Words words) throws IOException {
        if (words.asksForHelp()) {
            return print(Help.of(words.command()));
        }
        return switch (words.command()) {
            case MODELS -> print(models(words));
            case COMPLETION -> print(Help.completionScript());
            default -> new Job(words, console, cancelled).run();
        };
    }

    private static String models(Words words) {
        Optional<String> name = words.operand(0);
        if (name.isEmpty()) {
            return ModelListing.catalogue();
        }
        List<InputFile> files = new RequestReader(words).modelFiles();
        ModelFamily family = files.isEmpty() ? Catalogue.get(name.get()) : ModelFiles.parse(files, Options.defaults());
        return ModelListing.of(family.description());
    }

    private int print(String text) throws IOException {
        console.print(text);
        return 0;
    }
}
