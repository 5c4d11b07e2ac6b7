package org.transiq.sparse.internal.linear;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.transiq.core.Limits;
import org.transiq.core.Options;

/**
 * Solves x (I − γQ) = b forward, or (I − γQ) x = b backward, for the steps of implicit methods. These are {@link
 * Equations} of the whole chain, with the rates times γ and a leak of 1. It eliminates where that is cheap from the
 * start, or once iterating has cost more. Only a change of method or of the iteration's groups allocates. Not
 * thread-safe.
 */
public final class ShiftedSolver {
    private static final double LARGEST_SHIFTED_RATE = 1e280;

    /** The multiply-adds of the vector kernel that take as long as one in a pass over a sparse matrix. */
    static final double SPARSE_COST = 6;

    /** Rates that differ by less than this factor are served by the same preparations. */
    private static final double SIMILAR = 1.3;

    /** Elimination is the first choice if it costs no more passes over the matrix than this. */
    private static final double PASSES_WORTH_ELIMINATING = 600;

    /** When the iteration fails, elimination may cost this many times the work that was lost. */
    private static final double PATIENCE_AFTER_FAILURE = 64;

    private final Equations equations;
    private final Options options;
    private final Approximation approximation;
    private final Work work = new Work();
    private @Nullable ShiftedElimination elimination;
    private @Nullable ShiftedIteration iteration;

    /** The rates times γ, by label: the present ones, and those after the last great change. */
    private double[] present = {};

    private double[] settled = {};
    private double iteratedWork;
    private int iteratedSolves;
    private double largestBudgetTried;
    private @Nullable Plan plan;

    /** A count of multiply-adds of the vector kernel. */
    static final class Work {
        double done;
    }

    /** Creates a solver for any finite chain, whose edges are labelled with the numbers of their rates. */
    public ShiftedSolver(Graph outgoing, boolean forward, Options options) {
        this(outgoing, forward, options, Double.POSITIVE_INFINITY);
    }

    /** The same, with a limit on the multiply-adds of an elimination. */
    ShiftedSolver(Graph outgoing, boolean forward, Options options, double mostEliminationWork) {
        Limits.requireMemory(60.0 * outgoing.edges() + 300.0 * outgoing.size, "an implicit method");
        this.options = options;
        Block block = new Block(outgoing, outgoing.size);
        equations = new Equations(forward ? Equations.Kind.OUTFLOW : Equations.Kind.VALUES, block);
        Arrays.fill(equations.leaks, 1);
        approximation = new Approximation(equations, forward, equations.source);
        considerElimination(
                Math.min(mostEliminationWork, 1e7 + PASSES_WORTH_ELIMINATING * SPARSE_COST * block.passWork()),
                Double.POSITIVE_INFINITY);
        largestBudgetTried = mostEliminationWork == 0 ? Double.POSITIVE_INFINITY : largestBudgetTried;
    }

    /** Sets the rates, by label, and γ for the solves that follow. The array is not kept. */
    public void prepare(double[] rates, double gamma) {
        if (present.length != rates.length) {
            present = new double[rates.length];
            settled = new double[rates.length];
        }
        double largest = 0;
        for (double rate : rates) {
            largest = rate > largest ? rate : largest;
        }
        double shift = Math.min(gamma, LARGEST_SHIFTED_RATE / largest);
        boolean changed = false;
        boolean great = false;
        for (int label = 0; label < rates.length; label++) {
            double rate = shift * rates[label];
            changed |= rate != present[label];
            great |= 1 + rate > SIMILAR * (1 + settled[label]) || 1 + settled[label] > SIMILAR * (1 + rate);
            present[label] = rate;
        }
        if (great) {
            System.arraycopy(present, 0, settled, 0, present.length);
            iteratedWork = 0;
            iteratedSolves = 0;
        }
        if (changed) {
            equations.setRates(present);
            work.done += SPARSE_COST * (equations.rates.length + 2.0 * rates.length);
            if (elimination != null) {
                elimination.update(great);
            } else if (iteration != null) {
                iteration.update(great, shift * largest);
            }
        }
    }

    /**
     * Improves the guess in x, and returns a bound on the residual: its 1-norm forward, and its largest entry backward.
     * That is at most {@code allowed} if it can be, and 0 after a direct solve. Rounding in the last digits of x is not
     * counted. The states lie from the offset on in both arrays, which must not be the same.
     */
    public double solve(double[] b, double[] x, int offset, double allowed) {
        if (elimination != null) {
            return elimination.solve(b, x, offset, allowed);
        }
        if (iteration == null) {
            iteration = new ShiftedIteration(equations, approximation, options, work);
        }
        double before = work.done;
        double reached = iteration.solve(b, x, offset, allowed);
        iteratedWork += work.done - before;
        iteratedSolves++;
        if (reached <= allowed) {
            considerElimination(iteratedWork, iteratedWork / iteratedSolves / 2);
            return reached;
        }
        considerElimination(PATIENCE_AFTER_FAILURE * iteratedWork, Double.POSITIVE_INFINITY);
        return elimination == null ? reached : elimination.solve(b, x, offset, allowed);
    }

    /** Returns the work since the last call, in multiply-adds of the vector kernel. */
    public double takeWork() {
        double taken = work.done;
        work.done = 0;
        return taken;
    }

    /** Turns to elimination if the factors, and each solve with them, cost no more than this. */
    private void considerElimination(double forFactors, double forSolve) {
        if (plan == null && forFactors > 4 * largestBudgetTried) {
            largestBudgetTried = forFactors;
            plan = new Dissection(equations.block, options).plan(forFactors / ShiftedElimination.DENSE_COST);
            work.done += 20 * SPARSE_COST * equations.block.passWork();
        }
        if (plan != null
                && ShiftedElimination.DENSE_COST * plan.work <= forFactors
                && ShiftedElimination.solveWork(plan) <= forSolve
                && plan.bytes + Double.BYTES * (double) plan.factorLength
                        <= 0.4 * Runtime.getRuntime().maxMemory()) {
            iteration = null;
            elimination = new ShiftedElimination(equations, approximation, plan, options, work);
        }
    }
}
