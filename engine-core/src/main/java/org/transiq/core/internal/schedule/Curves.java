package org.transiq.core.internal.schedule;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.transiq.core.InputException;
import org.transiq.core.Numbers;
import org.transiq.core.Schedule;

/** Checks the arguments of each kind of schedule and makes it. */
public final class Curves {
    public static final Curve ZERO = Curve.of(constant(0));

    private Curves() {}

    public static Schedule constant(double value) {
        requireFinite("a constant schedule", value);
        return new Polyline(new double[] {0}, new double[] {value}, false, Numbers.format(value));
    }

    public static Schedule pulse(double base, double peak, double from, double to) {
        requireFinite("pulse", base, peak, from);
        if (!(to >= from)) {
            throw new InputException(
                    "pulse ends at " + Numbers.format(to) + ", before it begins at " + Numbers.format(from));
        }
        String text = call("pulse", base, peak, from, to);
        double always = Double.NEGATIVE_INFINITY;
        if (to == from) {
            return new Polyline(new double[] {0}, new double[] {base}, false, text);
        }
        return to == Double.POSITIVE_INFINITY
                ? new Polyline(new double[] {always, from}, new double[] {base, peak}, false, text)
                : new Polyline(new double[] {always, from, to}, new double[] {base, peak, base}, false, text);
    }

    public static Schedule steps(double[] points) {
        return polyline("steps", points, false);
    }

    public static Schedule ramp(double[] points) {
        return polyline("ramp", points, true);
    }

    public static Schedule sine(double mean, double amplitude, double period) {
        requireFinite("sine", mean, amplitude, Math.abs(mean) + Math.abs(amplitude));
        requirePeriod("sine", period);
        return new Sine(mean, amplitude, period);
    }

    public static Schedule repeat(double period, Schedule cycle) {
        requirePeriod("repeat", period);
        return new Repeated(period, Curve.of(cycle));
    }

    public static Schedule combine(List<Schedule> inputs, ToDoubleFunction<double[]> function) {
        return new Combined(inputs.stream().map(Curve::of).toList(), function);
    }

    /**
     * Returns a named constant that a derivative will be taken by, and that no model may therefore read as a number.
     */
    public static Schedule knob(String name, double value) {
        return new Named(name, Curve.of(constant(value)), true);
    }

    /** Returns the schedule whose value is the time. */
    public static Schedule time() {
        return new Clock();
    }

    /** Returns a curve that breaks, moves and oscillates wherever one of these does. Its value is 0. */
    public static Curve together(List<Curve> curves) {
        return new Combined(curves, Combined.NOTHING);
    }

    /** Returns a constant that follows the one element of an array. Only the array's owner may use it. */
    public static Curve adjustable(double[] value) {
        return new Polyline(new double[] {0}, value, false, "scale");
    }

    static String call(String name, double... arguments) {
        return DoubleStream.of(arguments).mapToObj(Numbers::format).collect(Collectors.joining(",", name + "(", ")"));
    }

    private static Schedule polyline(String name, double[] points, boolean sloped) {
        if (points.length == 0 || points.length % 2 != 0) {
            throw new InputException(name + " takes pairs of a time and a value, not " + points.length + " numbers");
        }
        requireFinite(name, points);
        double[] times = new double[points.length / 2];
        double[] values = new double[times.length];
        for (int i = 0; i < times.length; i++) {
            times[i] = points[2 * i];
            values[i] = points[2 * i + 1];
            if (i > 0 && times[i] <= times[i - 1]) {
                throw new InputException("the times of " + name + " must ascend, but " + Numbers.format(times[i])
                        + " follows " + Numbers.format(times[i - 1]));
            }
        }
        return new Polyline(times, values, sloped, call(name, points));
    }

    private static void requirePeriod(String name, double period) {
        if (!(period > 0 && Double.isFinite(period))) {
            throw new InputException(
                    "the period of " + name + " must be positive and finite, not " + Numbers.format(period));
        }
    }

    private static void requireFinite(String name, double... numbers) {
        for (double number : numbers) {
            if (!Double.isFinite(number)) {
                throw new InputException(name + " takes finite numbers, not " + Numbers.format(number));
            }
        }
    }
}
