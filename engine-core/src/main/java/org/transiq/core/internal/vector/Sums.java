package org.transiq.core.internal.vector;

/** The operations of {@link VectorOps} that the JIT compiler does not vectorise by itself, without their tails. */
interface Sums {
    void combineTwice(double[][] targets, double[][] sources, double[][] weights, int count, int from, int to);

    /** Returns the 1-norm of the first vector less a multiple of the second. */
    double distance(double[] first, double[] second, double factor, int from, int to);

    double dot(double[] values, int from, int to, double[] weights, int weightsFrom);

    /** Returns the dot product with the arrays of {@link SparseWeights}. */
    double sparseDot(double[] values, int from, int[] places, double[] weights);

    /** Writes each lane's sum, and then each lane's sum weighted by the number of the vector. */
    void moments(double[] values, int from, int to, double[] into, int at);
}
