package org.transiq.core.internal.vector;

import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The sums on the Vector API, over whole vectors only. Loaded by name, once they are needed.
 *
 * <p>No vector is passed to a helper method: one that the compiler declined to inline would put it on the heap. Lanes
 * are summed in turn and not by {@code reduceLanes}, whose order can change once a method is compiled.
 */
final class SimdSums implements Sums {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();

    @Override
    public void combineTwice(double[][] targets, double[][] sources, double[][] weights, int count, int from, int to) {
        double[] firstWeights = weights[0];
        double[] secondWeights = weights[1];
        for (int i = from; i < to; i += 2 * LANES) {
            DoubleVector first0 = DoubleVector.zero(SPECIES);
            DoubleVector first1 = first0;
            DoubleVector second0 = first0;
            DoubleVector second1 = first0;
            for (int j = 0; j < count; j++) {
                DoubleVector source1 = fromArray(SPECIES, sources[j], i + LANES);
                DoubleVector source0 = fromArray(SPECIES, sources[j], i);
                DoubleVector inFirst = DoubleVector.broadcast(SPECIES, firstWeights[j]);
                DoubleVector inSecond = DoubleVector.broadcast(SPECIES, secondWeights[j]);
                first0 = source0.fma(inFirst, first0);
                first1 = source1.fma(inFirst, first1);
                second0 = source0.fma(inSecond, second0);
                second1 = source1.fma(inSecond, second1);
            }
            first0.intoArray(targets[0], i);
            first1.intoArray(targets[0], i + LANES);
            second0.intoArray(targets[1], i);
            second1.intoArray(targets[1], i + LANES);
        }
    }

    @Override
    public double distance(double[] first, double[] second, double factor, int from, int to) {
        DoubleVector sum = DoubleVector.zero(SPECIES);
        for (int i = from; i < to; i += LANES) {
            sum = sum.add(fromArray(SPECIES, first, i)
                    .sub(fromArray(SPECIES, second, i).mul(factor))
                    .abs());
        }
        double total = 0;
        for (int lane = 0; lane < LANES; lane++) {
            total += sum.lane(lane);
        }
        return total;
    }

    @Override
    public double dot(double[] values, int from, int to, double[] weights, int weightsFrom) {
        DoubleVector sum = DoubleVector.zero(SPECIES);
        for (int i = 0; i < to - from; i += LANES) {
            sum = sum.add(fromArray(SPECIES, values, from + i).mul(fromArray(SPECIES, weights, weightsFrom + i)));
        }
        double total = 0;
        for (int lane = 0; lane < LANES; lane++) {
            total += sum.lane(lane);
        }
        return total;
    }

    @Override
    public double sparseDot(double[] values, int from, int[] places, double[] weights) {
        DoubleVector sum0 = DoubleVector.zero(SPECIES);
        DoubleVector sum1 = sum0;
        DoubleVector sum2 = sum0;
        DoubleVector sum3 = sum0;
        for (int j = 0; j < places.length; j += SparseWeights.GROUP) {
            int at = SparseWeights.FIRST + j * LANES;
            sum3 = sum3.add(
                    fromArray(SPECIES, values, from + places[j + 3]).mul(fromArray(SPECIES, weights, at + 3 * LANES)));
            sum0 = sum0.add(fromArray(SPECIES, values, from + places[j]).mul(fromArray(SPECIES, weights, at)));
            sum1 = sum1.add(
                    fromArray(SPECIES, values, from + places[j + 1]).mul(fromArray(SPECIES, weights, at + LANES)));
            sum2 = sum2.add(
                    fromArray(SPECIES, values, from + places[j + 2]).mul(fromArray(SPECIES, weights, at + 2 * LANES)));
        }
        DoubleVector sum = sum0.add(sum1).add(sum2.add(sum3));
        double total = 0;
        for (int lane = 0; lane < LANES; lane++) {
            total += sum.lane(lane);
        }
        return total;
    }

    @Override
    public void moments(double[] values, int from, int to, double[] into, int at) {
        DoubleVector sum = DoubleVector.zero(SPECIES);
        DoubleVector moment = sum;
        for (int i = to - LANES; i >= from; i -= LANES) {
            moment = moment.add(sum);
            sum = sum.add(fromArray(SPECIES, values, i));
        }
        sum.intoArray(into, at);
        moment.intoArray(into, at + LANES);
    }
}
