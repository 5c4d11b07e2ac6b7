package org.transiq.core.internal.method;

import static org.transiq.core.internal.vector.VectorOps.dot;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.transiq.core.internal.sweep.Resolvent;
import org.transiq.core.internal.sweep.StateVectors;
import org.transiq.core.internal.vector.VectorOps;

/**
 * Constant rates or slots over a long time, with a true bound: shift-and-invert Krylov.
 *
 * <p>With R = (I − γA)⁻¹, a step seeks the solution among x, Rx, R²x and so on. That space holds the slow changes
 * after a few solves, however fast the other rates are. {@link ProjectedFlow} solves the equation within it and bounds
 * the error. When the distribution has settled, Rx is x and one solve proves it, so γ can grow without limit.
 */
final class ShiftedKrylov extends ImplicitMethod {
    private static final int MOST_SOLVES = ProjectedFlow.LARGEST;
    /** A step aims to last this many γ. Rounding grows with it. */
    private static final double SHIFTS_PER_STEP = 16;

    /** Each solve may use this share of a step's error: the bound counts it for every γ, and with some slack. */
    private static final double SHARE_OF_SOLVE = 1 / (100 * SHIFTS_PER_STEP);

    /** The vector at the start of the step, and then an orthonormal basis of its changes. */
    private final double[][] basis = new double[MOST_SOLVES + 1][];

    private final double[] weights = new double[MOST_SOLVES + 1];
    private @Nullable ProjectedFlow flow;
    private int solves;
    /** Whether errors count relative to the values, which needs all of them to stay positive. */
    private boolean relative;

    private boolean paying;

    ShiftedKrylov(RunContext run, MethodChoice choice) {
        super(run, choice);
    }

    @Override
    public String label() {
        return "krylov";
    }

    @Override
    public boolean serves(RunContext.Kind kind) {
        return kind != RunContext.Kind.FIXED_STEP;
    }

    @Override
    public boolean applies(Piece piece) {
        return piece.flat && super.applies(piece);
    }

    @Override
    double firstPasses() {
        return 2e4;
    }

    @Override
    double passes(Piece piece) {
        return 1500;
    }

    @Override
    double solve(Piece piece, double start) {
        if (flow == null) {
            flow = new ProjectedFlow();
        }
        ProjectedFlow small = flow;
        double now = start;
        double share = run.ledger().errorRate(now) * (piece.to - now);
        double gamma = (start - piece.from) / 2;
        double growth = 1;
        paying = true;
        for (int steps = 0; now < piece.to && paying && gamma >= jump(piece) / 4; steps++) {
            double rest = piece.to - now;
            // Powers of two keep whole slots whole.
            gamma = Math.scalb(1.0, Math.getExponent(Math.min(gamma, 2 * (rest / SHIFTS_PER_STEP))));
            double span = Math.min(rest, SHIFTS_PER_STEP * gamma);
            double covered = project(small, piece, now, gamma, span, share * Math.max(span / rest, 1.0 / (4 + steps)));
            double end = covered == rest ? piece.to : now + covered;
            if (end > now) {
                // The flow enlarges no norm, so the integral of the residual bounds the error.
                run.ledger().addBound(small.error());
                share -= small.error();
                emit(small, now, end, gamma);
                paying = pays(0, 0, end, end - now);
                now = end;
            }
            growth = covered < span ? shrinking(covered / span, growth) : growth(growth);
            gamma *= growth;
        }
        return now;
    }

    /** The fewer solves a step has needed, the less is going on. */
    private double growth(double before) {
        if (solves <= 3) {
            return Math.max(64, Math.min(1e100, before * before));
        }
        return solves <= 8 ? 64 : solves <= 16 ? 16 : solves <= 24 ? 8 : solves <= 32 ? 4 : 2;
    }

    private static double shrinking(double shareCovered, double before) {
        return shareCovered > 0 ? Math.min(1, 2 * shareCovered) : 1 / Math.max(4, Math.sqrt(before));
    }

