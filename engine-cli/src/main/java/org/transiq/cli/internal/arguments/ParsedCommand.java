package org.transiq.cli.internal.arguments;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.transiq.core.InputException;
import org.transiq.core.Limits;
import org.transiq.study.internal.request.Option;
import org.transiq.study.internal.request.OptionValue;
import picocli.CommandLine;
import picocli.CommandLine.MissingParameterException;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/** A command line, split into its command, its operands and the texts of its options. Immutable. */
public final class ParsedCommand {
    private final Command command;
    private final ParseResult parsed;

    private ParsedCommand(Command command, ParseResult parsed) {
        this.command = command;
        this.parsed = parsed;
    }

    public static ParsedCommand parse(String... args) {
        if (args.length == 0 || args[0].startsWith("-")) {
            throw new InputException("a command such as 'run' must come first; see 'transiq --help'");
        }
        Command command = Command.named(args[0]);
        CommandLine parser = Syntax.of(command);
        try {
            ParseResult parsed = parser.parseArgs(Arrays.copyOfRange(args, 1, args.length));
            if (!parsed.unmatched().isEmpty() && !parsed.isUsageHelpRequested()) {
                throw unexpected(command, parser, parsed.unmatched().get(0));
            }
            return new ParsedCommand(command, parsed);
        } catch (MissingParameterException e) {
            ArgSpec missing = e.getMissing().get(0);
            throw new InputException(
                    missing instanceof OptionSpec option
                            ? option.shortestName() + " needs a value: " + option.paramLabel()
                            : command
                                    + (command == Command.STAFF
                                            ? " needs a forecast: a CSV or .xlsx file"
                                            : " needs a model: a file, or a name from 'transiq models'"),
                    e);
        } catch (ParameterException e) {
            throw new InputException(e.getMessage() + "; see 'transiq " + command + " --help'", e);
        }
    }

    public Command command() {
        return command;
    }

    public boolean asksForHelp() {
        return parsed.isUsageHelpRequested();
    }

    public Optional<String> operand(int index) {
        return parsed.hasMatchedPositional(index)
                ? Optional.of(parsed.matchedPositional(index).<String>getValue())
                : Optional.empty();
    }

    public boolean has(Option option) {
        return parsed.hasMatchedOption(option.toString());
    }

    /** Returns the values that count: all of an option that repeats, and else the last. */
    public List<String> all(Option option) {
        if (!has(option) || option.label().isEmpty()) {
            return has(option) ? List.of("true") : List.of();
        }
        return option.binding().repeats()
                ? List.of(parsed.matchedOption(option.toString()).<String[]>getValue())
                : List.of(text(option).orElseThrow());
    }

    Optional<String> text(Option option) {
        return text(option.toString());
    }

    public Optional<Path> path(Option option) {
        return text(option).map(ParsedCommand::toPath);
    }

    /** Tells whether the command is a study, which goes on past a failed point. */
    public boolean repeats() {
        return has(Option.VARY) || has(Option.POINTS) || has(Option.STUDY);
    }

    Limits limits() {
        Limits limits = Limits.defaults();
        for (Limits.Kind kind : Limits.Kind.values()) {
            Optional<String> text = text(kind.option());
            if (text.isPresent()) {
                limits = limits.with(kind, new OptionValue(kind.option(), text.get()).number());
            }
        }
        return limits;
    }

    public static Path toPath(String name) {
        try {
            return Path.of(name);
        } catch (InvalidPathException e) {
            throw new InputException("'" + name + "' is not a file name: " + e.getReason(), e);
        }
    }

    private Optional<String> text(String option) {
        if (!parsed.hasMatchedOption(option)) {
            return Optional.empty();
        }
        String value = parsed.matchedOption(option).getValue();
        if (value.isBlank()) {
            throw new InputException(option + " needs a value, but was given an empty one");
        }
        return Optional.of(value);
    }

    private static InputException unexpected(Command command, CommandLine parser, String word) {
        if (!word.startsWith("-")) {
            return new InputException("unexpected argument '" + word + "'; "
                    + (word.contains("=")
                            ? "a parameter is set with -p " + word
                            : "quote a value that holds spaces, or see 'transiq " + command + " --help'"));
        }
        String name = word.split("=", 2)[0];
        String others = Stream.of(Command.values())
                .filter(other -> Syntax.of(other).getCommandSpec().optionsMap().containsKey(name))
                .map(Command::toString)
                .collect(Collectors.joining(", "));
        return others.isEmpty()
                ? InputException.unknown(
                        "option", name, parser.getCommandSpec().optionsMap().keySet())
                : new InputException(name + " does not apply to " + command + ", only to " + others);
    }
}
