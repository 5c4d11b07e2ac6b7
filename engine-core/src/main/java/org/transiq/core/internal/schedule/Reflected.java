package org.transiq.core.internal.schedule;

import java.util.List;

/** A curve whose time runs backwards from an origin, for the backward equations. */
final class Reflected extends Derived {
    private final Curve curve;
    private final double origin;

    Reflected(Curve curve, double origin) {
        super(List.of(curve));
        this.curve = curve;
        this.origin = origin;
    }

    @Override
    public double value(double time, double anchor) {
        return curve.value(origin - time, origin - anchor);
    }

    @Override
    public double nextBreak(double time) {
        double found = curve.previousBreak(origin - time);
        // Rounding can map the break that was just reached back to before it.
        while (origin - found <= time) {
            found = curve.previousBreak(found);
        }
        return origin - found;
    }

    @Override
    public double previousBreak(double time) {
        return origin - curve.nextBreak(origin - time);
    }

    @Override
    public boolean isFlat(double anchor) {
        return curve.isFlat(origin - anchor);
    }

    @Override
    public double constantFrom() {
        return curve.isConstant() ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    }

    @Override
    public double breaks(double from, double to) {
        return curve.breaks(origin - to, origin - from);
    }

    @Override
    public double expand(double time, double span, double anchor, double[] coefficients, int orders) {
        return curve.expand(origin - time, -span, origin - anchor, coefficients, orders);
    }

    @Override
    double extreme(double from, double to, int sign, boolean proved) {
        return curve.extreme(origin - to, origin - from, sign, proved);
    }

    @Override
    public String label() {
        return curve.label();
    }

    @Override
    public void enclose(double from, double to, double[] range) {
        curve.enclose(origin - to, origin - from, range);
    }

    @Override
    public double cycle() {
        return Double.POSITIVE_INFINITY;
    }

    @Override
    public boolean hasSeries(double anchor) {
        return curve.hasSeries(origin - anchor);
    }

    @Override
    List<Object> parts() {
        return List.of(curve, origin);
    }

    @Override
    public String toString() {
        return curve.toString();
    }
}
