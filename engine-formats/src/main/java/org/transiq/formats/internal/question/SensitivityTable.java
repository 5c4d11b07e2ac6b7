package org.transiq.formats.internal.question;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.transiq.core.Accuracy;
import org.transiq.core.InputException;
import org.transiq.core.Options;
import org.transiq.core.Statistics;
import org.transiq.core.Table;
import org.transiq.core.Times;
import org.transiq.core.internal.budget.Tolerances;
import org.transiq.sparse.Chain;
import org.transiq.sparse.Measure;
import org.transiq.sparse.PassageSolver;
import org.transiq.sparse.SensitivitySolver;
import org.transiq.sparse.Start;
import org.transiq.sparse.family.ChainScenario;
import org.transiq.sparse.family.Query;
import org.transiq.sparse.internal.sensitivity.ArrivalMeasures;
import org.transiq.sparse.internal.sensitivity.SensitivityAnalysis;
import org.transiq.sparse.internal.sensitivity.Starts;
import org.transiq.sparse.internal.sensitivity.Tangent;

/** Tabulates a scenario's measures with their derivatives by the knobs of some names. */
public record SensitivityTable(ChainScenario scenario, Query query, List<String> names, Options options) {
    /** A measure of arrivals is a ratio, and is reached in many legs, whose errors add up. */
    private static final double SHARE_OF_ARRIVALS = 1e-2;

    /** Takes the columns of a run, and a way to get those that are no measures of the state. */
    public Table overTime(List<String> columns, Function<List<String>, Table> values) {
        Chain chain = scenario.chain();
        Times times = Questions.times(scenario, query);
        Start start = scenario.start(query);
        Table table = solver().run(chain, start, times, ofState(columns));
        return withArrivals(table, List.of(table.columns().get(0)), columns, start, times, values);
    }

    public Table steady(List<String> columns, Function<List<String>, Table> values) {
        List<Measure> measures = ofState(columns);
        if (measures.size() < columns.size() && !scenario.chain().isConstant()) {
            throw new InputException("the sensitivity of a steady wait or flow time needs constant rates; give each"
                    + " schedule its value at time 0, or use run");
        }
        // A table needs a column.
        Table table = solver().steady(
                        scenario.chain(),
                        measures.isEmpty() ? scenario.chain().model().measures() : measures);
        return withArrivals(table, List.of(), columns, Start.steady(), Times.of(0), values);
    }

    public Table periodic(List<String> columns) {
        return solver().periodicAverages(scenario.chain(), ofState(columns));
    }

    private Table withArrivals(
            Table states,
            List<String> leading,
            List<String> columns,
            Start start,
            Times at,
            Function<List<String>, Table> values) {
        List<String> others = columns.stream()
                .filter(column -> !states.columns().contains(column))
                .toList();
        if (others.isEmpty()) {
            return states;
        }
        if (!(scenario instanceof ArrivalMeasures arrivals)) {
            throw new InputException(others.get(0) + " has no sensitivity; choose others with Query.withMeasures");
        }
        Table plain = values.apply(others).select(others);
        Table.Builder slopes = Table.builder(SensitivityAnalysis.headings(others, names));
        Tangent found = Starts.resolve(scenario.chain(), start, names, Tolerances.share(options, SHARE_OF_ARRIVALS));
        for (int row = 0; row < at.size(); row++) {
            found = found.advancedTo(at.get(row));
            for (int column = 0; column < others.size(); column++) {
                if (plain.isText(row, column) || Double.isInfinite(plain.number(row, column))) {
                    names.forEach(name -> slopes.add(PassageSolver.UNDEFINED));
                } else {
                    slopes.addAll(arrivals.derivatives(others.get(column), plain.number(row, column), found));
                }
            }
        }
        return states.beside(plain)
                .beside(slopes.build(Accuracy.estimate(0), Statistics.NONE))
                .select(Stream.of(leading, columns, SensitivityAnalysis.headings(columns, names))
                        .flatMap(List::stream)
                        .toList());
    }

    private List<Measure> ofState(List<String> columns) {
        return columns.stream()
                .flatMap(column -> Questions.measures(scenario.chain(), query).stream()
                        .filter(measure -> measure.name().equals(column))
                        .limit(1))
                .toList();
    }

    private SensitivitySolver solver() {
        return new SensitivitySolver(names, options);
    }
}
