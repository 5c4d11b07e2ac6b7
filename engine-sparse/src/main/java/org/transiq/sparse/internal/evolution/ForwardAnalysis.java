package org.transiq.sparse.internal.evolution;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.transiq.core.Accuracy;
import org.transiq.core.AccuracyException;
import org.transiq.core.InputException;
import org.transiq.core.Limits;
import org.transiq.core.Numbers;
import org.transiq.core.Options;
import org.transiq.core.Statistics;
import org.transiq.core.Table;
import org.transiq.core.Times;
import org.transiq.core.internal.Capacity;
import org.transiq.core.internal.ResultTables;
import org.transiq.core.internal.budget.Tolerances;
import org.transiq.core.internal.method.Output;
import org.transiq.core.internal.sweep.Layout;
import org.transiq.sparse.Measure;
import org.transiq.sparse.internal.chain.BoundChain;
import org.transiq.sparse.internal.chain.ChainDistribution;
import org.transiq.sparse.internal.chain.Truncation;
import org.transiq.sparse.internal.measure.MeasureRows;
import org.transiq.sparse.internal.measure.Quantile;
import org.transiq.sparse.internal.measure.SmallValues;
import org.transiq.sparse.internal.start.StartRule;

/** Tabulates measures over time, or shows the distributions to an observer. Not thread-safe. */
public final class ForwardAnalysis {
    /** The start may use this share of the tolerance. */
    private static final double SHARE_OF_START = 0.1;

    private static final double SHARE_OF_INTEGRALS = 0.1;

    private final Evolver evolver;
    private final double from;
    private final Options options;

    /** A table, and the run that made it. */
    public record Solved(BoundChain first, MassFollower.Followed run, Table table) {}

    public ForwardAnalysis(Evolver evolver, double from, Options options) {
        this.evolver = evolver;
        this.from = from;
        this.options = options;
    }

    public Solved tabulate(BoundChain chain, StartRule start, Times times, List<Measure> measures) {
        long began = System.nanoTime();
        requireSuitable(chain, times);
        Capacity.require((measures.size() + 1L) * times.size(), 24, "a table of " + times.size() + " rows");
        ChainDistribution initial = start.resolve(chain, from, Tolerances.share(options, SHARE_OF_START));
        List<String> columns = Stream.concat(
                        Stream.of(ResultTables.time(chain.model().isDiscrete())),
                        measures.stream().map(Measure::name))
                .toList();
        Timetable timetable =
                new Timetable(initial.chain(), measures, from, times, Tolerances.share(options, SHARE_OF_INTEGRALS));
        Options rest = Tolerances.share(rest(initial), timetable.integrates() ? 1 - 2 * SHARE_OF_INTEGRALS : 1);
        for (double weight = 0; ; ) {
            Table.Builder table = Table.builder(columns);
            timetable.begin();
            MassFollower.Request request = new MassFollower.Request(
                    timetable.count(),
                    timetable::time,
                    region -> watch(region.measureRows(measures), timetable, table),
                    measures);
            MassFollower.Followed run = MassFollower.run(evolver, initial, from, request, weight, rest);
            // Measures that grow beyond all forecasts make the early losses count for too much.
            if (run.report().accuracy().plus(initial.accuracy()).error() > options.tolerance()
                    && run.weightOfLoss() > weight) {
                weight = 10 * run.weightOfLoss();
            } else if (!timetable.refine()) {
                Table result =
                        table.build(total(initial, run.report()).plus(timetable.accuracy()), statistics(run, began));
                Quantile.requireResolved(measures, result.accuracy().error());
                new SmallValues(
                                run.chain().size(),
                                run.chain()::state,
                                !run.chain().isOpen())
                        .note(result, measures, times.get(0) == from ? 1 : 0, options);
                return new Solved(chain, run, result);
            }
        }
    }

    private static MassFollower.Watch watch(MeasureRows rows, Timetable timetable, Table.Builder table) {
        boolean whole = rows.needsDistribution();
        return new MassFollower.Watch(whole ? null : rows.probe(), (index, seen) -> {
            double time = timetable.time(index);
            double[] values = whole ? rows.expected(seen, Layout.PADDING, time) : rows.expected(seen, time);
            timetable.read(index, values, filled -> table.add(time).addAll(rows.measures(filled)));
        });
    }

    /** Returns the distribution at the end of the table just made. */
    public ChainDistribution last(Solved solved, Times times) {
        Table table = solved.table();
        return new QueueNumbering(solved.first(), options)
                .restore(new ChainDistribution(
                        solved.run().chain(),
                        times.last(),
                        solved.run().probabilities(evolver),
                        table.accuracy(),
                        table.statistics()));
    }

