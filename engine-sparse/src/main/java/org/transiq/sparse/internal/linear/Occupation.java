package org.transiq.sparse.internal.linear;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.transiq.core.Options;

/**
 * The time spent in each state between two visits to an anchor, each with a bound in proportion to its own size. So
 * the chance of a very rare event on such a trip gets its digits. For one use.
 *
 * <p>If no entry of the residual exceeds δ times the flow out of its state, the error is at most δ times any t with t M
 * at least those flows. Such a t is found roughly and then verified.
 */
final class Occupation {
    /** A source in every state that keeps the weights from underflowing. Only the weights see it. */
    private static final double FLOOR = 1e-250;

    private static final int MOST_RESTARTS = 12;
    private static final double ROUGH_REDUCTION = 1e-3;

    /** The scale must be this close to the times, or rounding would not be in proportion to the times. */
    private static final double CLOSE = 4;

    private final Equations cycle;
    private final Level levels;
    private final Options options;
    private final Corrector corrector;
    private final Approximation times;
    private final double[] flooredSource;
    private final double[] scale;
    private final double[] flows;
    private double[] sensitivities = {};
    private double error = Double.POSITIVE_INFINITY;

    /** Takes over the levels of similar equations. */
    Occupation(Equations cycle, Level levels, Options options) {
        this.levels = levels;
        this.options = options;
        this.cycle = cycle;
        flooredSource = Arrays.stream(cycle.source).map(entry -> entry + FLOOR).toArray();
        flows = new double[flooredSource.length];
        scale = new double[flows.length];
        levels.turnTo(cycle, flooredSource);
        corrector = Iteration.corrector(cycle, options);
        corrector.adopt(levels, true);
        corrector.measureAgainst(scale);
        times = new Approximation(cycle, true, cycle.source);
    }

    /** Returns the times, once the sums with each of some factors for the states have about this relative error. */
    double[] solve(double aim, double[]... factors) {
        if (findScale() && boundSensitivities()) {
            restart(cycle.source);
            ToDoubleFunction<Approximation> measure =
                    unused -> Iteration.reported(relativeError(factors), aim, options);
            error = corrector.refine(times, measure, aim, 0.1 * aim / measure.applyAsDouble(times));
            for (double[] factor : factors) {
                if (!(dot(scale, factor) <= CLOSE * dot(times.values, factor))) {
                    error = Double.POSITIVE_INFINITY;
                }
            }
        }
        return Iteration.nonNegative(times.values);
    }

    /** Returns a bound on the relative errors of the sums, added up; infinity if there is none. */
    double error() {
        return error;
    }

    long steps() {
        return corrector.steps();
    }

    static double dot(double[] first, double[] second) {
        return IntStream.range(0, first.length)
                .mapToDouble(i -> first[i] * second[i])
                .sum();
    }

    /** Replaces the weights by rough solutions until they are right to within a small factor in every state. */
    private boolean findScale() {
        double[] weights = levels.weights;
        for (int restart = 0; restart < MOST_RESTARTS; restart++) {
            corrector.matrix(true);
            System.arraycopy(weights, 0, scale, 0, scale.length);
            restart(flooredSource);
            corrector.refine(times, unused -> 0, 0, ROUGH_REDUCTION);
            Arrays.setAll(weights, state -> Math.max(times.values[state], scale[state] / (2 * CLOSE)));
            double ratio = Level.largestRatio(weights, scale);
            if (ratio <= CLOSE && corrector.digits() >= -Math.log10(ROUGH_REDUCTION)) {
                System.arraycopy(weights, 0, scale, 0, scale.length);
                Arrays.setAll(flows, state -> scale[state] * cycle.exitRate(state));
                return true;
            }
            corrector.update(false);
        }
        return false;
    }

    private void restart(double[] source) {
        times.restart(source, 0);
        times.correct(scale);
    }

    private boolean boundSensitivities() {
        Approximation rough = new Approximation(cycle, true, flows);
        double shortfall = corrector.refine(rough, this::relativeResidual, 0.5, 1e-3 / levels.meanJumps());
        sensitivities =
                Arrays.stream(rough.values).map(t -> t / (1 - shortfall)).toArray();
        return shortfall <= 0.5;
    }

    private double relativeResidual(Approximation approximation) {
        double largest = 0;
        for (int state = 0; state < flows.length; state++) {
            largest = Math.max(largest, Math.abs(approximation.residual[state]) / flows[state]);
        }
        return largest;
    }

    private double relativeError(double[][] factors) {
        double residual = relativeResidual(times);
        double sum = 0;
        for (double[] factor : factors) {
            double deviation = residual * dot(sensitivities, factor);
            sum += deviation / Math.abs(dot(times.values, factor));
        }
        return sum;
    }
}
