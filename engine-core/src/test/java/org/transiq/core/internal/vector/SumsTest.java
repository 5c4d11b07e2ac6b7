package org.transiq.core.internal.vector;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/**
 * The sums against their definitions, and the vector loops against their twins. The build repeats this with two lanes.
 */
class SumsTest {
    private static final int FROM = 3;
    private static final int LANES = VectorSupport.lanes();

    @Property(tries = 100, seed = "1")
    void sumsMatchTheirDefinitions(
            @ForAll @IntRange(max = 1300) int length,
            @ForAll @IntRange(min = 2, max = 9) int count,
            @ForAll long seed) {
        double[][] x = vectors(count, length, seed);
        double[][] weights = vectors(2, count, seed + 1);
        int to = FROM + length;
        double[] moments = new double[2 * LANES];
        VectorOps.moments(x[0], FROM, to, moments, 0);
        assertSum(moments[0], length, i -> x[0][FROM + i]);
        assertSum(moments[1], length, i -> i * x[0][FROM + i]);
        assertSum(VectorOps.distance(x[0], x[1], FROM, to), length, i -> Math.abs(x[0][FROM + i] - x[1][FROM + i]));
        assertSum(VectorOps.dot(x[0], FROM, to, x[1], 0), length, i -> x[0][FROM + i] * x[1][i]);
        assertSum(new SparseWeights(x[1], length).dot(x[0], FROM), length, i -> x[0][FROM + i] * x[1][i]);
        double[][] targets = vectors(2, length, seed + 2);
        VectorOps.combineTwice(targets, x, weights, count, FROM, to);
        for (int target = 0; target < 2; target++) {
            double[] row = weights[target];
            for (int i : new int[] {FROM, FROM + length / 2, to - 1}) {
                if (length > 0) {
                    assertSum(targets[target][i], count, j -> row[j] * x[j][i]);
                }
            }
        }
    }

    @Property(tries = 100, seed = "2")
    void twinsGiveTheSameBits(
            @ForAll @IntRange(max = 90) int pairs, @ForAll @IntRange(min = 2, max = 9) int count, @ForAll long seed) {
        Assume.that(LANES > 1);
        int length = 2 * LANES * pairs;
        int to = FROM + length;
        double[][] x = vectors(count, length, seed);
        SparseWeights sparse = new SparseWeights(x[1], length);
        Function<Sums, double[][]> all = sums -> {
            double[][] results = vectors(4, length + 2 * LANES, 0);
            sums.combineTwice(results, x, vectors(2, count, seed), count, FROM, to);
            sums.moments(x[0], FROM, to, results[2], 0);
            results[3][0] = sums.distance(x[0], x[1], 0.3, FROM, to);
            results[3][1] = sums.dot(x[0], FROM, to, x[1], 1);
            results[3][2] = sums.sparseDot(x[0], FROM, sparse.places, sparse.weights);
            return results;
        };
        assertThat(Arrays.deepEquals(all.apply(SumLoop.Simd.SUMS), all.apply(SumLoop.PLAIN)))
                .isTrue();
    }

    private static void assertSum(double actual, int terms, IntToDoubleFunction term) {
        assertThat(actual).isCloseTo(IntStream.range(0, terms).mapToDouble(term).sum(), within(1e-9));
    }

    /** Returns vectors with room at both ends, and stretches of zeros. */
    private static double[][] vectors(int count, int length, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[][] vectors = new double[count][FROM + length + LANES];
        for (double[] vector : vectors) {
            Arrays.setAll(vector, i -> i / 21 % 3 == 1 ? 0 : random.nextDouble(-1, 1));
        }
        return vectors;
    }
}
