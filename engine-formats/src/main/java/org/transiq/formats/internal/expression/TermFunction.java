package org.transiq.formats.internal.expression;

import java.util.Arrays;
import org.transiq.core.internal.schedule.KnownFunction;

/** A term as a function of its schedules, which are the first inputs in the order of their numbers. */
final class TermFunction implements KnownFunction {
    private final Term term;
    private final int[] used;
    private final Code code;

    TermFunction(Term term) {
        this.term = term;
        used = term.leaves(Operator.SCHEDULE).stream().toArray();
        code = new TermCompiler(state -> "").compile(term);
    }

    @Override
    public double applyAsDouble(double[] values) {
        return code.at((Code.Inputs) index -> values[Arrays.binarySearch(used, index)]);
    }

    @Override
    public void enclose(double[][] inputs, double[] range) {
        Interval bounds = Interval.of(term, leaf -> Interval.between(inputs[input(leaf)][0], inputs[input(leaf)][1]));
        range[0] = bounds.low();
        range[1] = bounds.high();
    }

    @Override
    public double expand(double[][] inputs, double[] remainders, double[] coefficients, int orders) {
        Taylor whole = Taylor.of(term, leaf -> new Taylor(inputs[input(leaf)], remainders[input(leaf)]), orders);
        System.arraycopy(whole.coefficients(), 0, coefficients, 0, orders);
        return Double.isNaN(whole.remainder()) ? Double.POSITIVE_INFINITY : whole.remainder();
    }

    private int input(Term leaf) {
        return Arrays.binarySearch(used, leaf.index);
    }
}
