package org.transiq.core.internal.vector;

/** Plain loops that round just as {@link SimdSums} does: each lane is summed by itself. */
final class PlainSums implements Sums {
    private static final int LANES = VectorSupport.lanes();

    @Override
    public void combine(double[] target, double[][] sources, double[] weights, int count, int from, int to) {
        int i = from;
        // Four sums at a time share the look-up of each source, and do not wait for one another.
        for (; i < to - 3; i += 4) {
            double sum0 = 0;
            double sum1 = 0;
            double sum2 = 0;
            double sum3 = 0;
            for (int j = 0; j < count; j++) {
                double[] source = sources[j];
                sum3 = multiplyAdd(source[i + 3], weights[j], sum3);
                sum0 = multiplyAdd(source[i], weights[j], sum0);
                sum1 = multiplyAdd(source[i + 1], weights[j], sum1);
                sum2 = multiplyAdd(source[i + 2], weights[j], sum2);
            }
            target[i] = sum0;
            target[i + 1] = sum1;
            target[i + 2] = sum2;
            target[i + 3] = sum3;
        }
        for (; i < to; i++) {
            double sum = 0;
            for (int j = 0; j < count; j++) {
                sum = multiplyAdd(sources[j][i], weights[j], sum);
            }
            target[i] = sum;
        }
    }

    @Override
    public void combineTwice(double[][] targets, double[][] sources, double[][] weights, int count, int from, int to) {
        combine(targets[0], sources, weights[0], count, from, to);
        combine(targets[1], sources, weights[1], count, from, to);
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
    public void moments(double[] values, int from, int to, double[] into, int at) {
        // Lanes go in pairs, so that two additions are under way at once.
        for (int lane = 0; lane < LANES; lane += 2) {
            int other = Math.min(1, LANES - 1);
            double sum0 = 0;
            double sum1 = 0;
            double moment0 = 0;
            double moment1 = 0;
            for (int i = to - LANES + lane; i >= from; i -= LANES) {
                moment0 += sum0;
                moment1 += sum1;
                sum0 += values[i];
                sum1 += values[i + other];
            }
            into[at + lane] = sum0;
            into[at + lane + other] = sum1;
            into[at + LANES + lane] = moment0;
            into[at + LANES + lane + other] = moment1;
        }
    }

    /** The scalar kernel may run on a processor that would have to emulate the fused operation. */
    private static double multiplyAdd(double a, double b, double c) {
        return LANES > 1 ? Math.fma(a, b, c) : a * b + c;
    }
}
