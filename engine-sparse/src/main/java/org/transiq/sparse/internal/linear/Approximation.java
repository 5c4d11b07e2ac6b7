package org.transiq.sparse.internal.linear;

/**
 * An approximate solution with its residual. The residual is summed from single flows with twice the precision, so its
 * rounding amounts to a change of the rates in their last digit, and the weakest coupling still shows in it.
 */
final class Approximation {
    final double[] values;
    final double[] residual;

    private final Equations equations;
    private final boolean forward;

    /** What rounding took from each entry of the residual. */
    private final double[] remainders;

    Approximation(Equations equations, boolean forward, double[] source) {
        this.equations = equations;
        this.forward = forward;
        values = new double[source.length];
        residual = source.clone();
        remainders = new double[source.length];
    }

    /** Begins again from 0, with the source that lies at an offset, times a factor. */
    void restart(double[] source, int offset, double factor) {
        for (int state = 0; state < values.length; state++) {
            residual[state] = factor * source[offset + state];
            values[state] = 0;
            remainders[state] = 0;
        }
    }

    void correct(double[] change) {
        Graph out = equations.block.out;
        Graph in = equations.block.in;
        double[] rates = equations.rates;
        for (int state = 0; state < values.length; state++) {
            double own = change[state];
            double leaked = -own * equations.leaks[state];
            double sum = residual[state] + leaked;
            double lost = remainders[state] + roundingOf(residual[state], leaked, sum);
            for (int edge = out.starts[state]; edge < out.starts[state + 1]; edge++) {
                double flow = rates[edge] * (forward ? -own : change[out.ends[edge]] - own);
                lost += roundingOf(sum, flow, sum + flow);
                sum += flow;
            }
            for (int entry = in.starts[state]; forward && entry < in.starts[state + 1]; entry++) {
                double flow = rates[in.labels[entry]] * change[in.ends[entry]];
                lost += roundingOf(sum, flow, sum + flow);
                sum += flow;
            }
            values[state] += own;
            residual[state] = sum + lost;
            remainders[state] = roundingOf(sum, lost, sum + lost);
        }
    }

    /** Returns what a rounded sum lacks of the exact one. */
    static double roundingOf(double first, double second, double sum) {
        double taken = sum - first;
        return (first - (sum - taken)) + (second - taken);
    }
}
