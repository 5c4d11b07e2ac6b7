package org.transiq.core.internal.schedule;

import java.util.function.ToDoubleFunction;

/**
 * A function for {@code Schedule.combine} whose formula is known, so that it can be bounded and need not be sampled.
 */
public interface KnownFunction extends ToDoubleFunction<double[]> {
    /** Writes a low and a high bound into {@code range}, given such a pair for each input. */
    void enclose(double[][] inputs, double[] range);

    /** As {@link Curve#expand}, given the coefficients and the remainder of each input. */
    double expand(double[][] inputs, double[] remainders, double[] coefficients, int orders);
}
