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

    /** Four vectors at a time share the look-up of each source. */
    @Override
    public void combine(double[] target, double[][] sources, double[] weights, int count, int from, int to) {
        for (int i = from; i < to; i += 4 * LANES) {
            DoubleVector sum0 = DoubleVector.zero(SPECIES);
            DoubleVector sum1 = sum0;
            DoubleVector sum2 = sum0;
            DoubleVector sum3 = sum0;
            for (int j = 0; j < count; j++) {
                double[] source = sources[j];
                DoubleVector weight = DoubleVector.broadcast(SPECIES, weights[j]);
                sum3 = fromArray(SPECIES, source, i + 3 * LANES).fma(weight, sum3);
                sum0 = fromArray(SPECIES, source, i).fma(weight, sum0);
                sum1 = fromArray(SPECIES, source, i + LANES).fma(weight, sum1);
                sum2 = fromArray(SPECIES, source, i + 2 * LANES).fma(weight, sum2);
            }
            sum0.intoArray(target, i);
            sum1.intoArray(target, i + LANES);
            sum2.intoArray(target, i + 2 * LANES);
            sum3.intoArray(target, i + 3 * LANES);
        }
    }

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
