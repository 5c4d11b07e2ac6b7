package org.transiq.core.internal.poisson;

import java.util.Arrays;
import java.util.function.LongToDoubleFunction;

/**
 * The probabilities that matter of a Poisson law, scaled to sum to 1. It also serves the binomial and negative binomial
 * laws, as in all three the weight of n + 1 is that of n times (b + a·n) / (n + 1). Reusable.
 */
public final class PoissonWeights {
    private double[] weights = new double[64];
    private long first;
    private long last;
    private double mean;
    private double lowerShare;
    private double upperShare;

    // Fields, so that computing Poisson weights allocates nothing.
    @SuppressWarnings("UnnecessaryLambda")
    private final LongToDoubleFunction poissonGrowth = count -> mean;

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
        double total = walk(poissonGrowth, (int) mean, poissonBelow, poissonAbove);
        for (int k = 0; k <= last - first; k++) {
            weights[k] /= total;
        }
    }

    /**
     * Walks outwards from the mode, where nothing can overflow; {@code growth} gives b + a·n. Leaves the weights
     * relative to the mode's, and returns their sum.
     */
    public double walk(LongToDoubleFunction growth, long mode, Reach below, Reach above) {
        double total = 1;
        int size = append(0, 1);
        long count = mode;
        for (double weight = 1; count > 0 && below.passes(count, weight, total); count--) {
            weight *= count / growth.applyAsDouble(count - 1);
            total += weight;
            size = append(size, weight);
        }
        first = count;
        for (int low = 0, high = size - 1; low < high; low++, high--) {
            double weight = weights[low];
            weights[low] = weights[high];
            weights[high] = weight;
        }
        count = mode;
        for (double weight = 1; above.passes(count, weight, total); count++) {
            weight *= growth.applyAsDouble(count) / (count + 1);
            total += weight;
            size = append(size, weight);
        }
        last = count;
        return total;
    }

    private int append(int size, double weight) {
        if (size == weights.length) {
            weights = Arrays.copyOf(weights, 4 * size);
        }
        weights[size] = weight;
        return size + 1;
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
