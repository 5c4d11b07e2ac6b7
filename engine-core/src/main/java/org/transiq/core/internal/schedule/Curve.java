package org.transiq.core.internal.schedule;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.transiq.core.InputException;
import org.transiq.core.Numbers;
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

    /**
     * Returns the greatest value in a span for sign 1, and minus the least for sign -1. Where that is not known
     * exactly, a {@code proved} one errs outwards, to infinity if need be, and any other is a value that the curve
     * takes.
     */
    abstract double extreme(double from, double to, int sign, boolean proved);

    /** Writes a low and a high bound on the values in a span. They are quick, and tighten as the span shrinks. */
    public void enclose(double from, double to, double[] range) {
        range[0] = -extreme(from, to, -1, true);
        range[1] = extreme(from, to, 1, true);
    }

    /** Returns the length of the cycle that the curve ends in: 0 if it comes to rest, infinity if none is known. */
    public abstract double cycle();

    /** Returns a time from which the {@link #cycle} repeats. */
    public double repeatsFrom() {
        return cycle() == 0 ? constantFrom() : Double.NEGATIVE_INFINITY;
    }

    /** Tells whether a part is a caller's own function, of which only samples can be had. */
    public boolean isOpaque() {
        return false;
    }

    /** Tells whether the remainder of {@link #expand} vanishes with more orders, everywhere on the anchor's piece. */
    public boolean hasSeries(double anchor) {
        return true;
    }

    /** Returns a proved upper bound on the values in a span; infinity if there is none. */
    public final double ceiling(double from, double to) {
        return extreme(from, to, 1, true);
    }

    /** Returns a proved lower bound on the values in a span; minus infinity if there is none. */
    public final double floor(double from, double to) {
        return -extreme(from, to, -1, true);
    }

    /** Returns the {@link #ceiling} if there is one, and else the highest value found. */
    public final double peak(double from, double to) {
        double ceiling = ceiling(from, to);
        return Double.isFinite(ceiling) ? ceiling : highest(from, to);
    }

    /** Returns a value of this curve as a rate, or refuses it. One that touches zero may miss that by rounding. */
    public final double asRate(double value) {
        if (!(value >= -1e-15 && Double.isFinite(value))) {
            throw new InputException("the schedule " + label() + " reaches " + Numbers.brief(value)
                    + ", but a rate must be finite and not negative");
        }
        return Math.max(0, value);
    }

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
        return -extreme(from, to, -1, false);
    }

    @Override
    public final double highest(double from, double to) {
        return extreme(from, to, 1, false);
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
        return new Named(name, this, false);
    }

    @Override
    public final Curve with(Map<String, Schedule> replacements) {
        return mapNamed((name, curve) -> of(replacements.getOrDefault(name, curve)));
    }

    /** Returns this curve with each named part replaced by a function of its name and itself. */
    public Curve mapNamed(BiFunction<String, Curve, Curve> change) {
        return this;
    }

    /** Adds the names of all parts to a set. */
    public final void addNamesTo(Set<String> names) {
        mapNamed((name, curve) -> {
            names.add(name);
            return curve;
        });
    }

    /** Returns this curve with time running backwards from an origin. */
    public final Curve reflected(double origin) {
        return new Reflected(this, origin);
    }

    /** Returns the derivative by an amount added to the parts of a name; {@link Curves#ZERO} if it has none. */
    public Curve derivative(String name) {
        return Curves.ZERO;
    }

    /** Tells whether a part is a {@linkplain Curves#knob knob}. */
    public boolean hasKnob() {
        return false;
    }

    /** Returns this curve as a chain in discrete time sees it. */
    public final Curve slotted() {
        return isConstant() ? this : new Slotted(this);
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