    /** Passes on the distribution at each time, and returns the last one with the run's accuracy. */
    public ChainDistribution observe(
            BoundChain chain, StartRule start, Times times, Consumer<ChainDistribution> observer) {
        long began = System.nanoTime();
        requireSuitable(chain, times);
        ChainDistribution initial = start.resolve(chain, from, Tolerances.share(options, SHARE_OF_START));
        QueueNumbering numbering = new QueueNumbering(chain, options);
        Function<BoundChain, MassFollower.Watch> watch = region -> {
            Layout layout = Layout.of(region.size());
            return new MassFollower.Watch(
                    null,
                    (index, vector) -> observer.accept(numbering.restore(new ChainDistribution(
                            region, times.get(index), layout.unpad(vector), Accuracy.NONE, Statistics.NONE))));
        };
        MassFollower.Followed run = MassFollower.run(
                evolver,
                initial,
                from,
                new MassFollower.Request(times.size(), times::get, watch, List.of()),
                0,
                rest(initial));
        Accuracy accuracy = total(initial, run.report());
        return numbering.restore(new ChainDistribution(
                run.chain(), times.last(), run.probabilities(evolver), accuracy, statistics(run, began)));
    }

    /** The same for the average of the distributions so far. With constant rates its integral z has z′ = z Q + p(0). */
    public ChainDistribution observeAverages(
            BoundChain given, StartRule start, Times times, Consumer<ChainDistribution> observer) {
        requireSuitable(given, times);
        ChainDistribution initial = start.resolve(given, from, Tolerances.share(options, SHARE_OF_START));
        BoundChain chain = initial.chain();
        Truncation.requireFinite(chain, "an average over time");
        if (!chain.isConstant()) {
            throw new InputException("an average over time needs constant rates, but some follow a schedule");
        }
        double span = times.last() - from;
        double[] first = initial.probabilities();
        double[][] average = {first};
        Output output = new Output(times.size(), times::get, null, (index, vector) -> {
            double share = (times.get(index) - from) / span;
            average[0] = share > 0 ? divided(Layout.of(chain.size()).unpad(vector), share) : first;
            observer.accept(new ChainDistribution(chain, times.get(index), average[0], Accuracy.NONE, Statistics.NONE));
        });
        Evolver.Report report = evolver.gather(chain, divided(first, span > 0 ? span : 1), from, output, rest(initial));
        return new ChainDistribution(chain, times.last(), average[0], total(initial, report), report.statistics());
    }

    private static double[] divided(double[] vector, double divisor) {
        return DoubleStream.of(vector).map(entry -> entry / divisor).toArray();
    }

    /** Returns the options with what the start has left of the tolerance. */
    private Options rest(ChainDistribution initial) {
        double used = Tolerances.used(initial.accuracy());
        if (used > options.tolerance() && options.step().isEmpty()) {
            throw new AccuracyException("the start already has the error " + Numbers.brief(used)
                    + ", beyond the tolerance; raise Options.withTolerance, or take the start as exact by passing"
                    + " its probabilities to Start.of");
        }
        double reserved = initial.chain().isOpen() ? SHARE_OF_START * options.tolerance() : 0;
        return Tolerances.near(options, options.tolerance() - Math.max(used, reserved));
    }

    private Accuracy total(ChainDistribution initial, Evolver.Report run) {
        Accuracy total = run.accuracy().plus(initial.accuracy());
        if (total.error() > options.tolerance()) {
            throw new AccuracyException("the tolerance " + Numbers.format(options.tolerance())
                    + " cannot be met: the errors add up to " + Numbers.brief(total.error())
                    + "; raise Options.withTolerance");
        }
        return total;
    }

    /** Counts the largest region, and all time since the analysis began. */
    private static Statistics statistics(MassFollower.Followed followed, long began) {
        Statistics run = followed.report().statistics();
        Statistics last = followed.chain().statistics(run.method(), run.threads(), run.steps(), began);
        return new Statistics(
                run.states(),
                run.transitions(),
                last.method(),
                last.kernel(),
                last.threads(),
                last.steps(),
                run.buildSeconds(),
                last.solveSeconds());
    }

    private void requireSuitable(BoundChain chain, Times times) {
        options.limits().require(Limits.Kind.ROWS, times.size(), "the table");
        if (times.get(0) < from) {
            throw new InputException("the run starts at time " + Numbers.format(from) + ", so it has no result at "
                    + Numbers.format(times.get(0)) + "; choose the times with Times.range");
        }
        if (chain.model().isDiscrete()) {
            times.requireWhole("steps");
            Times.of(from).requireWhole("steps");
        }
    }
}
