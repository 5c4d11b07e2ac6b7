package org.transiq.core.internal.poisson;

import java.util.Arrays;

/** The Poisson probabilities that matter, scaled to sum to 1, with a bound on those left out. Reusable. */
public final class PoissonWeights {
    private double[] weights = new double[64];
    private int first;
    private int last;
    private double omitted;

    /** Returns about how many terms, from 0 on, leave a tail of {@code epsilon}. */
    public static double terms(double mean, double epsilon) {
        return mean + spread(mean, epsilon);
    }

    public static double spread(double mean, double epsilon) {
        double logarithm = -Math.log(epsilon);
        return Math.sqrt(2 * logarithm * mean) + logarithm / 4;
    }

    /** Walks outwards from the mode, where nothing can overflow, until a geometric series bounds each tail. */
    public void compute(double mean, double epsilon) {
        int mode = (int) mean;
        double total = 1;
        double lowest = 1;
        for (first = mode; first > 0 && lowerTail(lowest, mean) > epsilon / 2 * total; first--) {
            lowest *= first / mean;
            total += lowest;
        }
        double weight = lowest;
        total = 0;
        for (last = first; ; last++) {
            if (last - first == weights.length) {
                weights = Arrays.copyOf(weights, 2 * weights.length);
            }
            weights[last - first] = weight;
            total += weight;
            if (last >= mode && upperTail(weight, mean) <= epsilon / 2 * total) {
                break;
            }
            weight *= mean / (last + 1);
        }
        omitted = ((first > 0 ? lowerTail(lowest, mean) : 0) + upperTail(weight, mean)) / total;
        for (int k = 0; k <= last - first; k++) {
            weights[k] /= total;
        }
    }

    public int first() {
        return first;
    }

    public int last() {
        return last;
    }

    public double weight(int k) {
        return weights[k - first];
    }

    /** Returns a bound on the probability outside the first and last terms. */
    public double omitted() {
        return omitted;
    }

    private double lowerTail(double weight, double mean) {
        return weight * first / (mean - first + 1);
    }

    private double upperTail(double weight, double mean) {
        return weight * mean / (last + 1 - mean);
    }
}
