package org.transiq.study;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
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
import org.transiq.models.Catalogue;
import org.transiq.sparse.Observer;
import org.transiq.sparse.family.ModelFamily;
import org.transiq.sparse.family.Scenario;
import org.transiq.study.internal.Assignment;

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

    private final Analysis analysis;
    private final String model;
    private final Map<String, String> parameters = new LinkedHashMap<>();
    private final Map<Setting, List<String>> texts = new EnumMap<>(Setting.class);
    private final Map<Setting, List<InputFile>> files = new EnumMap<>(Setting.class);

    private Request(Analysis analysis, String model) {
        this.analysis = analysis;
        this.model = model;
    }

    /** Asks for an analysis of a built-in model or of a model file, which is read now. */
    public static Request of(Analysis analysis, String model) {
        return of(analysis, model, Limits.defaults());
    }

    /** Asks for an analysis of a built-in model or of a model file, which is read now within the limits. */
    public static Request of(Analysis analysis, String model, Limits limits) {
        return ModelFiles.isModelFile(model)
                ? of(analysis, ModelFiles.read(Path.of(model), limits))
                : new Request(analysis, model);
    }

    /** Asks for an analysis of the model in a file, which is followed by its companions if it has any. */
    public static Request of(Analysis analysis, List<InputFile> modelFiles) {
        if (modelFiles.isEmpty()) {
            throw new InputException("a model needs at least one file");
        }
        return new Request(analysis, modelFiles.get(0).name()).withFiles(Setting.MODEL, modelFiles);
    }

    /** Sets parameters from texts such as {@code "lambda=pulse(0.5,6,10,100)"}. A later value replaces an earlier. */
    public Request withParameters(String... assignments) {
        Request copy = copy();
        for (String assignment : assignments) {
            Assignment parsed = Assignment.parse(assignment, "NAME=VALUE");
            copy.parameters.put(parsed.name(), parsed.text());
        }
        return copy;
    }

    /** Sets a parameter to a number. */
    public Request withParameter(String name, double value) {
        return withParameters(name + "=" + Numbers.format(value));
    }

    /** Adds a file whose first column is time and whose other columns are stepwise schedules. */
    public Request withScheduleFile(InputFile file) {
        return withFiles(Setting.SCHEDULE, append(files(Setting.SCHEDULE), file));
    }

    /** Sets the model's unit of time, such as {@code min}, for schedule files that hold clock times. */
    public Request withTimeUnit(String unit) {
        return withSheetOptions(sheetOptions().withTimeUnit(unit));
    }

    /** Sets the time unit, the time origin and the decimal mark with which schedules and points files are read. */
    public Request withSheetOptions(SheetOptions sheets) {
        return withUnlessEmpty(Setting.TIME_UNIT, sheets.timeUnit())
                .withUnlessEmpty(Setting.TIME_ORIGIN, sheets.timeOrigin())
                .withUnlessEmpty(Setting.DECIMAL_MARK, sheets.decimalMark());
    }

    /** Starts as named, such as {@code steady}, or in a state such as {@code level=41,phase=[1]}. */
    public Request withStart(String start) {
        return withFiles(Setting.START, List.of()).with(Setting.START, List.of(start));
    }

    /** Starts in a saved distribution. */
    public Request withStart(InputFile distribution) {
        return with(Setting.START, List.of()).withFiles(Setting.START, List.of(distribution));
    }

    /** Sets the last time, slot or arrival. */
    public Request withUntil(double until) {
        return withNumbers(Setting.UNTIL, until);
    }

    /** Sets the distance between rows. */
    public Request withEvery(double every) {
        return withNumbers(Setting.EVERY, every);
    }

    /** Chooses the columns and their order. */
    public Request withMeasures(List<String> names) {
        return with(Setting.MEASURE, names);
    }

    /** Chooses the columns and their order. */
    public Request withMeasures(String... names) {
        return withMeasures(List.of(names));
    }

    /** Sets the times at which passages begin, and the durations that they are compared with. */
    public Request withPassage(Times at, Times within) {
        return withNumbers(Setting.AT, at.toArray()).withNumbers(Setting.WITHIN, within.toArray());
    }

    /** Sets the condition that ends a passage in a model file. */
    public Request withTarget(String condition) {
        return with(Setting.TARGET, List.of(condition));
    }

    /** Adds a file of properties to check. Those of files come before single properties. */
    public Request withPropertyFile(InputFile file) {
        return withFiles(Setting.PROPERTY, append(files(Setting.PROPERTY), file));
    }

    /** Adds a property to check. */
    public Request withProperty(String property) {
        return with(Setting.PROPERTY, append(texts(Setting.PROPERTY), property));
    }

    /** Sets the seed of a simulation. */
    public Request withSeed(long seed) {
        return with(Setting.SEED, List.of(Long.toString(seed)));
    }

    /** Sets the number of independent runs to simulate. */
    public Request withRuns(long runs) {
        return with(Setting.RUNS, List.of(Long.toString(runs)));
    }

    /** Sets the number of control cycles to simulate. */
    public Request withCycles(long cycles) {
        return with(Setting.CYCLES, List.of(Long.toString(cycles)));
    }

    /** Chooses the method, whatever the options say. */
    public Request withMethod(Method method) {
        return with(Setting.METHOD, List.of(method.toString()));
    }

    /** Sets the tolerance, whatever the options say. */
    public Request withTolerance(double tolerance) {
        return withNumbers(Setting.TOLERANCE, tolerance);
    }

    /** Fixes the step of RK4, whatever the options say. */
    public Request withStep(double step) {
        return withNumbers(Setting.STEP, step);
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
        ParsedRequest parsed = parse(options);
        return analysis.solve(parsed.scenario(), parsed.query(Map.of()));
    }

    /** Returns the result of a run or a steady state, and passes the last distribution to an observer. */
    public Table solve(Options options, Observer last) {
        if (analysis != Analysis.RUN && analysis != Analysis.STEADY) {
            throw new InputException("--save-distribution does not apply to " + analysis + "; it is for run, steady");
        }
        ParsedRequest parsed = parse(options);
        return analysis.solve(parsed.scenario(), parsed.query(Map.of()).withFinalObserver(last));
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

    Map<String, String> parameters() {
        return Collections.unmodifiableMap(parameters);
    }

    List<String> texts(Setting setting) {
        return texts.getOrDefault(setting, List.of());
    }

    Optional<String> text(Setting setting) {
        return texts(setting).stream().findFirst();
    }

    List<InputFile> files(Setting setting) {
        return files.getOrDefault(setting, List.of());
    }

    SheetOptions sheetOptions() {
        return new SheetOptions(
                text(Setting.DECIMAL_MARK).orElse(""),
                text(Setting.TIME_UNIT).orElse(""),
                text(Setting.TIME_ORIGIN).orElse(""));
    }

    ModelFamily family(Options options) {
        List<InputFile> modelFiles = files(Setting.MODEL);
        return modelFiles.isEmpty() ? Catalogue.get(model) : ModelFiles.parse(modelFiles, options);
    }

    private ParsedRequest parse(Options options) {
        return new ParsedRequest(this, family(options), Set.of(), options);
    }

    private Request withUnlessEmpty(Setting setting, String value) {
        return with(setting, value.isEmpty() ? List.of() : List.of(value));
    }

    private Request withNumbers(Setting setting, double... numbers) {
        return with(setting, DoubleStream.of(numbers).mapToObj(Numbers::format).toList());
    }

    private Request with(Setting setting, List<String> values) {
        Request copy = copy();
        put(copy.texts, setting, values);
        return copy;
    }

    private Request withFiles(Setting setting, List<InputFile> contents) {
        Request copy = copy();
        put(copy.files, setting, contents);
        return copy;
    }

    private <T> void put(Map<Setting, List<T>> settings, Setting setting, List<T> values) {
        if (values.isEmpty()) {
            settings.remove(setting);
        } else {
            setting.requireAppliesTo(analysis);
            settings.put(setting, List.copyOf(values));
        }
    }

    private Request copy() {
        Request copy = new Request(analysis, model);
        copy.parameters.putAll(parameters);
        copy.texts.putAll(texts);
        copy.files.putAll(files);
        return copy;
    }

    private static <T> List<T> append(List<T> list, T last) {
        return Stream.concat(list.stream(), Stream.of(last)).toList();
    }
}
