package org.transiq.cli.internal.arguments;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.transiq.core.InputException;
import org.transiq.study.internal.request.Option;
import picocli.CommandLine;
import picocli.CommandLine.MissingParameterException;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/**
 * The words after a command's name, sorted into operands and the values of options.
 *
 * @param values by the long name of their option; a flag has the value {@code true}
 */
record Words(List<String> operands, Map<String, List<String>> values, boolean asksForHelp) {
    /**
     * Sorts a line in which each option is spelt out and followed by its value. Setting up picocli takes a sixth of a
     * small job's time, so it gets only the other forms, and all mistakes.
     */
    static Optional<Words> ofPlain(Command command, List<String> words) {
        Map<String, Option> options = new HashMap<>();
        for (Option option : command.options()) {
            options.put(option.toString(), option);
        }
        List<String> operands = new ArrayList<>();
        Map<String, List<String>> values = new HashMap<>();
        for (Iterator<String> rest = words.iterator(); rest.hasNext(); ) {
            String word = rest.next();
            Option option = options.get(word.equals("-p") ? Option.PARAMETER.toString() : word);
            String value =
                    option == null ? word : option.label().isEmpty() ? "true" : rest.hasNext() ? rest.next() : "-";
            if (value.startsWith("-")) {
                return Optional.empty();
            }
            if (option == null) {
                operands.add(value);
            } else {
                List<String> before = option.binding().repeats() ? values.get(option.toString()) : null;
                List<String> all = before == null ? new ArrayList<>() : before;
                all.add(value);
                values.put(option.toString(), all);
            }
        }
        boolean fits = operands.size() == 1 || (operands.size() == 2 && command == Command.CHECK);
        return fits && !options.isEmpty() ? Optional.of(new Words(operands, values, false)) : Optional.empty();
    }

    static Words of(Command command, List<String> words) {
        CommandLine parser = Syntax.of(command);
        try {
            ParseResult parsed = parser.parseArgs(words.toArray(String[]::new));
            if (!parsed.unmatched().isEmpty() && !parsed.isUsageHelpRequested()) {
                throw unexpected(command, parser, parsed.unmatched().get(0));
            }
            return of(parsed);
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

    private static Words of(ParseResult parsed) {
        Map<String, List<String>> values = new HashMap<>();
        for (OptionSpec option : parsed.matchedOptions()) {
            Object value = option.getValue();
            values.put(
                    option.longestName(),
                    value instanceof String[] several
                            ? List.of(several)
                            : List.of(value instanceof String text ? text : "true"));
        }
        List<String> operands = parsed.matchedPositionals().stream()
                .map(PositionalParamSpec::<String>getValue)
                .toList();
        return new Words(operands, values, parsed.isUsageHelpRequested());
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
