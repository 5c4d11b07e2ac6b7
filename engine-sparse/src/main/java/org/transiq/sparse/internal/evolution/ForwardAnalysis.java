package org.transiq.sparse.internal.evolution;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.transiq.core.Accuracy;
import org.transiq.core.InputException;
import org.transiq.core.Limits;
import org.transiq.core.Numbers;
import org.transiq.core.Options;
import org.transiq.core.Statistics;
import org.transiq.core.Table;
import org.transiq.core.Times;
import org.transiq.core.internal.Capacity;
import org.transiq.core.internal.budget.Tolerances;
import org.transiq.core.internal.method.Output;
import org.transiq.core.internal.sweep.Layout;
import org.transiq.sparse.Measure;
import org.transiq.sparse.Variable;
import org.transiq.sparse.internal.chain.BoundChain;
import org.transiq.sparse.internal.chain.ChainDistribution;
import org.transiq.sparse.internal.chain.Truncation;
import org.transiq.sparse.internal.measure.MeasureRows;
import org.transiq.sparse.internal.start.StartRule;

/** Tabulates measures over time, and moves the cuts of unbounded variables until they lose little. Not thread-safe. */
public final class ForwardAnalysis {
    /** The start, and the cuts of unbounded variables, may each use this share of the tolerance. */
    private static final double SHARE = 0.1;

    private static final double PILOT_JUMPS = 1e4;

    private final Evolver evolver;
    private final double from;
    private final Options options;

    /** A table, and the start on the chain that was wide enough for it. */
    public record Solved(ChainDistribution initial, Table table) {}

    public ForwardAnalysis(Evolver evolver, double from, Options options) {
        this.evolver = evolver;
        this.from = from;
        this.options = options;
    }

    public Solved tabulate(BoundChain chain, StartRule start, Times times, List<Measure> measures) {
        long began = System.nanoTime();
        requireSuitable(chain, times);
        Capacity.require((measures.size() + 1L) * times.size(), 24, "a table of " + times.size() + " rows");
        ChainDistribution initial = start.resolve(chain, from, Tolerances.share(options, SHARE));
        if (!Truncation.unbounded(chain).isEmpty() && !chain.model().isDiscrete()) {
            // A queue that explodes is found out early, and then refused for its work before any is done.
            double pilot = PILOT_JUMPS / chain.largestExitRate();
            if (pilot > 0 && pilot < (times.last() - from) / 100) {
                initial = widenUntilSolved(initial, Times.of(from + pilot), List.of(), began)
                        .initial();
            }
        }
        return widenUntilSolved(initial, times, measures, began);
    }

    /** Returns the distribution at the end of the table just made. */
    public ChainDistribution last(Solved solved, Times times) {
        Table table = solved.table();
        return new ChainDistribution(
                solved.initial().chain(), times.last(), evolver.finalVector(), table.accuracy(), table.statistics());
    }

    /** Passes on the distribution at each time, and returns the last one with the run's accuracy. */
    public ChainDistribution observe(
            BoundChain chain, StartRule start, Times times, Consumer<ChainDistribution> observer) {
        long began = System.nanoTime();
        requireSuitable(chain, times);
        // An observer cannot take back what it has seen, so a run without it first finds the cuts.
        Solved trial = Truncation.unbounded(chain).isEmpty() ? null : tabulate(chain, start, times, List.of());
        ChainDistribution initial =
                trial != null ? trial.initial() : start.resolve(chain, from, Tolerances.share(options, SHARE));
        BoundChain wide = initial.chain();
        Layout layout = Layout.of(wide.size());
        Output.Sink sink = (index, vector) -> observer.accept(
                new ChainDistribution(wide, times.get(index), layout.unpad(vector), Accuracy.NONE, Statistics.NONE));
        Evolver.Report report = integrate(initial, new Output(times.size(), times::get, null, sink), began);
        Accuracy accuracy =
                trial != null ? report.accuracy().worst(trial.table().accuracy()) : report.accuracy();
        return new ChainDistribution(wide, times.last(), evolver.finalVector(), accuracy, report.statistics());
    }

    private Solved widenUntilSolved(ChainDistribution start, Times times, List<Measure> measures, long began) {
        ChainDistribution initial = start;
        while (true) {
            try {
                return new Solved(initial, tabulateWithinCuts(initial, times, measures, began));
            } catch (CutReached reached) {
                initial = initial.onto(Truncation.doubled(initial.chain(), reached.variables, options), options);
            }
        }
    }

    private Table tabulateWithinCuts(ChainDistribution initial, Times times, List<Measure> measures, long began) {
        BoundChain chain = initial.chain();
        List<Variable> unbounded = Truncation.unbounded(chain);
        double weight = Truncation.weightOfLoss(chain, measures);
        double allowedLoss = SHARE * options.tolerance() / weight / unbounded.size();
        MeasureRows rows = chain.measureRows(measures, Truncation.losses(chain));
        Table.Builder table = Table.builder(Stream.concat(
                        Stream.of(chain.model().isDiscrete() ? "k" : "t"),
                        measures.stream().map(Measure::name))
                .toList());
        double[] lost = {0};
        Output.Sink sink = (index, probed) -> {
            table.add(times.get(index)).addAll(rows.measures(probed, times.get(index)));
            if (!unbounded.isEmpty()) {
                lost[0] = requireWithin(rows.further(unbounded.size()), allowedLoss, unbounded);
            }
        };
        Evolver.Report report = integrate(initial, new Output(times.size(), times::get, rows.probe(), sink), began);
        return table.build(report.accuracy().plus(Accuracy.bound(weight * lost[0])), report.statistics());
    }

    /** Returns the total loss. Cuts with a tenth of the worst loss move too, or they would be the next to fail. */
    private static double requireWithin(double[] losses, double allowed, List<Variable> variables) {
        double worst = DoubleStream.of(losses).max().orElseThrow();
        if (worst > allowed) {
            throw new CutReached(IntStream.range(0, losses.length)
                    .filter(i -> losses[i] >= worst / 10)
                    .mapToObj(variables::get)
                    .toList());
        }
        return Math.abs(DoubleStream.of(losses).sum());
    }

    /** The report counts the start's error, and all time since the analysis began. */
    private Evolver.Report integrate(ChainDistribution initial, Output output, long began) {
        Evolver.Report report = evolver.forward(initial.chain(), initial.probabilities(), from, output, options);
        Statistics run = report.statistics();
        return new Evolver.Report(
                report.accuracy().plus(initial.accuracy()),
                initial.chain().statistics(run.method(), run.threads(), run.steps(), began),
                report.work());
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

    /** Abandons a run that has lost too much mass across some cuts. */
    private static final class CutReached extends RuntimeException {
        private static final long serialVersionUID = 1L;

        private final transient List<Variable> variables;

        CutReached(List<Variable> variables) {
            super(null, null, false, false);
            this.variables = variables;
        }
    }
}
