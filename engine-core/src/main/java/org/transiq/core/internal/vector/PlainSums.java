package org.transiq.core.internal.vector;

/** Plain loops that round just as {@link SimdSums} does: each lane is summed by itself. */
final class PlainSums implements Sums {
    private static final int LANES = VectorSupport.lanes();

    /** So much of each source is still in the cache for the second target. */
    private static final int STRETCH = 1024;

    @Override
    public void combineTwice(double[][] targets, double[][] sources, double[][] weights, int count, int from, int to) {
        for (int start = from; start < to; start += STRETCH) {
            int end = Math.min(to, start + STRETCH);
            VectorOps.combine(targets[0], sources, weights[0], count, start, end);
            VectorOps.combine(targets[1], sources, weights[1], count, start, end);
        }
    }

    @Override
    public double distance(double[] first, double[] second, double factor, int from, int to) {
        double total = 0;
        for (int lane = from; lane < Math.min(to, from + LANES); lane++) {
            double sum = 0;
            for (int i = lane; i < to; i += LANES) {
                sum += Math.abs(first[i] - second[i] * factor);
            }
            total += sum;
        }
        return total;
    }

    @Override
    public double dot(double[] values, int from, int to, double[] weights, int weightsFrom) {
        double total = 0;
        for (int lane = 0; lane < Math.min(to - from, LANES); lane++) {
            double sum = 0;
            for (int i = lane; i < to - from; i += LANES) {
                sum += values[from + i] * weights[weightsFrom + i];
            }
            total += sum;
        }
        return total;
    }

    @Override
    public double sparseDot(double[] values, int from, int[] places, double[] weights) {
        double total = 0;
        for (int lane = 0; lane < LANES; lane++) {
            double sum0 = 0;
            double sum1 = 0;
            double sum2 = 0;
            double sum3 = 0;
            for (int j = 0; j < places.length; j += SparseWeights.GROUP) {
                int at = SparseWeights.FIRST + j * LANES + lane;
                sum3 += values[from + lane + places[j + 3]] * weights[at + 3 * LANES];
                sum0 += values[from + lane + places[j]] * weights[at];
                sum1 += values[from + lane + places[j + 1]] * weights[at + LANES];
                sum2 += values[from + lane + places[j + 2]] * weights[at + 2 * LANES];
            }
            total += (sum0 + sum1) + (sum2 + sum3);
        }
        return total;
    }

    @Override
    public void moments(double[] values, int from, int to, double[] into, int at) {
        // Lanes go in fours, so that several additions are under way at once. With fewer lanes, some are done twice.
        int second = Math.min(1, LANES - 1);
        int third = LANES > 2 ? 2 : 0;
        for (int lane = 0; lane < LANES; lane += 4) {
            double sum0 = 0;
            double sum1 = 0;
            double sum2 = 0;
            double sum3 = 0;
            double moment0 = 0;
            double moment1 = 0;
            double moment2 = 0;
            double moment3 = 0;
            for (int i = to - LANES + lane; i >= from; i -= LANES) {
                moment0 += sum0;
                moment1 += sum1;
                moment2 += sum2;
                moment3 += sum3;
                sum0 += values[i];
                sum1 += values[i + second];
                sum2 += values[i + third];
                sum3 += values[i + third + second];
            }
            into[at + lane] = sum0;
            into[at + lane + second] = sum1;
            into[at + lane + third] = sum2;
            into[at + lane + third + second] = sum3;
            into[at + LANES + lane] = moment0;
            into[at + LANES + lane + second] = moment1;
            into[at + LANES + lane + third] = moment2;
            into[at + LANES + lane + third + second] = moment3;
        }
    }
}
