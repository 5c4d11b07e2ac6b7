package org.transiq.sparse.internal.periodic;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.transiq.core.Accuracy;
import org.transiq.core.Limits;
import org.transiq.core.Options;
import org.transiq.core.Statistics;
import org.transiq.core.internal.method.Output;
import org.transiq.core.internal.schedule.Curve;
import org.transiq.core.internal.sweep.Layout;
import org.transiq.core.internal.sweep.Resolvent;
import org.transiq.core.internal.vector.VectorOps;
import org.transiq.sparse.internal.chain.BoundChain;
import org.transiq.sparse.internal.evolution.Evolver;

/**
 * What one period does to a vector of masses, as a linear map Φ. Mass that leaves a region of an infinite chain is put
 * back into one state, so that none is lost. Not thread-safe.
 */
final class PeriodMap {
    /** The averaged chain is inverted up to so many periods. */
    private static final double PERIODS_OF_SHIFT = 1e5;

    private static final double ROUGHLY = 1e-6;

    private final BoundChain chain;
    private final double from;
    private final double period;
    private final int home;
    private final Evolver evolver;
    private final Layout layout;
    private final Resolvent averaged;
    private Statistics statistics = Statistics.NONE;
    private Accuracy accuracy = Accuracy.EXACT;
    private double leak;
    private double work;

    PeriodMap(BoundChain chain, double from, double period, int home, Options options) {
        this.chain = chain;
        this.from = from;
        this.period = period;
        this.home = home;
        evolver = new Evolver(options.threads());
        layout = Layout.of(chain.size());
        List<Curve> means = chain.averagedOver(period).curves();
        averaged = chain.structure().forward(means).newResolvent(options);
        averaged.prepare(means.stream().mapToDouble(curve -> curve.at(0)).toArray(), PERIODS_OF_SHIFT * period);
    }

    Statistics statistics() {
        return statistics;
    }

    /** Returns the error of the last period that was run. */
    Accuracy accuracy() {
        return accuracy;
    }

    /** Returns the mass that left the region in that period. */
    double leak() {
        return leak;
    }

    /** Returns v − vΦ. */
    double[] residual(double[] vector, Options options) {
        return residual(vector, new double[vector.length], options);
    }

    /** Returns v − vΦ less a goal. The integrators take only distributions, so the two signs go one after the other. */
    double[] residual(double[] vector, double[] goal, Options options) {
        double[] result = vector.clone();
        VectorOps.addScaled(result, -1, goal);
        for (int sign : new int[] {-1, 1}) {
            double[] part = DoubleStream.of(vector)
                    .map(value -> Math.max(0, sign * value))
                    .toArray();
            double mass = DoubleStream.of(part).sum();
            if (mass > 0) {
                Arrays.setAll(part, state -> part[state] / mass);
                Evolver.Report report = evolver.forward(chain, part, from, Output.until(from + period), options);
                statistics = statistics.plus(report.statistics());
                accuracy = report.accuracy();
                options.limits().require(Limits.Kind.WORK, work += report.work(), "the periodic regime");
                double[] after = evolver.finalVector();
                leak = sendHome(after);
                VectorOps.addScaled(result, -sign * mass, after);
            }
        }
        return withoutMass(result);
    }

    /**
     * Returns about the v with v − vΦ = r. What is slow to settle sees only the averaged rates, and for a mode that
     * shrinks by e^−x in a period, 1 / (1 − e^−x) is about 1 + 1/x.
     */
    double[] roughInverse(double[] residual) {
        double[] solution = layout.newVector();
        averaged.solve(layout.pad(residual), solution, ROUGHLY * VectorOps.norm(residual));
        double[] slow = layout.unpad(solution);
        sendHome(slow);
        double[] result = residual.clone();
        VectorOps.addScaled(result, PERIODS_OF_SHIFT, slow);
        return withoutMass(result);
    }

    /** Rounding leaves a difference of distributions a little mass, which would never decay. */
    private double[] withoutMass(double[] difference) {
        difference[home] -= DoubleStream.of(difference).sum();
        return difference;
    }

    private double sendHome(double[] masses) {
        double lost = chain.clearFrontier(masses);
        masses[home] += lost;
        return lost;
    }
}
