package org.transiq.dense;

import java.util.Arrays;
import org.transiq.core.Options;
import org.transiq.dense.internal.Dense;
import org.transiq.dense.internal.MMatrix;

/**
 * Takes a queue's distribution from one arrival to the next. Between arrivals the level only falls, so one sweep from
 * the top finds the mean time spent in each state; that, times the arrival rates, is where the next arrival happens.
 */
final class ArrivalRecursion {
    /** Smaller probabilities are dropped, before subnormal numbers slow the arithmetic down. */
    private static final double NEGLIGIBLE = 1e-295;
    /** The loops over a block cost about as much as this many multiply-adds for each phase. */
    private static final int OVERHEAD = 12;

    private final ThresholdQueue queue;
    private final MMatrix idle;
    private final MMatrix normal;
    private final MMatrix congested;
    private final double[] lossRates;
    private final double[] normalTimes;
    private final double[] congestedTimes;

    ArrivalRecursion(ThresholdQueue queue, Options options) {
        this.queue = queue;
        idle = queue.arrivals(0).untilArrivalOr(0, options);
        normal = queue.arrivals(0).untilArrivalOr(queue.serviceRate(), options);
        congested = queue.arrivals(1).untilArrivalOr(queue.serviceRate(), options);
        lossRates = queue.arrivals(1).arrivals().rowSums();
        normalTimes = new double[queue.phases()];
        congestedTimes = new double[queue.phases()];
    }

    double workPerArrival() {
        return (queue.onset() + 1.0) * work(normal, 0)
                + (double) (queue.buffer() - queue.abatement()) * work(congested, 1);
    }

    /** Advances the blocks by one arrival, in place, and returns the probability that it is lost. */
    double advance(double[][] blocks) {
        Arrays.fill(congestedTimes, 0);
        Arrays.fill(normalTimes, 0);
        pass(blocks, queue.block(1, queue.buffer()), congested, congestedTimes);
        double lost = Dense.dot(congestedTimes, lossRates);
        for (int level = queue.buffer() - 1; level > queue.abatement(); level--) {
            pass(blocks, queue.block(1, level), congested, congestedTimes);
        }
        for (int level = queue.onset(); level >= 0; level--) {
            if (level == queue.abatement()) {
                Dense.addScaled(normalTimes, 1, congestedTimes);
            }
            pass(blocks, level, level == 0 ? idle : normal, normalTimes);
        }
        return lost;
    }

    /** Replaces the times spent in the level above by those in this block. Arrivals land in blocks already passed. */
    private void pass(double[][] blocks, int block, MMatrix stay, double[] times) {
        double[] begun = blocks[block];
        double serviceRate = queue.serviceRate();
        boolean visited = false;
        for (int phase = 0; phase < times.length; phase++) {
            double entering = begun[phase] + serviceRate * times[phase];
            times[phase] = entering < NEGLIGIBLE ? 0 : entering;
            visited |= times[phase] != 0;
            begun[phase] = 0;
        }
        if (visited) {
            stay.solveInPlace(times);
            queue.arrivals(queue.status(block)).arrivals().addProduct(times, blocks[queue.afterArrival(block)]);
        }
    }

    private double work(MMatrix stay, int status) {
        return stay.entries() + queue.arrivals(status).arrivals().entries() + (double) OVERHEAD * queue.phases();
    }
}
