package org.transiq.sparse.internal.linear;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.transiq.core.internal.vector.VectorSupport;

/** Van der Vorst's BiCGStab. It only proposes corrections; {@link Iteration} judges them. Not thread-safe. */
final class Krylov {
    /** Rounding stops one solve from gaining much more than this. */
    static final double BEST_REDUCTION = 1e-11;

    /** Steps without progress that are always allowed; as many again as have passed are allowed too. */
    private static final int PATIENCE = 250;

    /** Sleijpen and van der Vorst's limit, which keeps the method from stalling where a chain drifts or cycles. */
    private static final double LEAST_COSINE = 0.7;

    private final SplitMatrix matrix;
    private final Runnable beforeStep;
    private final SplittableRandom random = new SplittableRandom(1);
    private final double[] solution;
    private final double[] best;
    private final double[] residual;
    private final double[] shadow;
    private final double[] direction;
    private final double[] directionImage;
    private final double[] residualImage;

    Krylov(SplitMatrix matrix, Runnable beforeStep) {
        this.matrix = matrix;
        this.beforeStep = beforeStep;
        solution = new double[matrix.size()];
        best = new double[matrix.size()];
        residual = new double[matrix.size()];
        shadow = new double[matrix.size()];
        direction = new double[matrix.size()];
        directionImage = new double[matrix.size()];
        residualImage = new double[matrix.size()];
    }

    /** Returns the best solution found on the way to reducing the residual by a factor. It is always finite. */
    double[] solve(double[] source, double reduction) {
        matrix.precondition(source, residual);
        double scale = VectorSupport.ops().norm(residual, 0, residual.length);
        Arrays.fill(best, 0);
        if (scale > 0 && Double.isFinite(scale)) {
            for (int i = 0; i < residual.length; i++) {
                residual[i] /= scale;
                shadow[i] = random.nextDouble();
            }
            iterate(Math.max(reduction, BEST_REDUCTION), best);
            matrix.recover(best, best);
            for (int i = 0; i < best.length; i++) {
                best[i] *= scale;
            }
        }
        return best;
    }

    private void iterate(double reduction, double[] best) {
        Arrays.fill(solution, 0);
        System.arraycopy(residual, 0, direction, 0, residual.length);
        double least = Math.sqrt(dot(residual, residual));
        double goal = reduction * least;
        double rho = dot(shadow, residual);
        int lastProgress = 0;
        for (int step = 1; least > goal && step <= PATIENCE + 2 * lastProgress; step++) {
            beforeStep.run();
            matrix.multiply(direction, directionImage);
            double alpha = rho / dot(shadow, directionImage);
            add(solution, alpha, direction);
            add(residual, -alpha, directionImage);
            matrix.multiply(residual, residualImage);
            double omega = stabiliser();
            add(solution, omega, residual);
            add(residual, -omega, residualImage);
            double norm = Math.sqrt(dot(residual, residual));
            if (!Double.isFinite(norm)) {
                return;
            }
            if (norm <= Math.max(goal, least / 2)) {
                least = norm;
                lastProgress = step;
                System.arraycopy(solution, 0, best, 0, best.length);
            }
            double nextRho = dot(shadow, residual);
            turn(nextRho / rho * alpha / omega, omega);
            rho = nextRho;
        }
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

    private static double dot(double[] first, double[] second) {
        return VectorSupport.ops().dot(first, 0, first.length, second, 0);
    }

    private static void add(double[] target, double factor, double[] source) {
        VectorSupport.ops().addScaled(target, factor, source, 0, target.length);
    }
}
