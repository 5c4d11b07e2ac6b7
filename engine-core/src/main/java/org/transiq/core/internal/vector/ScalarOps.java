package org.transiq.core.internal.vector;

/** Plain loops: the fallback, and the tails of the vector loops. */
class ScalarOps implements VectorOps {
    static final double THIRD = 1.0 / 3;

    @Override
    public int lanes() {
        return 1;
    }

    @Override
    public void addScaled(double[] target, double factor, double[] source, int from, int to) {
        for (int i = from; i < to; i++) {
            target[i] += factor * source[i];
        }
    }

    @Override
    public void combine(double[] target, double[][] sources, double[] weights, int count, int from, int to) {
        for (int i = from; i < to; i++) {
            double sum = 0;
            for (int j = 0; j < count; j++) {
                sum += weights[j] * sources[j][i];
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
    public void blend(double[] target, double[] p, double[] a, double[] b, double[] c, int from, int to) {
        for (int i = from; i < to; i++) {
            double middle = b[i] - p[i];
            target[i] = p[i] + ((a[i] - p[i] + middle) + (c[i] - p[i] + middle)) * THIRD;
        }
    }

    @Override
    public void flush(double[] values, int from, int to) {
        for (int i = from; i < to; i++) {
            if (Math.abs(values[i]) < NEGLIGIBLE) {
                values[i] = 0;
            }
        }
    }

    @Override
    public double norm(double[] values, int from, int to) {
        double sum = 0;
        for (int i = from; i < to; i++) {
            sum += Math.abs(values[i]);
        }
        return sum;
    }

    @Override
    public double distance(double[] first, double[] second, int from, int to) {
        double sum = 0;
        for (int i = from; i < to; i++) {
            sum += Math.abs(first[i] - second[i]);
        }
        return sum;
    }

    @Override
    public double dot(double[] values, int from, int to, double[] weights, int weightsFrom) {
        double sum = 0;
        for (int i = 0; i < to - from; i++) {
            sum += values[from + i] * weights[weightsFrom + i];
        }
        return sum;
    }

    @Override
    public void moments(double[] values, int from, int to, double[] into, int at) {
        double sum = 0;
        double moment = 0;
        for (int i = to - 1; i >= from; i--) {
            moment += sum;
            sum += values[i];
        }
        into[at] = sum;
        into[at + 1] = moment;
    }
}
