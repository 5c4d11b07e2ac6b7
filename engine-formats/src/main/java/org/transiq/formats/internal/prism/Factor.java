package org.transiq.formats.internal.prism;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.transiq.core.Schedule;
import org.transiq.core.internal.schedule.Curve;
import org.transiq.formats.internal.expression.Interval;

/** A schedule with what is known of its sign. The products of factors are kept, so that each is made once. */
final class Factor {
    static final Factor ONE = new Factor(Schedule.ONE, false, 1);

    /** A computed rate that touches zero may miss it by rounding. */
    private static final double ROUNDING = 1e-15;

    final Schedule schedule;

    /** Whether the schedule is 0 at all times. */
    final boolean isZero;

    /** The schedule's negative or infinite extreme, if it has one; otherwise any valid rate. */
    final double worstValue;

    private final Map<Factor, Factor> products = new ConcurrentHashMap<>();

    private Factor(Schedule schedule, boolean isZero, double worstValue) {
        this.schedule = schedule;
        this.isZero = isZero;
        this.worstValue = worstValue;
    }

    /** Returns a factor whose values are not looked at. */
    static Factor trusted(Schedule schedule) {
        return new Factor(schedule, false, 1);
    }

    /** Searches for the schedule's extremes only if the bounds do not show it to be finite and not negative. */
    static Factor within(Schedule schedule, Interval bounds) {
        return bounds.low() >= 0 && bounds.high() < Double.POSITIVE_INFINITY
                ? new Factor(
                        schedule,
                        (bounds.high() == 0 && !Curve.of(schedule).hasKnob()) || isAlwaysZero(schedule),
                        bounds.low())
                : examined(schedule);
    }

    static Factor examined(Schedule schedule) {
        double highest = schedule.highest(0, Double.POSITIVE_INFINITY);
        // One that grows without end is finite in any run, as the solvers check.
        boolean endless = Double.isInfinite(Curve.of(schedule).cycle()) && Double.isFinite(schedule.at(0));
        double worst = Double.isFinite(highest) || endless ? schedule.lowest(0, Double.POSITIVE_INFINITY) : highest;
        return new Factor(schedule, highest == 0 && worst == 0 && isAlwaysZero(schedule), worst);
    }

    private static boolean isAlwaysZero(Schedule schedule) {
        Curve curve = Curve.of(schedule);
        return curve.at(0) == 0
                && !curve.hasKnob()
                && curve.ceiling(0, Double.POSITIVE_INFINITY) == 0
                && curve.floor(0, Double.POSITIVE_INFINITY) == 0;
    }

    boolean suitsRate() {
        return worstValue >= -ROUNDING && worstValue < Double.POSITIVE_INFINITY;
    }

    Factor times(Factor other) {
        if (this == ONE || other == ONE) {
            return this == ONE ? other : this;
        }
        Factor product = products.get(other);
        return product != null
                ? product
                : products.computeIfAbsent(other, key -> trusted(schedule.times(key.schedule)));
    }
}
