package org.transiq.cli.internal.arguments;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.transiq.core.InputException;
import org.transiq.core.Limits;
import org.transiq.study.internal.request.Option;
import org.transiq.study.internal.request.OptionValue;

/** A command line, split into its command, its operands and the texts of its options. Immutable. */
public final class ParsedCommand {
    private final Command command;
    private final Words words;

    private ParsedCommand(Command command, Words words) {
        this.command = command;
        this.words = words;
    }

    public static ParsedCommand parse(String... args) {
        if (args.length == 0 || args[0].startsWith("-")) {
            throw new InputException("a command such as 'run' must come first; see 'transiq --help'");
        }
        Command command = Command.named(args[0]);
        List<String> rest = List.of(args).subList(1, args.length);
        return new ParsedCommand(command, Words.ofPlain(command, rest).orElseGet(() -> Words.of(command, rest)));
    }

    public Command command() {
        return command;
    }

    public boolean asksForHelp() {
        return words.asksForHelp();
    }

    public Optional<String> operand(int index) {
        return index < words.operands().size() ? Optional.of(words.operands().get(index)) : Optional.empty();
    }

    public boolean has(Option option) {
        return words.values().containsKey(option.toString());
    }

    /** Returns the values that count: all of an option that repeats, and else the last. */
    public List<String> all(Option option) {
        List<String> values = words.values().getOrDefault(option.toString(), List.of());
        return values.isEmpty() || option.binding().repeats()
                ? List.copyOf(values)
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
        List<String> values = words.values().get(option);
        if (values == null) {
            return Optional.empty();
        }
        String value = values.get(0);
        if (value.isBlank()) {
            throw new InputException(option + " needs a value, but was given an empty one");
        }
        return Optional.of(value);
    }
}
