package org.transiq.core.internal.poisson;

import java.util.Arrays;

/**
 * The probabilities that matter of a Poisson law, scaled to sum to 1. It also serves the binomial and negative binomial
 * laws, as in all three the weight of n + 1 is that of n times (b + a·(n − mode)) / (n + 1). Reusable.
 */
public final class PoissonWeights {
    private double[] weights = {};
    private long first;
    private long last;
    private double mean;
    private double lowerShare;
    private double upperShare;

    // Fields, so that computing Poisson weights allocates nothing.
    private final Reach poissonBelow = (count, weight, total) -> lowerTail(count, weight) > lowerShare * total;
    private final Reach poissonAbove = (count, weight, total) -> upperTail(count, weight) > upperShare * total;

    /** Decides how far from the mode the weights matter. */
    @FunctionalInterface
    public interface Reach {
        /** Tells whether to go beyond a count. Its weight and the total so far are relative to the mode's. */
        boolean passes(long count, double weight, double total);
    }

    /** Returns about how many terms, from 0 on, leave a tail of {@code epsilon}. */
    public static double terms(double mean, double epsilon) {
        return mean + spread(mean, epsilon);
    }

    public static double spread(double mean, double epsilon) {
        double logarithm = -Math.log(epsilon);
        return Math.sqrt(2 * logarithm * mean) + logarithm / 4;
    }

    /** Computes Poisson weights, until geometric series bound the two tails by {@code epsilon} together. */
    public void compute(double mean, double epsilon) {
        compute(mean, epsilon / 2, epsilon / 2);
    }

    /** Computes Poisson weights, until geometric series bound each tail by its own share. */
    public void compute(double mean, double below, double above) {
        this.mean = mean;
        lowerShare = below;
        upperShare = above;
        double total = walk(mean, 0, (int) mean, poissonBelow, poissonAbove);
        for (int k = 0, size = (int) (last - first + 1); k < size; k++) {
            weights[k] /= total;
        }
    }

    /**
     * Computes the weights relative to the mode's, outwards from it so that nothing can overflow, for as far as they
     * matter. Returns their sum.
     */
    public double walk(double b, double a, long mode, Reach below, Reach above) {
        double total = 1;
        int size = store(0, 1);
        long lowest = mode;
        for (double weight = 1; lowest > 0 && below.passes(lowest, weight, total); lowest--) {
            weight *= lowest / (b + a * (lowest - 1 - mode));
            total += weight;
            size = store(size, weight);
        }
        for (int i = 0, j = size - 1; i < j; i++, j--) {
            double swapped = weights[i];
            weights[i] = weights[j];
            weights[j] = swapped;
        }
        long highest = mode;
        for (double weight = 1; above.passes(highest, weight, total); highest++) {
            weight *= (b + a * (highest - mode)) / (highest + 1);
            total += weight;
            size = store(size, weight);
        }
        first = lowest;
        last = highest;
        return total;
    }

    /** Returns the first count of a Poisson law; the counts of other laws may need {@link #least}. */
    public int first() {
        return Math.toIntExact(first);
    }

    public int last() {
        return Math.toIntExact(last);
    }

    public double weight(int k) {
        return weights[(int) (k - first)];
    }

    public long least() {
        return first;
    }

    /** Returns the weights from the least count on. */
    public double[] toArray() {
        return Arrays.copyOf(weights, (int) (last - first + 1));
    }

    /** Returns a bound on the Poisson probability outside the first and last terms. */
    public double omitted() {
        return lowerTail(first, weights[0]) + upperTail(last, weight(last()));
    }

    private int store(int place, double weight) {
        if (place == weights.length) {
            weights = Arrays.copyOf(weights, Math.max(64, Math.multiplyExact(2, place)));
        }
        weights[place] = weight;
        return place + 1;
    }

    private double lowerTail(long count, double weight) {
        return weight * count / (mean - count + 1);
    }

    private double upperTail(long count, double weight) {
        return weight * mean / (count + 1 - mean);
    }
}
