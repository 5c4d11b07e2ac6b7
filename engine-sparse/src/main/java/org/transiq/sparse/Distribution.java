package org.transiq.sparse;

import java.util.List;
import java.util.function.Predicate;
import org.transiq.core.Accuracy;
import org.transiq.core.Result;
import org.transiq.core.Statistics;
import org.transiq.core.Table;

/** The probabilities of a chain's states at one time. Immutable. */
public final class Distribution implements Result {
    private final Chain chain;
    private final double time;
    private final double[] probabilities;
    private final Accuracy accuracy;
    private final Statistics statistics;

    Distribution(Chain chain, double time, double[] probabilities, Accuracy accuracy, Statistics statistics) {
        this.chain = chain;
        this.time = time;
        this.probabilities = probabilities;
        this.accuracy = accuracy;
        this.statistics = statistics;
    }

    /** Returns the chain whose states are meant. With unbounded variables it may be larger than the one solved. */
    public Chain chain() {
        return chain;
    }

    /** Returns the time; 0 for a steady state. Measures use the schedules' values at it. */
    public double time() {
        return time;
    }

    /** Returns the probability of the state with a number. */
    public double probability(int index) {
        return probabilities[index];
    }

    /** Returns the probability of a condition. */
    public double probability(Predicate<State> condition) {
        return chain.states(condition).stream()
                .mapToDouble(index -> probabilities[index])
                .sum();
    }

    /** Returns a copy of all probabilities. */
    public double[] toArray() {
        return probabilities.clone();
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
        MeasureRows rows = new MeasureRows(chain, measures, List.of());
        return Table.builder(measures.stream().map(Measure::name).toList())
                .addAll(rows.measures(rows.probe().apply(probabilities), time))
                .build(accuracy, statistics);
    }

    /** Returns the error in the 1-norm. A distribution seen by an observer in mid-run has none yet. */
    @Override
    public Accuracy accuracy() {
        return accuracy;
    }

    @Override
    public Statistics statistics() {
        return statistics;
    }

    double[] probabilities() {
        return probabilities;
    }
}
