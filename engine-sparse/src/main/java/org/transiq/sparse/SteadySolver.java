package org.transiq.sparse;

import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.transiq.core.Options;
import org.transiq.core.Table;
import org.transiq.core.Times;
import org.transiq.sparse.internal.chain.ChainDistribution;
import org.transiq.sparse.internal.longrun.LongRunAnalysis;
import org.transiq.sparse.internal.longrun.StationaryVectors;
import org.transiq.sparse.internal.periodic.Period;

/**
 * Finds the share of the time that a chain spends in each state in the long run, under the rates at time 0. The chain
 * may be in continuous or discrete time, reducible, periodic or stiff. Immutable and thread-safe.
 */
public final class SteadySolver {
    private final Options options;

    /** Creates a solver with the default options. */
    public SteadySolver() {
        this(Options.defaults());
    }

    /** Creates a solver. */
    public SteadySolver(Options options) {
        this.options = options;
    }

    /**
     * Returns the long-run distribution. If the chain has several closed classes, it is that from the model's initial
     * state, of which there must then be exactly one. Unbounded variables are cut where the tolerance allows.
     */
    public Distribution solve(Chain chain) {
        return solveFrom(chain, null);
    }

    /** Returns the long-run distribution from a start, which decides the weights of the closed classes. */
    public Distribution solve(Chain chain, Start start) {
        return solveFrom(chain, start);
    }

    /**
     * Returns one row with the average of each {@linkplain Measure#isLinear linear} measure over a period of the
     * {@linkplain Start#periodic periodic regime}. Unlike the other methods, this one follows the schedules.
     */
    public Table periodicAverages(Chain chain, List<Measure> measures) {
        TransientSolver solver = new TransientSolver(options);
        return overPeriod(chain, measures, (times, averages) -> solver.run(chain, Start.periodic(), times, averages));
    }

    /** Returns the last row, without its time, of a run of the measures' averages over a period. */
    static Table overPeriod(Chain chain, List<Measure> measures, BiFunction<Times, List<Measure>, Table> run) {
        List<Measure> averages = measures.stream()
                .map(measure -> Measure.average(measure.name(), measure))
                .toList();
        double period = Period.of(
                Stream.concat(chain.bound.curves().stream(), chain.bound.measureRows(measures).curves().stream())
                        .toList());
        Table table = run.apply(period > 0 ? Times.of(0, period) : Times.of(0), averages);
        Table.Builder row =
                Table.builder(table.columns().subList(1, table.columns().size()));
        IntStream.range(1, table.columns().size()).forEach(column -> row.add(table, table.rowCount() - 1, column));
        return row.build(table.accuracy(), table.statistics());
    }

    /** Returns, for each starting state of a finite chain, the long-run average of a value that each state has. */
    public StateValues longRunAverage(Chain chain, double[] valuePerState) {
        return new StateValues(LongRunAnalysis.average(chain.bound, valuePerState, new StationaryVectors(), options));
    }

    private Distribution solveFrom(Chain given, @Nullable Start start) {
        options.method().requireAutoOr("the steady state of this model");
        ChainDistribution initial = start == null ? null : start.resolve(given, options).solved;
        return new Distribution(
                given, LongRunAnalysis.steady(initial == null ? given.bound : initial.chain(), initial, options));
    }
}
