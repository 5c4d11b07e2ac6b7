package org.transiq.models.slotted;

import java.util.List;

/**
 * The measures of the queue at one slot boundary.
 *
 * @param noise the variance that rounding alone may have left, if more than the usual 1e-12
 */
record Contents(Marginal total, Marginal class1, Marginal class2, double noise) {
    /** The names of the {@link #values}. */
    static final List<String> NAMES = List.of(
            "empty", "empty1", "empty2", "mean", "mean1", "mean2", "variance", "variance1", "variance2", "correlation");

    private static final double NO_VARIANCE = 1e-12;

    /** The measures of one count of packets. Rounding cannot push them out of their ranges. */
    record Marginal(double empty, double mean, double variance) {
        Marginal {
            empty = Math.max(0, Math.min(1, empty));
            mean = Math.max(0, mean);
            variance = Math.max(0, variance);
        }

        Marginal plus(double packets) {
            return new Marginal(empty, mean + packets, variance);
        }
    }

    static double correlation(double covariance, double variance1, double variance2, double noise) {
        return Math.min(variance1, variance2) <= Math.max(NO_VARIANCE, noise)
                ? Double.NaN
                : Math.max(-1, Math.min(1, covariance / Math.sqrt(variance1 * variance2)));
    }

    /** Adds packets that are never reached, to classes that are never empty. */
    Contents plus(double first, double second) {
        return new Contents(total.plus(first + second), class1.plus(first), class2.plus(second), noise);
    }

    double[] values() {
        double covariance = (total.variance - class1.variance - class2.variance) / 2;
        return new double[] {
            total.empty,
            class1.empty,
            class2.empty,
            total.mean,
            class1.mean,
            class2.mean,
            total.variance,
            class1.variance,
            class2.variance,
            correlation(covariance, class1.variance, class2.variance, noise)
        };
    }
}
