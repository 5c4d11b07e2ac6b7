package org.transiq.core.internal.schedule;

import java.util.Arrays;
import java.util.List;

/** Points joined by stairs or by straight lines: constants, pulses, steps and ramps. */
final class Polyline extends Curve {
    private final double[] times;
    private final double[] values;
    private final boolean sloped;
    private final String text;

    Polyline(double[] times, double[] values, boolean sloped, String text) {
        this.times = times;
        this.values = values;
        this.sloped = sloped;
        this.text = text;
    }

    @Override
    public double value(double time, double anchor) {
        int point = lastPointUpTo(anchor);
        if (isLevelAfter(point)) {
            return values[Math.max(point, 0)];
        }
        double share = Math.max(0, Math.min(1, (time - times[point]) / (times[point + 1] - times[point])));
        return (1 - share) * values[point] + share * values[point + 1];
    }

    @Override
    public double nextBreak(double time) {
        int next = Math.max(lastPointUpTo(time) + 1, firstBreak());
        return next < times.length ? times[next] : Double.POSITIVE_INFINITY;
    }

    @Override
    public double previousBreak(double time) {
        int previous = lastPointUpTo(Math.nextDown(time));
        return previous >= firstBreak() ? times[previous] : Double.NEGATIVE_INFINITY;
    }

    @Override
    public double constantFrom() {
        int point = times.length - 1;
        while (point > 0 && values[point - 1] == values[point]) {
            point--;
        }
        return point == 0 ? Double.NEGATIVE_INFINITY : times[point];
    }

    @Override
    public boolean isStepwise() {
        return !sloped || isConstant();
    }

    @Override
    public boolean isFlat(double anchor) {
        return isLevelAfter(lastPointUpTo(anchor));
    }

    @Override
    public double period() {
        return Double.POSITIVE_INFINITY;
    }

    @Override
    public double breaks(double from, double to) {
        return lastPointUpTo(to) - lastPointUpTo(from);
    }

    @Override
    public double expand(double time, double span, double anchor, double[] coefficients, int orders) {
        Arrays.fill(coefficients, 0, orders, 0);
        coefficients[0] = value(time, anchor);
        coefficients[1] = value(time + span, anchor) - coefficients[0];
        return 0;
    }

    @Override
    double extreme(double from, double to, int sign, boolean proved) {
        double extreme = Math.max(sign * at(from), sign * at(to));
        for (int point = lastPointUpTo(from) + 1; point < times.length && times[point] <= to; point++) {
            extreme = Math.max(extreme, sign * values[point]);
        }
        return extreme;
    }

    @Override
    public double cycle() {
        return 0;
    }

    @Override
    List<Object> parts() {
        return List.of(text);
    }

    @Override
    public String toString() {
        return text;
    }

    private int firstBreak() {
        return sloped ? 0 : 1;
    }

    private boolean isLevelAfter(int point) {
        return !sloped || point < 0 || point == times.length - 1 || values[point] == values[point + 1];
    }

    private int lastPointUpTo(double time) {
        int low = 0;
        int high = times.length;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (times[middle] <= time) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low - 1;
    }
}
