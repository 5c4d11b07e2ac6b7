package org.transiq.core.internal.schedule;

import java.util.List;
import java.util.function.BiFunction;
import org.transiq.core.Numbers;

/** The first period of another curve, over and over. */
final class Repeated extends Curve {
    private final double length;
    private final Curve cycle;

    Repeated(double length, Curve cycle) {
        this.length = length;
        this.cycle = cycle;
    }

    /** Multiples of the period are rounded, so a time this close to a break counts as on it. */
    private static double slack(double time) {
        return 4 * Math.ulp(time);
    }

    @Override
    public double value(double time, double anchor) {
        double inside = anchor + slack(anchor);
        double start = startOfCycle(inside);
        return cycle.value(time - start, local(inside, start));
    }

    @Override
    public double nextBreak(double time) {
        double inside = time + slack(time);
        double start = startOfCycle(inside);
        return Math.max(inside, start + Math.min(length, cycle.nextBreak(local(inside, start))));
    }

    @Override
    public double previousBreak(double time) {
        double inside = time - slack(time);
        double start = startOfCycle(inside);
        return Math.min(inside, start + Math.max(0, cycle.previousBreak(local(inside, start))));
    }

    @Override
    public double constantFrom() {
        return ceiling(0, length) == floor(0, length) ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    }

    @Override
    public boolean isStepwise() {
        return cycle.isStepwise();
    }

    @Override
    public boolean isFlat(double anchor) {
        double inside = anchor + slack(anchor);
        return cycle.isFlat(local(inside, startOfCycle(inside)));
    }

    @Override
    public double period() {
        return cycle.period();
    }

    @Override
    public double breaks(double from, double to) {
        return (to - from) / length * (1 + cycle.breaks(0, length));
    }

    @Override
    public double expand(double time, double span, double anchor, double[] coefficients, int orders) {
        double inside = anchor + slack(anchor);
        double start = startOfCycle(inside);
        return cycle.expand(time - start, span, local(inside, start), coefficients, orders);
    }

    @Override
    double extreme(double from, double to, int sign, boolean proved) {
        double start = startOfCycle(from + slack(from));
        // A span that wraps round is given the whole cycle's extreme: safe, and one call however deep repeats nest.
        return to - start < length
                ? cycle.extreme(local(from, start), local(to, start), sign, proved)
                : cycle.extreme(0, Math.nextDown(length), sign, proved);
    }

    @Override
    public Curve mapNamed(BiFunction<String, Curve, Curve> change) {
        return new Repeated(length, cycle.mapNamed(change));
    }

    @Override
    public Curve derivative(String name) {
        Curve ofCycle = cycle.derivative(name);
        return ofCycle.equals(Curves.ZERO) ? ofCycle : new Repeated(length, ofCycle);
    }

    @Override
    public boolean hasKnob() {
        return cycle.hasKnob();
    }

    @Override
    public void enclose(double from, double to, double[] range) {
        double start = startOfCycle(from + slack(from));
        boolean wraps = !(to - start < length);
        cycle.enclose(wraps ? 0 : local(from, start), wraps ? Math.nextDown(length) : local(to, start), range);
    }

    @Override
    public double cycle() {
        return length;
    }

    @Override
    public boolean isOpaque() {
        return cycle.isOpaque();
    }

    @Override
    public boolean hasSeries(double anchor) {
        double inside = anchor + slack(anchor);
        return cycle.hasSeries(local(inside, startOfCycle(inside)));
    }

    @Override
    List<Object> parts() {
        return List.of(length, cycle);
    }

    @Override
    public String toString() {
        return "repeat(" + Numbers.format(length) + "," + cycle + ")";
    }

    private double startOfCycle(double time) {
        return length * Math.floor(time / length);
    }

    private double local(double time, double start) {
        return Math.max(0, Math.min(time - start, Math.nextDown(length)));
    }
}
