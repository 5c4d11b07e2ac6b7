package org.transiq.core.internal.method;

import org.transiq.core.AccuracyException;
import org.transiq.core.Method;
import org.transiq.core.Numbers;
import org.transiq.core.internal.budget.Tolerances;
import org.transiq.core.internal.sweep.StateVectors;

/**
 * RK4 with error control. A coarse solution runs beside the fine one in steps of twice the length, and their distance
 * tells the global error. Unlike an embedded estimate, that also sees the variation of the rates. An output between
 * two steps is reached by a step aside, so the steps do not depend on the outputs.
 */
final class AdaptiveRk4 implements TransientMethod {
    /** Each fine step then has h·q at most 1, which keeps probabilities non-negative. */
    private static final double LONGEST_STEP_TIMES_RATE = 2;

    private static final int STEPS_PER_PERIOD = 16;
    private static final int PASSES_PER_STEP = 12;

    /** Below about this tolerance, accuracy asks for more steps in each period. */
    private static final double EASY_TOLERANCE = 1e-4;
    /** In the limit the fine solution is wrong by a fifteenth of its distance from the coarse one; this is safer. */
    private static final double ERROR_PER_DISTANCE = 0.125;

    private final RunContext run;
    private final Rk4Step rk4;
    private final ErrorAllowance allowance;
    private final SmoothSpans smooth;
    private double proposal;
    private double[] coarse = {};
    private double[] nextCoarse = {};
    private double[] nextFine = {};

    AdaptiveRk4(RunContext run) {
        this.run = run;
        rk4 = new Rk4Step(run);
        smooth = new SmoothSpans(run);
        allowance = new ErrorAllowance(run.ledger(), 4, run.generator().shape().forward() ? 2e-17 : 1e-16);
    }

    @Override
    public Method name() {
        return Method.RK4;
    }

    @Override
    public double work(Piece piece) {
        double refinement =
                Math.pow(EASY_TOLERANCE / Math.max(run.options().tolerance(), Tolerances.FINEST_FOR_RK4), 0.25);
        double accurateStep = run.rates().all().period() / STEPS_PER_PERIOD / refinement;
        return PASSES_PER_STEP
                * piece.span()
                / Math.min(longestStep(piece, true), accurateStep)
                * run.sweep().workPerPass();
    }

    @Override
    public void advance(Piece piece) {
        if (run.ledger().work() == 0 || !(proposal > 0)) {
            proposal = Double.POSITIVE_INFINITY;
        }
        rk4.prepare(piece);
        coarse = run.vectors().borrow();
        nextCoarse = run.vectors().borrow();
        nextFine = run.vectors().borrow();
        allowance.begin(piece.from, piece.to);
        smooth.begin();
        boolean together = true;
        for (double now = piece.from; now < piece.to; ) {
            double longest = smooth.limit(piece, now, Math.min(proposal, longestStep(piece, together)));
            double steps = Math.ceil((piece.to - now) / longest);
            double end = steps <= 1 ? piece.to : now + (piece.to - now) / steps;
            if (end == now) {
                throw new AccuracyException("RK4 needs steps too short to be told apart at time " + Numbers.brief(now)
                        + "; raise Options.withTolerance or use Options.withMethod(UNIFORMIZATION)");
            }
            if (tryStep(piece, now, end, together ? run.vectors().current() : coarse)) {
                together = allowance.settles(end - now);
                now = end;
            }
        }
    }

    /** A coarse solution that goes on by itself must be stable too. */
    private double longestStep(Piece piece, boolean together) {
        double timesRate = together ? LONGEST_STEP_TIMES_RATE : Rk4Step.STABILITY_LIMIT;
        return Math.min(timesRate / piece.rate, run.rates().all().period() / STEPS_PER_PERIOD);
    }

    private boolean tryStep(Piece piece, double now, double end, double[] coarseStart) {
        StateVectors vectors = run.vectors();
        double h = end - now;
        run.rates().takeBackAll();
        rk4.add(piece, now, h, 1, coarseStart, nextCoarse);
        rk4.add(piece, now, h / 2, 2, vectors.current(), nextFine);
        double work = run.sweep().run();
        boolean accepted = allowance.accepts(ERROR_PER_DISTANCE * run.relativeDistance(nextCoarse, nextFine), end);
        // A step that was cut short by the end of its piece says nothing against the longer one proposed.
        proposal = end == piece.to && allowance.change() > 1 ? Math.max(proposal, h) : h * allowance.change();
        run.ledger().addWork(accepted ? 2 : 0, work, accepted ? end : now);
        if (accepted) {
            allowance.book(end);
            emitInside(piece, now, end);
            double[] free = coarse;
            coarse = nextCoarse;
            nextCoarse = free;
            nextFine = vectors.exchange(nextFine);
            run.clip(vectors.current());
            run.trim(h);
            run.outputs().emitDue(end);
        }
        return accepted;
    }

    /** Steps aside into the old coarse vector, which is no longer needed. */
    private void emitInside(Piece piece, double now, double end) {
        for (double time = run.outputs().time(0);
                time < end;
                time = run.outputs().time(0)) {
            int steps = time - now <= (end - now) / 2 ? 1 : 2;
            run.rates().takeBackAll();
            rk4.add(piece, now, (time - now) / steps, steps, run.vectors().current(), coarse);
            run.ledger().addWork(0, run.sweep().run(), end);
            run.clip(coarse);
            run.outputs().emitFrom(coarse);
        }
    }
}
