package org.transiq.sparse;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.transiq.core.Accuracy;
import org.transiq.core.Limits;
import org.transiq.core.Options;
import org.transiq.core.Statistics;
import org.transiq.core.Table;
import org.transiq.core.Times;
import org.transiq.core.internal.Capacity;
import org.transiq.core.internal.Integrator;
import org.transiq.core.internal.Layout;
import org.transiq.core.internal.Output;
import org.transiq.core.internal.budget.Tolerances;

/**
 * Follows a chain's distribution through time, from time 0. It keeps its vectors and threads from one run to the
 * next, so reuse it. Not thread-safe; give each thread its own.
 */
public final class TransientSolver {
    /** The start, and the cuts of unbounded variables, may each use this share of the tolerance. */
    private static final double SHARE = 0.1;

    private static final double PILOT_JUMPS = 1e4;

    private final Options options;
    private final Integrator integrator;

    /** Creates a solver with the default options. */
    public TransientSolver() {
        this(Options.defaults());
    }

    /** Creates a solver. */
    public TransientSolver(Options options) {
        this.options = options;
        integrator = new Integrator(options.threads());
    }

    /** Returns all the model's measures at the times. The first column is {@code t}, or {@code k} in discrete time. */
    public Table run(Chain chain, Start start, Times times) {
        return run(chain, start, times, chain.model().measures());
    }

    /** Returns the given measures at the times. */
    public Table run(Chain chain, Start start, Times times, List<Measure> measures) {
        return tabulate(chain, start, times, measures).table();
    }

    /** Returns the given measures at the times, and passes the last distribution to an observer. */
    public Table run(Chain chain, Start start, Times times, List<Measure> measures, Observer last) {
        Solved solved = tabulate(chain, start, times, measures);
        last.observe(finalDistribution(
                solved.initial().chain(),
                times,
                solved.table().accuracy(),
                solved.table().statistics()));
        return solved.table();
    }

    /** Returns the distribution at one time. */
    public Distribution solve(Chain chain, Start start, double time) {
        Times times = Times.of(time);
        Solved solved = tabulate(chain, start, times, List.of());
        return finalDistribution(
                solved.initial().chain(),
                times,
                solved.table().accuracy(),
                solved.table().statistics());
    }

    /** Passes the distribution at each time to an observer, and returns the last one, with the run's accuracy. */
    public Distribution observe(Chain chain, Start start, Times times, Observer observer) {
        long began = System.nanoTime();
        requireSuitable(chain, times);
        // An observer cannot take back what it has seen, so a run without it first finds the cuts.
        Solved trial = Truncation.unbounded(chain).isEmpty() ? null : tabulate(chain, start, times, List.of());
        Distribution initial = trial != null ? trial.initial() : resolve(start, chain);
        Chain solved = initial.chain();
        Layout layout = Layout.of(solved.size());
        Output.Sink sink = (index, vector) -> observer.observe(
                new Distribution(solved, times.get(index), layout.unpad(vector), Accuracy.NONE, Statistics.NONE));
        Integrator.Outcome outcome = integrate(initial, new Output(times.size(), times::get, null, sink));
        Accuracy accuracy = outcome.accuracy().plus(initial.accuracy());
        return finalDistribution(
                solved,
                times,
                trial != null ? accuracy.worst(trial.table().accuracy()) : accuracy,
                statistics(solved, outcome, began));
    }

    private record Solved(Distribution initial, Table table) {}

    private Solved tabulate(Chain chain, Start start, Times times, List<Measure> measures) {
        long began = System.nanoTime();
        requireSuitable(chain, times);
        Capacity.require((measures.size() + 1L) * times.size(), 24, "a table of " + times.size() + " rows");
        Distribution initial = resolve(start, chain);
        if (!Truncation.unbounded(chain).isEmpty() && !chain.model().isDiscrete()) {
            // A queue that explodes is found out early, and then refused for its work before any is done.
            double pilot = PILOT_JUMPS / chain.largestExitRate();
            if (pilot > 0 && pilot < times.last() / 100) {
                initial = widenUntilSolved(initial, Times.of(pilot), List.of(), began)
                        .initial();
            }
        }
        return widenUntilSolved(initial, times, measures, began);
    }

    private Solved widenUntilSolved(Distribution start, Times times, List<Measure> measures, long began) {
        Distribution initial = start;
        while (true) {
            try {
                return new Solved(initial, tabulateWithinCuts(initial, times, measures, began));
            } catch (CutReached reached) {
                initial = resolve(Start.of(initial), Truncation.doubled(initial.chain(), reached.variables, options));
            }
        }
    }

    private Table tabulateWithinCuts(Distribution initial, Times times, List<Measure> measures, long began) {
        Chain chain = initial.chain();
        List<Variable> unbounded = Truncation.unbounded(chain);
        double weight = Truncation.weightOfLoss(chain, measures);
        double allowedLoss = SHARE * options.tolerance() / weight / unbounded.size();
        MeasureRows rows = new MeasureRows(chain, measures, Truncation.losses(chain));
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
        Integrator.Outcome outcome = integrate(initial, new Output(times.size(), times::get, rows.probe(), sink));
        Accuracy accuracy = outcome.accuracy().plus(initial.accuracy()).plus(Accuracy.bound(weight * lost[0]));
        return table.build(accuracy, statistics(chain, outcome, began));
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

    private Integrator.Outcome integrate(Distribution initial, Output output) {
        Chain chain = initial.chain();
        return integrator.run(chain.structure().forward(chain.curves()), initial.probabilities(), 0, output, options);
    }

    private Distribution resolve(Start start, Chain chain) {
        return start.resolve(chain, Tolerances.share(options, SHARE));
    }

    private void requireSuitable(Chain chain, Times times) {
        options.limits().require(Limits.Kind.ROWS, times.size(), "the table");
        if (chain.model().isDiscrete()) {
            times.requireWhole("steps");
        }
    }

    private Distribution finalDistribution(Chain chain, Times times, Accuracy accuracy, Statistics statistics) {
        return new Distribution(chain, times.last(), integrator.finalVector(), accuracy, statistics);
    }

    private static Statistics statistics(Chain chain, Integrator.Outcome outcome, long began) {
        return chain.statistics(
                outcome.method(), outcome.threads(), outcome.steps(), (System.nanoTime() - began) * 1e-9);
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
