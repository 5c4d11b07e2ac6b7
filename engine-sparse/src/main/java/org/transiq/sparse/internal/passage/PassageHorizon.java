package org.transiq.sparse.internal.passage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.DoubleStream;
import org.transiq.core.Accuracy;
import org.transiq.core.Options;
import org.transiq.core.internal.method.Output;
import org.transiq.sparse.internal.chain.BoundChain;
import org.transiq.sparse.internal.evolution.Evolver;

/**
 * The time from which the mean of a passage is swept back. It is the time at which the rates settle or, if that is far
 * off, one so late that hardly any passage is still under way.
 *
 * @param time the horizon
 * @param stages the way to it from the last beginning; none if it is near
 * @param accuracy the part of a mean that lies beyond a horizon at which the rates have not settled
 */
record PassageHorizon(double time, List<Stage> stages, Accuracy accuracy) {
    /** Rates that settle within this many jumps after the last beginning are followed all the way. */
    private static final int JUMPS_WORTH_FOLLOWING = 2048;

    private static final int JUMPS_IN_FIRST_STAGE = 64;

    /** The survival is rescaled after each stage, so a few digits are enough. */
    private static final double SURVIVAL_TOLERANCE = 1e-4;

    /** Stages grow until each leaves no more than this share, so the last does not overshoot by much. */
    private static final double SURVIVAL_PER_STAGE = 0.02;

    /** The share of the tolerance for passages that outlast the horizon; small, as their length is a guess. */
    private static final double TOLERANCE_SHARE = 1e-3;

    /** A span of time, and the most that a passage from any state is likely to last until it begins. */
    record Stage(double from, double to, double survival) {}

    /**
     * Follows one passage from every state that has a finite mean. The number of those still under way bounds the
     * survival of each.
     */
    static PassageHorizon find(PassageChain passage, double last, Options options, StageWork work) {
        double settling = passage.settlingTime();
        if (settling - last <= passage.timeOf(JUMPS_WORTH_FOLLOWING)) {
            return new PassageHorizon(settling, List.of(), Accuracy.EXACT);
        }
        BoundChain chain = passage.chain();
        Evolver evolver = new Evolver(options.threads());
        Options rough = options.withTolerance(SURVIVAL_TOLERANCE);
        double[] where = new double[chain.size()];
        Arrays.fill(where, 1);
        double underWay = rescale(where, passage, last);
        double longestMean = 1;
        double span = Math.max(passage.timeOf(JUMPS_IN_FIRST_STAGE), 4 * Math.ulp(last));
        List<Stage> stages = new ArrayList<>();
        double from = last;
        while (from + span < settling) {
            double to = from + span;
            Stage stage = new Stage(from, to, Math.min(1, underWay));
            stages.add(stage);
            longestMean += stage.survival() * span;
            work.add(evolver.forward(chain, where, from, Output.until(to), rough));
            where = evolver.finalVector();
            double surviving = rescale(where, passage, to);
            double goal = TOLERANCE_SHARE * options.tolerance() / longestMean;
            if (underWay * surviving <= goal) {
                return new PassageHorizon(to, stages, Accuracy.estimate(underWay * surviving * longestMean));
            }
            work.expectDecay(underWay, underWay * surviving, goal, span, settling - to);
            underWay *= surviving;
            from = to;
            span *= surviving > SURVIVAL_PER_STAGE ? 2 : 1;
        }
        stages.add(new Stage(from, settling, Math.min(1, underWay)));
        return new PassageHorizon(settling, stages, Accuracy.EXACT);
    }

    /** Drops the passages that have ended or may never end, scales the rest to sum to 1, and returns their old sum. */
    private static double rescale(double[] where, PassageChain passage, double time) {
        BitSet dropped = passage.endangered(time);
        dropped.or(passage.target());
        Arrays.setAll(where, state -> dropped.get(state) ? 0 : Math.abs(where[state]));
        double mass = DoubleStream.of(where).sum();
        Arrays.setAll(where, state -> mass > 0 ? where[state] / mass : 0);
        return mass;
    }
}
