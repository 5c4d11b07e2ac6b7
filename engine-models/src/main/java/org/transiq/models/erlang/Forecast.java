package org.transiq.models.erlang;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.transiq.core.InputException;
import org.transiq.core.LimitException;
import org.transiq.core.Numbers;
import org.transiq.core.Parameters;
import org.transiq.core.Schedule;
import org.transiq.core.internal.Instability;

/**
 * The load of a desk. A <em>shift</em> is an interval with the gap after it. If the forecast repeats, shifts are
 * numbered on beyond both ends; if not, the last one lasts for ever.
 *
 * @param period 0 if it does not repeat
 */
record Forecast(List<Staffing.Interval> intervals, double target, double theta, double period) {
    /** Times that differ by less than this share of an interval are the same. */
    private static final double ROUNDING = 1e-9;

    private static final double LARGEST_LOAD = 1e6;
    private static final int MOST_PERIODS_IN_TARGET = 10;

    Forecast {
        if (intervals.isEmpty()) {
            throw new InputException("a forecast needs at least one interval");
        }
        if (period > 0 && target > MOST_PERIODS_IN_TARGET * period) {
            throw new InputException("the target is more than " + MOST_PERIODS_IN_TARGET
                    + " periods long; lengthen Staffing.withRepeat");
        }
        Staffing.Interval first = intervals.get(0);
        for (int i = 0; i < intervals.size(); i++) {
            Staffing.Interval row = intervals.get(i);
            double end = row.start() + (1 - ROUNDING) * row.length();
            if (Math.max(row.agents(), row.calls() * row.handling() / row.length()) > LARGEST_LOAD) {
                throw new LimitException(
                        "the interval at " + row.label() + " has, or would keep busy, more than a million agents;"
                                + " check its calls and the unit of its handling time");
            }
            if (i + 1 < intervals.size() && intervals.get(i + 1).start() < end) {
                throw new InputException("the interval at " + row.label() + " overlaps the next, at "
                        + intervals.get(i + 1).label());
            }
            if (period > 0 && first.start() + period < end) {
                throw new InputException("the interval at " + row.label() + " ends more than one period after "
                        + first.label() + "; lengthen Staffing.withRepeat");
            }
        }
    }

    int size() {
        return intervals.size();
    }

    boolean repeats() {
        return period > 0;
    }

    /** Returns the row of a shift. */
    int row(int shift) {
        return Math.floorMod(shift, size());
    }

    Staffing.Interval interval(int shift) {
        return intervals.get(row(shift));
    }

    double lambda(int shift) {
        return interval(shift).calls() / interval(shift).length();
    }

    double mu(int shift) {
        return 1 / interval(shift).handling();
    }

    /** Returns the time from the start of one shift to that of another. */
    double between(int shift, int later) {
        if (later >= size() && !repeats()) {
            return Double.POSITIVE_INFINITY;
        }
        int rounds = Math.floorDiv(later, size()) - Math.floorDiv(shift, size());
        return interval(later).start() - interval(shift).start() + rounds * period;
    }

    /** Returns the time without calls after an interval; 0 after the last of a forecast that ends. */
    double gap(int shift) {
        double gap = between(shift, shift + 1) - interval(shift).length();
        return Double.isFinite(gap) && gap > ROUNDING * interval(shift).length() ? gap : 0;
    }

    /** Returns the first shift whose calls may still be within their target when a given one begins. */
    int firstTouching(int shift) {
        int first = shift;
        while ((repeats() || first > 0)
                && between(first - 1, shift) - interval(first - 1).length() < target) {
            first--;
        }
        return first;
    }

    /** Tells whether the queue comes back to the same regime, if the forecast repeats. */
    boolean isStable(int[] agents) {
        double calls = intervals.stream().mapToDouble(Staffing.Interval::calls).sum();
        return !repeats() || theta > 0 || calls == 0 || calls < answerable(agents);
    }

    /** Refuses calls that no agent will ever come for, unless they give up in the last hours of a staffed desk. */
    void requireAnswered(int[] agents) {
        int unstaffed = size();
        while (unstaffed > 0 && agents[unstaffed - 1] == 0) {
            unstaffed--;
        }
        for (int shift = unstaffed; shift < size() && (unstaffed == 0 || (theta == 0 && !repeats())); shift++) {
            if (interval(shift).calls() > 0) {
                throw new InputException("the interval at " + interval(shift).label()
                        + " has calls, but no agents then or ever after;"
                        + " add some, or find them with Staffing.withGoal");
            }
        }
        if (!isStable(agents)) {
            throw Instability.of("with Staffing.withRepeat the queue grows for ever, as the agents can answer only "
                    + Numbers.brief(answerable(agents))
                    + " calls in a period; add agents, or set Staffing.withPatience");
        }
    }

    /** Returns the same as a desk with schedules that repeat. */
    Desk repeating(int[] agents) {
        double[] calls = IntStream.range(0, size())
                .boxed()
                .flatMapToDouble(shift -> DoubleStream.of(
                                between(0, shift),
                                lambda(shift),
                                between(0, shift) + interval(shift).length(),
                                0)
                        .limit(gap(shift) > 0 ? 4 : 2))
                .toArray();
        return Desk.of(Parameters.none()
                .with("lambda", Schedule.repeat(period, Schedule.steps(calls)))
                .with("mu", byShift(this::mu))
                .with("servers", byShift(shift -> agents[shift]))
                .with("theta", theta)
                .with("capacity", Double.POSITIVE_INFINITY));
    }

    private Schedule byShift(IntToDoubleFunction value) {
        return Schedule.repeat(
                period,
                Schedule.steps(IntStream.range(0, 2 * size())
                        .mapToDouble(i -> i % 2 == 0 ? between(0, i / 2) : value.applyAsDouble(i / 2))
                        .toArray()));
    }

    private double answerable(int[] agents) {
        return IntStream.range(0, size())
                .mapToDouble(shift -> agents[shift] * mu(shift) * between(shift, shift + 1))
                .sum();
    }
}
