package org.transiq.models.feedback;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.function.LongToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.transiq.core.InputException;
import org.transiq.core.LimitException;
import org.transiq.core.Limits;
import org.transiq.core.Numbers;

/** A probability distribution on the whole numbers. Immutable. */
public final class IntegerLaw {
    private static final double MASS_TOLERANCE = 1e-9;
    private static final double ROUNDING = 1e-13;
    /** The share of its mean that an unbounded law may lose with its tails. */
    private static final double NEGLIGIBLE = 1e-20;

    private static final double MOST_VALUES = 1e9;

    private final long least;
    private final double[] masses;

    /** Takes over the array. Within this package, the masses need not sum to 1. */
    IntegerLaw(long least, double[] masses) {
        this.least = least;
        this.masses = masses;
    }

    /** Returns the law of a number that is certain. */
    public static IntegerLaw point(long value) {
        return new IntegerLaw(value, new double[] {1});
    }

    /** Returns the law with these probabilities, which must sum to 1, of {@code least}, the next number, and so on. */
    public static IntegerLaw of(long least, double... probabilities) {
        double total = DoubleStream.of(probabilities).sum();
        if (!DoubleStream.of(probabilities).allMatch(p -> p >= 0) || !(Math.abs(total - 1) <= MASS_TOLERANCE)) {
            throw new InputException("the probabilities of a law must not be negative, and must sum to 1; these sum to "
                    + Numbers.format(total));
        }
        return new IntegerLaw(least, probabilities).trimmed(0).normalised();
    }

    /** Returns the negative binomial law on 0, 1, 2, …: Poisson if the variance equals the mean, and 0 at mean 0. */
    public static IntegerLaw negativeBinomial(double mean, double variance) {
        if (!(mean >= 0 && variance >= mean * (1 - MASS_TOLERANCE))) {
            throw new InputException("a negative binomial law needs 0 <= mean <= variance, not the mean "
                    + Numbers.format(mean) + " and the variance " + Numbers.format(variance));
        }
        if (mean == 0) {
            return point(0);
        }
        double success = Math.min(1, mean / variance);
        requireRoom(
                24 * Math.sqrt(variance) + 60 / success, "a law of gaps with the variance " + Numbers.brief(variance));
        long mode = (long) Math.max(0, mean - (1 - success) / success);
        LongToDoubleFunction ratioAfter = n -> ((1 - success) * n + mean * success) / (n + 1);
        long least = mode;
        double mass = 1;
        for (; least > 0 && mass > NEGLIGIBLE * success; least--) {
            mass /= ratioAfter.applyAsDouble(least - 1);
        }
        DoubleStream.Builder masses = DoubleStream.builder();
        for (long n = least; n <= mode || mass * (n + 1) > NEGLIGIBLE * success * Math.min(1, mean); n++) {
            masses.add(mass);
            mass *= ratioAfter.applyAsDouble(n);
        }
        return new IntegerLaw(least, masses.build().toArray()).normalised();
    }

    /** Returns the law of this number plus a constant. */
    public IntegerLaw shifted(long amount) {
        return new IntegerLaw(least + amount, masses);
    }

    /** Returns the least value whose probability is not negligible. */
    public long least() {
        return least;
    }

    /** Returns the greatest value whose probability is not negligible. */
    public long greatest() {
        return least + masses.length - 1;
    }

    /** Returns the probability of a value. */
    public double probability(long value) {
        return value < least || value > greatest() ? 0 : masses[(int) (value - least)];
    }

    /** Returns the mean. */
    public double mean() {
        return least + sum(i -> i * masses[i]);
    }

    /** Returns the variance. */
    public double variance() {
        double centre = mean() - least;
        return sum(i -> (i - centre) * (i - centre) * masses[i]);
    }

    /** Returns the least value at which the distribution function reaches a level between 0 and 1. */
    public long quantile(double level) {
        if (!(level >= 0 && level <= 1)) {
            throw new InputException("a quantile needs a level between 0 and 1, not " + Numbers.format(level));
        }
        int at = 0;
        for (double reached = masses[0]; reached < level * (1 - ROUNDING) && at + 1 < masses.length; ) {
            reached += masses[++at];
        }
        return least + at;
    }

    @Override
    public String toString() {
        return "law on " + least + ".." + greatest() + " with mean " + Numbers.format(mean());
    }

    /** Returns the masses from the least value on, which must not be changed. */
    double[] masses() {
        return masses;
    }

    double mass() {
        double total = 0;
        for (double mass : masses) {
            total += mass;
        }
        return total;
    }

    IntegerLaw normalised() {
        return divided(mass());
    }

    IntegerLaw divided(double total) {
        double[] scaled = new double[masses.length];
        for (int i = 0; i < scaled.length; i++) {
            scaled[i] = masses[i] / total;
        }
        return new IntegerLaw(least, scaled);
    }

    /** Returns the part from one value to another, which may be empty. */
    IntegerLaw within(long from, long to) {
        if (from <= least && to >= greatest()) {
            return this;
        }
        long first = Math.max(from, least);
        long last = Math.min(to, greatest());
        return first > last
                ? new IntegerLaw(first, new double[0])
                : new IntegerLaw(first, Arrays.copyOfRange(masses, (int) (first - least), (int) (last - least) + 1));
    }

    /** Drops at most the given mass from each end. */
    IntegerLaw trimmed(double negligible) {
        int from = 0;
        for (double dropped = 0; from < masses.length && dropped + masses[from] <= negligible; ) {
            dropped += masses[from++];
        }
        int to = masses.length - 1;
        for (double dropped = 0; to >= from && dropped + masses[to] <= negligible; ) {
            dropped += masses[to--];
        }
        return within(least + from, least + to);
    }

    /** Moves the mass of the negative values to 0. */
    IntegerLaw reflected() {
        if (least >= 0) {
            return this;
        }
        double[] kept = new double[(int) Math.max(0, greatest()) + 1];
        for (int i = 0; i < masses.length; i++) {
            kept[(int) Math.max(0, least + i)] += masses[i];
        }
        return new IntegerLaw(0, kept);
    }

    /** Returns the distance in the 1-norm. */
    double distance(IntegerLaw other) {
        return LongStream.rangeClosed(Math.min(least, other.least), Math.max(greatest(), other.greatest()))
                .mapToDouble(value -> Math.abs(probability(value) - other.probability(value)))
                .sum();
    }

    /** Refuses a law of so many values that a few copies of it would not fit. */
    static void requireRoom(double values, String subject) {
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
