package org.transiq.sparse.family;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import org.transiq.core.InputException;
import org.transiq.core.Times;
import org.transiq.sparse.Measure;
import org.transiq.sparse.Observer;
import org.transiq.sparse.Start;
import org.transiq.sparse.State;

/** What to compute for a {@link Scenario}. Each analysis reads the parts that concern it. Immutable. */
public final class Query {
    private static final Query DEFAULTS = new Query(new Values());

    /** Never changed once it is here. Being final, the field shows all of it to any thread. */
    private final Values values;

    /**
     * One property, or the contents of a property file.
     *
     * @param origin what errors call it, such as the file's name
     * @param text the text
     */
    public record Properties(String origin, String text) {}

    private Query(Values values) {
        this.values = values;
    }

    /** Returns the query that leaves everything to the model. */
    public static Query defaults() {
        return DEFAULTS;
    }

    /** Sets the start. */
    public Query withStart(Start value) {
        return copy(query -> query.start = Optional.of(value));
    }

    /** Sets the last time, slot or arrival. */
    public Query withUntil(double value) {
        return copy(query -> query.until = OptionalDouble.of(value));
    }

    /** Sets the distance between rows. */
    public Query withEvery(double value) {
        return copy(query -> query.every = OptionalDouble.of(value));
    }

    /** Chooses the columns and their order. */
    public Query withMeasures(List<String> names) {
        return copy(query -> query.measures = List.copyOf(names));
    }

    /** Defines further measures of a chain, which {@link #withMeasures} may then name. */
    public Query withDefinitions(List<Measure> further) {
        return copy(query -> query.definitions = List.copyOf(further));
    }

    /** Sets the times at which passages begin, and the durations that they are compared with. */
    public Query withPassage(Times beginnings, Times durations) {
        return copy(query -> {
            query.at = Optional.of(beginnings);
            query.within = Optional.of(durations);
            query.levels = List.of();
        });
    }

    /** Sets the times at which passages begin, and asks for their mean durations. */
    public Query withPassageMeans(Times beginnings) {
        return withPassageQuantiles(beginnings, List.of());
    }

    /**
     * Sets the times at which passages begin, and asks for the durations within which they end with these
     * probabilities.
     */
    public Query withPassageQuantiles(Times beginnings, double... levels) {
        if (levels.length == 0 || !DoubleStream.of(levels).allMatch(level -> level > 0 && level < 1)) {
            throw new InputException(
                    "Query.withPassageQuantiles needs probabilities above 0 and below 1, such as 0.95");
        }
        return withPassageQuantiles(
                beginnings, DoubleStream.of(levels).sorted().distinct().boxed().toList());
    }

    /** Sets the states that end a passage of any chain. */
    public Query withTargetStates(Predicate<State> condition) {
        return copy(query -> query.targetStates = Optional.of(condition));
    }

    /** Sets the condition that ends a passage, as it is written in a property. */
    public Query withTarget(String condition) {
        return copy(query -> query.target = Optional.of(condition));
    }

    /** Sets the properties to check. */
    public Query withProperties(List<Properties> sources) {
        return copy(query -> query.properties = List.copyOf(sources));
    }

    /** Sets the seed of a simulation. */
    public Query withSeed(long value) {
        return copy(query -> query.seed = value);
    }

    /** Sets the number of independent runs to simulate. */
    public Query withRuns(long value) {
        return copy(query -> query.runs = OptionalLong.of(value));
    }

    /** Sets the number of control cycles to simulate. */
    public Query withCycles(long value) {
        return copy(query -> query.cycles = OptionalLong.of(value));
    }

    /** Asks for the last distribution of a run, or the steady one. An analysis that has none throws. */
    public Query withFinalObserver(Observer observer) {
        return copy(query -> query.finalObserver = Optional.of(observer));
    }

    /** Returns the start, unless it is left to the model. */
    public Optional<Start> start() {
        return values.start;
    }

    /** Returns the times of the rows in continuous time: 100 intervals unless a distance is set. */
    public Times times() {
        return values.every.isPresent() ? Times.every(values.every.getAsDouble(), until()) : Times.until(until());
    }

