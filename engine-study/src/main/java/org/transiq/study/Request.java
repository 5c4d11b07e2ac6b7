package org.transiq.study;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.transiq.core.InputException;
import org.transiq.core.Limits;
import org.transiq.core.Method;
import org.transiq.core.Numbers;
import org.transiq.core.Options;
import org.transiq.core.Table;
import org.transiq.core.Times;
import org.transiq.formats.InputFile;
import org.transiq.formats.ModelFiles;
import org.transiq.formats.SheetOptions;
import org.transiq.sparse.Observer;
import org.transiq.sparse.family.Query;
import org.transiq.sparse.family.Scenario;
import org.transiq.study.internal.request.Assignment;
import org.transiq.study.internal.request.Option;
import org.transiq.study.internal.request.ParsedRequest;
import org.transiq.study.internal.request.Settings;

/**
 * One analysis of one model, as a plain value. It holds the contents of its files, so it can be stored or sent to
 * another machine. Immutable and thread-safe.
 *
 * <pre>{@code
 * Table table = Request.of(Analysis.RUN, "two-level")
 *         .withParameters("lambda=pulse(0.5,6,10,100)")
 *         .withUntil(150)
 *         .solve();
 * }</pre>
 *
 * <p>Each {@code with} method is the command-line option of the same name, and throws {@link InputException} if that
 * option does not apply to the analysis.
 */
