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
    private double sum;
    private double lost;

    Approximation(Equations equations, boolean forward, double[] source) {
        this.equations = equations;
        this.forward = forward;
        values = new double[source.length];
        residual = source.clone();
    }

    void correct(double[] change) {
        Graph out = equations.block.out;
        Graph in = equations.block.in;
        double[] rates = equations.rates;
        for (int state = 0; state < values.length; state++) {
            values[state] += change[state];
            sum = residual[state];
            lost = 0;
            add(-change[state] * equations.leaks[state]);
            for (int edge = out.starts[state]; edge < out.starts[state + 1]; edge++) {
                add(rates[edge] * (forward ? -change[state] : change[out.ends[edge]] - change[state]));
            }
            for (int entry = in.starts[state]; forward && entry < in.starts[state + 1]; entry++) {
                add(rates[in.labels[entry]] * change[in.ends[entry]]);
            }
            residual[state] = sum + lost;
        }
    }

    private void add(double term) {
        double next = sum + term;
        double taken = next - sum;
        lost += (sum - (next - taken)) + (term - taken);
        sum = next;
    }
}