    /** Returns the rows of a model that counts slots or arrivals from {@code first}: each one, unless set otherwise. */
    public Times counts(int first, String unit) {
        return Times.range(first, values.every.orElse(1), until()).requireWhole(unit);
    }

    /** Returns the measures chosen, or else the defaults. Throws {@link InputException} for one that is not known. */
    public List<String> measures(List<String> known, List<String> defaults) {
        for (String name : values.measures) {
            if (!known.contains(name)) {
                throw InputException.unknown("measure", name, known);
            }
            if (values.measures.indexOf(name) != values.measures.lastIndexOf(name)) {
                throw new InputException("measure " + name + " is asked for twice");
            }
        }
        return values.measures.isEmpty() ? defaults : values.measures;
    }

    /** Returns the times at which passages begin, which must be set. */
    public Times at() {
        return values.at.orElseThrow(() -> new InputException("a passage needs Query.withPassage"));
    }

    /** Returns the heading of what is asked of a passage: "tail", "mean" or "quantile". */
    public String passageResult() {
        return values.within.isPresent() || values.at.isEmpty()
                ? "tail"
                : values.levels.isEmpty() ? "mean" : "quantile";
    }

    /** Returns the probabilities of a passage's quantiles, ascending. */
    public double[] levels() {
        return values.levels.stream().mapToDouble(Double::doubleValue).toArray();
    }

    /** Returns the further measures. */
    public List<Measure> definitions() {
        return values.definitions;
    }

    /** Returns the states that end a passage. */
    public Optional<Predicate<State>> targetStates() {
        return values.targetStates;
    }

    /** Returns the durations that passages are compared with, which must be set. */
    public Times within() {
        return values.within.orElseThrow(() -> new InputException("a passage needs Query.withPassage"));
    }

    /** Returns the condition that ends a passage. */
    public Optional<String> target() {
        return values.target;
    }

    /** Returns the properties to check. */
    public List<Properties> properties() {
        return values.properties;
    }

    /** Returns the seed; 1 unless set. */
    public long seed() {
        return values.seed;
    }

    /** Returns the number of runs to simulate. */
    public OptionalLong runs() {
        return values.runs;
    }

    /** Returns the number of cycles to simulate. */
    public OptionalLong cycles() {
        return values.cycles;
    }

    /** Returns the receiver of the last distribution. */
    public Optional<Observer> finalObserver() {
        return values.finalObserver;
    }

    private Query withPassageQuantiles(Times beginnings, List<Double> levels) {
        return copy(query -> {
            query.at = Optional.of(beginnings);
            query.within = Optional.empty();
            query.levels = levels;
        });
    }

    private double until() {
        return values.until.orElseThrow(
                () -> new InputException("Query.withUntil is required: it gives the last time, slot or arrival"));
    }

    private Query copy(Consumer<Values> change) {
        Values copy = new Values();
        copy.start = values.start;
        copy.until = values.until;
        copy.every = values.every;
        copy.measures = values.measures;
        copy.at = values.at;
        copy.within = values.within;
        copy.levels = values.levels;
        copy.definitions = values.definitions;
        copy.targetStates = values.targetStates;
        copy.target = values.target;
        copy.properties = values.properties;
        copy.seed = values.seed;
        copy.runs = values.runs;
        copy.cycles = values.cycles;
        copy.finalObserver = values.finalObserver;
        change.accept(copy);
        return new Query(copy);
    }

    private static final class Values {
        Optional<Start> start = Optional.empty();
        OptionalDouble until = OptionalDouble.empty();
        OptionalDouble every = OptionalDouble.empty();
        List<String> measures = List.of();
        Optional<Times> at = Optional.empty();
        Optional<Times> within = Optional.empty();
        List<Double> levels = List.of();
        List<Measure> definitions = List.of();
        Optional<Predicate<State>> targetStates = Optional.empty();
        Optional<String> target = Optional.empty();
        List<Properties> properties = List.of();
        long seed = 1;
        OptionalLong runs = OptionalLong.empty();
        OptionalLong cycles = OptionalLong.empty();
        Optional<Observer> finalObserver = Optional.empty();
    }
}
