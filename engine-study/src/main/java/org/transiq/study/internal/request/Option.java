package org.transiq.study.internal.request;

import static org.transiq.study.Analysis.CHECK;
import static org.transiq.study.Analysis.CYCLE;
import static org.transiq.study.Analysis.PASSAGE;
import static org.transiq.study.Analysis.RUN;
import static org.transiq.study.Analysis.SIMULATE;
import static org.transiq.study.Analysis.STEADY;

import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.transiq.core.InputException;
import org.transiq.core.Method;
import org.transiq.core.Options;
import org.transiq.sparse.family.Query;
import org.transiq.study.Analysis;
import org.transiq.study.Reduction;
import org.transiq.study.Request;
import org.transiq.study.Study;

/**
 * The one table of options. The command line, its help, Spark, the checks of a request and the manifest of a study
 * all derive from it. Study directories store these names, in this order.
 */
@SuppressWarnings("ImmutableEnumChecker") // bindings and lists do not change once declared
public enum Option {
    PARAMETER(
            "NAME=VALUE",
            "A number, a schedule, arithmetic on those and the time t, a list [1,2] or a matrix.",
            Binding.request(OptionValue::text, Request::withParameters)
                    .repeated()
                    .named("Request.withParameters", "Parameters.with")),
    SCHEDULE(
            "FILE",
            "A CSV or .xlsx file of stepwise schedules: time, then a column for each parameter.",
            Binding.request(OptionValue::file, Request::withScheduleFile)
                    .repeated()
                    .named("Request.withScheduleFile")),
    REPEAT(
            "PERIOD",
            "The schedule files repeat with this period.",
            Binding.request(OptionValue::positive, Request::withRepeat)),
    DECIMAL_MARK("MARK", "A point or a comma, if the numbers of a CSV file are ambiguous.", Binding.none()),
    TIME_UNIT(
            "UNIT",
            "The model's unit of time, such as min, for clock times in a schedule file or an option.",
            Binding.none().offering("s", "min", "h", "d")),
    TIME_ORIGIN(
            "HH:MM",
            "The clock time that is the model's time 0. Default: midnight.",
            Binding.none().named("SheetOptions.withTimeOrigin")),
    ENCODING("NAME", "The encoding of the input files, such as windows-1251, if it cannot be told.", Binding.none()),
    START(
            "START",
            "steady, periodic, empty, uniform, a model's named start, a state such as x=1,y=0, or @FILE.",
            Binding.request(value -> value, Option::withStart).offering("steady", "periodic", "empty", "uniform"),
            List.of(RUN, STEADY, PASSAGE, SIMULATE, CHECK)),
    UNTIL(
            "T",
            "The last time, slot or arrival; with --time-unit, also a clock time such as 17:00.",
            Binding.query(OptionValue::time, Request::withUntil, Query::withUntil),
            List.of(RUN, SIMULATE)),
    EVERY(
            "DT",
            "The distance between rows. Default: 100 intervals, or every slot or arrival.",
            Binding.query(OptionValue::positive, Request::withEvery, Query::withEvery),
            List.of(RUN, SIMULATE)),
    MEASURE(
            "A,B",
            "The columns: those that 'transiq models MODEL' lists, or such as"
                    + " mean(n), sd(n), P(n>5), quantile(n,0.99), total(M), average(M).",
            Binding.none().repeated().named("Request.withMeasures"),
            List.of(RUN, STEADY, PASSAGE, CYCLE, SIMULATE)),
    DISTRIBUTION(
            "VAR,...",
            "The joint distribution of these variables, in place of measures.",
            Binding.request(OptionValue::list, Request::withDistribution),
            List.of(RUN, STEADY)),
    PERIODIC(
            "",
            "Average each measure over one period of the regime that the schedules lead to.",
            Binding.request(value -> value, (request, flag) -> request.withPeriodic()),
            List.of(STEADY)),
    AT(
            "T,...",
            "The times at which a passage begins; A:STEP:B gives a range.",
            Binding.none().named("Request.withPassage"),
            List.of(PASSAGE)),
    WITHIN(
            "X,...",
            "The durations to compare it with; A:STEP:B gives a range.",
            Binding.none().named("Request.withPassage"),
            List.of(PASSAGE)),
    MEAN(
            "",
            "The mean duration, in place of --within.",
            Binding.none().named("Request.withPassageMeans"),
            List.of(PASSAGE)),
    QUANTILE(
            "Q,...",
            "The durations within which it ends with these probabilities, in place of --within.",
            Binding.none().named("Request.withPassageQuantiles"),
            List.of(PASSAGE)),
    TARGET(
            "CONDITION",
            "What ends a passage, such as 'n=0'.",
            Binding.query(OptionValue::text, Request::withTarget, Query::withTarget),
            List.of(PASSAGE)),
    PROPERTY(
            "TEXT",
            "A property, such as 'P=? [ F<=10 \"full\" ]'.",
            Binding.request(OptionValue::text, Request::withProperty)
                    .repeated()
                    .named("Request.withProperty", "Query.withProperties"),
            List.of(CHECK)),
    SEED(
            "N",
            "The seed of the random numbers. Default: 1.",
            Binding.query(OptionValue::whole, Request::withSeed, Query::withSeed),
            List.of(SIMULATE)),
    RUNS(
            "N",
            "The number of independent runs.",
            Binding.query(OptionValue::count, Request::withRuns, Query::withRuns),
            List.of(SIMULATE)),
    CYCLES(
            "N",
            "The number of control cycles of a feedback model.",
            Binding.query(OptionValue::count, Request::withCycles, Query::withCycles),
            List.of(SIMULATE)),
    METHOD(
            "M",
            "auto, rk4, uniformization, direct, transform, matrix-geometric or spectral.",
            Binding.options(OptionValue::method, Request::withMethod, Options::withMethod, Options::method)
                    .offering((Object[]) Method.values()),
            List.of(RUN, STEADY, PASSAGE, CYCLE, CHECK)),
    TOLERANCE(
            "EPS",
            "The error allowed over the whole run. Default: 1e-9.",
            Binding.options(OptionValue::positive, Request::withTolerance, Options::withTolerance, Options::tolerance),
            List.of(RUN, STEADY, PASSAGE, CYCLE, CHECK)),
    STEP(
            "H",
            "RK4 with this fixed step and no error control.",
            Binding.options(OptionValue::positive, Request::withStep, Options::withStep, Options::step),
            List.of(RUN, PASSAGE, CHECK)),
    THREADS("N", "The most threads to use. Default: all cores, where they help.", Binding.none()),
    VARY(
            "NAME=RANGE",
            "Repeat for each value of A:STEP:B or X,Y,...; several ranges make a grid.",
            Binding.study(OptionValue::text, Study::vary).repeated().named("Study.vary")),
    POINTS(
            "FILE",
            "Repeat for each row of parameter values in a CSV or .xlsx file.",
            Binding.study(OptionValue::file, Study::withPoints)),
    REDUCE(
            "HOW",
            "One row for each point: the max, min, mean or final value of each measure.",
            Binding.study(value -> Reduction.parse(value.text()), Study::withReduction)
                    .offering((Object[]) Reduction.values())
                    .named("Study.withReduction"),
            List.of(RUN, PASSAGE, SIMULATE)),
    SENSITIVITY(
            "A,B",
            "Add the derivative of each measure by these parameters.",
            Binding.request(OptionValue::list, Request::withSensitivities).named("Request.withSensitivities"),
            List.of(RUN, STEADY, CHECK)),
    FIND(
            "NAME=LOW:HIGH",
            "Search this range for the value that just meets the goal.",
            Binding.request(OptionValue::text, Request::withFind),
            List.of(RUN, STEADY, CHECK)),
    GOAL(
            "GOAL",
            "What the search must meet, such as 'loss<=1e-6'.",
            Binding.request(OptionValue::text, Request::withGoal),
            List.of(RUN, STEADY, CHECK)),
    PATIENCE("TIME", "The mean time after which a waiting caller gives up. Default: never.", Binding.none(), List.of()),
    HANDLING("TIME", "The mean handling time, in the place of a column.", Binding.none(), List.of()),
    COLUMN(
            "KIND=HEADER",
            "The header of the column for start, end, calls, handling or agents.",
            Binding.none().repeated(),
            List.of()),
    STUDY(
            "DIR",
            "Keep finished points in DIR; the same command then computes only the rest.",
            Binding.none().named("Study.run")),
    OUT("FILE", "Write the result to a .csv, .json or .npz file (export: .mtx), whole or not at all.", Binding.none()),
    PLOT("FILE", "Also draw the result, as .svg or .png.", Binding.none()),
    SAVE_DISTRIBUTION(
            "FILE",
            "Also write the final distribution, for --start @FILE.",
            Binding.none().named("Query.withFinalObserver"),
            List.of(RUN, STEADY)),
    STATS("", "End standard error with a JSON line on size, method, time and error.", Binding.none());

