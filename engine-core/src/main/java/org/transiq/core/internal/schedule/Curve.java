package org.transiq.core.internal.schedule;

import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.transiq.core.InputException;
import org.transiq.core.Schedule;

/**
 * A schedule as the integrators see it: smooth pieces between breaks.
 *
 * <p>A piece is picked by an <em>anchor</em>, any time inside it. That gives the piece's own value at both of its
 * ends, so a step that ends on a break uses the rates from before it, in whichever direction time runs.
 */
public abstract class Curve implements Schedule {
    public static Curve of(Schedule schedule) {
        if (schedule instanceof Curve curve) {
            return curve;
        }
        throw new InputException("schedules must come from the factories of Schedule; see Schedule.combine");
    }

    /** Returns the value at a time, continuing the piece that holds the anchor. */
    public abstract double value(double time, double anchor);

    /** Returns the last break before a time; minus infinity if none. */
    public abstract double previousBreak(double time);

    /** Tells whether the piece that holds the anchor is constant. */
    public abstract boolean isFlat(double anchor);

    /** Returns the shortest period of any smooth oscillation; infinity if none. */
    public abstract double period();

    /** Returns about how many breaks lie in a span, without visiting them. */
    public abstract double breaks(double from, double to);

    /**
     * Writes the Taylor coefficients in s of the value at {@code time + s * span}, at least two.
     *
     * @return a bound on the remainder for s in [0, 1]; infinity if there is none
     */
    public abstract double expand(double time, double span, double anchor, double[] coefficients, int orders);

    /** Returns the greatest value in a span for sign 1, and minus the least for sign -1. */
    abstract double extreme(double from, double to, int sign);

    /** Returns what to call this schedule in an error. */
    public String label() {
        return toString();
    }

    @Override
    public final double at(double time) {
        return value(time, time);
    }

    @Override
    public final double lowest(double from, double to) {
        return -extreme(from, to, -1);
    }

    @Override
    public final double highest(double from, double to) {
        return extreme(from, to, 1);
    }

    @Override
    public final Schedule plus(Schedule other) {
        return new Arithmetic(this, of(other), false);
    }

    @Override
    public final Schedule times(Schedule other) {
        return this == ONE ? other : other == ONE ? this : new Arithmetic(this, of(other), true);
    }

    @Override
    public final Schedule named(String name) {
        return new Named(name, this);
    }

    @Override
    public final Curve with(Map<String, Schedule> replacements) {
        return mapNamed((name, curve) -> of(replacements.getOrDefault(name, curve)));
    }

    /** Returns this curve with each named part replaced by a function of its name and itself. */
    public Curve mapNamed(BiFunction<String, Curve, Curve> change) {
        return this;
    }

    /** Returns this curve with time running backwards from an origin. */
    public final Curve reflected(double origin) {
        return new Reflected(this, origin);
    }

    /** Returns what makes two curves of one class equal. */
    abstract List<Object> parts();

    @Override
    public final boolean equals(@Nullable Object other) {
        return this == other
                || (other instanceof Curve curve && curve.getClass() == getClass() && parts().equals(curve.parts()));
    }

    @Override
    public final int hashCode() {
        return parts().hashCode();
    }
}
