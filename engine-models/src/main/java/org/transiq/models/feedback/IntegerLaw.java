package org.transiq.models.feedback;

import java.util.stream.DoubleStream;
import org.transiq.core.InputException;
import org.transiq.core.Numbers;
import org.transiq.core.internal.poisson.PoissonWeights;
import org.transiq.models.internal.law.Masses;

/** A probability distribution on the whole numbers. Immutable. */
public final class IntegerLaw {
    private static final double MASS_TOLERANCE = 1e-9;
    private static final double ROUNDING = 1e-13;
    /** The share of its mean that an unbounded law may lose with its tails. */
    private static final double NEGLIGIBLE = 1e-20;

    private final Masses masses;

    IntegerLaw(Masses masses) {
        this.masses = masses;
    }

    /** Returns the law of a number that is certain. */
    public static IntegerLaw point(long value) {
        return new IntegerLaw(Masses.point(value));
    }

    /** Returns the law with these probabilities, which must sum to 1, of {@code least}, the next number, and so on. */
    public static IntegerLaw of(long least, double... probabilities) {
        double total = DoubleStream.of(probabilities).sum();
        if (!DoubleStream.of(probabilities).allMatch(p -> p >= 0) || !(Math.abs(total - 1) <= MASS_TOLERANCE)) {
            throw new InputException("the probabilities of a law must not be negative, and must sum to 1; these sum to "
                    + Numbers.format(total));
        }
        return new IntegerLaw(new Masses(least, probabilities).trimmed(0).normalised());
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
        Masses.requireRoom(
                24 * Math.sqrt(variance) + 60 / success, "a law of gaps with the variance " + Numbers.brief(variance));
        long mode = (long) Math.max(0, mean - (1 - success) / success);
        double a = 1 - success;
        double b = mean * success + a * mode;
        double leastMass = NEGLIGIBLE * success;
        double leastMoment = leastMass * Math.min(1, mean);
        PoissonWeights weights = new PoissonWeights();
        weights.walk(
                b,
                a,
                mode,
                (n, mass, total) -> mass > leastMass,
                (n, mass, total) -> mass * (b + a * (n - mode)) / (n + 1) * (n + 2) > leastMoment);
        return new IntegerLaw(Masses.of(weights));
    }

    /** Returns the law of this number plus a constant. */
    public IntegerLaw shifted(long amount) {
        return new IntegerLaw(masses.shifted(amount));
    }

    /** Returns the least value whose probability is not negligible. */
    public long least() {
        return masses.first();
    }

    /** Returns the greatest value whose probability is not negligible. */
    public long greatest() {
        return masses.last();
    }

    /** Returns the probability of a value. */
    public double probability(long value) {
        return masses.at(value);
    }

    /** Returns the mean. */
    public double mean() {
        return masses.mean();
    }

    /** Returns the variance. */
    public double variance() {
        return masses.variance();
    }

    /** Returns the least value at which the distribution function reaches a level between 0 and 1. */
    public long quantile(double level) {
        if (!(level >= 0 && level <= 1)) {
            throw new InputException("a quantile needs a level between 0 and 1, not " + Numbers.format(level));
        }
        long at = least();
        for (double reached = masses.at(at); reached < level * (1 - ROUNDING) && at < greatest(); ) {
            reached += masses.at(++at);
        }
        return at;
    }

    @Override
    public String toString() {
        return "law on " + least() + ".." + greatest() + " with mean " + Numbers.format(mean());
    }

    Masses masses() {
        return masses;
    }
}
