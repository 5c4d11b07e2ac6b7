package org.transiq.core.internal.vector;

import java.util.Arrays;
import org.transiq.core.internal.vector.SumLoop.Kind;

/** Operations on the elements {@code from} to {@code to} (exclusive) of vectors, or on whole ones. None allocates. */
public final class VectorOps {
    /** Values below about this are flushed to zero. It is far below any tolerance, and far above subnormal numbers. */
    public static final double NEGLIGIBLE = 1e-200;

    /** Adding this and taking it away again rounds to multiples of that, with no branch that would stop vectorising. */
    private static final double FLUSH = 0x1p53 * NEGLIGIBLE;

    private static final double THIRD = 1.0 / 3;
    private static final int LANES = VectorSupport.lanes();
    private static final SumLoop COMBINE_TWICE = new SumLoop(Kind.COMBINE_TWICE);
    private static final SumLoop DISTANCE = new SumLoop(Kind.DISTANCE);
    private static final SumLoop DOT = new SumLoop(Kind.DOT);
    private static final SumLoop MOMENTS = new SumLoop(Kind.MOMENTS);

    private VectorOps() {}

    /** target += factor · source. */
    public static void addScaled(double[] target, double factor, double[] source, int from, int to) {
        for (int i = from; i < to; i++) {
            target[i] += factor * source[i];
        }
    }

    public static void addScaled(double[] target, double factor, double[] source) {
        addScaled(target, factor, source, 0, target.length);
    }

    /** The same for two sources, one after the other. */
    public static void addTwo(
            double[] target, double ofFirst, double[] first, double ofSecond, double[] second, int from, int to) {
        for (int i = from; i < to; i++) {
            target[i] = (target[i] + ofFirst * first[i]) + ofSecond * second[i];
        }
    }

    /** target = p + ((a − p) + 2 (b − p) + (c − p)) / 3: the first three slopes of RK4, from its stage vectors. */
    public static void blend(double[] target, double[] p, double[] a, double[] b, double[] c, int from, int to) {
        for (int i = from; i < to; i++) {
            double start = p[i];
            double middle = b[i] - start;
            target[i] = start + ((a[i] - start + middle) + (c[i] - start + middle)) * THIRD;
        }
    }

    /** Sets negligible elements to zero. It leaves those above 1e-166 as they are. */
    public static void flush(double[] values, int from, int to) {
        for (int i = from; i < to; i++) {
            values[i] = (values[i] + FLUSH) - FLUSH;
        }
    }

    /** target = the sum of the first {@code count} sources times their weights. The target must not be among them. */
    public static void combine(double[] target, double[][] sources, double[] weights, int count, int from, int to) {
        Arrays.fill(target, from, to, 0);
        for (int first = 0; first < count; first += 4) {
            addFour(target, sources, weights, first, count - 1, from, to);
        }
    }

    /** Makes two combinations of the same sources, each with its own row of weights. */
    public static void combineTwice(
            double[][] targets, double[][] sources, double[][] weights, int count, int from, int to) {
        int end = from + ((to - from) & -(2 * LANES));
        COMBINE_TWICE.sumsFor(2 * count * (end - from)).combineTwice(targets, sources, weights, count, from, end);
        SumLoop.PLAIN.combineTwice(targets, sources, weights, count, end, to);
    }

    /** Returns the 1-norm. */
    public static double norm(double[] values, int from, int to) {
        return distance(values, values, 0, from, to);
    }

    public static double norm(double[] values) {
        return norm(values, 0, values.length);
    }

    public static double dot(double[] first, double[] second) {
        return dot(first, 0, first.length, second, 0);
    }

    /** Returns the 1-norm of the difference. */
    public static double distance(double[] first, double[] second, int from, int to) {
        return distance(first, second, 1, from, to);
    }

    /** Returns the sum of values[i] · weights[weightsFrom + i − from]. */
    public static double dot(double[] values, int from, int to, double[] weights, int weightsFrom) {
        int end = endOfVectors(from, to);
        double total = DOT.sumsFor(4 * (end - from)).dot(values, from, end, weights, weightsFrom);
        for (int i = end; i < to; i++) {
            total += values[i] * weights[weightsFrom + i - from];
        }
        return total;
    }

    /**
     * Writes the sum of values[i], and that of values[i] · (i − from), to {@code into[at]} and the next place. It uses
     * two places for each lane from there as scratch.
     */
    public static void moments(double[] values, int from, int to, double[] into, int at) {
        int end = endOfVectors(from, to);
        MOMENTS.sumsFor(4 * (end - from)).moments(values, from, end, into, at);
        double total = 0;
        double moment = 0;
        for (int lane = 0; lane < LANES; lane++) {
            total += into[at + lane];
            moment += LANES * into[at + LANES + lane] + lane * into[at + lane];
        }
        for (int i = end; i < to; i++) {
            total += values[i];
            moment += (i - from) * values[i];
        }
        into[at] = total;
        into[at + 1] = moment;
    }

    private static double distance(double[] first, double[] second, double factor, int from, int to) {
        int end = endOfVectors(from, to);
        double total = DISTANCE.sumsFor(4 * (end - from)).distance(first, second, factor, from, end);
        for (int i = end; i < to; i++) {
            total += Math.abs(first[i] - second[i] * factor);
        }
        return total;
    }

    /** Adds four sources from the first on. The place of one beyond the last is filled with the weight 0. */
    private static void addFour(
            double[] target, double[][] sources, double[] weights, int first, int last, int from, int to) {
        double[] a = sources[first];
        double[] b = sources[Math.min(last, first + 1)];
        double[] c = sources[Math.min(last, first + 2)];
        double[] d = sources[Math.min(last, first + 3)];
        double ofA = weights[first];
        double ofB = first + 1 <= last ? weights[first + 1] : 0;
        double ofC = first + 2 <= last ? weights[first + 2] : 0;
        double ofD = first + 3 <= last ? weights[first + 3] : 0;
        for (int i = from; i < to; i++) {
            // The scalar kernel may run on a processor that would have to emulate the fused operation.
            target[i] = LANES > 1
                    ? Math.fma(d[i], ofD, Math.fma(c[i], ofC, Math.fma(b[i], ofB, Math.fma(a[i], ofA, target[i]))))
                    : target[i] + a[i] * ofA + b[i] * ofB + c[i] * ofC + d[i] * ofD;
        }
    }

    private static int endOfVectors(int from, int to) {
        return from + ((to - from) & -LANES);
    }
}
