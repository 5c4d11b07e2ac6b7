package org.transiq.sparse;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.transiq.core.Accuracy;
import org.transiq.core.InputException;
import org.transiq.core.Limits;
import org.transiq.core.Options;
import org.transiq.core.Statistics;
import org.transiq.core.Table;
import org.transiq.core.Times;
import org.transiq.core.internal.ResultTables;
import org.transiq.core.internal.schedule.Curve;
import org.transiq.sparse.internal.measure.Integral;
import org.transiq.sparse.internal.measure.MeasureRows;
import org.transiq.sparse.internal.measure.Quantile;
import org.transiq.sparse.internal.simulation.Envelopes;
import org.transiq.sparse.internal.simulation.StartSampler;
import org.transiq.sparse.internal.simulation.Tally;
import org.transiq.sparse.internal.simulation.Walker;

/**
 * Estimates a model's measures over time from independent runs, event by event. It needs no state space, so it serves
 * models too large to solve, and as a check on those that are not. Immutable and thread-safe.
 *
 * <p>A table has the columns of {@link TransientSolver#run}, each measure followed by {@code NAME_halfwidth}, the
 * half-width of its 95% confidence interval. Its accuracy is the largest half-width. It depends on the seed and the
 * number of runs, but not on the number of threads.
 */
public final class Simulator {
    /** The number of runs unless another is set. It gives any probability to within 0.01. */
    public static final long DEFAULT_RUNS = 10_000;

    private static final int FEWEST_BLOCKS = 64;
    private static final int MOST_RUNS_PER_BLOCK = 256;

    private final Options options;
    private final long seed;
    private final long runs;

    /** Creates a simulator with the default options and the seed 1. */
    public Simulator() {
        this(Options.defaults());
    }

    /** Creates a simulator with the seed 1. The tolerance applies only to a steady start. */
    public Simulator(Options options) {
        this(options, 1, DEFAULT_RUNS);
    }

    private Simulator(Options options, long seed, long runs) {
        this.options = options;
        this.seed = seed;
        this.runs = runs;
    }

    /** Returns this simulator with another seed. */
    public Simulator withSeed(long value) {
        return new Simulator(options, value, runs);
    }

    /** Returns this simulator with another number of runs, at least 2. */
    public Simulator withRuns(long count) {
        if (count < 2) {
            throw new InputException(
                    "Simulator.withRuns must be at least 2 to give a confidence interval, not " + count);
        }
        return new Simulator(options, seed, count);
    }

    /** Estimates all the model's measures. */
    public Table run(Model model, Start start, Times times) {
        return run(model, start, times, model.measures());
    }

    /** Estimates the given measures. The model is explored only if the start is more than a single state. */
    public Table run(Model model, Start start, Times times, List<Measure> measures) {
        requireSuitable(model, times, measures);
        StartSampler sampler = StartSampler.of(start.rule(model), () -> model.explore(options).bound, options);
        return simulate(model, UnaryOperator.identity(), sampler, times, measures);
    }

    /** Estimates all the measures of a chain's model, under the {@linkplain Chain#withSchedules chain's schedules}. */
    public Table run(Chain chain, Start start, Times times) {
        return run(chain, start, times, chain.model().measures());
    }

    /** Estimates the given measures under the chain's schedules. Runs are free to cross the chain's cuts. */
    public Table run(Chain chain, Start start, Times times, List<Measure> measures) {
        if (chain.bound.structure().isAltered()) {
            throw new InputException("a chain with states made absorbing cannot be simulated; guard its transitions");
        }
        requireSuitable(chain.model(), times, measures);
        StartSampler sampler = StartSampler.of(start.rule(chain.model()), () -> chain.bound, options);
        return simulate(chain.model(), chain.bound::bind, sampler, times, measures);
    }

    private void requireSuitable(Model model, Times times, List<Measure> measures) {
        options.method().requireAutoOr("a simulation");
        for (Class<? extends Reward> kind : List.of(Integral.class, Quantile.class)) {
            MeasureRows.refuse(
                    measures, kind, "is no mean at an instant, so it cannot be simulated; ask for it with run");
        }
        if (options.step().isPresent()) {
            throw new InputException("Options.withStep does not apply to a simulation, which goes from event to event");
        }
        options.limits().require(Limits.Kind.ROWS, times.size(), "the table");
        options.limits().require(Limits.Kind.WORK, runs * Walker.leastWork(times, measures), "the simulation");
        // A block's tally, the total, and the table as it grows.
        Limits.requireMemory(6 * Tally.bytes(times.size(), measures), "the simulation's table");
        if (model.isDiscrete()) {
            times.requireWhole("steps");
        }
    }

    private record Block(Tally tally, long events, double work) {}

    private Table simulate(
            Model model, UnaryOperator<Curve> binding, StartSampler start, Times times, List<Measure> measures) {
        long began = System.nanoTime();
        long runsPerBlock = Math.max(1, Math.min(runs / FEWEST_BLOCKS, MOST_RUNS_PER_BLOCK));
        long blocks = (runs - 1) / runsPerBlock + 1;
        double tallyRoom = Runtime.getRuntime().maxMemory() / Tally.bytes(times.size(), measures);
        int threads = (int) Math.max(1, Math.min((double) Math.min(options.threads(), blocks), tallyRoom / 12));
        Envelopes envelopes = new Envelopes(binding, times.last());
        Tally total = new Tally(times.size(), measures);
        double[] work = {0};
        long[] events = {0};
        Replications.run(
                blocks,
                seed,
                options.withThreads(threads),
                (number, random) -> {
                    Tally tally = new Tally(times.size(), measures);
                    Walker walker = new Walker(model, envelopes, times, measures, runs, options);
                    for (long run = Math.min(runsPerBlock, runs - number * runsPerBlock); run > 0; run--) {
                        walker.walk(start.draw(random), random, tally);
                    }
                    return new Block(tally, walker.events(), walker.work());
                },
                block -> {
                    total.merge(block.tally());
                    events[0] += block.events();
                    work[0] += block.work();
                    options.limits().require(Limits.Kind.WORK, work[0] / total.runs() * runs, "the simulation");
                });
        double seconds = (System.nanoTime() - began) * 1e-9;
        Statistics statistics = new Statistics(0, 0, "simulation", "none", threads, events[0], 0, seconds);
        return tabulate(model, times, measures, total, start.statistics().plus(statistics));
    }

    private Table tabulate(Model model, Times times, List<Measure> measures, Tally tally, Statistics statistics) {
        List<String> columns = new ArrayList<>(List.of(ResultTables.time(model.isDiscrete())));
        measures.forEach(measure -> columns.addAll(List.of(measure.name(), measure.name() + "_halfwidth")));
        Table.Builder table = Table.builder(columns);
        double widest = 0;
        for (int row = 0; row < times.size(); row++) {
            table.add(times.get(row));
            for (int measure = 0; measure < measures.size(); measure++) {
                double halfWidth = Replications.halfWidth(tally.standardError(row, measure), runs);
                table.add(tally.estimate(row, measure)).add(halfWidth);
                widest = halfWidth > widest ? halfWidth : widest;
            }
        }
        return table.build(Accuracy.estimate(widest), statistics);
    }
}
