package org.transiq.core;

import static org.transiq.core.internal.ValueParser.naming;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.transiq.core.internal.Quotes;
import org.transiq.core.internal.ValueParser;
import org.transiq.core.internal.schedule.Curve;

/**
 * Named parameter values. Immutable. The typed accessors check kind and range, and throw an {@link InputException}
 * that names the parameter.
 */
public final class Parameters {
    private static final Parameters NONE = new Parameters(Map.of());

    private final Map<String, Value> values;

    private Parameters(Map<String, Value> values) {
        this.values = values;
    }

    /** Returns no parameters. */
    public static Parameters none() {
        return NONE;
    }

    /** Reads assignments such as {@code "lambda=pulse(0.5,6,10,100)"}. */
    public static Parameters parse(String... assignments) {
        Parameters parameters = NONE;
        for (String assignment : assignments) {
            int equals = assignment.indexOf('=');
            if (equals < 1) {
                throw new InputException("expected NAME=VALUE, not '" + Quotes.abridge(assignment) + "'");
            }
            String name = assignment.substring(0, equals).strip();
            parameters =
                    parameters.with(name, ValueParser.parse(name, assignment.substring(equals + 1), Limits.defaults()));
        }
        return parameters;
    }

    /** Sets a value. */
    public Parameters with(String name, Value value) {
        return with(new Parameters(Map.of(name, value)));
    }

    /** Sets a number. */
    public Parameters with(String name, double number) {
        return with(name, naming(name, () -> Value.of(number)));
    }

    /** Sets a schedule. */
    public Parameters with(String name, Schedule schedule) {
        return with(name, Value.of(schedule));
    }

    /** Sets all the values of {@code overrides}. */
    public Parameters with(Parameters overrides) {
        Map<String, Value> merged = new LinkedHashMap<>(values);
        merged.putAll(overrides.values);
        return new Parameters(Collections.unmodifiableMap(merged));
    }

    /** Returns the values by name, in the order in which they were first set. */
    public Map<String, Value> asMap() {
        return values;
    }

    /** Returns a value, which must be set. */
    public Value get(String name) {
        Value value = values.get(name);
        if (value == null) {
            throw new InputException(
                    "parameter " + name + " has no value; set it with Parameters.with(" + name + "=VALUE)");
        }
        return value;
    }

    /** Returns a number, which may be infinite. */
    public double number(String name) {
        return naming(name, get(name)::number);
    }

    /** Returns a finite number above 0. */
    public double positive(String name) {
        double number = number(name);
        require(number > 0 && Double.isFinite(number), name, "positive and finite");
        return number;
    }

    /** Returns a finite number of at least 0. */
    public double nonNegative(String name) {
        double number = number(name);
        require(number >= 0 && Double.isFinite(number), name, "finite and at least 0");
        return number;
    }

    /** Returns a whole number of at least {@code least}. */
    public int integer(String name, int least) {
        double number = number(name);
        require(number == Math.rint(number) && number >= least, name, "a whole number of at least " + least);
        require(number < Integer.MAX_VALUE, name, "below " + Integer.MAX_VALUE);
        return (int) number;
    }

    /** Returns a schedule that carries the parameter's name. */
    public Schedule schedule(String name) {
        return naming(name, get(name)::schedule).named(name);
    }

    /** Returns a schedule that carries the parameter's name and is never negative. */
    public Schedule rate(String name) {
        Schedule rate = schedule(name);
        double lowest = rate.lowest(0, Double.POSITIVE_INFINITY);
        if (lowest < 0 && !rate.isConstant()) {
            throw new InputException("parameter " + name + " turns negative: " + Quotes.abridge(rate.toString())
                    + " falls to " + Numbers.brief(lowest) + ", but a rate must be at least 0; max(0,...) keeps it so");
        }
        require(lowest >= 0, name, "at least 0, as a rate cannot be negative");
        return rate;
    }

    /** Returns a schedule that carries the parameter's name and is always above 0. */
    public Schedule positiveRate(String name) {
        Schedule rate = rate(name);
        // One that decays for ever reaches 0 by underflow.
        boolean endless = Double.isInfinite(Curve.of(rate).cycle()) && !rate.isStepwise();
        require((endless ? rate.at(0) : rate.lowest(0, Double.POSITIVE_INFINITY)) > 0, name, "positive at all times");
        return rate;
    }

    /** Returns a list. */
    public double[] list(String name) {
        return naming(name, get(name)::list);
    }

    /** Returns a matrix. */
    public double[][] matrix(String name) {
        return naming(name, get(name)::matrix);
    }

    /** Throws "parameter NAME must be RULE, not VALUE" unless the condition holds. */
    public void require(boolean condition, String name, String rule) {
        if (!condition) {
            throw new InputException("parameter " + name + " must be " + rule + ", not "
                    + Quotes.abridge(get(name).toString()));
        }
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Parameters parameters && values.equals(parameters.values);
    }

    @Override
    public int hashCode() {
        return values.hashCode();
    }

    @Override
    public String toString() {
        return values.toString();
    }
}
