package org.transiq.models.erlang;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntBinaryOperator;
import java.util.stream.DoubleStream;
import org.transiq.core.InputException;
import org.transiq.core.LimitException;
import org.transiq.core.Numbers;
import org.transiq.core.Parameters;
import org.transiq.core.Schedule;
import org.transiq.core.internal.schedule.Curve;

/**
 * A whole number that changes in steps, as the staff and the capacity do.
 *
 * @param levels its distinct values, ascending
 */
record Levels(String name, Schedule schedule, List<Integer> levels) {
    /** Stands for infinity. */
    private static final int UNLIMITED = Integer.MAX_VALUE;

    /** A schedule that repeats for ever is taken to have shown all its levels after this many changes. */
    private static final int MOST_REPEATING_CHANGES = 50_000;

    private static final int MOST_CHANGES = 1_000_000;

    /** A change this near a deadline is on it, whichever way their sum and difference were rounded. */
    private static final int ULPS_OF_DEADLINE = 4;

    static Levels fixed(String name, int level) {
        return new Levels(name, Schedule.constant(level).named(name), List.of(level));
    }

    static Levels of(Parameters parameters, String name, int least) {
        if (parameters.get(name).isNumber()
                || Curve.of(parameters.schedule(name)).hasKnob()) {
            boolean unlimited = parameters.number(name) == Double.POSITIVE_INFINITY;
            return fixed(name, unlimited ? UNLIMITED : whole(name, parameters.number(name), least, ""));
        }
        Schedule schedule = parameters.schedule(name);
        parameters.require(
                schedule.isStepwise() || schedule.isConstant(), name, "a whole number, or change in steps only");
        double settling = schedule.constantFrom();
        Set<Integer> levels = new TreeSet<>();
        double time = 0;
        for (int changes = 0; ; changes++) {
            levels.add(whole(
                    name, schedule.at(time), least, schedule.isConstant() ? "" : " at time " + Numbers.format(time)));
            time = schedule.nextBreak(time);
            if (Double.isInfinite(time)
                    || time > settling
                    || (Double.isInfinite(settling) && changes == MOST_REPEATING_CHANGES)) {
                return new Levels(name, schedule, List.copyOf(levels));
            }
        }
    }

    private static int whole(String name, double level, int least, String when) {
        if (!(level >= least && level < UNLIMITED && level == Math.rint(level))) {
            throw new InputException("parameter " + name + " must be a whole number from " + least + " to "
                    + (UNLIMITED - 1) + ", not " + Numbers.format(level) + when);
        }
        return (int) level;
    }

    boolean isUnlimited() {
        return fewest() == UNLIMITED;
    }

    /** Returns the number that stays as this one is at time 0. */
    Levels frozen() {
        return fixed(name, at(0));
    }

    int most() {
        return levels.get(levels.size() - 1);
    }

    int at(double time) {
        return (int) schedule.at(time);
    }

    int fewest() {
        return levels.get(0);
    }

    /** Returns the time of arrival, and each change of staff before the deadline. One on the deadline is too late. */
    double[] shiftStarts(double time, double duration) {
        double deadline = time + duration - ULPS_OF_DEADLINE * Math.ulp(time + duration);
        double[] starts = DoubleStream.iterate(time, start -> start == time || start < deadline, schedule::nextBreak)
                .limit(MOST_CHANGES)
                .toArray();
        if (starts.length == MOST_CHANGES) {
            throw new LimitException("the staff changes " + MOST_CHANGES + " times or more within a wait of "
                    + Numbers.format(duration) + "; choose a shorter one");
        }
        return starts;
    }

    /** Returns the position of the highest level of at most {@code n}; -1 if there is none. */
    int levelUpTo(int n) {
        int found = Collections.binarySearch(levels, n);
        return found >= 0 ? found : -found - 2;
    }

    /** Returns a schedule for each level: a function of that level and of the one in force. */
    List<Schedule> perLevel(IntBinaryOperator function) {
        int[] known = levels.stream().mapToInt(Integer::intValue).toArray();
        return levels.stream()
                .map(level -> Schedule.combine(
                        List.of(schedule), values -> function.applyAsInt(level, requireKnown(values[0], known))))
                .toList();
    }

    private int requireKnown(double level, int[] known) {
        if (level != (int) level || Arrays.binarySearch(known, (int) level) < 0) {
            throw new InputException("parameter " + name + " repeats, but first reaches " + Numbers.format(level)
                    + " after more than " + MOST_REPEATING_CHANGES + " changes; write it out as steps");
        }
        return (int) level;
    }
}
