package org.transiq.cli.internal.arguments;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.transiq.core.InputException;
import org.transiq.study.Analysis;
import org.transiq.study.internal.request.Option;

/** The commands. Which options each takes follows from the table of {@link Option}s. */
public enum Command {
    MODELS("List the built-in models, or describe one model.", "models fg-bg"),
    INFO(
            "Show a model's size, the memory it needs and the kernel that would run.",
            "info common-store -p capacity=1000"),
    RUN(
            "Compute measures over time, slots or arrivals.",
            "run two-level -p 'lambda=pulse(0.5,6,10,100)' --until 150",
            "run fg-bg --until 150 --vary background=0:20:40 --reduce max"),
    STEADY("Compute long-run measures.", "steady common-store --measure loss1,loss2"),
    PASSAGE(
            "Compute how long a passage begun at t lasts: tails, means or quantiles.",
            "passage fg-bg --at 0,20 --within 1,5,25"),
    CYCLE("Analyse the control cycle of a feedback model.", "cycle delayed-feedback -p delay=80"),
    SIMULATE(
            "Estimate by Monte Carlo, with 95%% half-widths.",
            "simulate two-level --until 150 --runs 1000 --seed 7", "simulate delayed-feedback --cycles 4000 --seed 7"),
    CHECK("Compute properties of a chain.", "check queue.sm --property 'P=? [ F<=10 \"full\" ]'"),
    STAFF(
            "Judge the staffing of a call forecast by interval, or find the staffing for a goal.",
            "staff forecast.csv --target 20s --patience 3min",
            "staff forecast.xlsx --target 20s --goal 0.8 --plot plan.png"),
    EXPORT("Write the generator at time 0 in Matrix Market form.", "export two-level --out generator.mtx"),
    COMPLETION("Print a completion script for bash and zsh.", "completion > ~/.transiq-completion");

    private final String summary;
    private final String examples;

    Command(String summary, String... examples) {
        this.summary = summary;
        this.examples = String.join("\n", examples);
    }

    public static Command named(String name) {
        List<String> names = new ArrayList<>();
        for (Command command : values()) {
            if (command.toString().equals(name)) {
                return command;
            }
            names.add(command.toString());
        }
        throw InputException.unknown("command", name, names);
    }

    /** Returns one line for the help, as a format string. */
    String summary() {
        return summary;
    }

    public List<String> examples() {
        return examples.lines().toList();
    }

    /** Returns the analysis of the command's request. An export needs only the model, as {@code info} does. */
    Analysis analysis() {
        return this == EXPORT ? Analysis.INFO : Analysis.valueOf(name());
    }

    public Set<Option> options() {
        if (this == MODELS || this == COMPLETION) {
            return Set.of();
        }
        if (this == STAFF) {
            return new LinkedHashSet<>(List.of(
                    Option.TARGET,
                    Option.PATIENCE,
                    Option.GOAL,
                    Option.HANDLING,
                    Option.COLUMN,
                    Option.REPEAT,
                    Option.DECIMAL_MARK,
                    Option.ENCODING,
                    Option.TOLERANCE,
                    Option.THREADS,
                    Option.OUT,
                    Option.PLOT,
                    Option.STATS));
        }
        Set<Option> options = EnumSet.allOf(Option.class);
        options.removeIf(option -> !option.analyses().contains(analysis()));
        if (this == EXPORT) {
            options.removeAll(Set.of(Option.VARY, Option.POINTS, Option.STUDY, Option.PLOT)); // they need a table
        }
        return options;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
