package org.transiq.models.internal.law;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.transiq.core.LimitException;
import org.transiq.core.Limits;
import org.transiq.core.Numbers;
import org.transiq.core.internal.poisson.PoissonWeights;

/** Weights on consecutive whole numbers from {@code first} on, which need not sum to 1. Nobody may change them. */
@SuppressWarnings("ArrayRecordComponent")
public record Masses(long first, double[] masses) {
    public static final Masses NONE = new Masses(0, new double[0]);
    private static final double MOST_VALUES = 1e9;

    public static Masses point(long value) {
        return new Masses(value, new double[] {1});
    }

    /** Returns a relative of the Poisson law from its weights. */
    public static Masses of(PoissonWeights weights) {
        // Scaled by a compensated sum, as recursions over millions of slots add up any lost mass.
        Masses law = new Masses(weights.least(), weights.toArray());
        double scale = 1 / law.mass();
        for (int i = 0; i < law.masses.length; i++) {
            law.masses[i] *= scale;
        }
        return law;
    }

    public long last() {
        return first + masses.length - 1;
    }

    public int size() {
        return masses.length;
    }

    public double at(long value) {
        return value < first || value > last() ? 0 : masses[(int) (value - first)];
    }

    public double mass() {
        CompensatedSum total = new CompensatedSum(0);
        for (double mass : masses) {
            total.add(mass);
        }
        return total.value();
    }

    /** Returns the mean of masses that sum to 1. */
    public double mean() {
        return first + sum(i -> i * masses[i]);
    }

    public double variance() {
        double centre = mean() - first;
        return sum(i -> (i - centre) * (i - centre) * masses[i]);
    }

    public Masses shifted(long amount) {
        return new Masses(first + amount, masses);
    }

    public Masses normalised() {
        return divided(mass());
    }

    public Masses divided(double total) {
        double[] scaled = new double[masses.length];
        for (int i = 0; i < scaled.length; i++) {
            scaled[i] = masses[i] / total;
        }
        return new Masses(first, scaled);
    }

    /** Returns the part from one value to another, which may be empty. */
    public Masses within(long from, long to) {
        if (from <= first && to >= last()) {
            return this;
        }
        long lowest = Math.max(from, first);
        long highest = Math.min(to, last());
        return lowest > highest
                ? new Masses(lowest, new double[0])
                : new Masses(lowest, Arrays.copyOfRange(masses, (int) (lowest - first), (int) (highest - first) + 1));
    }

    /** Drops at most the given mass from each end. */
    public Masses trimmed(double negligible) {
        int from = 0;
        for (double dropped = 0; from < masses.length && dropped + masses[from] <= negligible; ) {
            dropped += masses[from++];
        }
        int to = masses.length - 1;
        for (double dropped = 0; to >= from && dropped + masses[to] <= negligible; ) {
            dropped += masses[to--];
        }
        return within(first + from, first + to);
    }

    /** Moves the mass of the negative values to 0. */
    public Masses reflected() {
        if (first >= 0) {
            return this;
        }
        double[] kept = new double[(int) Math.max(0, last()) + 1];
        for (int i = 0; i < masses.length; i++) {
            kept[(int) Math.max(0, first + i)] += masses[i];
        }
        return new Masses(0, kept);
    }

    /** Returns the distance in the 1-norm. */
    public double distance(Masses other) {
        return LongStream.rangeClosed(Math.min(first, other.first), Math.max(last(), other.last()))
                .mapToDouble(value -> Math.abs(at(value) - other.at(value)))
                .sum();
    }

    /** Refuses a law of so many values that a few copies of it would not fit. */
    public static void requireRoom(double values, String subject) {
        if (!(values <= MOST_VALUES)) {
            throw new LimitException(subject + " spans about " + Numbers.brief(values) + " values, but the limit is "
                    + Numbers.brief(MOST_VALUES));
        }
        Limits.requireMemory(8 * Double.BYTES * values, subject);
    }

    private double sum(IntToDoubleFunction term) {
        return IntStream.range(0, masses.length).mapToDouble(term).sum();
    }
}
