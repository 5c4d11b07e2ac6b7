package org.transiq.sparse;

import java.util.List;
import java.util.function.Predicate;
import org.transiq.core.Accuracy;
import org.transiq.core.Result;
import org.transiq.core.Statistics;
import org.transiq.core.Table;
import org.transiq.sparse.internal.chain.ChainDistribution;
import org.transiq.sparse.internal.measure.Integral;
import org.transiq.sparse.internal.measure.MeasureRows;
import org.transiq.sparse.internal.measure.Quantile;

/** The probabilities of a chain's states at one time. Immutable. */
public final class Distribution implements Result {
    final ChainDistribution solved;
    private final Chain chain;

    /** Wraps a result for a chain, or for that chain on another region. */
    Distribution(Chain given, ChainDistribution solved) {
        this.solved = solved;
        chain = given.bound.structure() == solved.chain().structure() ? given : new Chain(solved.chain());
    }

    /** Returns the chain whose states are meant. With unbounded variables it holds the states near the mass, which
     * need not be those of the chain that was solved. */
    public Chain chain() {
        return chain;
    }

    /** Returns the time; 0 for a steady state. Measures use the schedules' values at it. */
    public double time() {
        return solved.time();
    }

    /** Returns the probability of the state with a number. */
    public double probability(int index) {
        return solved.probabilities()[index];
    }

    /** Returns the probability of a condition. */
    public double probability(Predicate<State> condition) {
        return chain.states(condition).stream().mapToDouble(this::probability).sum();
    }

    /** Returns a copy of all probabilities. */
    public double[] toArray() {
        return solved.probabilities().clone();
    }

    /** Returns one of the model's measures. */
    public double measure(String name) {
        return measure(chain.model().measure(name));
    }

    /** Returns any measure. */
    public double measure(Measure measure) {
        return toTable(List.of(measure)).number(0, 0);
    }

    /** Returns the measures as a table of one row. */
    public Table toTable(List<Measure> measures) {
        MeasureRows.refuse(
                measures, Integral.class, "needs a span of time; ask for it with run, or for the rate itself");
        Quantile.requireResolved(measures, accuracy().error());
        MeasureRows rows = chain.bound.measureRows(measures);
        return Table.builder(measures.stream().map(Measure::name).toList())
                .addAll(rows.measures(rows.expected(solved.probabilities(), 0, time())))
                .build(accuracy(), statistics());
    }

    /** Returns the error in the 1-norm. A distribution seen by an observer in mid-run has none yet. */
    @Override
    public Accuracy accuracy() {
        return solved.accuracy();
    }

    @Override
    public Statistics statistics() {
        return solved.statistics();
    }
}
