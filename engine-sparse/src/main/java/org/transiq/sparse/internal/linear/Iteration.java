package org.transiq.sparse.internal.linear;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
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
    private static final double FIRST_REDUCTION_FOR_TIMES = 1e-4;

    /** Unknowns below this share of the largest are too close to the error to be trusted by themselves. */
    private static final double SMALL = 1e-8;

    /** Sweeps cannot settle small unknowns across time scales, so there the iteration goes on to this error. */
    private static final double DEEPEST_ERROR = 1e-22;

    private static final double SETTLED = 1e-10;
    private static final int FEWEST_SWEEPS_ALLOWED = 300;
    private static final double ROUNDING = 1e-15;

    final Corrector corrector;

    private final Equations equations;
    private final Options options;
    private final int size;

    /** The w of the class comment: 1 to count time or, for values, the exit rates to count jumps. */
    private final double[] weights;

    private double[] times = {};
    private double error = Double.POSITIVE_INFINITY;

    Iteration(Equations equations, Options options) {
        this.equations = equations;
        this.options = options;
        size = equations.block.size;
        corrector = corrector(equations, options);
        weights = new double[size];
        Arrays.setAll(weights, state -> equations.isForward() ? 1 : equations.exitRate(state));
    }

    /** Returns a corrector that is held to the limits on memory and work. */
    static Corrector corrector(Equations equations, Options options) {
        Block block = equations.block;
        Limits.requireMemory(block.bytes() + 16.0 * equations.rates.length + 150.0 * block.size, "the iteration");
        double[] work = {0};
        return new Corrector(equations, options, passes -> {
            work[0] += passes * block.passWork();
            options.limits().require(Limits.Kind.WORK, work[0], "the iteration");
        });
    }

    /** Reports the digits gained as progress, and returns the error. */
    static double reported(double error, double aim, Options options) {
        options.reportProgress(error < 1 ? Math.min(1, Math.log(error) / Math.log(aim)) : 0);
        return error;
    }

    /** Returns the answer, or null if its error cannot be brought below {@code allowed}. It tries for {@code aim}. */
    double @Nullable [] solve(double aim, double allowed) {
        if (equations.kind != Equations.Kind.OUTFLOW && !boundTimes()) {
            return null;
        }
        Approximation solution = new Approximation(equations, equations.isForward(), equations.source);
        error = corrector.refine(solution, s -> reported(errorOf(s), aim, options), aim, aim);
        if (!(error <= allowed)) {
            return null;
        }
        double[] values = nonNegative(solution.values);
        if (corrector.levels() != null && error > DEEPEST_ERROR && small(values).length > 0) {
            double deeper = corrector.refine(solution, this::errorOf, DEEPEST_ERROR, DEEPEST_ERROR / error);
            values = deeper < error ? nonNegative(solution.values) : values;
            error = deeper < error ? deeper : error;
        }
        double[] polished = polish(values);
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
        return corrector.steps();
    }

    private boolean boundTimes() {
        Approximation rough = new Approximation(equations, false, weights);
        double shortfall = corrector.refine(rough, this::relativeResidual, 0.5, FIRST_REDUCTION_FOR_TIMES);
        times = DoubleStream.of(rough.values).map(t -> t / (1 - shortfall)).toArray();
        return shortfall <= 0.5;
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
    private double[] polish(double[] values) {
        SplitMatrix matrix = corrector.matrix(equations.isForward());
        double top = largest(state -> values[state]);
        double noise = top * Math.max(1e-3 * error, 1e-20);
        int[] small = small(values);
        double[] polished = values.clone();
        for (int state : small) {
            polished[state] = values[state] < noise ? 0 : values[state];
        }
        boolean settled = false;
        for (long sweep = 0; !settled && sweep < FEWEST_SWEEPS_ALLOWED + 4 * steps(); sweep++) {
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

    private int[] small(double[] values) {
        double top = largest(state -> values[state]);
        return IntStream.range(0, size)
                .filter(state -> values[state] < SMALL * top)
                .toArray();
    }

    static double[] nonNegative(double[] values) {
        return DoubleStream.of(values).map(x -> Math.max(0, x)).toArray();
    }

    private double total(IntToDoubleFunction term) {
        return IntStream.range(0, size).mapToDouble(term).sum();
    }

    private double largest(IntToDoubleFunction term) {
        return IntStream.range(0, size).mapToDouble(term).reduce(0, Math::max);
    }
}
