package org.transiq.cli.internal.arguments;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.transiq.core.Limits;
import org.transiq.models.Catalogue;
import org.transiq.study.internal.request.Option;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** The grammar in picocli's terms. It is built without annotations, one command at a time, to keep start-up short. */
final class Syntax {
    static final String HELP = "--help";

    private static final Map<Option, Wording> FOR_STAFF = Map.of(
            Option.TARGET, new Wording("TIME", "The time within which a call should be answered, such as 20s."),
            Option.GOAL, new Wording("SHARE", "Find the agents for this service level in every interval, such as 0.8."),
            Option.REPEAT, new Wording("TIME", "The forecast repeats with this period, such as 24h."));

    private record Wording(String label, String help) {}

    private Syntax() {}

    /** Returns the parser of what follows a command's name. */
    static CommandLine of(Command command) {
        CommandSpec spec = CommandSpec.create().name(command.toString());
        // Expansion of @FILE would take the value of --start for a file of arguments.
        spec.parser().expandAtFiles(false).overwrittenOptionsAllowed(true).unmatchedArgumentsAllowed(true);
        spec.interpolateVariables(false);
        if (command == Command.STAFF) {
            spec.addPositional(operand(0, "FORECAST", "A CSV or .xlsx file with a row for each interval.")
                    .required(true)
                    .build());
        } else if (command != Command.COMPLETION) {
            spec.addPositional(
                    operand(0, "MODEL", "A built-in model, or a .sm, .pm, .prism, .tra, .mtx, .npz, .npy or .csv file.")
                            .arity(command == Command.MODELS ? "0..1" : "1")
                            .required(command != Command.MODELS)
                            .completionCandidates(() -> Catalogue.all().stream()
                                    .map(family -> family.description().name())
                                    .iterator())
                            .build());
        }
        if (command == Command.CHECK) {
            spec.addPositional(operand(1, "PROPERTY_FILE", "A file of properties.")
                    .arity("0..1")
                    .build());
        }
        for (Option option : command.options()) {
            spec.addOption(specify(option, command == Command.STAFF ? FOR_STAFF.get(option) : null));
        }
        if (!command.options().isEmpty()) {
            for (Limits.Kind limit : Limits.Kind.values()) {
                spec.addOption(valued("N", help(limit), limit.option()).build());
            }
        }
        spec.addOption(flag("Show this help.", "-h", HELP).usageHelp(true).build());
        return new CommandLine(spec);
    }

    /** Returns all commands under one root, for help and completion. */
    static CommandLine whole() {
        CommandSpec root = CommandSpec.create().name("transiq");
        root.addOption(flag("Show this help.", "-h", HELP).build());
        root.addOption(flag("Show the version.", "-V", "--version").build());
        for (Command command : Command.values()) {
            root.addSubcommand(command.toString(), of(command));
        }
        return new CommandLine(root);
    }

    private static OptionSpec specify(Option option, @Nullable Wording own) {
        String[] names =
                option == Option.PARAMETER ? new String[] {"-p", option.toString()} : new String[] {option.toString()};
        if (option.label().isEmpty()) {
            return flag(option.help(), names).build();
        }
        OptionSpec.Builder spec =
                own == null ? valued(option.label(), option.help(), names) : valued(own.label, own.help, names);
        if (!option.binding().choices().isEmpty()) {
            spec.completionCandidates(option.binding().choices());
        }
        return (option.binding().repeats() ? spec.type(String[].class) : spec).build();
    }

    private static String help(Limits.Kind limit) {
        return switch (limit) {
            case STATES -> "The most states of a chain.";
            case TRANSITIONS -> "The most transitions of a chain.";
            case FILE_BYTES -> "The most bytes of an input file.";
            case NESTING -> "The deepest nesting of an expression.";
            case ROWS -> "The most rows of one analysis.";
            case POINTS -> "The most points of a study.";
            case WORK -> "The most multiply-adds of one solve.";
        };
    }

    private static PositionalParamSpec.Builder operand(int index, String label, String meaning) {
        return PositionalParamSpec.builder()
                .index(Integer.toString(index))
                .paramLabel(label)
                .description(meaning)
                .type(String.class);
    }

    private static OptionSpec.Builder valued(String label, String meaning, String... names) {
        return OptionSpec.builder(names)
                .arity("1")
                .paramLabel(label)
                .description(meaning)
                .type(String.class);
    }

    private static OptionSpec.Builder flag(String meaning, String... names) {
        return OptionSpec.builder(names).arity("0").description(meaning).type(boolean.class);
    }
}
