package org.transiq.core.internal.schedule;

import java.util.List;
import java.util.stream.Collectors;

/** A curve computed from others. It breaks wherever one of them does. */
abstract class Derived extends Curve {
    private static final int SAMPLES_PER_PIECE = 64;
    private static final int MOST_SAMPLES = 1 << 18;
    private static final int MOST_CYCLES_IN_COMMON = 1000;

    final List<Curve> inputs;
    private final double period;
    private final double cycle;
    private final boolean hasOpaqueInput;

    Derived(List<Curve> inputs) {
        this.inputs = inputs;
        period = inputs.stream().mapToDouble(Curve::period).min().orElse(Double.POSITIVE_INFINITY);
        cycle = inputs.stream().mapToDouble(Curve::cycle).reduce(0, Derived::commonCycle);
        hasOpaqueInput = inputs.stream().anyMatch(Curve::isOpaque);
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

    @Override
    public double cycle() {
        return cycle;
    }

    @Override
    public double repeatsFrom() {
        double latest = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < inputs.size(); i++) {
            latest = Math.max(latest, inputs.get(i).repeatsFrom());
        }
        return latest;
    }

    @Override
    public boolean hasKnob() {
        return inputs.stream().anyMatch(Curve::hasKnob);
    }

    @Override
    public boolean isOpaque() {
        return hasOpaqueInput;
    }

    @Override
    public boolean hasSeries(double anchor) {
        for (int i = 0; i < inputs.size(); i++) {
            if (!inputs.get(i).hasSeries(anchor)) {
                return false;
            }
        }
        return true;
    }

    @Override
    double extreme(double from, double to, int sign, boolean proved) {
        double end = Math.min(to, Math.max(from, repeatsFrom()) + cycle);
        return isOpaque() ? sampled(from, end, sign, proved) : ExtremeSearch.of(this, from, end, sign, proved);
    }

    /** Samples prove something only if they cover every piece, and each is flat. */
    private double sampled(double from, double end, int sign, boolean proved) {
        double extreme = Math.max(sign * at(from), Double.isFinite(end) ? sign * at(end) : Double.NEGATIVE_INFINITY);
        double start = from;
        for (int taken = 0; taken < MOST_SAMPLES && start < end; taken++) {
            double stop = Math.min(Math.min(end, nextBreak(start)), start + period / 2);
            double anchor = start + (stop - start) / 2;
            int samples = isFlat(anchor) ? 0 : SAMPLES_PER_PIECE;
            if (proved && samples > 0) {
                break;
            }
            for (int i = 0; i <= samples; i++) {
                extreme = Math.max(extreme, sign * value(start + (stop - start) * i / SAMPLES_PER_PIECE, anchor));
            }
            taken += samples;
            start = stop;
        }
        return proved && start < end ? Double.POSITIVE_INFINITY : extreme;
    }

    static double commonCycle(double first, double second) {
        double longer = Math.max(first, second);
        double shorter = Math.min(first, second);
        if (shorter == 0 || Double.isInfinite(longer)) {
            return longer;
        }
        for (int count = 1; count <= MOST_CYCLES_IN_COMMON; count++) {
            double ratio = count * longer / shorter;
            if (Math.abs(ratio - Math.rint(ratio)) <= 2 * Math.ulp(ratio)) {
                return count * longer;
            }
        }
        return Double.POSITIVE_INFINITY;
    }
}
