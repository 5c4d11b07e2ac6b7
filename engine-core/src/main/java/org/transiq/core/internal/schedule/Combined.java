package org.transiq.core.internal.schedule;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.transiq.core.InputException;

/** A caller's function of other curves. */
final class Combined extends Derived {
    /** The function of a curve that only gathers others. */
    static final ToDoubleFunction<double[]> NOTHING = values -> 0;

    /** So short a way that no kink or pole lies on it. The coefficient is linear in it, so nothing is lost. */
    private static final double NUDGE = 0x1p-40;

    private final ToDoubleFunction<double[]> function;
    private final double[] arguments;

    Combined(List<Curve> inputs, ToDoubleFunction<double[]> function) {
        super(inputs);
        this.function = function;
        this.arguments = new double[inputs.size()];
    }

    /** Synchronised so that the arguments can be reused, and a step makes no garbage. */
    @Override
    public synchronized double value(double time, double anchor) {
        for (int i = 0; i < arguments.length; i++) {
            arguments[i] = inputs.get(i).value(time, anchor);
        }
        return function.applyAsDouble(arguments);
    }

    @Override
    public double expand(double time, double span, double anchor, double[] coefficients, int orders) {
        if (function instanceof KnownFunction known && !isFlat(anchor)) {
            double[][] series = new double[arguments.length][orders];
            double[] remainders = new double[arguments.length];
            Arrays.setAll(remainders, i -> inputs.get(i).expand(time, span, anchor, series[i], orders));
            return known.expand(series, remainders, coefficients, orders);
        }
        Arrays.fill(coefficients, 0, orders, 0);
        coefficients[0] = value(time, anchor);
        return isFlat(anchor) ? 0 : Double.POSITIVE_INFINITY;
    }

    @Override
    public void enclose(double from, double to, double[] range) {
        if (function instanceof KnownFunction known) {
            double[][] ranges = new double[arguments.length][2];
            for (int i = 0; i < ranges.length; i++) {
                inputs.get(i).enclose(from, to, ranges[i]);
            }
            known.enclose(ranges, range);
        } else {
            super.enclose(from, to, range);
        }
    }

    /** The first coefficient of the function's series, along the inputs' derivatives, is its own. */
    @Override
    public Curve derivative(String name) {
        List<Curve> slopes =
                inputs.stream().map(input -> input.derivative(name)).toList();
        if (slopes.stream().allMatch(Curves.ZERO::equals)) {
            return Curves.ZERO;
        }
        if (!(function instanceof KnownFunction known)) {
            throw new InputException("there is no derivative by " + name + ", as it enters the model through a function"
                    + " whose formula is not known; only rates, rewards and the levels of their schedules have one");
        }
        int count = inputs.size();
        return new Combined(Stream.concat(inputs.stream(), slopes.stream()).toList(), values -> {
            double[][] series = new double[count][];
            Arrays.setAll(series, i -> new double[] {values[i], NUDGE * values[count + i]});
            double[] result = new double[2];
            known.expand(series, new double[count], result, result.length);
            return result[1] / NUDGE;
        });
    }

    @Override
    public boolean isOpaque() {
        return super.isOpaque() || !(function instanceof KnownFunction || function.equals(NOTHING));
    }

    /** The function may have kinks and poles. */
    @Override
    public boolean hasSeries(double anchor) {
        return isFlat(anchor);
    }

    @Override
    public Curve mapNamed(BiFunction<String, Curve, Curve> change) {
        return new Combined(inputs.stream().map(input -> input.mapNamed(change)).toList(), function);
    }

    @Override
    List<Object> parts() {
        return List.of(inputs, function);
    }

    @Override
    public String toString() {
        return "combine" + inputs;
    }
}
