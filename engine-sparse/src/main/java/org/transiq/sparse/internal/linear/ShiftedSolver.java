package org.transiq.sparse.internal.linear;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.transiq.core.Limits;
import org.transiq.core.Options;

/**
 * Solves x (I − γQ) = b forward, or (I − γQ) x = b backward, for the steps of implicit methods. These are {@link
 * Equations} of the whole chain, with the rates times γ and a leak of 1. Not thread-safe.
 */
public final class ShiftedSolver {
    private static final double LARGEST_SHIFT = 1e280;
    private static final int MOST_ROUNDS = 40;
    private static final int MOST_FAILED_ROUNDS = 3;

    private final Equations equations;
    private final Options options;
    private final boolean forward;
    private final int size;
    private final Approximation approximation;
    private final double[] change;
    private final @Nullable Plan plan;
    private @Nullable Elimination elimination;
    private @Nullable SplitMatrix matrix;
    private @Nullable Krylov krylov;
    private boolean fresh;
    private double work;

    /** Creates a solver for any finite chain, whose edges are labelled with the numbers of their rates. */
    public ShiftedSolver(Graph outgoing, boolean forward, Options options) {
        size = outgoing.size;
        Limits.requireMemory(1.5 * BlockSolver.memoryNeeded(size, outgoing.edges()), "an implicit method");
        this.forward = forward;
        this.options = options;
        equations = new Equations(forward ? Equations.Kind.OUTFLOW : Equations.Kind.VALUES, new Block(outgoing, size));
        Arrays.fill(equations.leaks, 1);
        approximation = new Approximation(equations, forward, equations.source);
        change = new double[size];
        Plan cheap = new Dissection(equations.block, options).plan(1e6 + 3000.0 * (outgoing.edges() + size));
        plan = cheap != null && 2 * cheap.bytes < 0.4 * Runtime.getRuntime().maxMemory() ? cheap : null;
    }

    /** Sets the rates, by label, and γ for the solves that follow. The array is not kept. */
    public void prepare(double[] rates, double gamma) {
        double largest = 0;
        for (double rate : rates) {
            largest = Math.max(largest, rate);
        }
        equations.setRates(rates, Math.min(gamma, LARGEST_SHIFT / largest));
        fresh = false;
    }

    /**
     * Improves the guess in x, and returns a bound on the residual: its 1-norm forward, and its largest entry backward.
     * That is at most {@code allowed} if it can be. The states lie from the offset on in both arrays.
     */
    public double solve(double[] b, double[] x, int offset, double allowed) {
        if (plan != null) {
            if (elimination == null) {
                elimination = new Elimination(plan, true);
            }
            if (!fresh) {
                elimination.factorise(equations, options);
                work += 3 * plan.work;
                fresh = true;
            }
            System.arraycopy(b, offset, change, 0, size);
            elimination.apply(change);
            work += 12.0 * plan.factorLength;
            System.arraycopy(change, 0, x, offset, size);
            return 0;
        }
        if (matrix == null || krylov == null) {
            matrix = new SplitMatrix(equations, forward);
            krylov = new Krylov(matrix, () -> {
                options.checkCancelled();
                work += 25.0 * equations.rates.length + 100.0 * size;
            });
        } else if (!fresh) {
            matrix.update();
        }
        fresh = true;
        approximation.restart(b, offset, 1);
        System.arraycopy(x, offset, change, 0, size);
        approximation.correct(change);
        double reached = norm(approximation.residual);
        int failures = 0;
        for (int round = 0; round < MOST_ROUNDS && failures < MOST_FAILED_ROUNDS && reached > allowed; round++) {
            approximation.correct(krylov.solve(approximation.residual, Math.min(0.1, 0.3 * allowed / reached)));
            double before = reached;
            reached = norm(approximation.residual);
            failures += reached < before / 2 ? 0 : 1;
        }
        System.arraycopy(approximation.values, 0, x, offset, size);
        return reached;
    }

    /** Returns the work since the last call, in multiply-adds of the vector kernel. */
    public double takeWork() {
        double taken = work;
        work = 0;
        return taken;
    }

    private double norm(double[] vector) {
        double norm = 0;
        for (double entry : vector) {
            norm = forward ? norm + Math.abs(entry) : Math.max(norm, Math.abs(entry));
        }
        return norm;
    }
}
