package org.transiq.core.internal.schedule;

import java.util.List;
import java.util.stream.Collectors;

/** A curve computed from others. It breaks wherever one of them does. */
abstract class Derived extends Curve {
    private static final int SAMPLES_PER_PIECE = 64;
    private static final int MOST_PIECES = 4096;

    final List<Curve> inputs;
    private final double period;

    Derived(List<Curve> inputs) {
        this.inputs = inputs;
        period = inputs.stream().mapToDouble(Curve::period).min().orElse(Double.POSITIVE_INFINITY);
    }

    // Indexed loops throughout: an iterator here would be garbage on every step.
    @Override
    public double nextBreak(double time) {
        double next = Double.POSITIVE_INFINITY;
        for (int i = 0; i < inputs.size(); i++) {
            next = Math.min(next, inputs.get(i).nextBreak(time));
        }
        return next;
    }

    @Override
    public double previousBreak(double time) {
        double previous = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < inputs.size(); i++) {
            previous = Math.max(previous, inputs.get(i).previousBreak(time));
        }
        return previous;
    }

    @Override
    public boolean isFlat(double anchor) {
        for (int i = 0; i < inputs.size(); i++) {
            if (!inputs.get(i).isFlat(anchor)) {
                return false;
            }
        }
        return true;
    }

    @Override
    public double constantFrom() {
        double latest = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < inputs.size(); i++) {
            latest = Math.max(latest, inputs.get(i).constantFrom());
        }
        return latest;
    }

    @Override
    public boolean isStepwise() {
        return inputs.stream().allMatch(Curve::isStepwise);
    }

    @Override
    public double period() {
        return period;
    }

    @Override
    public double breaks(double from, double to) {
        double breaks = 0;
        for (int i = 0; i < inputs.size(); i++) {
            breaks += inputs.get(i).breaks(from, to);
        }
        return breaks;
    }

    @Override
    public String label() {
        return inputs.stream().map(Curve::label).distinct().collect(Collectors.joining(", ", "a function of ", ""));
    }

    /** Samples each piece; of an endless span, only the beginning. */
    @Override
    double extreme(double from, double to, int sign) {
        double end = Math.min(to, Math.max(from, constantFrom()));
        double extreme = Math.max(sign * at(from), Double.isFinite(end) ? sign * at(end) : Double.NEGATIVE_INFINITY);
        double start = from;
        for (int piece = 0; piece < MOST_PIECES && start < end; piece++) {
            double stop = Math.min(Math.min(end, nextBreak(start)), start + period / 2);
            double anchor = start + (stop - start) / 2;
            int samples = isFlat(anchor) ? 0 : SAMPLES_PER_PIECE;
            for (int i = 0; i <= samples; i++) {
                extreme = Math.max(extreme, sign * value(start + (stop - start) * i / SAMPLES_PER_PIECE, anchor));
            }
            start = stop;
        }
        return extreme;
    }
}
