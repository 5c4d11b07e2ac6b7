package org.transiq.sparse.internal.passage;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.transiq.core.Accuracy;
import org.transiq.core.LimitException;
import org.transiq.core.Numbers;
import org.transiq.core.Options;
import org.transiq.core.Statistics;
import org.transiq.core.Times;
import org.transiq.core.internal.budget.Tolerances;
import org.transiq.sparse.Measure;
import org.transiq.sparse.internal.chain.BoundChain;
import org.transiq.sparse.internal.chain.ChainDistribution;
import org.transiq.sparse.internal.evolution.Evolver;
import org.transiq.sparse.internal.evolution.ForwardAnalysis;
import org.transiq.sparse.internal.evolution.MassFollower;
import org.transiq.sparse.internal.measure.MeasureRows;

/**
 * Follows passages that begin together, by the forward equation. It goes in stages that grow, and stops once hardly any
 * of them can still end, so a horizon far beyond that costs nothing. Not thread-safe.
 */
public final class Survival {
    private static final int JUMPS_IN_FIRST_TAIL_STAGE = 4096;
    private static final int JUMPS_IN_FIRST_QUANTILE_STAGE = 32;

    /** Each stage may use this share of what is left of the tolerance. */
    private static final double STAGE_SHARE = 0.125;

    /** The share of the tolerance that may be left when passages count as over, or a quantile as found. */
    private static final double NEGLIGIBLE_SHARE = 1e-3;

    /** Lets a tail of 0.1 count as at most 1 − 0.9. */
    private static final double ROUNDING = 4e-16;

    static final double LATEST = 1e300;

    private final Options options;
    private final StageWork work;
    private final Evolver evolver;
    private final double negligible;
    private final PassageChain passage;
    private final List<Measure> tail;
    private Accuracy accuracy = Accuracy.EXACT;

    /** Where the passages are, some time after they began at the origin; the tail is the share that goes on. */
    private record Cohort(ChainDistribution where, double origin, double elapsed, double tail) {}

    public Survival(PassageChain passage, Options options, StageWork work) {
        this.passage = passage;
        this.options = options;
        this.work = work;
        evolver = new Evolver(options.threads());
        negligible = NEGLIGIBLE_SHARE * options.tolerance();
        // Summing the states outside the target, and not those inside, keeps the digits of a small tail.
        tail = List.of(Measure.probability("tail", state -> !passage.hasEnded(state)));
    }

    /** Returns the largest error so far. */
    public Accuracy accuracy() {
        return accuracy;
    }

    /** Returns the probabilities that a passage lasts longer than each of some durations. */
    public double[] tails(EntryDistributions entries, int index, Times within) {
        double[] tails = new double[within.size()];
        Cohort cohort = begin(entries, index);
        double hopeful = cohort.tail();
        int done = 0;
        for (double reach = passage.timeOf(JUMPS_IN_FIRST_TAIL_STAGE); ; ) {
            int first = done;
            double end = Math.min(reach, within.last());
            while (done < tails.length && within.get(done) <= end) {
                done++;
            }
            double span = end - cohort.elapsed();
            double[] stops = IntStream.rangeClosed(first, done)
                    .mapToDouble(i -> i < tails.length ? Math.min(end, within.get(i)) : end)
                    .toArray();
            double[] found = new double[stops.length];
            cohort = advance(cohort, stops, found);
            System.arraycopy(found, 0, tails, first, done - first);
            if (done == tails.length) {
                settle(cohort, 0);
                return tails;
            }
            double before = hopeful;
            PassageChain region = passage.on(cohort.where().chain());
            hopeful = mass(cohort, region.hopeful(cohort.where().time()));
            if (hopeful <= negligible) {
                Arrays.fill(
                        tails,
                        done,
                        tails.length,
                        clamped(mass(cohort, region.trapped(cohort.where().time()))));
                settle(cohort, hopeful);
                return tails;
            }
            work.expectDecay(before, hopeful, negligible, span, within.last() - end);
            reach = end + work.stretched(end, within.last() - end);
        }
    }

    /** Returns the shortest durations within which a passage ends with each of some ascending probabilities. */
    public double[] quantiles(EntryDistributions entries, int index, double[] levels) {
        double[] quantiles = new double[levels.length];
        Arrays.fill(quantiles, Double.POSITIVE_INFINITY);
        Cohort early = begin(entries, index);
        Cohort late = early;
        for (int i = 0; i < levels.length; i++) {
            double goal = 1 - levels[i] + ROUNDING;
            while (late.tail() > goal) {
                double hopeful = mass(
                        late,
                        passage.on(late.where().chain()).hopeful(late.where().time()));
                if (late.tail() - hopeful > goal || hopeful <= negligible) {
                    settle(late, hopeful <= negligible ? hopeful : 0);
                    return quantiles;
                }
                early = late;
                late = advance(early, nextStage(early));
                work.expectDecay(
                        early.tail(), late.tail(), goal, late.elapsed() - early.elapsed(), Double.POSITIVE_INFINITY);
            }
            Cohort found = late;
            while (early.tail() - found.tail() > negligible && hasMiddle(early, found)) {
                Cohort middle = advance(early, middle(early, found));
                early = middle.tail() > goal ? middle : early;
                found = middle.tail() > goal ? found : middle;
            }
            quantiles[i] = found.elapsed();
            settle(found, passage.chain().model().isDiscrete() ? 0 : Math.max(0, goal - found.tail()));
        }
        return quantiles;
    }