    private final String label;
    private final String help;
    private final Binding binding;
    private final List<Analysis> analyses;

    Option(String label, String help, Binding binding) {
        this(label, help, binding, List.of(Analysis.values()));
    }

    Option(String label, String help, Binding binding, List<Analysis> analyses) {
        this.label = label;
        this.help = help;
        this.binding = binding;
        this.analyses = analyses;
    }

    /** Gives a study, a request, a query or options all the values that they take. */
    public static <S> S applyAll(S target, Function<Option, Stream<OptionValue>> given) {
        S result = target;
        for (Option option : values()) {
            for (OptionValue value : given.apply(option).toList()) {
                result = option.binding.apply(result, value);
            }
        }
        return result;
    }

    /** Returns the name under which requests and manifests store the option, such as {@code time-unit}. */
    public String key() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Returns what the help calls the value; empty if the option takes none. */
    public String label() {
        return label;
    }

    public String help() {
        return help;
    }

    public Binding binding() {
        return binding;
    }

    public List<Analysis> analyses() {
        return analyses;
    }

    /** Returns the methods by which messages may name the option. The usual one is like {@code withTimeUnit}. */
    public List<String> javaNames() {
        String usual = Stream.of(name().split("_"))
                .map(word -> word.charAt(0) + word.substring(1).toLowerCase(Locale.ROOT))
                .collect(Collectors.joining("", "Request.with", ""));
        return binding.javaNames().isEmpty() ? List.of(usual) : binding.javaNames();
    }

    public String javaName() {
        return javaNames().get(0);
    }

    /** Refuses a Java caller's use of the option. As any analysis takes {@link Options}, any takes what sets them. */
    public void requireAppliesTo(Analysis analysis) {
        if (!analyses.contains(analysis) && !binding.setsOptions()) {
            throw new InputException(javaName() + " does not apply to " + analysis + "; it is for "
                    + analyses.stream().map(Analysis::toString).collect(Collectors.joining(", ")));
        }
    }

    /** Returns the flag. */
    @Override
    public String toString() {
        return "--" + key();
    }

    private static Request withStart(Request request, OptionValue start) {
        if (start.text().equals("@")) {
            throw new InputException("--start @ needs a file, such as --start @saved.csv");
        }
        return start.text().startsWith("@")
                ? request.withStart(start.files().apply(start.text().substring(1)))
                : request.withStart(start.text());
    }
}
