package org.transiq.dense;

import java.util.stream.Stream;
import org.transiq.core.Accuracy;
import org.transiq.core.AccuracyException;
import org.transiq.core.Result;
import org.transiq.core.Statistics;
import org.transiq.dense.internal.Dense;

/**
 * The state of a {@link ThresholdQueue} just after an arrival, or before the first. A packet that is lost counts like
 * one that took the last buffer. Immutable and thread-safe.
 */
public final class QueueDistribution implements Result {
    private final ThresholdQueue queue;
    private final double arrival;
    private final double[][] blocks;
    private final double[] lengths;
    private final double loss;
    private final Statistics statistics;

    /** Copies the weights, and scales them and the lost weight so that they become probabilities. */
    QueueDistribution(ThresholdQueue queue, double arrival, double[][] weights, double lost, Statistics statistics) {
        double scale = 1 / Stream.of(weights).mapToDouble(Dense::sum).sum();
        if (!(scale > 0 && Double.isFinite(scale))) {
            throw new AccuracyException("the rates are too far apart for double precision; bring them closer together");
        }
        this.queue = queue;
        this.arrival = arrival;
        this.statistics = statistics;
        loss = Math.min(1, lost * scale);
        blocks = new double[weights.length][];
        lengths = new double[queue.buffer() + 1];
        for (int block = 0; block < blocks.length; block++) {
            blocks[block] = Dense.scaled(weights[block], scale);
            lengths[queue.level(block)] += Dense.sum(blocks[block]);
        }
    }

    /** Returns the queue whose states are meant. */
    public ThresholdQueue queue() {
        return queue;
    }

    /** Returns the number of the arrival, lost ones counted: 0 for a start, and infinity for the limit. */
    public double arrival() {
        return arrival;
    }

    /** Returns the probability of a state; 0 if the level does not occur in that status. */
    public double probability(int status, int level, int phase) {
        queue.requirePhase(phase);
        return queue.holds(ThresholdQueue.requireStatus(status), level) ? blocks[queue.block(status, level)][phase] : 0;
    }

    /** Returns the probabilities of the queue lengths from 0 to the buffer size, the new packet included. */
    public double[] lengths() {
        return lengths.clone();
    }

    /** Returns the probabilities of the phases. */
    public double[] phases() {
        double[] phases = new double[queue.phases()];
        for (double[] block : blocks) {
            Dense.addScaled(phases, 1, block);
        }
        return phases;
    }

    /** Returns the probability that the packet found the buffer full; 0 for a start. */
    public double loss() {
        return loss;
    }

    /** Returns the packet's mean wait before its service begins. */
    public double delayMean() {
        return meanAhead() / queue.serviceRate();
    }

    /** Returns the variance of that wait. */
    public double delayVariance() {
        double mean = meanAhead();
        double variance = 0;
        for (int length = 0; length < lengths.length; length++) {
            double deviation = Math.max(0, length - 1) - mean;
            variance += lengths[length] * deviation * deviation;
        }
        // Given the number ahead, the wait is Erlang, which adds that number's mean.
        return (variance + mean) / queue.serviceRate() / queue.serviceRate();
    }

    /** Returns {@link Accuracy#EXACT}: the methods are direct, and free of cancellation. */
    @Override
    public Accuracy accuracy() {
        return Accuracy.EXACT;
    }

    @Override
    public Statistics statistics() {
        return statistics;
    }

    double[][] copyOfBlocks() {
        return Stream.of(blocks).map(double[]::clone).toArray(double[][]::new);
    }

    private double meanAhead() {
        double mean = 0;
        for (int length = 2; length < lengths.length; length++) {
            mean += lengths[length] * (length - 1);
        }
        return mean;
    }
}
