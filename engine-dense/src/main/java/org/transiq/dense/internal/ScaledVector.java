package org.transiq.dense.internal;

import java.util.List;
import java.util.function.UnaryOperator;
import org.transiq.core.AccuracyException;

/**
 * A non-negative vector times a power of two. The weights of a long queue's levels span more than a double does, and
 * one that underflows on the way may be what a later, large one grows from. Immutable.
 */
public final class ScaledVector {
    private static final long EXPONENT_OF_ZERO = Long.MIN_VALUE / 4;

    private final double[] mantissas;
    private final long exponent;

    private ScaledVector(double[] values, long exponent) {
        double sum = Dense.sum(values);
        if (!Double.isFinite(sum)) {
            throw new AccuracyException("the rates are too far apart for double precision; bring them closer together");
        }
        int shift = Math.getExponent(sum);
        mantissas = Dense.scaled(values, Math.scalb(1.0, -shift));
        this.exponent = sum == 0 ? EXPONENT_OF_ZERO : exponent + shift;
    }

    public static ScaledVector of(double... values) {
        return new ScaledVector(values, 0);
    }

    /** Returns the vectors in ordinary numbers, scaled alike so that the weightiest sums to about 1. */
    public static double[][] onOneScale(List<ScaledVector> vectors) {
        long largest =
                vectors.stream().mapToLong(vector -> vector.exponent).max().orElseThrow();
        return vectors.stream().map(vector -> vector.on(largest)).toArray(double[][]::new);
    }

    /** Returns the image under a linear map, which must not change its argument. */
    public ScaledVector map(UnaryOperator<double[]> linear) {
        return new ScaledVector(linear.apply(mantissas), exponent);
    }

    public ScaledVector plus(ScaledVector other) {
        long larger = Math.max(exponent, other.exponent);
        return new ScaledVector(Dense.plus(on(larger), other.on(larger)), larger);
    }

    private double[] on(long scale) {
        return Dense.scaled(mantissas, Math.scalb(1.0, (int) Math.max(Integer.MIN_VALUE, exponent - scale)));
    }
}
