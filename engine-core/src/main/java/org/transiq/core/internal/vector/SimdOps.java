package org.transiq.core.internal.vector;

import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The operations on the Vector API. Loaded by name, through {@link VectorSupport}.
 *
 * <p>No vector is passed to a helper method: one that the compiler declined to inline would put it on the heap. Lanes
 * are summed in turn and not by {@code reduceLanes}, whose order can change once a method is compiled.
 */
final class SimdOps extends ScalarOps {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();

    @Override
    public int lanes() {
        return LANES;
    }

    @Override
    public void addScaled(double[] target, double factor, double[] source, int from, int to) {
        int end = endOfVectors(from, to);
        for (int i = from; i < end; i += LANES) {
            fromArray(SPECIES, source, i)
                    .mul(factor)
                    .add(fromArray(SPECIES, target, i))
                    .intoArray(target, i);
        }
        super.addScaled(target, factor, source, end, to);
    }

    /** Four vectors at a time share the look-up of each source. */
    @Override
    public void combine(double[] target, double[][] sources, double[] weights, int count, int from, int to) {
        int end = from + ((to - from) & -(4 * LANES));
        for (int i = from; i < end; i += 4 * LANES) {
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
        super.combine(target, sources, weights, count, end, to);
    }

    @Override
    public void combineTwice(double[][] targets, double[][] sources, double[][] weights, int count, int from, int to) {
        int end = from + ((to - from) & -(2 * LANES));
        double[] firstWeights = weights[0];
        double[] secondWeights = weights[1];
        for (int i = from; i < end; i += 2 * LANES) {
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
        super.combineTwice(targets, sources, weights, count, end, to);
    }

    @Override
    public void blend(double[] target, double[] p, double[] a, double[] b, double[] c, int from, int to) {
        int end = endOfVectors(from, to);
        for (int i = from; i < end; i += LANES) {
            DoubleVector start = fromArray(SPECIES, p, i);
            DoubleVector middle = fromArray(SPECIES, b, i).sub(start);
            DoubleVector first = fromArray(SPECIES, a, i).sub(start).add(middle);
            DoubleVector second = fromArray(SPECIES, c, i).sub(start).add(middle);
            first.add(second).mul(THIRD).add(start).intoArray(target, i);
        }
        super.blend(target, p, a, b, c, end, to);
    }

    @Override
    public void flush(double[] values, int from, int to) {
        int end = endOfVectors(from, to);
        DoubleVector zero = DoubleVector.zero(SPECIES);
        DoubleVector negligible = DoubleVector.broadcast(SPECIES, NEGLIGIBLE);
        for (int i = from; i < end; i += LANES) {
            DoubleVector value = fromArray(SPECIES, values, i);
            value.blend(zero, value.abs().lt(negligible)).intoArray(values, i);
        }
        super.flush(values, end, to);
    }

    @Override
    public double norm(double[] values, int from, int to) {
        int end = endOfVectors(from, to);
        DoubleVector sum = DoubleVector.zero(SPECIES);
        for (int i = from; i < end; i += LANES) {
            sum = sum.add(fromArray(SPECIES, values, i).abs());
        }
        double total = super.norm(values, end, to);
        for (int lane = 0; lane < LANES; lane++) {
            total += sum.lane(lane);
        }
        return total;
    }

    @Override
    public double distance(double[] first, double[] second, int from, int to) {
        int end = endOfVectors(from, to);
        DoubleVector sum = DoubleVector.zero(SPECIES);
        for (int i = from; i < end; i += LANES) {
            sum = sum.add(fromArray(SPECIES, first, i)
                    .sub(fromArray(SPECIES, second, i))
                    .abs());
        }
        double total = super.distance(first, second, end, to);
        for (int lane = 0; lane < LANES; lane++) {
            total += sum.lane(lane);
        }
        return total;
    }

    @Override
    public double dot(double[] values, int from, int to, double[] weights, int weightsFrom) {
        int length = endOfVectors(from, to) - from;
        DoubleVector sum = DoubleVector.zero(SPECIES);
        for (int i = 0; i < length; i += LANES) {
            sum = sum.add(fromArray(SPECIES, values, from + i).mul(fromArray(SPECIES, weights, weightsFrom + i)));
        }
        double total = super.dot(values, from + length, to, weights, weightsFrom + length);
        for (int lane = 0; lane < LANES; lane++) {
            total += sum.lane(lane);
        }
        return total;
    }

    @Override
    public void moments(double[] values, int from, int to, double[] into, int at) {
        int end = from + ((to - from) & -(2 * LANES));
        super.moments(values, end, to, into, at);
        // Two independent chains of additions, as one would leave the adders waiting.
        DoubleVector evenSum = DoubleVector.zero(SPECIES);
        DoubleVector oddSum = evenSum;
        DoubleVector evenMoment = evenSum;
        DoubleVector oddMoment = evenSum;
        for (int i = end - 2 * LANES; i >= from; i -= 2 * LANES) {
            evenMoment = evenMoment.add(evenSum);
            oddMoment = oddMoment.add(oddSum);
            evenSum = evenSum.add(fromArray(SPECIES, values, i));
            oddSum = oddSum.add(fromArray(SPECIES, values, i + LANES));
        }
        DoubleVector sum = evenSum.add(oddSum);
        DoubleVector moment = evenMoment.add(oddMoment);
        double total = into[at];
        double totalMoment = into[at + 1] + total * (end - from);
        sum.intoArray(into, at);
        moment.add(moment).add(oddSum).mul(LANES).intoArray(into, at + LANES);
        for (int lane = 0; lane < LANES; lane++) {
            total += into[at + lane];
            totalMoment += into[at + LANES + lane] + lane * into[at + lane];
        }
        into[at] = total;
        into[at + 1] = totalMoment;
    }

    private static int endOfVectors(int from, int to) {
        return from + ((to - from) & -LANES);
    }
}
