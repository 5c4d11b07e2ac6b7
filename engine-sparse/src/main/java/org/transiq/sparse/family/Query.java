package org.transiq.sparse.family;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.transiq.core.InputException;
import org.transiq.core.Times;
import org.transiq.sparse.Observer;
import org.transiq.sparse.Start;

/** What to compute for a {@link Scenario}. Each analysis reads the parts that concern it. Immutable. */
public final class Query {
    private static final Query DEFAULTS = new Query();

    private Optional<Start> start = Optional.empty();
    private OptionalDouble until = OptionalDouble.empty();
    private OptionalDouble every = OptionalDouble.empty();
    private List<String> measures = List.of();
    private Optional<Times> at = Optional.empty();
    private Optional<Times> within = Optional.empty();
    private Optional<String> target = Optional.empty();
    private List<Properties> properties = List.of();
    private long seed = 1;
    private OptionalLong runs = OptionalLong.empty();
    private OptionalLong cycles = OptionalLong.empty();
    private Optional<Observer> finalObserver = Optional.empty();

    /**
     * One property, or the contents of a property file.
     *
     * @param origin what errors call it, such as the file's name
     * @param text the text
     */
    public record Properties(String origin, String text) {}

    private Query() {}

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

    /** Sets the times at which passages begin, and the durations that they are compared with. */
    public Query withPassage(Times beginnings, Times durations) {
        return copy(query -> {
            query.at = Optional.of(beginnings);
            query.within = Optional.of(durations);
        });
    }

    /** Sets the condition that ends a passage in a model file. */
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
        return start;
    }

    /** Returns the times of the rows in continuous time: 100 intervals unless a distance is set. */
    public Times times() {
        return every.isPresent() ? Times.every(every.getAsDouble(), until()) : Times.until(until());
    }

    /** Returns the rows of a model that counts slots or arrivals from {@code first}: each one, unless set otherwise. */
    public Times counts(int first, String unit) {
        return Times.range(first, every.orElse(1), until()).requireWhole(unit);
    }

    /** Returns the measures chosen, or else the defaults. Throws {@link InputException} for one that is not known. */
    public List<String> measures(List<String> known, List<String> defaults) {
        for (String name : measures) {
            if (!known.contains(name)) {
                throw InputException.unknown("measure", name, known);
            }
            if (measures.indexOf(name) != measures.lastIndexOf(name)) {
                throw new InputException("measure " + name + " is asked for twice");
            }
        }
        return measures.isEmpty() ? defaults : measures;
    }

    /** Returns the times at which passages begin, which must be set. */
    public Times at() {
        return at.orElseThrow(() -> new InputException("a passage needs Query.withPassage"));
    }

    /** Returns the durations that passages are compared with, which must be set. */
    public Times within() {
        return within.orElseThrow(() -> new InputException("a passage needs Query.withPassage"));
    }

    /** Returns the condition that ends a passage. */
    public Optional<String> target() {
        return target;
    }

    /** Returns the properties to check. */
    public List<Properties> properties() {
        return properties;
    }

    /** Returns the seed; 1 unless set. */
    public long seed() {
        return seed;
    }

    /** Returns the number of runs to simulate. */
    public OptionalLong runs() {
        return runs;
    }

    /** Returns the number of cycles to simulate. */
    public OptionalLong cycles() {
        return cycles;
    }

    /** Returns the receiver of the last distribution. */
    public Optional<Observer> finalObserver() {
        return finalObserver;
    }

    private double until() {
        return until.orElseThrow(
                () -> new InputException("Query.withUntil is required: it gives the last time, slot or arrival"));
    }

    private Query copy(Consumer<Query> change) {
        Query copy = new Query();
        copy.start = start;
        copy.until = until;
        copy.every = every;
        copy.measures = measures;
        copy.at = at;
        copy.within = within;
        copy.target = target;
        copy.properties = properties;
        copy.seed = seed;
        copy.runs = runs;
        copy.cycles = cycles;
        copy.finalObserver = finalObserver;
        change.accept(copy);
        return copy;
    }
}
