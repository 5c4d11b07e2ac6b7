package org.transiq.sparse.internal.evolution;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.transiq.core.Accuracy;
import org.transiq.core.Limits;
import org.transiq.core.Numbers;
import org.transiq.core.Options;
import org.transiq.core.Statistics;
import org.transiq.core.internal.budget.Tolerances;
import org.transiq.core.internal.method.Output;
import org.transiq.core.internal.sweep.Probe;
import org.transiq.sparse.Measure;
import org.transiq.sparse.internal.chain.BoundChain;
import org.transiq.sparse.internal.chain.ChainDistribution;
import org.transiq.sparse.internal.chain.Structure;
import org.transiq.sparse.internal.chain.Truncation;

/**
 * One run forward in time. On an infinite chain it goes in stages, each on a region that is forecast to hold the mass.
 * A stage that loses too much is repeated on a wider region, and its outputs are passed on only once it stands.
 */
public final class MassFollower {
    private static final double JUMPS_IN_FIRST_STAGE = 512;
    private static final double MOST_HELD_VALUES = 1 << 22;

    /** A stage may use its share of the time, but at least one part in so many, and one more for each before it. */
    private static final int PARTS_OF_TOLERANCE = 16;

    /** The shares of a stage's error for what crosses the frontier, and for what is left behind. */
    private static final double LEAK_SHARE = 0.3;

    private static final double DROP_SHARE = 0.1;

    /** Measures are expected to grow faster than the time, but by no more than this. */
    private static final double MOST_GROWTH_OF_MEASURES = 1e6;

    /** Building a region costs about as much as this many products on it. */
    private static final double PRODUCTS_PER_REBUILD = 300;

    /** Early stages say little about the work to come. */
    private static final int STAGES_BEFORE_FORECAST = 12;

    private static final double SHARE_OF_WORK_BEFORE_FORECAST = 0.001;

    private final Evolver evolver;
    private final Request request;
    private final Options options;
    private final boolean discrete;
    private final double from;
    private final double end;
    private final List<double[]> held = new ArrayList<>();
    private Accuracy accuracy = Accuracy.EXACT;
    private Statistics statistics = Statistics.NONE;
    private double lost;
    private double weight;
    private double work;
    private double now;
    private int stages;
    private int passedOn;

    /**
     * What a caller wants of a run.
     *
     * @param watch says what to compute on a region, and who gets it
     * @param measures those whose size weights the mass that is lost
     */
    public record Request(
            int count, IntToDoubleFunction times, Function<BoundChain, Watch> watch, List<Measure> measures) {}

    /** A probe for one region, and the receiver of its values; without a probe, of the padded vector. */
    public record Watch(@Nullable Probe probe, Output.Sink sink) {}

    /** The last distribution, with the error and the statistics of this run alone. */
    @SuppressWarnings("ArrayRecordComponent")
    public record Followed(BoundChain chain, double @Nullable [] masses, Evolver.Report report, double weightOfLoss) {
        public double[] probabilities(Evolver evolver) {
            return masses != null ? masses : evolver.finalVector();
        }
    }

    private MassFollower(
            Evolver evolver, boolean discrete, double from, Request request, double weight, Options options) {
        this.discrete = discrete;
        this.evolver = evolver;
        this.from = from;
        this.request = request;
        this.weight = weight;
        this.options = options;
        end = request.times().applyAsDouble(request.count() - 1);
        now = from;
    }

    /** Runs from a time. The error exceeds the tolerance only if the measures grow far beyond {@code leastWeight}. */
    public static Followed run(
            Evolver evolver,
            ChainDistribution start,
            double from,
            Request request,
            double leastWeight,
            Options options) {
        BoundChain chain = start.chain();
        if (chain.isOpen()) {
            return new MassFollower(evolver, chain.model().isDiscrete(), from, request, leastWeight, options)
                    .follow(start);
        }
        Watch watch = request.watch().apply(chain);
        Output output = new Output(request.count(), request.times(), watch.probe(), watch.sink());
        return new Followed(chain, null, evolver.forward(chain, start.probabilities(), from, output, options), 0);
    }

