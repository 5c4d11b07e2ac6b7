package org.transiq.sparse.internal.linear;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.transiq.core.Limits;
import org.transiq.core.Options;

/**
 * Solves equations by iterative refinement, until a proved bound on the error is small. For one use.
 *
 * <p>The error is the inverse of M applied to the residual. That inverse has no negative entry, so any t with M t ≥ w
 * bounds what it can do to a vector no larger than w. Such a t is the expected time until the set is left; it is found
 * roughly and then verified. Where parts of a chain barely communicate, t is huge, and the bound shows it.
 */
final class Iteration {
    private static final int MOST_ROUNDS = 40;
    private static final int MOST_FAILED_ROUNDS = 3;
    private static final double FIRST_REDUCTION_FOR_TIMES = 1e-4;

    /** Unknowns below this share of the largest are too close to the error to be trusted by themselves. */
    private static final double SMALL = 1e-8;

    private static final double SETTLED = 1e-10;
    private static final int FEWEST_SWEEPS_ALLOWED = 300;
    private static final double ROUNDING = 1e-15;

    private final Equations equations;
    private final Options options;
    private final int size;

    /** The w of the class comment: 1 to count time or, for values, the exit rates to count jumps. */
    private final double[] weights;

    private double[] times = {};
    private double error = Double.POSITIVE_INFINITY;
    private long steps;

    Iteration(Equations equations, Options options) {
        this.equations = equations;
        this.options = options;
        size = equations.block.size;
        Limits.requireMemory(equations.block.bytes() + 12.0 * equations.rates.length + 130.0 * size, "the iteration");
        weights = new double[size];
        Arrays.setAll(weights, state -> equations.isForward() ? 1 : equations.exitRate(state));
    }

    /** Returns the answer, or null if its error cannot be brought below {@code allowed}. It tries for {@code aim}. */
    double @Nullable [] solve(double aim, double allowed) {
        if (equations.kind != Equations.Kind.OUTFLOW && !boundTimes()) {
            return null;
        }
        SplitMatrix matrix = new SplitMatrix(equations, equations.isForward());
        Approximation solution = new Approximation(equations, equations.isForward(), equations.source);
        error = refine(matrix, solution, this::errorOf, aim, aim);
        if (!(error <= allowed)) {
            return null;
        }
        double[] values =
                DoubleStream.of(solution.values).map(x -> Math.max(0, x)).toArray();
        double[] polished = polish(matrix, values);
        double shift = distance(polished, values);
        if (shift <= ROUNDING || error + shift <= allowed) {
            error += shift <= ROUNDING ? 0 : shift;
            return equations.answer(polished);
        }
        return equations.answer(values);
    }

    /** Returns the bound reached; infinity if there is none. */
    double error() {
        return error;
    }

    long steps() {
        return steps;
    }

    private boolean boundTimes() {
        Approximation rough = new Approximation(equations, false, weights);
        double shortfall = refine(
                new SplitMatrix(equations, false), rough, this::relativeResidual, 0.5, FIRST_REDUCTION_FOR_TIMES);
        times = DoubleStream.of(rough.values).map(t -> t / (1 - shortfall)).toArray();
        return shortfall <= 0.5;
    }

    /** Corrects an approximation until a measure of it reaches the aim or stops falling, and returns that measure. */
    private double refine(
            SplitMatrix matrix,
            Approximation approximation,
            ToDoubleFunction<Approximation> measure,
            double aim,
            double firstReduction) {
        Krylov krylov = new Krylov(matrix, this::countStep);
        double reduction = firstReduction;
        double reached = Double.POSITIVE_INFINITY;
        double least = reached;
        int failures = 0;
        for (int round = 0; round < MOST_ROUNDS && failures < MOST_FAILED_ROUNDS && reached > aim; round++) {
            approximation.correct(krylov.solve(approximation.residual, reduction));
            reached = measure.applyAsDouble(approximation);
            failures += reached < least / 2 ? 0 : 1;
            least = Math.min(least, reached);
            reduction = Math.min(1e-2, 0.1 * aim / reached);
            options.reportProgress(reached < 1 ? Math.min(1, Math.log(reached) / Math.log(aim)) : 0);
        }
        return reached;
    }

    private void countStep() {
        options.checkCancelled();
        steps++;
        options.limits()
                .require(Limits.Kind.WORK, steps * (2.0 * equations.rates.length + 20.0 * size), "the iteration");
    }

    private double relativeResidual(Approximation approximation) {
        return largest(state -> Math.abs(approximation.residual[state]) / weights[state]);
    }

    private double errorOf(Approximation solution) {
        double[] residual = solution.residual;
        if (equations.kind == Equations.Kind.OUTFLOW) {
            return total(state -> Math.abs(residual[state])) / total(state -> equations.source[state]);
        }
        double factor = relativeResidual(solution);
        return sizeOf(
                state -> times[state] * (equations.isForward() ? Math.abs(residual[state]) : factor), solution.values);
    }

    private double distance(double[] changed, double[] values) {
        return sizeOf(state -> Math.abs(changed[state] - values[state]), values);
    }

    /** Returns what deviations from the values amount to in the answer. */
    private double sizeOf(IntToDoubleFunction deviation, double[] values) {
        return switch (equations.kind) {
            case PROPORTIONS -> 2 * total(deviation) / total(state -> Math.max(0, values[state]));
            case OUTFLOW ->
                total(state -> deviation.applyAsDouble(state) * equations.leaks[state])
                        / total(state -> equations.source[state]);
            case VALUES -> {
                double unit = Math.min(1, largest(state -> values[state]));
                yield largest(state -> deviation.applyAsDouble(state) / Math.max(unit, values[state]));
            }
        };
    }

    /** Derives the small unknowns from the large ones by sweeps that never subtract, to give them their digits. */
    private double[] polish(SplitMatrix matrix, double[] values) {
        double top = largest(state -> values[state]);
        double noise = top * Math.max(1e-3 * error, 1e-20);
        int[] small = IntStream.range(0, size)
                .filter(state -> values[state] < SMALL * top)
                .toArray();
        double[] polished = values.clone();
        for (int state : small) {
            polished[state] = values[state] < noise ? 0 : values[state];
        }
        boolean settled = false;
        for (long sweep = 0; !settled && sweep < FEWEST_SWEEPS_ALLOWED + 4 * steps; sweep++) {
            options.checkCancelled();
            settled = true;
            for (int i = 0; i < small.length; i++) {
                int state = small[sweep % 2 == 0 ? i : small.length - 1 - i];
                double next = matrix.relaxed(state, equations.source[state], polished);
                next = next < Double.MIN_NORMAL ? 0 : next;
                settled &= Math.abs(next - polished[state]) <= SETTLED * next;
                polished[state] = next;
            }
        }
        return polished;
    }

    private double total(IntToDoubleFunction term) {
        return IntStream.range(0, size).mapToDouble(term).sum();
    }

    private double largest(IntToDoubleFunction term) {
        return IntStream.range(0, size).mapToDouble(term).reduce(0, Math::max);
    }
}
