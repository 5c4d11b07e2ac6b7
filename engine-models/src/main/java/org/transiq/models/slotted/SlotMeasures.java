package org.transiq.models.slotted;

import java.util.List;
import org.transiq.sparse.family.Description.Item;

/**
 * The measures of the queue at one slot boundary.
 *
 * @param noise the variance that rounding alone may have left, if more than the usual 1e-12
 */
record SlotMeasures(Marginal total, Marginal class1, Marginal class2, double noise) {
    /** The meanings of the {@link #values}, in their order. */
    static final List<Item> ITEMS = List.of(
            new Item("empty", "probability of no packet"),
            new Item("empty1", "probability of no packet of class 1"),
            new Item("empty2", "probability of no packet of class 2"),
            new Item("mean", "mean number of packets"),
            new Item("mean1", "mean of u1"),
            new Item("mean2", "mean of u2"),
            new Item("variance", "variance of the number of packets"),
            new Item("variance1", "variance of u1"),
            new Item("variance2", "variance of u2"),
            new Item("correlation", "correlation of u1 and u2; NaN if either does not vary"));

    static final List<String> NAMES = ITEMS.stream().map(Item::name).toList();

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

    /** Adds packets that stay queued throughout. They change only the means, as their class is never empty. */
    SlotMeasures plus(double first, double second) {
        return new SlotMeasures(total.plus(first + second), class1.plus(first), class2.plus(second), noise);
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
