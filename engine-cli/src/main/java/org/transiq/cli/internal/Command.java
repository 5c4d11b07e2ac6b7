package org.transiq.cli.internal;

import static org.transiq.cli.internal.Option.AT;
import static org.transiq.cli.internal.Option.CYCLES;
import static org.transiq.cli.internal.Option.DECIMAL_MARK;
import static org.transiq.cli.internal.Option.ENCODING;
import static org.transiq.cli.internal.Option.EVERY;
import static org.transiq.cli.internal.Option.MEASURE;
import static org.transiq.cli.internal.Option.METHOD;
import static org.transiq.cli.internal.Option.OUT;
import static org.transiq.cli.internal.Option.PARAMETER;
import static org.transiq.cli.internal.Option.PLOT;
import static org.transiq.cli.internal.Option.POINTS;
import static org.transiq.cli.internal.Option.PROPERTY;
import static org.transiq.cli.internal.Option.REDUCE;
import static org.transiq.cli.internal.Option.RUNS;
import static org.transiq.cli.internal.Option.SAVE_DISTRIBUTION;
import static org.transiq.cli.internal.Option.SCHEDULE;
import static org.transiq.cli.internal.Option.SEED;
import static org.transiq.cli.internal.Option.START;
import static org.transiq.cli.internal.Option.STATS;
import static org.transiq.cli.internal.Option.STEP;
import static org.transiq.cli.internal.Option.STUDY;
import static org.transiq.cli.internal.Option.TARGET;
import static org.transiq.cli.internal.Option.THREADS;
import static org.transiq.cli.internal.Option.TIME_ORIGIN;
import static org.transiq.cli.internal.Option.TIME_UNIT;
import static org.transiq.cli.internal.Option.TOLERANCE;
import static org.transiq.cli.internal.Option.UNTIL;
import static org.transiq.cli.internal.Option.VARY;
import static org.transiq.cli.internal.Option.WITHIN;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.transiq.core.InputException;

/** The commands, and the options that apply to each. */
enum Command {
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
            "Compute the probability that a passage begun at t lasts longer than x.",
            "passage fg-bg --at 0,20 --within 1,5,25"),
    CYCLE("Analyse the control cycle of a feedback model.", "cycle delayed-feedback -p delay=80"),
    SIMULATE(
            "Estimate by Monte Carlo, with 95%% half-widths.",
            "simulate two-level --until 150 --runs 1000 --seed 7", "simulate delayed-feedback --cycles 4000 --seed 7"),
    CHECK("Compute properties of a model file.", "check queue.sm --property 'P=? [ F<=10 \"full\" ]'"),
    EXPORT("Write the generator at time 0 in Matrix Market form.", "export two-level --out generator.mtx"),
    COMPLETION("Print a completion script for bash and zsh.", "completion > ~/.transiq-completion");

    private final String summary;
    private final String examples;

    Command(String summary, String... examples) {
        this.summary = summary;
        this.examples = String.join("\n", examples);
    }

    static Command named(String name) {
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

    List<String> examples() {
        return examples.lines().toList();
    }

    Set<Option> options() {
        return switch (this) {
            case MODELS, COMPLETION -> EnumSet.noneOf(Option.class);
            case EXPORT -> onModel();
            case INFO -> analysis();
            case RUN -> solving(UNTIL, EVERY, MEASURE, STEP, REDUCE, SAVE_DISTRIBUTION);
            case STEADY -> solving(MEASURE, SAVE_DISTRIBUTION);
            case PASSAGE -> solving(AT, WITHIN, TARGET, MEASURE, STEP, REDUCE);
            case CYCLE -> analysis(METHOD, TOLERANCE);
            case SIMULATE -> analysis(START, UNTIL, EVERY, MEASURE, SEED, RUNS, CYCLES, REDUCE);
            case CHECK -> solving(PROPERTY, STEP);
        };
    }

    private static Set<Option> onModel() {
        return EnumSet.of(PARAMETER, SCHEDULE, TIME_UNIT, TIME_ORIGIN, DECIMAL_MARK, ENCODING, THREADS, OUT, STATS);
    }

    private static Set<Option> analysis(Option... own) {
        Set<Option> options = onModel();
        Collections.addAll(options, VARY, POINTS, STUDY, PLOT);
        Collections.addAll(options, own);
        return options;
    }

    private static Set<Option> solving(Option... own) {
        Set<Option> options = analysis(own);
        Collections.addAll(options, START, METHOD, TOLERANCE);
        return options;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
