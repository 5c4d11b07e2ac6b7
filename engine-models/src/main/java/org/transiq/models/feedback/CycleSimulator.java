package org.transiq.models.feedback;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.ToDoubleFunction;
import org.transiq.core.Accuracy;
import org.transiq.core.InputException;
import org.transiq.core.Limits;
import org.transiq.core.Options;
import org.transiq.core.Statistics;
import org.transiq.core.Table;
import org.transiq.sparse.Replications;

/**
 * Simulates a {@link FeedbackLoop} slot by slot, and estimates the mean index and queue at the six instants of its
 * cycle. The cycles are split into 40 independent batches, each begun empty and measured after 50 cycles. Results
 * depend on the seed and the number of cycles, but not on the number of threads. Immutable and thread-safe.
 */
public final class CycleSimulator {
    /** The number of cycles measured unless another is set. */
    public static final long DEFAULT_CYCLES = 10_000;

    private static final List<String> COLUMNS =
            List.of("instant", "index_mean", "index_halfwidth", "queue_mean", "queue_halfwidth");
    private static final int BATCHES = 40;
    private static final int BYTES_PER_MESSAGE = 64;

    private final Options options;
    private final long seed;
    private final long cycles;

    /** Creates a simulator with the default options and the seed 1. */
    public CycleSimulator() {
        this(Options.defaults());
    }

    /** Creates a simulator with the seed 1. */
    public CycleSimulator(Options options) {
        this(options, 1, DEFAULT_CYCLES);
    }

    private CycleSimulator(Options options, long seed, long cycles) {
        this.options = options;
        this.seed = seed;
        this.cycles = cycles;
    }

    /** Returns this simulator with another seed. */
    public CycleSimulator withSeed(long value) {
        return new CycleSimulator(options, value, cycles);
    }

    /** Returns this simulator with another number of cycles, at least 2. */
    public CycleSimulator withCycles(long count) {
        if (count < 2) {
            throw new InputException("Query.withCycles must be at least 2 to give a confidence interval, not " + count);
        }
        return new CycleSimulator(options, seed, count);
    }

    /**
     * Returns a row for each instant, with the mean index and queue and the half-widths of their 95% confidence
     * intervals. Its accuracy is the largest half-width.
     */
    public Table run(FeedbackLoop loop) {
        long began = System.nanoTime();
        options.method().requireAutoOr("a simulation");
        if (options.step().isPresent()) {
            throw new InputException("Options.withStep does not apply to a simulation, which goes from event to event");
        }
        Source source = new Source(loop);
        GapSamplers samplers = new GapSamplers(source);
        int count = (int) Math.min(BATCHES, cycles);
        int threads = Math.min(options.threads(), count);
        DoubleConsumer watcher = workPerCycle -> {
            options.checkCancelled();
            double work = workPerCycle * ((double) cycles + count * Batch.WARM_UP_CYCLES);
            options.limits().require(Limits.Kind.WORK, work, "at the least, the simulation");
        };
        watcher.accept(2.0 * Batch.EVENT_WORK * (loop.high() - loop.low()));
        Limits.requireMemory((double) BYTES_PER_MESSAGE * threads * loop.delay() / loop.period(), "the simulation");
        List<Batch> batches = new ArrayList<>();
        Replications.run(
                count,
                seed,
                options,
                (number, random) -> new Batch(
                                loop, source, samplers, cycles / count + (number < cycles % count ? 1 : 0))
                        .run(random, watcher),
                batch -> {
                    batches.add(batch);
                    watcher.accept(
                            (double) Batch.EVENT_WORK * batch.events() / (batch.cycles() + Batch.WARM_UP_CYCLES));
                });
        long events = batches.stream().mapToLong(Batch::events).sum();
        double seconds = (System.nanoTime() - began) * 1e-9;
        return tabulate(batches, new Statistics(0, 0, "simulation", "none", threads, events, 0, seconds));
    }

    private Table tabulate(List<Batch> batches, Statistics statistics) {
        Table.Builder table = Table.builder(COLUMNS);
        double widest = 0;
        for (CycleInstant instant : CycleInstant.values()) {
            table.add(instant.toString());
            widest = Math.max(widest, addEstimate(table, batches, batch -> batch.at(instant).index));
            widest = Math.max(widest, addEstimate(table, batches, batch -> batch.at(instant).queue));
        }
        return table.build(Accuracy.estimate(widest), statistics);
    }

    /** Adds a mean and its half-width, and returns the latter. Batches may differ in length by one cycle. */
    private double addEstimate(Table.Builder table, List<Batch> batches, ToDoubleFunction<Batch> total) {
        double mean = batches.stream().mapToDouble(total).sum() / cycles;
        double squares = batches.stream()
                .mapToDouble(batch -> Math.pow(total.applyAsDouble(batch) - mean * batch.cycles(), 2))
                .sum();
        double standardError = Math.sqrt(squares * batches.size() / (batches.size() - 1)) / cycles;
        double halfWidth = Replications.halfWidth(standardError, batches.size());
        table.add(mean).add(halfWidth);
        return halfWidth;
    }
}
