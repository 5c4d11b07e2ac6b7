package org.transiq.sparse.internal.sensitivity;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.transiq.core.Accuracy;
import org.transiq.core.Limits;
import org.transiq.core.Options;
import org.transiq.core.Table;
import org.transiq.core.Times;
import org.transiq.core.internal.ResultTables;
import org.transiq.core.internal.budget.Tolerances;
import org.transiq.core.internal.method.Output;
import org.transiq.core.internal.schedule.Curve;
import org.transiq.sparse.Measure;
import org.transiq.sparse.internal.chain.BoundChain;
import org.transiq.sparse.internal.chain.Truncation;
import org.transiq.sparse.internal.evolution.Evolver;
import org.transiq.sparse.internal.evolution.Timetable;
import org.transiq.sparse.internal.measure.Integral;
import org.transiq.sparse.internal.measure.MeasureRows;
import org.transiq.sparse.internal.measure.Quantile;
import org.transiq.sparse.internal.measure.RewardCompiler;
import org.transiq.sparse.internal.measure.RewardProbe;

/** Tabulates measures and their derivatives by named schedules. Not thread-safe. */
public final class SensitivityAnalysis {
    /** Derivatives are right to so many tolerances, times their size if that is above 1. */
    private static final double TOLERANCES = 1000;

    /** The share of that for each source of error. */
    private static final double SHARE = 0.05;

    private static final double NUDGE = 1e-5;

    private final List<String> names;
    private final List<Measure> measures;
    private final int rewards;
    private final Options options;
    private final Evolver evolver;
    private Tangent current;

    public SensitivityAnalysis(List<Measure> measures, Tangent initial) {
        MeasureRows.refuse(
                measures, Quantile.class, "changes only by jumps, so it has no derivative; take that of a P(...)");
        this.measures = measures;
        current = initial;
        names = initial.names;
        options = initial.options;
        rewards = MeasureRows.rewardsOf(measures).size();
        evolver = new Evolver(options.threads());
    }

    /** Returns the headings of the derivatives of some columns, each by all names in turn. */
    public static List<String> headings(List<String> columns, List<String> names) {
        return columns.stream()
                .flatMap(column -> names.stream().map(name -> "d(" + column + ")/d(" + name + ")"))
                .toList();
    }

    static double allowedError(Options options) {
        return SHARE * TOLERANCES * options.tolerance();
    }

    /** Returns one row for the tangent as it is. */
    public Table now() {
        MeasureRows.refuse(measures, Integral.class, "needs a span of time; ask for it with run");
        double[] stacked =
                Stream.of(current.layers).flatMapToDouble(DoubleStream::of).toArray();
        Reading reading = new Reading(current.chain, stacked.length, name -> 1);
        return Table.builder(columns().toList())
                .addAll(row(reading.values(reading.probe.apply(stacked, 0), current.time())))
                .build(current.accuracy, current.chain.statistics("none", 1, 0, 0));
    }

    /** Unbounded variables get one region for the whole run, which is widened until hardly any mass leaves it. */
    public Table run(Times times) {
        options.limits().require(Limits.Kind.ROWS, times.size(), "the table");
        if (current.chain.model().isDiscrete()) {
            times.requireWhole("steps");
        }
        for (; ; current = current.moved(Truncation.doubled(current.chain, options), current::valuesOf)) {
            BoundChain chain = current.chain;
            Equation equation = new Equation(chain, names, current.time(), times.last());
            Table table = follow(equation, equation.stack(current.layers), times);
            double[][] last = equation.layers(evolver.finalVector());
            double lost = Stream.of(last)
                    .flatMapToDouble(layer -> chain.frontier().mapToDouble(state -> Math.abs(layer[state])))
                    .sum();
            if (lost * Truncation.weightOfLoss(chain, measures) <= 0.1 * options.tolerance()) {
                current = current.with(chain, times.last(), last);
                return table;
            }
        }
    }

    /** Returns the tangent at the end of the run. */
    Tangent last() {
        return current;
    }

