package org.transiq.sparse;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.transiq.core.Options;
import org.transiq.core.Table;
import org.transiq.core.Times;
import org.transiq.core.internal.ExclusiveUse;
import org.transiq.sparse.internal.chain.ChainDistribution;
import org.transiq.sparse.internal.evolution.Evolver;
import org.transiq.sparse.internal.evolution.ForwardAnalysis;

/**
 * Follows a chain's distribution through time. It keeps its vectors and threads from one run to the next, so reuse
 * it. Not thread-safe: a call made during another throws {@link IllegalStateException}.
 */
public final class TransientSolver {
    private final Options options;
    private final Evolver evolver;
    private final ExclusiveUse use;
    private final ForwardAnalysis analysis;

    /** Creates a solver with the default options. */
    public TransientSolver() {
        this(Options.defaults());
    }

    /** Creates a solver. */
    public TransientSolver(Options options) {
        this(options, new Evolver(options.threads()), new ExclusiveUse("solver"), 0);
    }

    private TransientSolver(Options options, Evolver evolver, ExclusiveUse use, double startTime) {
        this.options = options;
        this.evolver = evolver;
        this.use = use;
        analysis = new ForwardAnalysis(evolver, startTime, options);
    }

    /**
     * Returns a solver whose runs begin at this time on the schedules' clock, and not at 0. A steady start is under the
     * rates at this time. The two solvers share their vectors, so they must not run at once.
     */
    public TransientSolver withStartTime(double time) {
        return new TransientSolver(options, evolver, use, Times.of(time).last());
    }

    /** Returns all the model's measures at the times. The first column is {@code t}, or {@code k} in discrete time. */
    public Table run(Chain chain, Start start, Times times) {
        return run(chain, start, times, chain.model().measures());
    }

    /** Returns the given measures at the times. */
    public Table run(Chain chain, Start start, Times times, List<Measure> measures) {
        return use.call(() -> tabulate(chain, start, times, measures).table());
    }

    /** Returns the given measures at the times, and passes the last distribution to an observer. */
    public Table run(Chain chain, Start start, Times times, List<Measure> measures, Observer last) {
        Map.Entry<Table, ChainDistribution> result = use.call(() -> {
            ForwardAnalysis.Solved solved = tabulate(chain, start, times, measures);
            return Map.entry(solved.table(), analysis.last(solved, times));
        });
        last.observe(new Distribution(chain, result.getValue()));
        return result.getKey();
    }

    /** Returns the distribution at one time. */
    public Distribution solve(Chain chain, Start start, double time) {
        Times times = Times.of(time);
        return new Distribution(chain, use.call(() -> analysis.last(tabulate(chain, start, times, List.of()), times)));
    }

    /** Passes the distribution at each time to an observer, and returns the last one, with the run's accuracy. */
    public Distribution observe(Chain chain, Start start, Times times, Observer observer) {
        Consumer<ChainDistribution> each = seen -> observer.observe(new Distribution(chain, seen));
        return new Distribution(
                chain, use.call(() -> analysis.observe(chain.bound, start.rule(chain.model()), times, each)));
    }

    /**
     * As {@link #observe}, but with the share of the time so far that was spent in each state; in discrete time, the
     * share of the steps before this one. The error of an early average is that of the last times the ratio of their
     * spans. The chain must be finite, and its rates constant.
     */
    Distribution observeAverages(Chain chain, Start start, Times times, Observer observer) {
        Consumer<ChainDistribution> each = seen -> observer.observe(new Distribution(chain, seen));
        return new Distribution(
                chain, use.call(() -> analysis.observeAverages(chain.bound, start.rule(chain.model()), times, each)));
    }

    private ForwardAnalysis.Solved tabulate(Chain chain, Start start, Times times, List<Measure> measures) {
        return analysis.tabulate(chain.bound, start.rule(chain.model()), times, measures);
    }
}
