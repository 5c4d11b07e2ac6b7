package org.transiq.core.internal.sweep;

import java.util.List;
import org.transiq.core.Options;
import org.transiq.core.Schedule;
import org.transiq.core.internal.schedule.Curve;

/**
 * The M/M/∞ queue with service rate 1, in plain loops. From empty its length is Poisson at all times. Its levels lie
 * {@code stride} states apart, which gives the matrix any size and reach.
 */
public record InfiniteServers(int levels, int stride, Schedule arrivals) implements Generator {
    @Override
    public Shape shape() {
        return new Shape(Layout.of(levels * stride), false, true, stride, 3L * levels * stride);
    }

    @Override
    public List<Curve> curves() {
        return List.of(Curve.of(Schedule.constant(1)), Curve.of(arrivals));
    }

    @Override
    public int rateCurves() {
        return 2;
    }

    @Override
    public int tableSize() {
        return 2;
    }

    @Override
    public void fill(double[] table, double[] factors) {
        System.arraycopy(factors, 0, table, 0, 2);
    }

    @Override
    public double largestExitRate(double[] factors) {
        return Math.max(exitRate(factors, levels - 1), exitRate(factors, levels - 2));
    }

    @Override
    public int fastestState(double[] factors) {
        return stride * (factors[0] > factors[1] ? levels - 1 : levels - 2);
    }

    @Override
    public double largestSource(double[] factors) {
        return 0;
    }

    @Override
    public void apply(double[] table, double scale, double[] x, double[] base, double[] out, int from, int to) {
        Layout layout = Layout.of(levels * stride);
        for (int i = layout.index(from); i < layout.index(to); i++) {
            out[i] = base[i] + scale * change(table, x, i);
        }
    }

    @Override
    public void addDense(double[] factors, double[][] rates) {
        for (int state = stride; state < levels * stride; state++) {
            int level = state / stride;
            rates[state - stride][state] += factors[1];
            rates[state][state - stride] += factors[0] * level;
        }
    }

    @Override
    public Resolvent newResolvent(Options options) {
        return new Tridiagonal();
    }

    private double change(double[] rates, double[] x, int index) {
        int level = (index - Layout.PADDING) / stride;
        return (level > 0 ? rates[1] * x[index - stride] : 0)
                + (level < levels - 1 ? rates[0] * (level + 1) * x[index + stride] : 0)
                - exitRate(rates, level) * x[index];
    }

    private double exitRate(double[] rates, int level) {
        return rates[0] * level + (level < levels - 1 ? rates[1] : 0);
    }

    /** Gaussian elimination without pivoting, for a stride of 1. */
    private final class Tridiagonal implements Resolvent {
        private final double[] rates = new double[2];

        @Override
        public void prepare(double[] factors, double gamma) {
            rates[0] = gamma * factors[0];
            rates[1] = gamma * factors[1];
        }

        @Override
        public double solve(double[] b, double[] x, double allowed) {
            int first = Layout.PADDING;
            double[] fromAbove = new double[levels];
            for (int level = 0; level < levels; level++) {
                double pivot = 1 + exitRate(rates, level) - (level > 0 ? rates[1] * fromAbove[level - 1] : 0);
                fromAbove[level] = rates[0] * (level + 1) / pivot;
                x[first + level] = (b[first + level] + rates[1] * x[first + level - 1]) / pivot;
            }
            for (int level = levels - 2; level >= 0; level--) {
                x[first + level] += fromAbove[level] * x[first + level + 1];
            }
            double residual = 0;
            for (int i = first; i < first + levels; i++) {
                residual += Math.abs(b[i] - x[i] + change(rates, x, i));
            }
            return residual;
        }

        @Override
        public double takeWork() {
            return 10.0 * levels;
        }
    }
}
