package org.transiq.core.internal.schedule;

import java.util.Arrays;
import java.util.List;

/** The time itself. */
final class Clock extends Curve {
    @Override
    public double value(double time, double anchor) {
        return time;
    }

    @Override
    public double nextBreak(double time) {
        return Double.POSITIVE_INFINITY;
    }

    @Override
    public double previousBreak(double time) {
        return Double.NEGATIVE_INFINITY;
    }

    @Override
    public double constantFrom() {
        return Double.POSITIVE_INFINITY;
    }

    @Override
    public boolean isStepwise() {
        return false;
    }

    @Override
    public boolean isFlat(double anchor) {
        return false;
    }

    @Override
    public double period() {
        return Double.POSITIVE_INFINITY;
    }

    @Override
    public double breaks(double from, double to) {
        return 0;
    }

    @Override
    public double expand(double time, double span, double anchor, double[] coefficients, int orders) {
        Arrays.fill(coefficients, 0, orders, 0);
        coefficients[0] = time;
        coefficients[1] = span;
        return 0;
    }

    @Override
    double extreme(double from, double to, int sign, boolean proved) {
        return sign > 0 ? to : -from;
    }

    @Override
    public double cycle() {
        return Double.POSITIVE_INFINITY;
    }

    @Override
    List<Object> parts() {
        return List.of();
    }

    @Override
    public String toString() {
        return "t";
    }
}
