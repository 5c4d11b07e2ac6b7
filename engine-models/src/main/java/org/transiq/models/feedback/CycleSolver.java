package org.transiq.models.feedback;

import java.util.List;
import org.transiq.core.Accuracy;
import org.transiq.core.AccuracyException;
import org.transiq.core.InputException;
import org.transiq.core.Numbers;
import org.transiq.core.Options;
import org.transiq.core.Statistics;
import org.transiq.models.internal.law.Masses;
import org.transiq.models.internal.law.Mixture;

/**
 * Ritter's analysis of the control cycle of a {@link FeedbackLoop}. It passes the laws of index and queue from instant
 * to instant, as if they were independent, until they no longer change. That approximates the loop; {@link
 * CycleSimulator} tells how well. Immutable and thread-safe.
 */
public final class CycleSolver {
    private static final double ROUNDING = 1e-14;
    /** The shares of the tolerance for the last change of the index, and for each single cut of a tail. */
    private static final double CHANGE_SHARE = 1e-2;

    private static final double CUT_SHARE = 1e-7;
    private static final double LOOSEST_TOLERANCE = 1e-6;
    /** Early rounds need little precision, so they cut the tails short. */
    private static final double FIRST_CUT = 1e-6;

    private static final double CUT_PER_CHANGE = 1e-6;
    private static final int ROUNDS_WITH_SHORTCUT = 25;
    private static final int SHORTCUT_TURNS = 30;
    private static final int MOST_ROUNDS = 2000;

    private final Options options;

    /** Creates a solver with the default options. */
    public CycleSolver() {
        this(Options.defaults());
    }

    /** Creates a solver. */
    public CycleSolver(Options options) {
        this.options = options;
    }

    /** Returns the cycle in equilibrium. Throws {@link InputException} if the loop cannot cycle. */
    public ControlCycle solve(FeedbackLoop loop) {
        long began = System.nanoTime();
        requireSuitable();
        Source source = new Source(loop);
        Stretches stretches = new Stretches(loop, source, new Convolver(options));
        DelayStep afterSetting = new DelayStep(stretches, false);
        DelayStep afterClearing = new DelayStep(stretches, true);
        double tolerance = Math.min(options.tolerance(), LOOSEST_TOLERANCE);
        double finestCut = CUT_SHARE * tolerance;
        double cut = FIRST_CUT;
        Masses atSetting = Masses.point(source.fastest());
        for (int round = 1; round <= MOST_ROUNDS; round++) {
            Snapshot t4 = afterSetting.apply(atSetting);
            RampStep falling = new RampStep(stretches, true, t4, cut);
            Masses atClearing = falling.crossing(t4.index());
            Snapshot t2 = afterClearing.apply(atClearing);
            RampStep rising = new RampStep(stretches, false, t2, cut);
            Masses next = rising.crossing(t2.index());
            double change = next.distance(atSetting);
            double error = change + falling.dropped() + rising.dropped() + ROUNDING;
            if (cut == finestCut && change <= CHANGE_SHARE * tolerance + ROUNDING / 2 && error <= tolerance) {
                Snapshot t1 = afterClearing.crossing(atClearing);
                return new ControlCycle(
                        List.of(t1, t2, afterSetting.crossing(atSetting), t4, rising.extreme(), falling.extreme()),
                        Accuracy.estimate(error),
                        Statistics.since(began, "cycle", 0, round));
            }
            if (cut == finestCut && error - change > tolerance / 2) {
                finestCut /= 100;
            }
            options.reportProgress(Math.max(0, Math.min(1, Math.log(change) / Math.log(CHANGE_SHARE * tolerance))));
            if (round <= ROUNDS_WITH_SHORTCUT) {
                // The queue at the first message changes little from round to round, so let the index settle first.
                for (int turn = 0; turn < SHORTCUT_TURNS && change > 0; turn++) {
                    Masses cleared = falling.crossing(afterSetting.apply(next).index());
                    next = rising.crossing(afterClearing.apply(cleared).index());
                }
            } else {
                // Averaging with the last round damps a law that would otherwise oscillate.
                next = new Mixture().add(0.5, atSetting).add(0.5, next).law();
            }
            atSetting = next;
            cut = Math.max(finestCut, Math.min(cut / 10, CUT_PER_CHANGE * change));
        }
        throw new AccuracyException("the cycle analysis did not settle in " + MOST_ROUNDS
                + " rounds; raise Options.withTolerance, or use simulate");
    }

    private void requireSuitable() {
        options.method().requireAutoOr("the cycle analysis");
        if (options.step().isPresent()) {
            throw new InputException("Options.withStep does not apply to the cycle analysis");
        }
        if (options.tolerance() < 10 * ROUNDING) {
            throw new AccuracyException("the cycle analysis cannot meet the tolerance "
                    + Numbers.format(options.tolerance()) + "; the least is 1e-13");
        }
    }
}