    private Table follow(Equation equation, double[] initial, Times times) {
        BoundChain chain = equation.chain;
        Reading reading = new Reading(chain, equation.rows(), equation::scale);
        List<Measure> ofLayers = Collections.nCopies(1 + names.size(), measures).stream()
                .flatMap(List::stream)
                .toList();
        Timetable timetable = new Timetable(chain, ofLayers, current.time(), times, Tolerances.share(options, 0.1));
        double factor = Stream.of(reading.curves)
                .mapToDouble(each -> Math.abs(each[0].peak(0, times.last())))
                .reduce(1, Math::max);
        double size = Math.max(1, reading.probe.largestWeight())
                * factor
                * (timetable.integrates() ? 1 + times.last() - current.time() : 1);
        while (true) {
            Table.Builder table = Table.builder(
                    Stream.concat(Stream.of(ResultTables.time(chain.model().isDiscrete())), columns())
                            .toList());
            timetable.begin();
            Output output = new Output(timetable.count(), timetable::time, reading.probe, (index, probed) -> {
                double time = timetable.time(index);
                timetable.read(
                        index,
                        reading.values(probed, time),
                        filled -> table.add(time).addAll(row(filled)));
            });
            Evolver.Report report = evolver.forward(
                    chain,
                    equation.generator,
                    initial,
                    current.time(),
                    output,
                    equation.optionsFor(allowedError(options), size, options));
            if (!timetable.refine()) {
                return table.build(
                        report.accuracy()
                                .plus(current.accuracy)
                                .plus(Accuracy.estimate(timetable.accuracy().error())),
                        report.statistics());
            }
        }
    }

    private Stream<String> columns() {
        List<String> plain = measures.stream().map(Measure::name).toList();
        return Stream.concat(plain.stream(), headings(plain, names).stream());
    }

    /** Turns the rewards' values, followed by their derivatives by each name, into the measures and theirs. */
    private double[] row(double[] values) {
        double[] row = new double[(1 + names.size()) * measures.size()];
        int first = 0;
        for (int i = 0; i < measures.size(); i++) {
            Measure measure = measures.get(i);
            int count = measure.rewards().size();
            double[] means = Arrays.copyOfRange(values, first, first + count);
            row[i] = measure.from(means);
            for (int name = 0; name < names.size(); name++) {
                int from = (1 + name) * rewards + first;
                double[] slopes = Arrays.copyOfRange(values, from, from + count);
                row[measures.size() + i * names.size() + name] =
                        measure.isLinear() ? slopes[0] : along(measure, means, slopes);
            }
            first += count;
        }
        return row;
    }

    /** The chain rule for a function of means, such as a variance, which is known only as code. */
    private static double along(Measure measure, double[] means, double[] slopes) {
        double step = NUDGE
                * IntStream.range(0, means.length)
                        .filter(i -> slopes[i] != 0)
                        .mapToDouble(i -> (means[i] == 0 ? NUDGE : Math.abs(means[i])) / Math.abs(slopes[i]))
                        .min()
                        .orElse(1);
        DoubleUnaryOperator at = shift -> measure.from(IntStream.range(0, means.length)
                .mapToDouble(i -> means[i] + shift * slopes[i])
                .toArray());
        return (at.applyAsDouble(step) - at.applyAsDouble(-step)) / (2 * step);
    }

    /** Reads the rewards off all layers. A reward may itself depend on a name, as a throughput does on its rate. */
    private final class Reading {
        final RewardProbe probe;
        private final IntToDoubleFunction scales;
        final Curve[][] curves;

        Reading(BoundChain chain, int rows, IntToDoubleFunction scales) {
            this.scales = scales;
            probe = RewardCompiler.compile(chain.structure().states(), MeasureRows.rewardsOf(measures), rows);
            curves = new Curve[probe.size()][];
            Arrays.setAll(curves, term -> {
                Curve curve = chain.bind(probe.curve(term));
                return Stream.concat(Stream.of(curve), names.stream().map(curve::derivative))
                        .toArray(Curve[]::new);
            });
        }

        double[] values(double[] probed, double time) {
            double[] values = new double[(1 + names.size()) * rewards];
            for (int term = 0; term < curves.length; term++) {
                int reward = probe.reward(term);
                int layer = reward / rewards;
                for (int by = 0; layer == 0 && by <= names.size(); by++) {
                    values[by * rewards + reward] += curves[term][by].at(time) * probed[term];
                }
                if (layer > 0 && layer <= names.size()) {
                    values[reward] += curves[term][0].at(time) * probed[term] / scales.applyAsDouble(layer - 1);
                }
            }
            return values;
        }
    }
}
