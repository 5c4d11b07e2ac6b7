package org.transiq.core.internal.vector;

/** Operations on the elements {@code from} to {@code to} (exclusive) of vectors. None allocates. */
public interface VectorOps {
    /** Values below this are flushed to zero. It is far below any tolerance, and far above the subnormal numbers. */
    double NEGLIGIBLE = 1e-200;

    int lanes();

    /** target += factor · source. */
    void addScaled(double[] target, double factor, double[] source, int from, int to);

    /** target = the sum of the first {@code count} sources times their weights. The target may be one of them. */
    void combine(double[] target, double[][] sources, double[] weights, int count, int from, int to);

    /** Makes two combinations of the same sources, each with its own row of weights. */
    void combineTwice(double[][] targets, double[][] sources, double[][] weights, int count, int from, int to);

    /** target = p + ((a − p) + 2 (b − p) + (c − p)) / 3: the first three slopes of RK4, from its stage vectors. */
    void blend(double[] target, double[] p, double[] a, double[] b, double[] c, int from, int to);

    /** Sets negligible elements to zero. */
    void flush(double[] values, int from, int to);

    /** Returns the 1-norm. */
    double norm(double[] values, int from, int to);

    /** Returns the 1-norm of the difference. */
    double distance(double[] first, double[] second, int from, int to);

    /** Returns the sum of values[i] · weights[weightsFrom + i − from]. */
    double dot(double[] values, int from, int to, double[] weights, int weightsFrom);

    /**
     * Writes the sum of values[i], and that of values[i] · (i − from), to {@code into[at]} and the next place. It may
     * use 2 · {@link #lanes()} places from there as scratch.
     */
    void moments(double[] values, int from, int to, double[] into, int at);
}
