package org.transiq.sparse.internal.linear;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.transiq.core.Options;

/**
 * The solves of a {@link ShiftedSolver} by iteration. Not thread-safe.
 *
 * <p>A forward residual has some mass, which the solution then lacks. It is made up with a multiple of the ballast, an
 * earlier solution whose source was mostly of one sign. Any other vector would add up to γq times as much residual.
 */
final class ShiftedIteration {
    /** The most residual that the ballast brings with each unit of mass. */
    private static final double BALLAST_RESIDUAL = 3;

    /** A residual of this share of its source is small enough for a ballast. */
    private static final double ROUGH = 0.1;

    private static final double MUCH_EASIER = 1e-3;

    private final Approximation approximation;
    private final Corrector corrector;
    private final ShiftedSolver.Work work;
    private final double passWork;
    private final double[] vector;
    private final double[] ballast;
    private final ToDoubleFunction<Approximation> measure = this::boundWithBallast;
    private boolean hasBallast;
    private double hardest;

    ShiftedIteration(Equations equations, Approximation approximation, Options options, ShiftedSolver.Work work) {
        this.approximation = approximation;
        this.work = work;
        passWork = ShiftedSolver.SPARSE_COST * equations.block.passWork();
        corrector = new Corrector(equations, options, passes -> work.done += passes * passWork);
        vector = new double[equations.block.size];
        ballast = new double[approximation.forward ? vector.length : 0];
    }

    /** Follows a change of the rates, which are now at most the given one. */
    void update(boolean great, double largestRate) {
        corrector.update(great);
        if (largestRate < MUCH_EASIER * hardest) {
            corrector.startOver();
            hardest = 0;
        }
        hardest = Math.max(hardest, largestRate);
        hasBallast = false;
    }

    double solve(double[] b, double[] x, int offset, double allowed) {
        double norm = approximation.norm(b, offset);
        boolean oneSigned = Math.abs(sum(b, offset)) >= norm / 2;
        boolean ballasted = approximation.forward && norm > 0;
        if (ballasted && !hasBallast && !oneSigned) {
            for (int state = 0; state < vector.length; state++) {
                vector[state] = Math.abs(b[offset + state]);
            }
            approximation.restart(vector, 0);
            keepAsBallast(refine(ROUGH * norm), norm);
        }
        approximation.restart(b, offset);
        if (norm > 0 && approximation.norm(x, offset) > 0) {
            System.arraycopy(x, offset, vector, 0, vector.length);
            approximation.correct(vector);
            work.done += 2 * passWork;
        }
        double reached = refine(Math.min(allowed, ROUGH * norm));
        if (!(reached <= norm)) {
            Arrays.fill(x, offset, offset + vector.length, 0);
            return norm;
        }
        System.arraycopy(approximation.values, 0, x, offset, vector.length);
        if (ballasted && oneSigned) {
            keepAsBallast(reached, norm);
        }
        if (ballasted && hasBallast) {
            double missing = approximation.missingMass(b, x, offset);
            for (int state = 0; state < vector.length; state++) {
                x[offset + state] += missing * ballast[state];
            }
        }
        work.done += 2 * passWork;
        return reached;
    }

    private double refine(double aim) {
        double reached = boundWithBallast(approximation);
        return reached <= aim ? reached : corrector.refine(approximation, measure, aim, 0.3 * aim / reached);
    }

    private double boundWithBallast(Approximation unused) {
        double mass = approximation.forward ? sum(approximation.residual, 0) : 0;
        return approximation.residualBound() + BALLAST_RESIDUAL * Math.abs(mass);
    }

    private void keepAsBallast(double residual, double norm) {
        double mass = sum(approximation.values, 0);
        if (norm + residual <= BALLAST_RESIDUAL * Math.abs(mass)) {
            for (int state = 0; state < ballast.length; state++) {
                ballast[state] = approximation.values[state] / mass;
            }
            hasBallast = true;
        }
    }

    private double sum(double[] entries, int offset) {
        double sum = 0;
        for (int state = offset; state < offset + vector.length; state++) {
            sum += entries[state];
        }
        return sum;
    }
}
