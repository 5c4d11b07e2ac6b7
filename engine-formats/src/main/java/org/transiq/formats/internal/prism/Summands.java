package org.transiq.formats.internal.prism;

import java.util.Arrays;

/** A reusable list of products weight · factor, each with the update that it is the rate of. Not thread-safe. */
final class Summands {
    double[] weights = new double[16];
    Factor[] factors = new Factor[16];
    Update[] updates = new Update[16];
    int size;

    void add(double weight, Factor factor, Update update) {
        if (size == weights.length) {
            weights = Arrays.copyOf(weights, 2 * size);
            factors = Arrays.copyOf(factors, 2 * size);
            updates = Arrays.copyOf(updates, 2 * size);
        }
        weights[size] = weight;
        factors[size] = factor;
        updates[size++] = update;
    }
}
