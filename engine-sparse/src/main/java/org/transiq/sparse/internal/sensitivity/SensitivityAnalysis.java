package org.transiq.sparse.internal.sensitivity;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.transiq.core.Accuracy;
import org.transiq.core.Limits;
import org.transiq.core.Method;
import org.transiq.core.Options;
import org.transiq.core.Table;
import org.transiq.core.Times;
import org.transiq.core.internal.budget.Tolerances;
import org.transiq.core.internal.method.Output;
import org.transiq.core.internal.schedule.Curve;
import org.transiq.sparse.Measure;
import org.transiq.sparse.internal.chain.BoundChain;
import org.transiq.sparse.internal.chain.ChainDistribution;
import org.transiq.sparse.internal.chain.Truncation;
import org.transiq.sparse.internal.evolution.Evolver;
import org.transiq.sparse.internal.evolution.Timetable;
import org.transiq.sparse.internal.longrun.LongRunAnalysis;
import org.transiq.sparse.internal.measure.Integral;
import org.transiq.sparse.internal.measure.MeasureRows;
import org.transiq.sparse.internal.measure.Quantile;
import org.transiq.sparse.internal.measure.RewardCompiler;
import org.transiq.sparse.internal.measure.RewardProbe;
import org.transiq.sparse.internal.periodic.Period;
import org.transiq.sparse.internal.periodic.PeriodicRegime;
import org.transiq.sparse.internal.start.StartRule;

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
    private final double allowed;
    private final Evolver evolver;

    /** How a start depends on the rates. */
    public enum Origin {
        FIXED,
        STEADY,
        PERIODIC
    }

    public SensitivityAnalysis(List<String> names, List<Measure> measures, Options options) {
        MeasureRows.refuse(
                measures, Quantile.class, "changes only by jumps, so it has no derivative; take that of a P(...)");
        this.names = names;
        this.measures = measures;
        this.options = options;
        rewards = MeasureRows.rewardsOf(measures).size();
        allowed = SHARE * TOLERANCES * options.tolerance();
        evolver = new Evolver(options.threads());
    }

    public Table steady(BoundChain chain) {
        MeasureRows.refuse(measures, Integral.class, "needs a span of time; ask for it with run");
        ChainDistribution steady = LongRunAnalysis.steady(chain, null, startOptions(chain));
        BoundChain region = steady.chain();
        double[] stacked = Arrays.copyOf(steady.probabilities(), (1 + names.size()) * region.size());
        for (int name = 0; name < names.size(); name++) {
            System.arraycopy(
                    Settled.steady(steady, names.get(name), options),
                    0,
                    stacked,
                    (1 + name) * region.size(),
                    region.size());
        }
        Reading reading = new Reading(region, stacked.length, name -> 1);
        return Table.builder(columns().toList())
                .addAll(row(reading.values(reading.probe.apply(stacked, 0), 0)))
                .build(steady.accuracy(), steady.statistics());
    }

    /** An unbounded variable gets one region for the whole run, which is doubled until hardly any mass leaves it. */
    public Table run(BoundChain given, StartRule start, Origin origin, Times times) {
        Truncation.requireOneUnbounded(given, "a sensitivity over time");
        options.limits().require(Limits.Kind.ROWS, times.size(), "the table");
        if (given.model().isDiscrete()) {
            times.requireWhole("steps");
        }
        ChainDistribution initial = start.resolve(given, 0, startOptions(given));
        for (; ; initial = initial.onto(Truncation.doubled(initial.chain(), options), options)) {
            BoundChain chain = initial.chain();
            Equation equation = new Equation(chain, names, times.last());
            Table table = follow(
                    equation,
                    equation.stack(initial.probabilities(), ofStart(initial, origin)),
                    initial.accuracy(),
                    times);
            double[] last = evolver.finalVector();
            double lost = chain.frontier()
                    .mapToDouble(state -> Math.abs(last[state])
                            + IntStream.range(0, names.size())
                                    .mapToDouble(name ->
                                            Math.abs(last[(1 + name) * chain.size() + state]) / equation.scale(name))
                                    .sum())
                    .sum();
            if (lost * Truncation.weightOfLoss(chain, measures) <= 0.1 * options.tolerance()) {
                return table;
            }
        }
    }

    private Options startOptions(BoundChain chain) {
        return Tolerances.share(options, chain.isOpen() ? 1e-2 : 0.1).withMethod(Method.AUTO);
    }

    private double[][] ofStart(ChainDistribution initial, Origin origin) {
        BoundChain chain = initial.chain();
        double[][] derivatives = new double[names.size()][chain.size()];
        double period = origin == Origin.PERIODIC
                ? Period.of(chain.curves().stream()
                        .flatMap(curve ->
                                Stream.concat(Stream.of(curve), names.stream().map(curve::derivative)))
                        .toList())
                : 0;
        if (period > 0) {
            Equation equation = new Equation(chain, names, period);
            evolver.forward(
                    chain,
                    equation.generator,
                    equation.stack(initial.probabilities(), derivatives),
                    Output.until(period),
                    equation.optionsFor(SHARE * allowed, chain.size(), options));
            double[] stacked = evolver.finalVector();
            Arrays.setAll(
                    derivatives,
                    name -> PeriodicRegime.repeating(
                            initial,
                            period,
                            equation.derivative(stacked, name),
                            Tolerances.near(options, allowed / 10)));
        } else if (origin != Origin.FIXED) {
            Arrays.setAll(derivatives, name -> Settled.steady(initial, names.get(name), options));
        }
        return derivatives;
    }

    private Table follow(Equation equation, double[] initial, Accuracy ofStart, Times times) {
        BoundChain chain = equation.chain;
        Reading reading = new Reading(chain, equation.rows(), equation::scale);
        List<Measure> ofLayers = Collections.nCopies(1 + names.size(), measures).stream()
                .flatMap(List::stream)
                .toList();
        Timetable timetable = new Timetable(chain, ofLayers, 0, times, Tolerances.share(options, 0.1));
        double factor = Stream.of(reading.curves)
                .mapToDouble(each -> Math.abs(each[0].peak(0, times.last())))
                .reduce(1, Math::max);
        double size =
                Math.max(1, reading.probe.largestWeight()) * factor * (timetable.integrates() ? 1 + times.last() : 1);
        while (true) {
            Table.Builder table =
                    Table.builder(Stream.concat(Stream.of(chain.model().isDiscrete() ? "k" : "t"), columns())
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
                    chain, equation.generator, initial, output, equation.optionsFor(allowed, size, options));
            if (!timetable.refine()) {
                return table.build(
                        report.accuracy()
                                .plus(ofStart)
                                .plus(Accuracy.estimate(timetable.accuracy().error())),
                        report.statistics());
            }
        }
    }

    private Stream<String> columns() {
        return Stream.concat(
                measures.stream().map(Measure::name),
                measures.stream()
                        .flatMap(measure -> names.stream().map(name -> "d(" + measure.name() + ")/d(" + name + ")")));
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
