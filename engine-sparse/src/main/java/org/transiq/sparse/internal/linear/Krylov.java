package org.transiq.sparse.internal.linear;

import static org.transiq.core.internal.vector.VectorOps.addScaled;
import static org.transiq.core.internal.vector.VectorOps.dot;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.transiq.core.internal.vector.VectorOps;

/** Van der Vorst's BiCGStab. It only proposes corrections; {@link Corrector} judges them. Not thread-safe. */
final class Krylov {
    /** Rounding stops one solve from gaining much more than this. */
    static final double BEST_REDUCTION = 1e-11;

    /** Steps without progress that are always allowed; as many again as have passed are allowed too. */
    private static final int PATIENCE = 250;

    /** Sleijpen and van der Vorst's limit, which keeps the method from stalling where a chain drifts or cycles. */
    private static final double LEAST_COSINE = 0.7;

    private final Runnable beforeStep;
    private final SplittableRandom random = new SplittableRandom(1);
    private final double[] solution;
    private final double[] best;
    private final double[] residual;
    private final double[] shadow;
    private final double[] direction;
    private final double[] directionImage;
    private final double[] residualImage;
    private double @Nullable [] units;
    private double[] unscaled = {};
    private double digits;

    Krylov(int size, Runnable beforeStep) {
        this.beforeStep = beforeStep;
        solution = new double[size];
        best = new double[size];
        residual = new double[size];
        shadow = new double[size];
        direction = new double[size];
        directionImage = new double[size];
        residualImage = new double[size];
    }

    /** Measures each unknown in a unit of its own from now on. The array may change between solves. */
    void measureAgainst(double[] positiveUnits) {
        units = positiveUnits;
        unscaled = new double[positiveUnits.length];
    }

    /**
     * Returns the best solution found on the way to reducing the residual by a factor, in an array that the next solve
     * overwrites. It is always finite. It stops once it is more steps than the credit behind a pace of steps per digit.
     */
    double[] solve(Preconditioned system, double[] source, double reduction, double credit, double pace) {
        system.precondition(source, residual);
        toUnits(residual);
        double scale = VectorOps.norm(residual);
        digits = 0;
        if (scale > 0 && Double.isFinite(scale)) {
            for (int i = 0; i < residual.length; i++) {
                residual[i] /= scale;
                shadow[i] = random.nextDouble();
            }
            iterate(system, reduction > BEST_REDUCTION ? reduction : BEST_REDUCTION, credit, pace);
            system.recover(fromUnits(best), solution);
            for (int i = 0; i < solution.length; i++) {
                solution[i] *= scale;
            }
        }
        if (digits == 0 || !Double.isFinite(VectorOps.norm(solution))) {
            Arrays.fill(solution, 0);
        }
        return solution;
    }

    /** Returns the decimal digits by which the last solve reduced its residual. */
    double digits() {
        return digits;
    }

    private void iterate(Preconditioned system, double reduction, double credit, double pace) {
        Arrays.fill(solution, 0);
        System.arraycopy(residual, 0, direction, 0, residual.length);
        double first = Math.sqrt(dot(residual, residual));
        double least = first;
        double goal = reduction * first;
        double rho = dot(shadow, residual);
        int lastProgress = 0;
        for (int step = 1; least > goal && step <= PATIENCE + 2 * lastProgress; step++) {
            beforeStep.run();
            multiply(system, direction, directionImage);
            double alpha = rho / dot(shadow, directionImage);
            addScaled(solution, alpha, direction);
            addScaled(residual, -alpha, directionImage);
            multiply(system, residual, residualImage);
            double omega = stabiliser();
            addScaled(solution, omega, residual);
            addScaled(residual, -omega, residualImage);
            double norm = Math.sqrt(dot(residual, residual));
            if (!Double.isFinite(norm)) {
                return;
            }
            if (norm <= Math.max(goal, least / 2)) {
                least = norm;
                lastProgress = step;
                digits = Math.log10(first / Math.max(norm, 1e-16 * first));
                System.arraycopy(solution, 0, best, 0, best.length);
            }
            if (step >= credit + pace * digits) {
                return;
            }
            double nextRho = dot(shadow, residual);
            turn(nextRho / rho * alpha / omega, omega);
            rho = nextRho;
        }
    }

    private void multiply(Preconditioned system, double[] vector, double[] into) {
        system.multiply(fromUnits(vector), into);
        toUnits(into);
    }

    private void toUnits(double[] vector) {
        for (int i = 0; units != null && i < vector.length; i++) {
            vector[i] /= units[i];
        }
    }

    private double[] fromUnits(double[] vector) {
        if (units == null) {
            return vector;
        }
        for (int i = 0; i < vector.length; i++) {
            unscaled[i] = vector[i] * units[i];
        }
        return unscaled;
    }

    private double stabiliser() {
        double residualNorm = Math.sqrt(dot(residual, residual));
        double imageNorm = Math.sqrt(dot(residualImage, residualImage));
        if (imageNorm == 0) {
            return 0;
        }
        double cosine = dot(residualImage, residual) / (residualNorm * imageNorm);
        return Math.copySign(Math.max(Math.abs(cosine), LEAST_COSINE), cosine) * residualNorm / imageNorm;
    }

    private void turn(double beta, double omega) {
        for (int i = 0; i < direction.length; i++) {
            direction[i] = residual[i] + beta * (direction[i] - omega * directionImage[i]);
        }
    }
}
