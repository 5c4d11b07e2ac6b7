package org.transiq.sparse.internal.periodic;

import static org.transiq.core.internal.vector.VectorOps.dot;
import static org.transiq.core.internal.vector.VectorOps.norm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.transiq.core.Accuracy;
import org.transiq.core.AccuracyException;
import org.transiq.core.InputException;
import org.transiq.core.Limits;
import org.transiq.core.Method;
import org.transiq.core.Numbers;
import org.transiq.core.Options;
import org.transiq.core.Statistics;
import org.transiq.core.internal.budget.Tolerances;
import org.transiq.core.internal.vector.VectorOps;
import org.transiq.sparse.internal.chain.BoundChain;
import org.transiq.sparse.internal.chain.ChainDistribution;
import org.transiq.sparse.internal.chain.Truncation;
import org.transiq.sparse.internal.longrun.LongRunAnalysis;

/**
 * Finds the distribution that returns after one period, as the solution of p − pΦ = 0. It begins with the steady state
 * under averaged rates, and corrects that by conjugate residuals. Not thread-safe.
 */
public final class PeriodicRegime {
    private static final int MOST_DIRECTIONS = 30;
    private static final int MOST_ROUNDS = 40;

    /** Each correction is found to this share, with periods that are run as much more finely again. */
    private static final double REDUCTION = 1e-4;

    private final double from;
    private final double period;
    private final Options options;
    private Statistics statistics = Statistics.NONE;

    /** The most by which a correction has exceeded its residual: about the number of periods that settling takes. */
    private double gain = 1;

    private PeriodicRegime(double from, double period, Options options) {
        this.from = from;
        this.period = period;
        this.options = options;
    }

    /** Returns the regime's distribution at a time. Its error is an estimate. */
    public static ChainDistribution at(BoundChain chain, double time, Options options) {
        double period = Period.of(chain.curves());
        if (options.step().isPresent()) {
            throw new InputException("the periodic regime needs error control; leave out Options.withStep");
        }
        Truncation.requireOneUnbounded(chain, "the periodic regime");
        ChainDistribution mean =
                LongRunAnalysis.steady(chain.averagedOver(period), null, options.withMethod(Method.AUTO));
        BoundChain region = mean.chain();
        if (period > 0
                && !region.isOpen()
                && region.structure().components(region.ratesAt(0)).closedCount() > 1) {
            throw new InputException(
                    "the chain has several closed classes, and so no one periodic regime; use run from a start");
        }
        ChainDistribution guess = mean.onto(region.averagedOver(0), options);
        return period == 0
                ? guess
                : new PeriodicRegime(time, period, options.withProgress(fraction -> {})).solve(guess);
    }

    /** Returns the v without mass for which v − vΦ is given, to a share of its size that is the tolerance. */
    public static double[] repeating(ChainDistribution regime, double period, double[] given, Options options) {
        PeriodicRegime solver =
                new PeriodicRegime(0, period, Tolerances.near(options, options.tolerance() * norm(given)));
        PeriodMap map = new PeriodMap(regime.chain(), 0, period, regime.likeliest(), options);
        double[] solution = new double[given.length];
        for (int round = 0; round < MOST_ROUNDS; round++) {
            double[] residual = map.residual(solution, given, Tolerances.share(options, 0.1 / solver.gain));
            double[] correction = solver.correction(map, residual);
            VectorOps.addScaled(solution, -1, correction);
            if (norm(correction) <= options.tolerance() * norm(solution)) {
                return solution;
            }
        }
        throw solver.tooSlow();
    }

    private ChainDistribution solve(ChainDistribution guess) {
        BoundChain chain = guess.chain();
        Limits.requireMemory((2.0 * MOST_DIRECTIONS + 40) * Double.BYTES * chain.size(), "the periodic regime");
        double[] p = guess.probabilities().clone();
        chain.clearFrontier(p);
        PeriodMap map = new PeriodMap(chain, from, period, guess.likeliest(), options);
        for (int round = 0; round < MOST_ROUNDS; round++) {
            normalise(p);
            double[] residual = map.residual(p, Tolerances.share(options, 0.2 / gain));
            Accuracy ofPeriod = map.accuracy();
            // What leaks is missed for as many periods as settling takes, and by measures as large as the region.
            double leak = map.leak() * chain.size();
            double[] correction = correction(map, residual);
            double size = norm(correction);
            VectorOps.addScaled(p, -1, correction);
            normalise(p);
            double error = size + gain * (ofPeriod.error() + leak);
            ChainDistribution found =
                    new ChainDistribution(chain, 0, p, Accuracy.estimate(error), statistics.plus(map.statistics()));
            if (error <= options.tolerance()) {
                return found;
            }
            if (gain * leak > options.tolerance() / 4 && size < gain * leak) {
                statistics = found.statistics();
                return solve(found.onto(Truncation.doubled(chain, options), options));
            }
        }
        throw tooSlow();
    }

    private AccuracyException tooSlow() {
        return new AccuracyException("the periodic regime takes about " + Numbers.brief(gain)
                + " periods to settle, too many to meet the tolerance; raise Options.withTolerance");
    }

    /** Solves v − vΦ = r roughly, by the generalised method of conjugate residuals. */
    private double[] correction(PeriodMap map, double[] given) {
        double[] residual = given.clone();
        double[] solution = new double[residual.length];
        List<double[]> directions = new ArrayList<>();
        List<double[]> images = new ArrayList<>();
        // The last correction only has to show its size.
        double goal = norm(given) * Math.min(0.1, Math.max(REDUCTION, options.tolerance() / 20 / gain / norm(given)));
        while (norm(residual) > goal && images.size() < MOST_DIRECTIONS) {
            double[] direction = map.roughInverse(residual);
            double excess = Math.max(1, norm(direction) / norm(residual));
            double[] image = map.residual(direction, Tolerances.near(options, REDUCTION * REDUCTION / excess));
            for (int i = 0; i < images.size(); i++) {
                double overlap = dot(image, images.get(i)) / dot(images.get(i), images.get(i));
                VectorOps.addScaled(image, -overlap, images.get(i));
                VectorOps.addScaled(direction, -overlap, directions.get(i));
            }
            double step = dot(residual, image) / dot(image, image);
            if (!Double.isFinite(step)) {
                break;
            }
            VectorOps.addScaled(solution, step, direction);
            VectorOps.addScaled(residual, -step, image);
            directions.add(direction);
            images.add(image);
        }
        // A solve that has stalled must not pass for a small correction.
        VectorOps.addScaled(solution, 1, residual);
        gain = Math.max(gain, norm(solution) / Math.max(Double.MIN_NORMAL, norm(given)));
        gain *= norm(residual) > norm(given) / 2 ? 10 : 1;
        return solution;
    }

    private static void normalise(double[] masses) {
        double total = DoubleStream.of(masses).filter(mass -> mass > 0).sum();
        Arrays.setAll(masses, state -> Math.max(0, masses[state]) / total);
    }
}
