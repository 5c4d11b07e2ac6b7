package org.transiq.dense;

import java.util.List;
import java.util.function.Consumer;
import org.transiq.core.InputException;
import org.transiq.core.Limits;
import org.transiq.core.Numbers;
import org.transiq.core.Options;
import org.transiq.core.Statistics;
import org.transiq.core.Table;
import org.transiq.core.Times;
import org.transiq.dense.internal.Dense;

/**
 * Finds what the n-th packet meets in a {@link ThresholdQueue}. Each arrival costs time in proportion to the buffer
 * size, and small probabilities keep their relative accuracy. Immutable and thread-safe.
 *
 * <pre>{@code
 * ThresholdQueue queue = ThresholdQueue.of(ArrivalProcess.switchedPoisson(0.5, 2.5, 0.1, 0.3), 1.2, 20);
 * double loss = new ArrivalSolver().solve(queue.state(0, 0, 0), 100).loss();
 * }</pre>
 */
public final class ArrivalSolver {
    private static final String ANALYSIS = "a queue seen at its arrivals";
    private static final String RECURSION = "block-recursion";

    private final Options options;

    /** Creates a solver with the default options. */
    public ArrivalSolver() {
        this(Options.defaults());
    }

    /** Creates a solver. It has one method and no time step, so it refuses options that choose either. */
    public ArrivalSolver(Options options) {
        options.method().requireAutoOr(ANALYSIS);
        if (options.step().isPresent()) {
            throw new InputException("Options.withStep does not apply to " + ANALYSIS + "; leave it out");
        }
        this.options = options;
    }

    /** Returns the columns n, delay_mean, delay_variance and loss for these arrivals, counted from 1. */
    public Table run(QueueDistribution start, Times arrivals) {
        options.limits().require(Limits.Kind.ROWS, arrivals.size(), "the table");
        Table.Builder table = Table.builder(List.of("n", "delay_mean", "delay_variance", "loss"));
        QueueDistribution last = observe(
                start,
                arrivals,
                seen -> table.addAll(seen.arrival(), seen.delayMean(), seen.delayVariance(), seen.loss()));
        return table.build(last.accuracy(), last.statistics());
    }

    /** Returns the distribution just after one arrival, counted from 1. */
    public QueueDistribution solve(QueueDistribution start, long arrival) {
        return observe(start, Times.of((double) arrival), seen -> {});
    }

    /** Passes the distribution just after each of these arrivals to an observer, and returns the last. */
    public QueueDistribution observe(QueueDistribution start, Times arrivals, Consumer<QueueDistribution> observer) {
        long began = System.nanoTime();
        if (arrivals.get(0) < 1) {
            throw new InputException("arrivals are counted from 1, not from " + Numbers.format(arrivals.get(0)));
        }
        ThresholdQueue queue = start.queue();
        options.limits().require(Limits.Kind.STATES, (double) queue.states(), "the queue");
        ArrivalRecursion recursion = new ArrivalRecursion(queue, options);
        options.limits().require(Limits.Kind.WORK, arrivals.last() * recursion.workPerArrival(), "the run");
        arrivals.requireWhole("arrivals");
        long transitions = queue.transitions();
        double[][] blocks = start.copyOfBlocks();
        QueueDistribution seen = start;
        long done = 0;
        for (int row = 0; row < arrivals.size(); row++) {
            double lost = 0;
            for (long wanted = (long) arrivals.get(row); done < wanted; done++) {
                options.reportProgress(done / arrivals.last());
                lost = recursion.advance(blocks);
            }
            seen = new QueueDistribution(
                    queue, arrivals.get(row), blocks, lost, statistics(queue, transitions, RECURSION, done, began));
            observer.accept(seen);
        }
        return seen;
    }

    /**
     * Returns the limit as the number of the arrival grows, or the average over arrivals where the phases cycle with
     * them. Throws {@link InputException} if it depends on the start.
     */
    public QueueDistribution steady(ThresholdQueue queue) {
        long began = System.nanoTime();
        options.limits().require(Limits.Kind.STATES, (double) queue.states(), "the queue");
        double[][] flows = ArrivalLimit.arrivalFlows(queue, options);
        double[][] blocks = new double[flows.length][queue.phases()];
        for (int block = 0; block < flows.length; block++) {
            Dense.addScaled(blocks[queue.afterArrival(block)], 1, flows[block]);
        }
        return new QueueDistribution(
                queue,
                Double.POSITIVE_INFINITY,
                blocks,
                Dense.sum(flows[queue.block(1, queue.buffer())]),
                statistics(queue, queue.transitions(), "level-elimination", flows.length, began));
    }

    private static Statistics statistics(
            ThresholdQueue queue, long transitions, String method, long steps, long began) {
        return new Statistics(
                queue.states(), transitions, method, "none", 1, steps, 0, (System.nanoTime() - began) * 1e-9);
    }
}
