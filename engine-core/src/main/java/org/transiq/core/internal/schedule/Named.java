package org.transiq.core.internal.schedule;

import java.util.List;
import java.util.Map;
import org.transiq.core.Schedule;

/** A curve with a name. */
final class Named extends Derived {
    private final String name;
    private final Curve curve;

    Named(String name, Curve curve) {
        super(List.of(curve));
        this.name = name;
        this.curve = curve;
    }

    @Override
    public double value(double time, double anchor) {
        return curve.value(time, anchor);
    }

    @Override
    public double expand(double time, double span, double anchor, double[] coefficients) {
        return curve.expand(time, span, anchor, coefficients);
    }

    @Override
    double extreme(double from, double to, int sign) {
        return curve.extreme(from, to, sign);
    }

    @Override
    public Curve with(Map<String, Schedule> replacements) {
        Schedule replacement = replacements.get(name);
        return new Named(name, replacement != null ? of(replacement) : curve.with(replacements));
    }

    @Override
    public String label() {
        return name;
    }

    @Override
    List<Object> parts() {
        return List.of(name, curve);
    }

    @Override
    public String toString() {
        return curve.toString();
    }
}
