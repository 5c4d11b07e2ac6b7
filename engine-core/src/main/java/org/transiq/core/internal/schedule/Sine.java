package org.transiq.core.internal.schedule;

import java.util.List;

/** A sinusoid. */
final class Sine extends Curve {
    private final double mean;
    private final double amplitude;
    private final double period;

    Sine(double mean, double amplitude, double period) {
        this.mean = mean;
        this.amplitude = amplitude;
        this.period = period;
    }

    @Override
    public double value(double time, double anchor) {
        return mean + amplitude * Math.sin(angle(time));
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
        return amplitude == 0 ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    }

    @Override
    public boolean isStepwise() {
        return amplitude == 0;
    }

    @Override
    public boolean isFlat(double anchor) {
        return amplitude == 0;
    }

    @Override
    public double period() {
        return amplitude == 0 ? Double.POSITIVE_INFINITY : period;
    }

    @Override
    public double breaks(double from, double to) {
        return 0;
    }

    @Override
    public double expand(double time, double span, double anchor, double[] coefficients, int orders) {
        double sine = Math.sin(angle(time));
        double cosine = Math.cos(angle(time));
        double size = amplitude;
        for (int order = 0; order < orders; order++) {
            coefficients[order] = size * (order % 2 == 0 ? sine : cosine) * (order % 4 < 2 ? 1 : -1);
            size *= 2 * Math.PI * span / period / (order + 1);
        }
        coefficients[0] += mean;
        return Math.abs(size);
    }

    @Override
    double extreme(double from, double to, int sign, boolean proved) {
        double crest = sign * amplitude > 0 ? 0.25 : 0.75;
        boolean passesCrest = to - from >= period || Math.ceil(from / period - crest) <= to / period - crest;
        return passesCrest ? sign * mean + Math.abs(amplitude) : Math.max(sign * at(from), sign * at(to));
    }

    @Override
    public double cycle() {
        return amplitude == 0 ? 0 : period;
    }

    @Override
    List<Object> parts() {
        return List.of(mean, amplitude, period);
    }

    @Override
    public String toString() {
        return Curves.call("sine", mean, amplitude, period);
    }

    private double angle(double time) {
        double cycles = time / period;
        return 2 * Math.PI * (cycles - Math.rint(cycles));
    }
}
