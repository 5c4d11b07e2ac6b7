package org.transiq.formats.internal.prism;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.transiq.core.Schedule;
import org.transiq.formats.internal.expression.Interval;
import org.transiq.formats.internal.expression.Operator;
import org.transiq.formats.internal.expression.Term;

/**
 * Finds when a comparison or a rounding of smooth schedules changes its value. A solver must be told of those times,
 * or it could step over a short excursion. Bounds on the term over spans of time make sure that none is missed.
 */
final class Jumps {
    /** Jumps are located to this share of the time searched. */
    private static final double RESOLUTION = 0x1p-52;

    private static final Pattern PERIODIC = Pattern.compile("^(?:repeat\\(([^,]+),|sine\\([^,]+,[^,]+,([^,]+)\\)$)");

    private final Term term;
    private final List<Schedule> schedules;
    private final double end;
    private final DoubleStream.Builder points = DoubleStream.builder();
    private double last = Double.NaN;
    private int spansLeft;

    private Jumps(Term term, List<Schedule> schedules, double end, int effort) {
        spansLeft = effort / term.size;
        this.term = term;
        this.schedules = schedules;
        this.end = end;
    }

    /**
     * Returns the term as a stepwise schedule, if its inputs all come to rest or all have the same period, and if
     * the search needs to visit no more than {@code effort} nodes.
     */
    static Optional<Schedule> staircase(Term term, List<Schedule> schedules, int effort) {
        List<Schedule> inputs =
                term.leaves(Operator.SCHEDULE).stream().mapToObj(schedules::get).toList();
        double rest = inputs.stream().mapToDouble(Schedule::constantFrom).max().orElseThrow();
        if (Double.isFinite(rest)) {
            return new Jumps(term, schedules, Math.min(2 * rest, Double.MAX_VALUE), effort).find();
        }
        double[] periods = inputs.stream().mapToDouble(Jumps::period).distinct().toArray();
        return periods.length == 1 && periods[0] > 0
                ? new Jumps(term, schedules, periods[0], effort).find().map(cycle -> Schedule.repeat(periods[0], cycle))
                : Optional.empty();
    }

    /** Parses the period out of a schedule's text, as no method gives it. Returns 0 if it has none. */
    private static double period(Schedule schedule) {
        Matcher call = PERIODIC.matcher(schedule.toString());
        return call.find() ? Double.parseDouble(call.group(call.group(1) != null ? 1 : 2)) : 0;
    }

    private Optional<Schedule> find() {
        search(0, end);
        return spansLeft >= 0 && !Double.isNaN(last)
                ? Optional.of(Schedule.steps(points.build().toArray()))
                : Optional.empty();
    }

    private void search(double from, double to) {
        if (--spansLeft < 0) {
            return;
        }
        double until = Math.nextDown(to);
        Interval bounds = Interval.of(term, leaf -> {
            Schedule input = schedules.get(leaf.index);
            return new Interval(input.lowest(from, until), input.highest(from, until));
        });
        double middle = from + (to - from) / 2;
        if (bounds.isPoint()) {
            if (bounds.low() != last) {
                points.add(Double.isNaN(last) ? 0 : from).add(bounds.low());
                last = bounds.low();
            }
        } else if (to - from > RESOLUTION * end && from < middle && middle < to) {
            search(from, middle);
            search(middle, to);
        }
    }
}
