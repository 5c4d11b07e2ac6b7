package org.transiq.core.internal.schedule;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;

/** A curve in discrete time: throughout each slot it has its value at the slot's beginning. */
final class Slotted extends Derived {
    private final Curve curve;

    Slotted(Curve curve) {
        super(List.of(curve));
        this.curve = curve;
    }

    @Override
    public double value(double time, double anchor) {
        return curve.at(Math.floor(anchor));
    }

    @Override
    public double nextBreak(double time) {
        double slot = Math.floor(time);
        return curve.isFlat(slot) ? Math.max(slot + 1, Math.ceil(curve.nextBreak(slot))) : slot + 1;
    }

    @Override
    public double previousBreak(double time) {
        double slot = Math.ceil(time) - 1;
        return curve.isFlat(slot) ? Math.min(slot, Math.ceil(curve.previousBreak(Math.nextUp(slot)))) : slot;
    }

    @Override
    public boolean isFlat(double anchor) {
        return true;
    }

    @Override
    public double constantFrom() {
        return Math.ceil(curve.constantFrom());
    }

    @Override
    public boolean isStepwise() {
        return true;
    }

    @Override
    public double period() {
        return Double.POSITIVE_INFINITY;
    }

    @Override
    public double breaks(double from, double to) {
        double moving = Math.max(0, Math.min(to, constantFrom()) - from);
        return curve.isStepwise() ? Math.min(moving, curve.breaks(from, to)) : moving;
    }

    @Override
    public double cycle() {
        return curve.cycle() == 0 ? 0 : commonCycle(curve.cycle(), 1);
    }

    @Override
    public double expand(double time, double span, double anchor, double[] coefficients, int orders) {
        Arrays.fill(coefficients, 0, orders, 0);
        coefficients[0] = value(time, anchor);
        return 0;
    }

    @Override
    public boolean hasSeries(double anchor) {
        return true;
    }

    @Override
    double extreme(double from, double to, int sign, boolean proved) {
        return curve.extreme(Math.floor(from), Math.floor(to), sign, proved);
    }

    @Override
    public Curve mapNamed(BiFunction<String, Curve, Curve> change) {
        return new Slotted(curve.mapNamed(change));
    }

    @Override
    public Curve derivative(String name) {
        return curve.derivative(name).slotted();
    }

    @Override
    public String label() {
        return curve.label();
    }

    @Override
    List<Object> parts() {
        return List.of(curve);
    }

    @Override
    public String toString() {
        return curve.toString();
    }
}
