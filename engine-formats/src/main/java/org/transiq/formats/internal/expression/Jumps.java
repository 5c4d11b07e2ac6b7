package org.transiq.formats.internal.expression;

import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.transiq.core.Schedule;
import org.transiq.core.internal.schedule.Curve;
import org.transiq.core.internal.schedule.Curves;

/**
 * Finds when a comparison or a rounding of smooth schedules changes its value. A solver must be told of those times,
 * or it could step over a short excursion. Bounds on the term over spans of time make sure that none is missed.
 */
final class Jumps {
    /** Jumps are located to this share of the time searched. */
    private static final double RESOLUTION = 0x1p-52;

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
     * Returns the term as a stepwise schedule, if its inputs all come to rest or have a period in common, and if
     * the search needs to visit no more than {@code effort} nodes.
     */
    static Optional<Schedule> staircase(Term term, List<Schedule> schedules, int effort) {
        Curve inputs = Curves.together(term.leaves(Operator.SCHEDULE).stream()
                .mapToObj(index -> Curve.of(schedules.get(index)))
                .toList());
        double rest = inputs.constantFrom();
        if (Double.isFinite(rest)) {
            return new Jumps(term, schedules, Math.min(2 * rest, Double.MAX_VALUE), effort).find();
        }
        double period = inputs.cycle();
        return period > 0 && Double.isFinite(period) && inputs.repeatsFrom() <= 0
                ? new Jumps(term, schedules, period, effort).find().map(cycle -> Schedule.repeat(period, cycle))
                : Optional.empty();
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
        Interval bounds = Interval.of(term, leaf -> Interval.of(schedules.get(leaf.index), from, until));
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
