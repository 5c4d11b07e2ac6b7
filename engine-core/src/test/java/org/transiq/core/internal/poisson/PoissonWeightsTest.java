package org.transiq.core.internal.poisson;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PoissonWeightsTest {
    @Test
    void weightsHaveTheRightMomentsAndTailsForAnyMean() {
        PoissonWeights weights = new PoissonWeights();
        for (double mean : new double[] {0, 1e-9, 0.5, 1, 30, 800, 1e7}) {
            for (double epsilon : new double[] {1e-16, 1e-120}) {
                weights.compute(mean, epsilon);
                double variance = IntStream.rangeClosed(weights.first(), weights.last())
                        .mapToDouble(k -> weights.weight(k) * (k - mean) * (k - mean))
                        .sum();
                assertThat(variance).isCloseTo(mean, within(1e-15 + 1e-11 * mean));
                assertThat(weights.omitted()).isLessThanOrEqualTo(epsilon);
            }
        }
    }

    @Test
    void theOmittedMassIsABound() {
        PoissonWeights all = new PoissonWeights();
        PoissonWeights cut = new PoissonWeights();
        all.compute(250, 1e-200);
        cut.compute(250, 1e-30);
        double outside = IntStream.rangeClosed(all.first(), all.last())
                .filter(k -> k < cut.first() || k > cut.last())
                .mapToDouble(all::weight)
                .sum();
        assertThat(outside).isBetween(cut.omitted() / 2, cut.omitted());
    }

    @Test
    void otherRatiosGiveTheBinomialLaw() {
        PoissonWeights weights = new PoissonWeights();
        double sum = weights.walk(2, -1, 2, (n, weight, total) -> true, (n, weight, total) -> n < 4);
        assertThat(weights.least()).isZero();
        assertThat(DoubleStream.of(weights.toArray())
                        .map(weight -> weight / sum)
                        .toArray())
                .containsExactly(new double[] {0.0625, 0.25, 0.375, 0.25, 0.0625}, within(1e-16));
    }
}
