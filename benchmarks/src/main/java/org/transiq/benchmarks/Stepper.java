package org.transiq.benchmarks;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Something that takes fixed RK4 steps from the uniform distribution. */
interface Stepper extends AutoCloseable {
    /** The time of a step, and a weighted sum of the final probabilities by which answers are compared. */
    record Lap(double secondsPerStep, double checksum) {}

    Lap run(double h, int steps);

    @Override
    default void close() {}

    /** The same sum as in the peers' programs. Its weights jump about, so that misplaced mass shows. */
    static double checksum(IntToDoubleFunction probability, int size) {
        return IntStream.range(0, size)
                .mapToDouble(i -> probability.applyAsDouble(i) * (i * 7919L % 1009))
                .sum();
    }
}
