package org.transiq.dense;

import java.util.stream.Stream;
import org.transiq.core.Accuracy;
import org.transiq.core.InputException;
import org.transiq.core.Limits;
import org.transiq.core.Result;
import org.transiq.core.Statistics;
import org.transiq.dense.internal.Dense;

/** The steady state of a {@link Qbd}: the joint distribution of level and phase. Immutable and thread-safe. */
public final class QbdDistribution implements Result {
    private static final int HIGHEST_MOMENT = 100;

    private final double[][] boundary;
    private final GeometricTail tail;
    private final int phases;
    private final Accuracy accuracy;
    private final Statistics statistics;

    QbdDistribution(double[][] boundary, GeometricTail tail, int phases, Accuracy accuracy, Statistics statistics) {
        this.boundary = boundary;
        this.tail = tail;
        this.phases = phases;
        this.accuracy = accuracy;
        this.statistics = statistics;
    }

    /** Returns the probability of each phase together with a level. */
    public double[] level(int level) {
        return requireLevel(level) < boundary.length
                ? boundary[level].clone()
                : tail.levels(level - boundary.length, 1)[0];
    }

    /** Returns {@link #level} for the levels from 0 to {@code count - 1}; it is quicker than asking for each. */
    public double[][] levels(int count) {
        Limits.requireMemory(requireLevel(count) * (Double.BYTES * phases + 32.0), "the joint distribution");
        return Stream.concat(
                        Stream.of(boundary).limit(count).map(double[]::clone),
                        Stream.of(tail.levels(0, Math.max(0, count - boundary.length))))
                .toArray(double[][]::new);
    }

    /** Returns the probability of a level. */
    public double probability(int level) {
        return Dense.sum(level(level));
    }

    /** Returns the probability of the levels above one. */
    public double probabilityAbove(int level) {
        long next = requireLevel(level) + 1L;
        return Stream.of(boundary).skip(next).mapToDouble(Dense::sum).sum()
                + tail.from(Math.max(0, next - boundary.length));
    }

    /** Returns the mean level. */
    public double mean() {
        return moment(1);
    }

    /** Returns the variance of the level. */
    public double variance() {
        return Math.max(0, momentAbout(mean(), 2));
    }

    /** Returns the mean of a power of the level, for an order from 0 to 100. */
    public double moment(int order) {
        if (order < 0 || order > HIGHEST_MOMENT) {
            throw new InputException("the order of a moment must be from 0 to " + HIGHEST_MOMENT + ", not " + order);
        }
        return momentAbout(0, order);
    }

    /** Returns the largest eigenvalue of the rate matrix R: far out, the ratio of successive levels' probabilities. */
    public double decay() {
        return tail.decay();
    }

    /**
     * Returns an estimate of the rounding error: that of the distribution in the 1-norm, and the relative error of the
     * mean and the variance. It grows as the load nears 1, where the answer is that sensitive to the rates themselves.
     */
    @Override
    public Accuracy accuracy() {
        return accuracy;
    }

    @Override
    public Statistics statistics() {
        return statistics;
    }

    private double momentAbout(double centre, int order) {
        double moment = 0;
        for (int level = 0; level < boundary.length; level++) {
            moment += Math.pow(level - centre, order) * Dense.sum(boundary[level]);
        }
        // Expand (shift + j)^order in the C(j, r), by (shift + j) C(j, r) = (shift + r) C(j, r) + (r + 1) C(j, r + 1).
        double shift = boundary.length - centre;
        double[] coefficients = new double[order + 1];
        coefficients[0] = 1;
        for (int power = 1; power <= order; power++) {
            for (int r = power; r >= 0; r--) {
                coefficients[r] = (shift + r) * coefficients[r] + (r == 0 ? 0 : r * coefficients[r - 1]);
            }
        }
        for (int r = 0; r <= order; r++) {
            moment += coefficients[r] == 0 ? 0 : coefficients[r] * tail.binomialMoment(r);
        }
        return moment;
    }

    private static int requireLevel(int level) {
        if (level < 0) {
            throw new InputException("levels are counted from 0, so there is none at " + level);
        }
        return level;
    }
}
