package org.transiq.cli.internal;

import java.math.BigDecimal;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.transiq.core.InputException;
import org.transiq.core.Limits;
import org.transiq.core.Numbers;
import picocli.CommandLine;
import picocli.CommandLine.MissingParameterException;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/** The words of a command line, sorted by option. The accessors check their form, and name the option if it is bad. */
final class Words {
    private final Command command;
    private final ParseResult parsed;

    private Words(Command command, ParseResult parsed) {
        this.command = command;
        this.parsed = parsed;
    }

    static Words parse(String... args) {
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
            return new Words(command, parsed);
        } catch (MissingParameterException e) {
            ArgSpec missing = e.getMissing().get(0);
            throw new InputException(
                    missing instanceof OptionSpec option
                            ? option.shortestName() + " needs a value: " + option.paramLabel()
                            : command + " needs a model: a file, or a name from 'transiq models'",
                    e);
        } catch (ParameterException e) {
            throw new InputException(e.getMessage() + "; see 'transiq " + command + " --help'", e);
        }
    }

    Command command() {
        return command;
    }

    boolean asksForHelp() {
        return parsed.isUsageHelpRequested();
    }

    Optional<String> operand(int index) {
        return parsed.hasMatchedPositional(index)
                ? Optional.of(parsed.matchedPositional(index).<String>getValue())
                : Optional.empty();
    }

    boolean has(Option option) {
        return parsed.hasMatchedOption(option.toString());
    }

    /** Returns the values that count: all of an option that accumulates, and else the last. */
    List<String> all(Option option) {
        if (!has(option) || option.label().isEmpty()) {
            return List.of();
        }
        return option.accumulates()
                ? List.of(parsed.matchedOption(option.toString()).<String[]>getValue())
                : List.of(text(option).orElseThrow());
    }

    Optional<String> text(Option option) {
        return text(option.toString());
    }

    Optional<Path> path(Option option) {
        return text(option).map(Words::toPath);
    }

    Optional<Long> count(Option option) {
        return text(option).map(text -> toCount(option, text));
    }

    Limits limits() {
        Limits limits = Limits.defaults();
        for (Limits.Kind kind : Limits.Kind.values()) {
            Optional<String> text = text(kind.option());
            if (text.isPresent()) {
                limits = limits.with(kind, toNumber(kind.option(), text.get()));
            }
        }
        return limits;
    }

    static double toTime(Option option, String text) {
        double number = toNumber(option.toString(), text);
        require(number >= 0 && Double.isFinite(number), option, "a finite number of at least 0", text);
        return number + 0.0; // turns -0 into 0
    }

    static double toPositive(Option option, String text) {
        double number = toNumber(option.toString(), text);
        require(number > 0 && Double.isFinite(number), option, "a finite number above 0", text);
        return number;
    }

    /** Reads a whole number, which may be written as {@code 1e6}. */
    static long toWhole(Option option, String text) {
        try {
            return new BigDecimal(text.strip()).longValueExact();
        } catch (NumberFormatException | ArithmeticException e) {
            throw new InputException(option + " needs a whole number of at most 18 digits, not '" + text + "'", e);
        }
    }

    static long toCount(Option option, String text) {
        long count = toWhole(option, text);
        require(count >= 1, option, "a whole number of at least 1", text);
        return count;
    }

    static Path toPath(String name) {
        try {
            return Path.of(name);
        } catch (InvalidPathException e) {
            throw new InputException("'" + name + "' is not a file name: " + e.getReason(), e);
        }
    }

    private static double toNumber(String option, String text) {
        return Numbers.parse(text)
                .orElseThrow(() -> new InputException(option + " needs a number, not '" + text + "'"));
    }

    private static void require(boolean condition, Option option, String rule, String text) {
        if (!condition) {
            throw new InputException(option + " needs " + rule + ", not '" + text + "'");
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
