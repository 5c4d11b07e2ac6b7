package org.transiq.sparse.internal.linear;

import static org.transiq.sparse.internal.linear.ShiftedSolver.SPARSE_COST;

import org.transiq.core.Options;

/**
 * The solves of a {@link ShiftedSolver} by elimination. After a small change of the rates, the old factors refine the
 * guess, until a solve costs more than the average since they were made, their own cost included. Not thread-safe.
 */
final class ShiftedElimination {
    /** The multiply-adds of the vector kernel that take as long as one of a factorisation. */
    static final double DENSE_COST = 2;

    private static final int MOST_ROUNDS = 12;

    private final Equations equations;
    private final Approximation approximation;
    private final Options options;
    private final ShiftedSolver.Work work;
    private final Elimination factors;
    private final double[] vector;
    private final double factorWork;
    private final double solveWork;
    private final double residualWork;
    private boolean exact;
    private boolean near;
    private double workOfTheseFactors;
    private int solvesOfTheseFactors;

    ShiftedElimination(
            Equations equations, Approximation approximation, Plan plan, Options options, ShiftedSolver.Work work) {
        this.equations = equations;
        this.approximation = approximation;
        this.options = options;
        this.work = work;
        factors = new Elimination(plan, true);
        vector = new double[equations.block.size];
        solveWork = solveWork(plan);
        factorWork = DENSE_COST * plan.work + 4 * solveWork;
        residualWork = 2 * SPARSE_COST * equations.block.passWork();
    }

    static double solveWork(Plan plan) {
        return 10.0 * plan.factorLength + 200.0 * plan.position.length;
    }

    void update(boolean great) {
        exact = false;
        near &= !great;
    }

    double solve(double[] b, double[] x, int offset, double allowed) {
        if (!exact && near) {
            double reached = refine(b, x, offset, allowed);
            if (reached <= allowed) {
                return reached;
            }
        }
        if (!exact) {
            factors.factorise(equations, options);
            work.done += factorWork;
            workOfTheseFactors = factorWork;
            solvesOfTheseFactors = 0;
            exact = true;
            near = factorWork > 2 * (3 * residualWork + solveWork);
        }
        // With γq near 1e280 the sums on the way have little room to spare.
        double unit = Math.scalb(1.0, Math.max(-1000, Math.getExponent(approximation.norm(b, offset))));
        for (int state = 0; state < vector.length; state++) {
            vector[state] = b[offset + state] / unit;
        }
        factors.apply(vector, approximation.forward);
        for (int state = 0; state < vector.length; state++) {
            x[offset + state] = vector[state] * unit;
        }
        work.done += solveWork;
        evenOutRounding(b, x, offset);
        return 0;
    }

    /** Every correction conserves the mass, so one is made even if the guess is good enough. */
    private double refine(double[] b, double[] x, int offset, double allowed) {
        System.arraycopy(x, offset, vector, 0, vector.length);
        approximation.restart(b, offset);
        approximation.correct(vector);
        double spent = residualWork;
        double reached = Double.POSITIVE_INFINITY;
        for (int round = 0; round < MOST_ROUNDS && !(reached <= allowed) && spent < factorWork; round++) {
            options.checkCancelled();
            System.arraycopy(approximation.residual, 0, vector, 0, vector.length);
            factors.apply(vector, approximation.forward);
            approximation.correct(vector);
            reached = approximation.residualBound();
            spent += solveWork + residualWork;
        }
        work.done += spent;
        workOfTheseFactors += spent;
        near = spent * ++solvesOfTheseFactors <= workOfTheseFactors;
        if (reached <= allowed) {
            System.arraycopy(approximation.values, 0, x, offset, vector.length);
            evenOutRounding(b, x, offset);
        }
        return reached;
    }

    /** Gives back the mass that rounding took, in proportion, so that it does not add up over many steps. */
    private void evenOutRounding(double[] b, double[] x, int offset) {
        double norm = approximation.forward ? approximation.norm(x, offset) : 0;
        if (norm > 0) {
            double missing = approximation.missingMass(b, x, offset);
            for (int state = offset; state < offset + vector.length; state++) {
                x[state] += missing * (Math.abs(x[state]) / norm);
            }
        }
    }
}