public final class Request implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final List<String> YES = List.of("true");

    private final Analysis analysis;
    private final String model;
    private final Map<String, String> parameters = new LinkedHashMap<>();
    private final Map<String, List<String>> texts = new TreeMap<>();
    private final Map<String, List<InputFile>> files = new TreeMap<>();

    /** The maps are changed only in here, so that any thread sees all of them. */
    private Request(Analysis analysis, String model, Consumer<Request> fill) {
        this.analysis = analysis;
        this.model = model;
        fill.accept(this);
    }

    /** Asks for an analysis of a built-in model or of a model file, which is read now. */
    public static Request of(Analysis analysis, String model) {
        return of(analysis, model, Limits.defaults());
    }

    /** Asks for an analysis of a built-in model or of a model file, which is read now within the limits. */
    public static Request of(Analysis analysis, String model, Limits limits) {
        return ModelFiles.isModelFile(model)
                ? of(analysis, ModelFiles.read(Path.of(model), limits))
                : new Request(analysis, model, request -> {});
    }

    /** Asks for an analysis of the model in a file, which is followed by its companions if it has any. */
    public static Request of(Analysis analysis, List<InputFile> modelFiles) {
        if (modelFiles.isEmpty()) {
            throw new InputException("a model needs at least one file");
        }
        return new Request(
                analysis,
                modelFiles.get(0).name(),
                request -> request.files.put(Settings.MODEL, List.copyOf(modelFiles)));
    }

    /**
     * Sets parameters from texts such as {@code "lambda=2*pulse(0.5,peak,10,100)"}, which may use the time {@code t}
     * and other names that are set. A later value replaces an earlier.
     */
    public Request withParameters(String... assignments) {
        return copy(request -> Stream.of(assignments)
                .map(assignment -> Assignment.parse(assignment, "NAME=VALUE"))
                .forEach(parsed -> request.parameters.put(parsed.name(), parsed.text())));
    }

    /** Sets a parameter to a number. */
    public Request withParameter(String name, double value) {
        return withParameters(name + "=" + Numbers.format(value));
    }

    /** Adds a file whose first column is time and whose other columns are stepwise schedules. */
    public Request withScheduleFile(InputFile file) {
        return withFiles(Option.SCHEDULE, append(settings().files(Option.SCHEDULE), file));
    }

    /** Makes the schedule files repeat with a period. */
    public Request withRepeat(double period) {
        return withNumbers(Option.REPEAT, period);
    }

    /** Sets the model's unit of time, such as {@code min}, for schedule files that hold clock times. */
    public Request withTimeUnit(String unit) {
        return withSheetOptions(settings().sheetOptions().withTimeUnit(unit));
    }

    /** Sets the time unit, the time origin and the decimal mark with which schedules and points files are read. */
    public Request withSheetOptions(SheetOptions sheets) {
        return withUnlessEmpty(Option.TIME_UNIT, sheets.timeUnit())
                .withUnlessEmpty(Option.TIME_ORIGIN, sheets.timeOrigin())
                .withUnlessEmpty(Option.DECIMAL_MARK, sheets.decimalMark());
    }

    /** Starts as named, such as {@code steady}, or in a state such as {@code level=41,phase=[1]}. */
    public Request withStart(String start) {
        return withFiles(Option.START, List.of()).with(Option.START, List.of(start));
    }

    /** Starts in a saved distribution. */
    public Request withStart(InputFile distribution) {
        return with(Option.START, List.of()).withFiles(Option.START, List.of(distribution));
    }

    /** Sets the last time, slot or arrival. */
    public Request withUntil(double until) {
        return withNumbers(Option.UNTIL, until);
    }

    /** Sets the distance between rows. */
    public Request withEvery(double every) {
        return withNumbers(Option.EVERY, every);
    }

    /** Chooses the columns and their order: names, or texts such as {@code quantile(n,0.99)}. */
    public Request withMeasures(List<String> names) {
        return with(Option.MEASURE, names);
    }

    /** Chooses the columns and their order: names, or texts such as {@code quantile(n,0.99)}. */
    public Request withMeasures(String... names) {
        return withMeasures(List.of(names));
    }

    /** Sets the times at which passages begin, and the durations that they are compared with. */
    public Request withPassage(Times at, Times within) {
        return withPassagesAt(at).withNumbers(Option.WITHIN, within.toArray());
    }

    /** Sets the times at which passages begin, and asks for their mean durations. */
    public Request withPassageMeans(Times at) {
        return withPassagesAt(at).with(Option.MEAN, YES);
    }

    /**
     * Sets the times at which passages begin, and asks for the durations within which they end with these
     * probabilities.
     */
    public Request withPassageQuantiles(Times at, double... levels) {
        return withPassagesAt(at)
                .withNumbers(
                        Option.QUANTILE,
                        Query.defaults().withPassageQuantiles(at, levels).levels());
    }

    /** Asks for the joint distribution of some state variables, in place of measures. */
    public Request withDistribution(List<String> variables) {
        return with(Option.DISTRIBUTION, variables);
    }

    /** Asks a steady state for the averages over one period of the regime that the schedules lead to. */
    public Request withPeriodic() {
        return with(Option.PERIODIC, YES);
    }

    /** Adds the derivative of each measure, or of each property's value, by some numeric parameters. */
    public Request withSensitivities(List<String> names) {
        return with(Option.SENSITIVITY, names);
    }

    /** Searches a range such as {@code servers=1:40} for the value that just meets the {@linkplain #withGoal goal}. */
    public Request withFind(String range) {
        return with(Option.FIND, List.of(range));
    }

    /** Sets the goal of a search, such as {@code loss<=1e-6}. A run needs a {@link Study#withReduction} for it. */
    public Request withGoal(String goal) {
        return with(Option.GOAL, List.of(goal));
    }

    /** Sets the condition that ends a passage. */
    public Request withTarget(String condition) {
        return with(Option.TARGET, List.of(condition));
    }

    /** Adds a file of properties to check. Those of files come before single properties. */
    public Request withPropertyFile(InputFile file) {
        return withFiles(Option.PROPERTY, append(settings().files(Option.PROPERTY), file));
    }

    /** Adds a property to check. */
    public Request withProperty(String property) {
        return with(Option.PROPERTY, append(settings().texts(Option.PROPERTY), property));
    }

    /** Sets the seed of a simulation. */
    public Request withSeed(long seed) {
        return with(Option.SEED, List.of(Long.toString(seed)));
    }

    /** Sets the number of independent runs to simulate. */
    public Request withRuns(long runs) {
        return with(Option.RUNS, List.of(Long.toString(runs)));
    }

    /** Sets the number of control cycles to simulate. */
    public Request withCycles(long cycles) {
        return with(Option.CYCLES, List.of(Long.toString(cycles)));
    }

    /** Chooses the method, whatever the options say. */
    public Request withMethod(Method method) {
        return with(Option.METHOD, List.of(method.toString()));
    }

    /** Sets the tolerance, whatever the options say. */
    public Request withTolerance(double tolerance) {
        return withNumbers(Option.TOLERANCE, tolerance);
    }

    /** Fixes the step of RK4, whatever the options say. */
    public Request withStep(double step) {
        return withNumbers(Option.STEP, step);
    }

    /** Returns the analysis. */
    public Analysis analysis() {
        return analysis;
    }

    /** Returns the name of the built-in model or of the model file. */
    public String model() {
        return model;
    }

    /** Returns the result under the default options. */
    public Table solve() {
        return solve(Options.defaults());
    }

    /** Returns the result. */
    public Table solve(Options options) {
        return searches() ? Study.of(this).solve(options) : parse(options).solve(UnaryOperator.identity());
    }

    /** Returns the result of a run or a steady state, and passes the last distribution to an observer. */
    public Table solve(Options options, Observer last) {
        Option.SAVE_DISTRIBUTION.requireAppliesTo(analysis);
        if (searches()) {
            throw new InputException("a search has no distribution to save; solve again with the value that it finds");
        }
        return parse(options).solve(query -> query.withFinalObserver(last));
    }

    /** Returns the model with its parameters fixed. Its {@link Scenario#chain} is what {@code export} writes. */
    public Scenario scenario(Options options) {
        return parse(options).scenario();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Request request
                && analysis == request.analysis
                && model.equals(request.model)
                && parameters.equals(request.parameters)
                && texts.equals(request.texts)
                && files.equals(request.files);
    }

    @Override
    public int hashCode() {
        return Objects.hash(analysis.name(), model, parameters);
    }

    @Override
    public String toString() {
        return analysis + " " + model + " " + parameters + " " + texts;
    }

    Settings settings() {
        return new Settings(analysis, model, parameters, texts, files);
    }

    private ParsedRequest parse(Options options) {
        return new ParsedRequest(settings(), settings().family(options), Set.of(), options);
    }

    private boolean searches() {
        return texts.containsKey(Option.FIND.key()) || texts.containsKey(Option.GOAL.key());
    }

    private Request withPassagesAt(Times at) {
        return withNumbers(Option.AT, at.toArray())
                .with(Option.WITHIN, List.of())
                .with(Option.MEAN, List.of())
                .with(Option.QUANTILE, List.of());
    }

    private Request withUnlessEmpty(Option option, String value) {
        return with(option, value.isEmpty() ? List.of() : List.of(value));
    }

    private Request withNumbers(Option option, double... numbers) {
        return with(option, DoubleStream.of(numbers).mapToObj(Numbers::format).toList());
    }

    private Request with(Option option, List<String> values) {
        return copy(request -> put(request.texts, option, values));
    }

    private Request withFiles(Option option, List<InputFile> contents) {
        return copy(request -> put(request.files, option, contents));
    }

    private <T> void put(Map<String, List<T>> settings, Option option, List<T> values) {
        if (values.isEmpty()) {
            settings.remove(option.key());
        } else {
            option.requireAppliesTo(analysis);
            settings.put(option.key(), List.copyOf(values));
        }
    }

    private Request copy(Consumer<Request> change) {
        return new Request(analysis, model, copy -> {
            copy.parameters.putAll(parameters);
            putByKey(texts, copy.texts);
            putByKey(files, copy.files);
            change.accept(copy);
        });
    }

    /** A serialized request may have {@link Setting}s for its keys, which copying turns into texts. */
    private Object readResolve() {
        return copy(request -> {});
    }

    private static <T> void putByKey(Map<?, T> from, Map<String, T> to) {
        from.forEach(
                (key, value) -> to.put(key.toString().toLowerCase(Locale.ROOT).replace('_', '-'), value));
    }

    private static <T> List<T> append(List<T> list, T last) {
        return Stream.concat(list.stream(), Stream.of(last)).toList();
    }
}
