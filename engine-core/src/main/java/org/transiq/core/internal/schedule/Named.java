package org.transiq.core.internal.schedule;

import java.util.List;
import java.util.function.BiFunction;

/** A curve with a name. */
final class Named extends Derived {
    private final String name;
    private final Curve curve;
    private final boolean knob;

    Named(String name, Curve curve, boolean knob) {
        super(List.of(curve));
        this.name = name;
        this.curve = curve;
        this.knob = knob;
    }

    @Override
    public double value(double time, double anchor) {
        return curve.value(time, anchor);
    }

    @Override
    public double expand(double time, double span, double anchor, double[] coefficients, int orders) {
        return curve.expand(time, span, anchor, coefficients, orders);
    }

    @Override
    double extreme(double from, double to, int sign, boolean proved) {
        return curve.extreme(from, to, sign, proved);
    }

    @Override
    public Curve mapNamed(BiFunction<String, Curve, Curve> change) {
        return new Named(name, change.apply(name, curve.mapNamed(change)), knob);
    }

    @Override
    public Curve derivative(String by) {
        return by.equals(name) ? of(ONE) : curve.derivative(by);
    }

    @Override
    public boolean hasKnob() {
        return knob || curve.hasKnob();
    }

    @Override
    public String label() {
        return name;
    }

    @Override
    public void enclose(double from, double to, double[] range) {
        curve.enclose(from, to, range);
    }

    @Override
    List<Object> parts() {
        return List.of(name, curve, knob);
    }

    @Override
    public String toString() {
        return curve.toString();
    }
}