    private Followed follow(ChainDistribution start) {
        RegionForecast region = new RegionForecast(start.chain(), start.probabilities(), options);
        double rate = discrete ? 1 : start.chain().usualExitRate();
        double to = start.chain().structure().isAltered() ? end : stageEnd(JUMPS_IN_FIRST_STAGE / rate);
        double mostStretch = 4;
        Structure watched = null;
        Watch watch = null;
        for (int failures = 0; ; ) {
            BoundChain chain = region.chain();
            if (watch == null || chain.structure() != watched) {
                watched = chain.structure();
                watch = request.watch().apply(chain);
                weight = Math.max(weight, Truncation.weightOfLoss(chain, request.measures()));
                work += PRODUCTS_PER_REBUILD * chain.structure().matrix().entries();
            }
            to = Math.min(
                    to,
                    lastHeldTime(
                            watch.probe() == null ? chain.size() : watch.probe().size()));
            double workBefore = work;
            Evolver.Report report = runStage(region, watch.probe(), to);
            double[] after = evolver.finalVector();
            double leak = Arrays.stream(region.leaks(after)).sum();
            if (leak > LEAK_SHARE * allowedLoss(to)) {
                // Repeating a stage is cheap only while it costs less than a rebuild.
                boolean costly = report.statistics().steps() > 2 * PRODUCTS_PER_REBUILD;
                if (costly && chain.size() >= RegionForecast.SMALL_REGION && (failures > 0 || leak > 1e-3)) {
                    to = stageEnd((to - now) / (leak > 1e-3 ? 4 : 2));
                }
                failures++;
                mostStretch = 4;
                requireWork(work);
                region.widen(after, LEAK_SHARE * allowedLoss(to), now, to);
                continue;
            }
            failures = 0;
            lost += leak;
            accuracy = accuracy.plus(report.accuracy());
            for (double[] values : held) {
                watch.sink().accept(passedOn++, values);
            }
            if (to == end) {
                region.accept(after);
                // Only paths that left a region are missing, so their mass bounds the 1-norm. The weight is a margin.
                Accuracy total = accuracy.plus(Accuracy.bound(weight * lost));
                return new Followed(
                        chain, region.masses(), new Evolver.Report(total, statistics, work, report.workFor()), weight);
            }
            double span = to - now;
            now = to;
            stages++;
            double threshold = Truncation.negligible(after, DROP_SHARE * allowedLoss(stageEnd(span)));
            double fresh = region.shareOfNewStates(after, threshold);
            double stretch = Math.max(0.5, Math.min(mostStretch, wantedShareOfNewStates(report) / fresh));
            mostStretch = fresh == 0 ? Math.min(1e100, mostStretch * mostStretch) : 4;
            requireWork(fresh > 0.1 ? work + (work - workBefore) * (end - now) / span : work);
            to = stageEnd(stretch * span);
            lost += region.advance(after, threshold, LEAK_SHARE * allowedLoss(to), (to - now) / span, now, to);
        }
    }

    /** Long stages need wide regions and short ones many rebuilds, so the more products a stage takes the less. */
    private static double wantedShareOfNewStates(Evolver.Report report) {
        return 0.22 + 0.6 / (1 + report.statistics().steps() / PRODUCTS_PER_REBUILD);
    }

    private Evolver.Report runStage(RegionForecast region, @Nullable Probe probe, double to) {
        int due = 0;
        while (passedOn + due < request.count() && request.times().applyAsDouble(passedOn + due) <= to) {
            due++;
        }
        int count = due;
        held.clear();
        Output output = new Output(
                count + 1, i -> i < count ? request.times().applyAsDouble(passedOn + i) : to, probe, (i, values) -> {
                    if (i < count) {
                        held.add(values.clone());
                    }
                });
        Options stage = Tolerances.near(options, (1 - LEAK_SHARE - DROP_SHARE) * allowedError(to))
                .withProgress(fraction -> options.reportProgress((now + fraction * (to - now) - from) / (end - from)));
        Evolver.Report report = evolver.forward(region.chain(), region.masses(), now, output, stage);
        statistics = statistics.plus(report.statistics());
        work += report.work();
        return report;
    }

    /** Returns the end of a stage of about this length: an output time if one is near, which then costs nothing. */
    private double stageEnd(double span) {
        if (!(now + 1.25 * span < end)) {
            return end;
        }
        double to = Math.max(now + span, Math.nextUp(now));
        int next = passedOn;
        while (request.times().applyAsDouble(next) <= to) {
            next++;
        }
        double latest = next == 0 ? now : request.times().applyAsDouble(next - 1);
        return latest > now + 0.8 * span ? latest : discrete ? Math.ceil(to) : to;
    }

    private double lastHeldTime(int valuesPerOutput) {
        double last = passedOn + 1 + MOST_HELD_VALUES / (valuesPerOutput + 4);
        return last < request.count() ? request.times().applyAsDouble((int) last) : end;
    }

    /** Returns the error that the stage until a time may make. Each takes a share of the rest, so that never ends. */
    private double allowedError(double to) {
        double used = weight * lost + Tolerances.used(accuracy);
        double rest = Math.max(options.tolerance() - used, options.tolerance() / 1000 / (1.0 + stages));
        return to == end ? rest : rest * Math.max((to - now) / (end - now), 1.0 / (PARTS_OF_TOLERANCE + stages)) / 2;
    }

    /** What is lost now is weighted by the size that the measures have in the end. */
    private double allowedLoss(double to) {
        double growth = to == end || request.measures().isEmpty() ? 1 : Math.pow((end - from) / (to - from), 1.5);
        return allowedError(to) / weight / Math.min(growth, MOST_GROWTH_OF_MEASURES);
    }

    private void requireWork(double forecast) {
        double limit = options.limits().get(Limits.Kind.WORK);
        if (work > limit || (stages >= STAGES_BEFORE_FORECAST && work > SHARE_OF_WORK_BEFORE_FORECAST * limit)) {
            options.limits()
                    .require(
                            Limits.Kind.WORK,
                            forecast,
                            "the solver, for this horizon and a model that still spreads at time " + Numbers.brief(now)
                                    + ",");
        }
    }
}
