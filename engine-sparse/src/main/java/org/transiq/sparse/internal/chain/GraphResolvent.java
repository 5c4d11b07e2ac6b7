package org.transiq.sparse.internal.chain;

import java.util.function.BiConsumer;
import org.transiq.core.internal.sweep.Layout;
import org.transiq.core.internal.sweep.Resolvent;
import org.transiq.sparse.internal.linear.ShiftedSolver;

/** The solves of implicit methods, on a graph whose edges are labelled with the numbers of their rates. */
public final class GraphResolvent implements Resolvent {
    private final ShiftedSolver solver;
    private final double[] rates;
    private final BiConsumer<double[], double[]> evaluation;

    /** The evaluation takes the values of the curves, and writes those of the rates. */
    public GraphResolvent(ShiftedSolver solver, int rateCount, BiConsumer<double[], double[]> evaluation) {
        this.solver = solver;
        this.evaluation = evaluation;
        rates = new double[rateCount];
    }

    @Override
    public void prepare(double[] factors, double gamma) {
        evaluation.accept(factors, rates);
        solver.prepare(rates, gamma);
    }

    @Override
    public double solve(double[] b, double[] x, double allowed) {
        return solver.solve(b, x, Layout.PADDING, allowed);
    }

    @Override
    public double takeWork() {
        return solver.takeWork();
    }
}