    /** Returns the mean, as the total of the tail. This serves an infinite chain, which cannot be swept backward. */
    public double mean(EntryDistributions entries, int index) {
        Cohort cohort = begin(entries, index);
        List<Measure> measures = List.of(Measure.total("time", tail.get(0)), tail.get(0));
        double mean = 0;
        while (true) {
            BitSet trapped =
                    passage.on(cohort.where().chain()).trapped(cohort.where().time());
            double goal = negligible / Math.max(1, cohort.elapsed());
            boolean endless = mass(cohort, trapped) > 0;
            if (endless || cohort.tail() <= goal) {
                settle(cohort, endless ? 0 : negligible);
                return endless ? Double.POSITIVE_INFINITY : mean;
            }
            ChainDistribution before = cohort.where();
            double elapsed = nextStage(cohort);
            Times end = Times.of(cohort.origin() + elapsed);
            ForwardAnalysis stage = new ForwardAnalysis(
                    evolver, before.time(), Tolerances.near(options, goal).withNotes(note -> {}));
            ForwardAnalysis.Solved solved = stage.tabulate(
                    before.chain(),
                    (chain, time, unused) -> ChainDistribution.exact(chain, before.probabilities()),
                    end,
                    measures);
            work.add(solved.run().report());
            mean += solved.table().number(0, 1);
            work.expectDecay(
                    cohort.tail(),
                    solved.table().number(0, 2),
                    goal,
                    elapsed - cohort.elapsed(),
                    Double.POSITIVE_INFINITY);
            cohort = new Cohort(
                    stage.last(solved, end),
                    cohort.origin(),
                    elapsed,
                    solved.table().number(0, 2));
        }
    }

    private double nextStage(Cohort cohort) {
        if (cohort.elapsed() > LATEST) {
            throw new LimitException("the passage lasts longer than " + Numbers.format(LATEST) + "; rescale the rates");
        }
        return Math.max(passage.timeOf(JUMPS_IN_FIRST_QUANTILE_STAGE), 2 * cohort.elapsed());
    }

    private boolean hasMiddle(Cohort early, Cohort late) {
        double time = early.origin() + middle(early, late);
        return time > early.where().time() && time < late.where().time();
    }

    private double middle(Cohort early, Cohort late) {
        double middle = early.elapsed() + (late.elapsed() - early.elapsed()) / 2;
        return passage.chain().model().isDiscrete() ? Math.floor(middle) : middle;
    }

    /** Once the rates have settled the clock does not matter, and an earlier one rounds durations less. */
    private Cohort begin(EntryDistributions entries, int index) {
        double origin = Math.min(entries.times().get(index), passage.settlingTime());
        ChainDistribution where = new ChainDistribution(
                entries.passage().chain(), origin, entries.distribution(index), Accuracy.EXACT, Statistics.NONE);
        return advance(new Cohort(where, origin, 0, 1), 0);
    }

    private Cohort advance(Cohort cohort, double elapsed) {
        return advance(cohort, new double[] {elapsed}, new double[1]);
    }

    /** Goes on to the last of some durations, and writes the tail at each. */
    private Cohort advance(Cohort cohort, double[] stops, double[] tails) {
        Accuracy before = cohort.where().accuracy();
        double used = Tolerances.used(before);
        double allowed = Math.max(Tolerances.FINEST, STAGE_SHARE * (options.tolerance() - used));
        Function<BoundChain, MassFollower.Watch> watch = region -> {
            MeasureRows rows = region.measureRows(tail);
            return new MassFollower.Watch(rows.probe(), (i, probed) -> tails[i] = clamped(rows.expected(probed, 0)[0]));
        };
        MassFollower.Followed run = MassFollower.run(
                evolver,
                cohort.where(),
                cohort.where().time(),
                new MassFollower.Request(stops.length, i -> cohort.origin() + stops[i], watch, List.of()),
                0,
                options.withTolerance(allowed));
        double elapsed = stops[stops.length - 1];
        Accuracy after = before.plus(work.add(run.report()));
        ChainDistribution where = new ChainDistribution(
                run.chain(), cohort.origin() + elapsed, run.probabilities(evolver), after, Statistics.NONE);
        return new Cohort(where, cohort.origin(), elapsed, tails[stops.length - 1]);
    }

    private static double mass(Cohort cohort, BitSet states) {
        double[] probabilities = cohort.where().probabilities();
        return states.stream().mapToDouble(state -> probabilities[state]).sum();
    }

    private void settle(Cohort cohort, double neglected) {
        // What is neglected is measured mass: all that can still end, or the distance of a tail from its goal.
        accuracy = accuracy.worst(cohort.where().accuracy().plus(Accuracy.bound(Math.abs(neglected))));
    }

    private static double clamped(double probability) {
        return Math.max(0, Math.min(1, probability));
    }
}
