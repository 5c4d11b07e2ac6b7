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

/**
 * The number of servers over time, and the levels that it takes.
 *
 * @param servers the stepwise schedule
 * @param levels its distinct values, ascending
 */
record Staff(Schedule servers, List<Integer> levels) {
    /** A schedule that repeats for ever is taken to have shown all its levels after this many changes. */
    private static final int MOST_REPEATING_CHANGES = 50_000;

    private static final int MOST_CHANGES = 1_000_000;

    /** A change this near a deadline is on it, whichever way their sum and difference were rounded. */
    private static final int ULPS_OF_DEADLINE = 4;

    static Staff of(Parameters parameters) {
        Schedule servers = parameters.schedule("servers");
        parameters.require(
                servers.isStepwise() || servers.isConstant(), "servers", "a whole number, or change in steps only");
        double settling = servers.constantFrom();
        Set<Integer> levels = new TreeSet<>();
        double time = 0;
        for (int changes = 0; ; changes++) {
            double level = servers.at(time);
            if (!(level >= 0 && level < Integer.MAX_VALUE && level == Math.rint(level))) {
                throw new InputException("parameter servers must be a whole number from 0 to " + (Integer.MAX_VALUE - 1)
                        + ", not " + Numbers.format(level)
                        + (servers.isConstant() ? "" : " at time " + Numbers.format(time)));
            }
            levels.add((int) level);
            time = servers.nextBreak(time);
            if (Double.isInfinite(time)
                    || time > settling
                    || (Double.isInfinite(settling) && changes == MOST_REPEATING_CHANGES)) {
                return new Staff(servers, List.copyOf(levels));
            }
        }
    }

    int at(double time) {
        return (int) servers.at(time);
    }

    int fewest() {
        return levels.get(0);
    }

    /** Returns the time of arrival, and each change of staff before the deadline. One on the deadline is too late. */
    double[] shiftStarts(double time, double duration) {
        double deadline = time + duration - ULPS_OF_DEADLINE * Math.ulp(time + duration);
        double[] starts = DoubleStream.iterate(time, start -> start == time || start < deadline, servers::nextBreak)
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

    /** Returns a schedule for each level: a function of that level and of the servers on duty. */
    List<Schedule> perLevel(IntBinaryOperator function) {
        int[] known = levels.stream().mapToInt(Integer::intValue).toArray();
        return levels.stream()
                .map(level -> Schedule.combine(
                        List.of(servers), values -> function.applyAsInt(level, requireKnown(values[0], known))))
                .toList();
    }

    private static int requireKnown(double servers, int[] known) {
        if (servers != (int) servers || Arrays.binarySearch(known, (int) servers) < 0) {
            throw new InputException("parameter servers repeats, but first reaches " + Numbers.format(servers)
                    + " after more than " + MOST_REPEATING_CHANGES + " changes; write it out as steps");
        }
        return (int) servers;
    }
}
