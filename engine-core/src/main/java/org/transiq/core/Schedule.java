package org.transiq.core;

import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.transiq.core.internal.schedule.Curves;

/**
 * A right-continuous function of time, such as an arrival rate. Immutable, and made only by the factories here, as
 * the solvers need to know more of a schedule than its values. {@code toString} gives the text that {@link #parse}
 * reads, unless the schedule was computed from others.
 */
public interface Schedule {
    /** The constant 1. */
    Schedule ONE = constant(1);

    /** Returns a schedule that never changes. */
    static Schedule constant(double value) {
        return Curves.constant(value);
    }

    /** Returns {@code peak} for {@code from <= t < to}, and otherwise {@code base}. */
    static Schedule pulse(double base, double peak, double from, double to) {
        return Curves.pulse(base, peak, from, to);
    }

    /** Returns a staircase through t0, v0, t1, v1 and so on. Before t0 it is v0. */
    static Schedule steps(double... timesAndValues) {
        return Curves.steps(timesAndValues);
    }

    /** Returns straight lines through t0, v0, t1, v1 and so on, level before the first point and after the last. */
    static Schedule ramp(double... timesAndValues) {
        return Curves.ramp(timesAndValues);
    }

    /** Returns mean + amplitude · sin(2πt / period). */
    static Schedule sine(double mean, double amplitude, double period) {
        return Curves.sine(mean, amplitude, period);
    }

    /** Returns the part of a schedule from 0 to {@code period}, over and over. */
    static Schedule repeat(double period, Schedule cycle) {
        return Curves.repeat(period, cycle);
    }

    /**
     * Returns any continuous function of other schedules' values. The function must be pure and must not keep the
     * array. While its inputs move smoothly, solvers can only sample it, at least 500 times in a run, and would miss a
     * narrower peak. So prefer {@link #plus} and {@link #times}, which they can bound.
     */
    static Schedule combine(List<Schedule> inputs, ToDoubleFunction<double[]> function) {
        return Curves.combine(inputs, function);
    }

    /** Reads a number or a schedule such as {@code repeat(24,pulse(1,5,8,17))}, or throws {@link InputException}. */
    static Schedule parse(String text) {
        return Value.parse(text).schedule();
    }

    /** Returns the value at a time; at a jump, the value after it. */
    double at(double time);

    /** Returns the first time after the given one at which the value or its slope may jump; infinity if none. */
    double nextBreak(double time);

    /** Returns a time from which the value no longer changes: at most 0 for a constant, infinity if there is none. */
    double constantFrom();

    /** Tells whether the value is the same at all times from 0 on. */
    default boolean isConstant() {
        return constantFrom() <= 0;
    }

    /** Tells whether the value changes by jumps only. */
    boolean isStepwise();

    /** Returns the least value from {@code from} to {@code to}; for computed schedules, found by a search. */
    double lowest(double from, double to);

    /** Returns the greatest value from {@code from} to {@code to}; for computed schedules, found by a search. */
    double highest(double from, double to);

    /** Returns the sum of two schedules. */
    Schedule plus(Schedule other);

    /** Returns the product of two schedules. */
    Schedule times(Schedule other);

    /** Gives this schedule a name, by which errors refer to it and {@link #with} replaces it. */
    Schedule named(String name);

    /** Returns this schedule with its named parts replaced by those in the map. They keep their names. */
    Schedule with(Map<String, Schedule> replacements);
}