    /** Extends the basis until it covers the span within the budget. Returns the time that it does cover. */
    private double project(ProjectedFlow small, Piece piece, double now, double gamma, double span, double budget) {
        double[] factors = run.rates().factors(piece.anchor, piece.anchor);
        Resolvent resolvent = resolvent();
        resolvent.prepare(factors, gamma);
        double[] current = run.vectors().current();
        System.arraycopy(current, 0, vector(0), 0, current.length);
        double least = leastValue();
        relative = !run.generator().shape().forward()
                && least >= 0
                && !run.generator().hasNegativeSource(now, now + run.ledger().span());
        double unit = relative ? Math.max(1, least) / 2 : 1;
        small.begin(span / gamma, run.generator().shape().discrete() ? 1 / gamma : 0, budget, size(current));
        for (solves = 1; solves <= MOST_SOLVES && paying; solves++) {
            double[] next = vector(solves);
            double residual = solveNext(factors, gamma, SHARE_OF_SOLVE * budget * unit / small.lastWeight());
            double length = orthonormalise(next);
            boolean covered = small.extend(weights, length, size(next), residual / unit);
            paying = pays(1, 4 * solves + 8, now, 0);
            if (covered || length == 0) {
                break;
            }
        }
        return Math.min(span, small.settle() * gamma);
    }

    /** The source stands for one more state, which only the first vector holds. */
    private double solveNext(double[] factors, double gamma, double allowed) {
        double[] next = basis[solves];
        if (solves > 1) {
            Arrays.fill(next, 0);
            return resolvent().solve(basis[solves - 1], next, allowed);
        }
        double[] rightSide = vector(2);
        System.arraycopy(basis[0], 0, rightSide, 0, next.length);
        System.arraycopy(basis[0], 0, next, 0, next.length);
        run.generator().addSource(factors, gamma, rightSide);
        double residual = resolvent().solve(rightSide, next, allowed);
        run.vectors().addScaled(next, -1, basis[0]);
        return residual;
    }

    /** Gram and Schmidt's process, twice over. Leaves the coefficients in the weights, and returns the length. */
    private double orthonormalise(double[] next) {
        Arrays.fill(weights, 0);
        weights[0] = solves == 1 ? 1 : 0;
        for (int round = 0; round < 2; round++) {
            for (int j = 1; j < solves; j++) {
                double part = dot(basis[j], next);
                run.vectors().addScaled(next, -part, basis[j]);
                weights[j] += part;
            }
        }
        // Scaling first keeps the squares of very large or very small values in range.
        double norm = run.norm(next);
        if (!(norm >= VectorOps.NEGLIGIBLE)) {
            return norm * 0;
        }
        divide(next, norm);
        double length = Math.sqrt(dot(next, next));
        divide(next, length);
        return norm * length;
    }

    private void emit(ProjectedFlow small, double from, double to, double gamma) {
        StateVectors vectors = run.vectors();
        for (double time = from; time < to; ) {
            time = run.outputs().nextStop(to);
            int count = small.solution((time - from) / gamma, weights);
            VectorOps.combine(vectors.current(), basis, weights, count, vectors.from(), vectors.to());
            run.clip(vectors.current());
            run.options().checkCancelled();
            run.outputs().emitDue(time);
        }
    }

    /** An error of ε·max(1, x) in positive values stays within ε·(1 + x) as they move on. */
    private double size(double[] vector) {
        return relative ? 2 * run.relativeNorm(vector, basis[0]) : run.norm(vector);
    }

    private double leastValue() {
        double least = Double.POSITIVE_INFINITY;
        for (int i = run.vectors().from(); i < run.vectors().to(); i++) {
            least = Math.min(least, basis[0][i]);
        }
        return least;
    }

    private double[] vector(int number) {
        if (basis[number] == null) {
            basis[number] = newVector();
        }
        return basis[number];
    }

    private static void divide(double[] vector, double divisor) {
        for (int i = 0; i < vector.length; i++) {
            vector[i] /= divisor;
        }
    }
}
