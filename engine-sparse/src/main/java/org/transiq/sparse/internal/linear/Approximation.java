package org.transiq.sparse.internal.linear;

/**
 * An approximate solution with its residual. The residual is summed from single flows with twice the precision, so its
 * rounding amounts to a change of the rates in their last digit, and the weakest coupling still shows in it.
 */
final class Approximation {
    private static final double ROUNDING = 1e-15;
    private static final double DOUBLED_ROUNDING = 1e-30;

    final boolean forward;
    final double[] values;
    final double[] residual;

    private final Equations equations;

    /** What rounding took from each entry of the residual. */
    private final double[] remainders;

    private double sourceNorm;
    private double largestNorm;

    /** The sum, over all corrections, of the norms of their gross flows. */
    private double flows;

    Approximation(Equations equations, boolean forward, double[] source) {
        this.equations = equations;
        this.forward = forward;
        values = new double[source.length];
        residual = source.clone();
        remainders = new double[source.length];
    }

    /** Begins again from 0, with the source that lies at an offset. */
    void restart(double[] source, int offset) {
        for (int state = 0; state < values.length; state++) {
            residual[state] = source[offset + state];
            values[state] = 0;
            remainders[state] = 0;
        }
        sourceNorm = norm(source, offset);
        largestNorm = 0;
        flows = 0;
    }

    void correct(double[] change) {
        Graph out = equations.block.out;
        Graph in = equations.block.in;
        double[] rates = equations.rates;
        double flowNorm = 0;
        double valueNorm = 0;
        for (int state = 0; state < values.length; state++) {
            double own = change[state];
            double leaked = -own * equations.leaks[state];
            double sum = residual[state] + leaked;
            double lost = remainders[state] + roundingOf(residual[state], leaked, sum);
            double gross = Math.abs(residual[state]);
            for (int edge = out.starts[state]; edge < out.starts[state + 1]; edge++) {
                double flow = rates[edge] * (forward ? -own : change[out.ends[edge]] - own);
                gross += Math.abs(flow);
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
            flowNorm = extend(flowNorm, gross);
            valueNorm = extend(valueNorm, Math.abs(values[state]));
        }
        flows += flowNorm;
        largestNorm = Math.max(largestNorm, valueNorm);
    }

    /**
     * Returns the norm of the residual since a {@link #restart} with leaks of 1. It includes what rounding may hide
     * where flows are huge, or where the values were once far larger than any solution.
     */
    double residualBound() {
        return norm(residual, 0) + DOUBLED_ROUNDING * flows + ROUNDING * Math.max(0, largestNorm - 3 * sourceNorm);
    }

    /** Returns the 1-norm forward, and the largest entry backward. */
    double norm(double[] vector, int offset) {
        double norm = 0;
        for (int state = offset; state < offset + values.length; state++) {
            norm = extend(norm, Math.abs(vector[state]));
        }
        return norm;
    }

    /** Returns the sum of a source less that of a solution, summed with twice the precision. */
    double missingMass(double[] source, double[] solution, int offset) {
        double sum = 0;
        double lost = 0;
        for (int state = offset; state < offset + values.length; state++) {
            double term = source[state] - solution[state];
            lost += roundingOf(source[state], -solution[state], term) + roundingOf(sum, term, sum + term);
            sum += term;
        }
        return sum + lost;
    }

    private double extend(double norm, double size) {
        if (forward) {
            return norm + size;
        }
        return size <= norm || Double.isNaN(norm) ? norm : size;
    }

    /** Returns what a rounded sum lacks of the exact one. */
    private static double roundingOf(double first, double second, double sum) {
        double taken = sum - first;
        return (first - (sum - taken)) + (second - taken);
    }
}
