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
        for (int k = 0; k <= last - first; k++) {
            weights[k] /= total;
        }
    }

    /** Finds how far from the mode the weights matter, and computes them as {@link #between} does. */
    public double walk(double b, double a, long mode, Reach below, Reach above) {
        double total = 1;
        long lowest = mode;
        for (double weight = 1; lowest > 0 && below.passes(lowest, weight, total); lowest--) {
            weight *= lowest / (b + a * (lowest - 1 - mode));
            total += weight;
        }
        long highest = mode;
        for (double weight = 1; above.passes(highest, weight, total); highest++) {
            weight *= (b + a * (highest - mode)) / (highest + 1);
            total += weight;
        }
        between(b, a, lowest, mode, highest);
        return total;
    }

    /** Computes the weights relative to the mode's, outwards from it, so that nothing can overflow. */
    public void between(double b, double a, long lowest, long mode, long highest) {
        first = lowest;
        last = highest;
        int size = Math.toIntExact(last - first + 1);
        if (weights.length < size) {
            weights = new double[Math.max(size, 2 * weights.length)];
        }
        double[] into = weights;
        int top = (int) (mode - first);
        into[top] = 1;
        for (int i = top; i > 0; i--) {
            into[i - 1] = into[i] * ((lowest + i) / (b + a * (i - 1 - top)));
        }
        for (int i = top; i + 1 < size; i++) {
            into[i + 1] = into[i] * ((b + a * (i - top)) / (lowest + i + 1));
        }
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

    private double lowerTail(long count, double weight) {
        return weight * count / (mean - count + 1);
    }

    private double upperTail(long count, double weight) {
        return weight * mean / (count + 1 - mean);
    }
}
