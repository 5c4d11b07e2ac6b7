package org.transiq.sparse.internal.linear;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Equations that are preconditioned by a cycle through their {@link Level}s: a sweep, a correction from the next
 * smaller chain, and a sweep back. Each time scale is dealt with on the level where it is the fastest.
 *
 * <p>Inexact weights disturb the residual of a forward correction, and the error of a backward one. So the cycle stands
 * on the side where {@link Krylov} measures the other. Not thread-safe.
 */
final class Multilevel implements Preconditioned {
    private final Level.Link link;
    private final double[] shares;
    private final boolean forward;
    private final SplitMatrix matrix;
    private final @Nullable Multilevel coarser;
    private final double[] coarseSource;
    private final double[] coarseSolution;

    /** All 0 forward; backward it takes the result of a cycle. */
    private final double[] spare;

    Multilevel(Level level, SplitMatrix matrix, boolean forward) {
        this.matrix = matrix;
        this.forward = forward;
        link = level.link();
        shares = level.shares;
        coarser = link.elimination != null
                ? null
                : new Multilevel(link.coarser, new SplitMatrix(link.coarser.equations, forward), forward);
        coarseSource = new double[link.coarser.weights.length];
        coarseSolution = new double[coarseSource.length];
        spare = new double[shares.length];
    }

    /** Follows the levels after they have settled. */
    void update() {
        matrix.updateForSweeps();
        if (coarser != null) {
            coarser.update();
        }
    }

    @Override
    public void precondition(double[] source, double[] into) {
        if (forward) {
            cycle(source, into, true);
        } else {
            matrix.divideByPivots(source, into);
        }
    }

    @Override
    public void multiply(double[] vector, double[] into) {
        if (forward) {
            System.arraycopy(vector, 0, into, 0, into.length);
            cycle(spare, into, false);
            for (int state = 0; state < into.length; state++) {
                into[state] = vector[state] - into[state];
            }
        } else {
            matrix.timesPivots(vector, into);
            cycle(into, spare, true);
            matrix.imageAfterSweepDown(vector, spare, into);
        }
    }

    @Override
    public void recover(double[] solution, double[] into) {
        if (forward) {
            System.arraycopy(solution, 0, into, 0, into.length);
        } else {
            matrix.timesPivots(solution, spare);
            cycle(spare, into, true);
        }
    }

    private void cycle(double[] source, double[] unknowns, boolean fromZero) {
        int[] groupOf = link.aggregates.groupOf;
        matrix.sweepUp(source, unknowns, fromZero);
        Arrays.fill(coarseSource, 0);
        for (int state = 0; state < unknowns.length; state++) {
            double residual = matrix.residualAfterSweepUp(state, unknowns);
            coarseSource[groupOf[state]] += forward ? residual : shares[state] * residual;
        }
        if (coarser != null) {
            for (int visit = 0; visit < link.visits; visit++) {
                coarser.cycle(coarseSource, coarseSolution, visit == 0);
            }
        } else if (link.elimination != null) {
            System.arraycopy(coarseSource, 0, coarseSolution, 0, coarseSource.length);
            link.elimination.apply(coarseSolution, forward);
        }
        for (int state = 0; state < unknowns.length; state++) {
            double change = coarseSolution[groupOf[state]];
            unknowns[state] += forward ? shares[state] * change : change;
        }
        matrix.sweepDown(source, unknowns);
    }
}
