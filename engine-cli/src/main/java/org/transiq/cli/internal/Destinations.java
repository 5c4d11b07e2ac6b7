package org.transiq.cli.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.transiq.cli.internal.arguments.Command;
import org.transiq.cli.internal.arguments.ParsedCommand;
import org.transiq.cli.internal.plot.Pictures;
import org.transiq.cli.internal.terminal.Console;
import org.transiq.core.InputException;
import org.transiq.core.Table;
import org.transiq.formats.AtomicFile;
import org.transiq.formats.TableWriter;
import org.transiq.study.internal.request.Option;

/** Where results go. A file that could not be written, or would destroy another, is refused before any work. */
final class Destinations {
    private Destinations() {}

    static void check(ParsedCommand line) {
        Map<Path, String> taken = new HashMap<>();
        for (Option input : List.of(Option.SCHEDULE, Option.POINTS)) {
            for (String name : line.all(input)) {
                taken.put(identity(ParsedCommand.toPath(name)), input.toString());
            }
        }
        taken.put(
                identity(ParsedCommand.toPath(line.operand(0).orElseThrow())),
                line.command() == Command.STAFF ? "the forecast" : "the model");
        line.operand(1).ifPresent(name -> taken.put(identity(ParsedCommand.toPath(name)), "the properties"));
        // A run may save its distribution over its start, to go on from there.
        Optional<Path> start = line.all(Option.START).stream()
                .filter(text -> text.startsWith("@"))
                .map(text -> identity(ParsedCommand.toPath(text.substring(1))))
                .findAny();
        for (Option output : List.of(Option.OUT, Option.PLOT, Option.SAVE_DISTRIBUTION)) {
            Optional<Path> file = line.path(output);
            if (file.isPresent()) {
                requireFormat(line.command(), output, file.get());
                AtomicFile.requireWritable(file.get());
                String other = taken.put(identity(file.get()), output.toString());
                if (output != Option.SAVE_DISTRIBUTION && start.equals(Optional.of(identity(file.get())))) {
                    other = Option.START.toString();
                }
                if (other != null) {
                    throw new InputException(
                            output + " would overwrite " + file.get() + ", the file of " + other + "; name another");
                }
            }
        }
    }

    /** Writes a table to its file, or else to standard output. */
    static void write(Table table, ParsedCommand line, Console console) throws IOException {
        if (line.has(Option.OUT)) {
            TableWriter.write(table, line.path(Option.OUT).orElseThrow());
        } else {
            console.print(out -> TableWriter.write(table, format(line, console), out));
        }
    }

    static TableWriter.Format format(ParsedCommand line, Console console) {
        return line.path(Option.OUT)
                .map(TableWriter.Format::of)
                .orElse(console.outIsTerminal() ? TableWriter.Format.ALIGNED : TableWriter.Format.CSV);
    }

    private static void requireFormat(Command command, Option output, Path file) {
        if (output == Option.PLOT) {
            Pictures.requireWritable(file);
        } else if (output == Option.OUT && command == Command.EXPORT) {
            requireExtension(output, file, ".mtx");
        } else if (output == Option.OUT) {
            requireExtension(output, file, ".csv", ".json", ".npz");
        }
    }

    private static void requireExtension(Option output, Path file, String... extensions) {
        if (Stream.of(extensions).noneMatch(file.toString().toLowerCase(Locale.ROOT)::endsWith)) {
            throw new InputException("cannot tell the format of " + output + " " + file + "; end its name with "
                    + String.join(" or ", extensions));
        }
    }

    private static Path identity(Path file) {
        try {
            return Files.exists(file)
                    ? file.toRealPath()
                    : file.toAbsolutePath().normalize();
        } catch (IOException e) {
            return file;
        }
    }
}
