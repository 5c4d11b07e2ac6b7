package org.transiq.core.internal.method;

import org.transiq.core.AccuracyException;
import org.transiq.core.Method;
import org.transiq.core.Numbers;
import org.transiq.core.internal.budget.Tolerances;
import org.transiq.core.internal.sweep.StateVectors;
import org.transiq.core.internal.vector.VectorSupport;

/**
 * RK4 with error control by step doubling, which unlike the embedded estimate also sees the variation of the rates.
 * The flow never enlarges an error, so the local errors of the steps add up to the error of the run.
 */
final class AdaptiveRk4 implements TransientMethod {
    /** Each half step then has h·q at most 1, which keeps probabilities non-negative. */
    private static final double LONGEST_STEP_TIMES_RATE = 2;

    private static final int STEPS_PER_PERIOD = 16;
    private static final int PASSES_PER_STEP = 12;

    /** In the limit the half steps are wrong by a fifteenth of their distance from the whole step; this is safer. */
    private static final double ERROR_PER_DISTANCE = 0.1;

    /** Shorter steps cannot reduce a distance that is only rounding: this in a sum, and more in the worst state. */
    private static final double ROUNDING_OF_SUM = 4e-16;

    private static final double ROUNDING_OF_WORST = 1e-15;

    private final RunContext run;
    private final Rk4Step rk4;
    private double proposal = Double.POSITIVE_INFINITY;

    AdaptiveRk4(RunContext run) {
        this.run = run;
        rk4 = new Rk4Step(run);
    }

    @Override
    public Method name() {
        return Method.RK4;
    }

    /** It tries even a tolerance that is too fine, if it is asked for or nothing else can. */
    @Override
    public boolean applies(Piece piece) {
        return run.options().tolerance()
                        >= Tolerances.FINEST_FOR_RK4
                                * Math.max(1, piece.rate * run.ledger().span())
                || run.options().method() == Method.RK4
                || run.rates().withoutPolynomial(piece) != null;
    }

    @Override
    public double work(Piece piece) {
        return PASSES_PER_STEP * piece.span() / longestStep(piece) * run.sweep().workPerPass();
    }

    @Override
    public void advance(Piece piece) {
        if (run.ledger().work() == 0) {
            proposal = Double.POSITIVE_INFINITY;
        }
        for (double now = piece.from; now < piece.to; ) {
            double stop = run.outputs().nextStop(piece.to);
            double steps = Math.ceil((stop - now) / Math.min(proposal, longestStep(piece)));
            double end = steps <= 1 ? stop : now + (stop - now) / steps;
            if (end == now) {
                throw new AccuracyException("RK4 needs steps too short to be told apart at time " + Numbers.brief(now)
                        + "; raise Options.withTolerance or use Options.withMethod(UNIFORMIZATION)");
            }
            if (tryStep(piece, now, end)) {
                now = end;
                run.outputs().emitDue(now);
            }
        }
    }

    private double longestStep(Piece piece) {
        return Math.min(LONGEST_STEP_TIMES_RATE / piece.rate, run.rates().all().period() / STEPS_PER_PERIOD);
    }

    private void addPasses(Piece piece, double now, double h, double[] whole, double[] halves) {
        double[] p = run.vectors().current();
        RateTables rates = run.rates();
        double[] start = rates.table(now, piece.anchor);
        if (piece.flat) {
            rk4.addConstant(start, h, p, whole);
            rk4.addConstant(start, h / 2, p, halves);
            rk4.addConstant(start, h / 2, halves, halves);
            return;
        }
        double[] early = rates.table(now + h / 4, piece.anchor);
        double[] middle = rates.table(now + h / 2, piece.anchor);
        double[] late = rates.table(now + 3 * h / 4, piece.anchor);
        double[] end = rates.table(now + h, piece.anchor);
        rk4.addVarying(start, middle, end, h, p, whole);
        rk4.addVarying(start, early, middle, h / 2, p, halves);
        rk4.addVarying(middle, late, end, h / 2, halves, halves);
    }

    private boolean tryStep(Piece piece, double now, double end) {
        double h = end - now;
        rk4.prepare(piece);
        double[] whole = run.vectors().borrow();
        double[] halves = run.vectors().borrow();
        addPasses(piece, now, h, whole, halves);
        double work = run.sweep().run();
        double distance = distance(whole, halves);
        double rounding = run.generator().shape().forward() ? ROUNDING_OF_SUM : ROUNDING_OF_WORST;
        double allowed = Math.max(rounding, run.ledger().errorRate(now) * h / ERROR_PER_DISTANCE);
        boolean accepted = distance <= allowed;
        double change = 0.9 * Math.sqrt(Math.sqrt(allowed / distance));
        // A step that was cut short by a stop says nothing against the longer one proposed.
        proposal = change >= 4 ? Math.max(proposal, 4 * h) : h * (change > 0.1 ? change : 0.1);
        run.ledger().addWork(accepted ? 2 : 0, work, now);
        if (accepted) {
            run.ledger().addEstimate(ERROR_PER_DISTANCE * distance, end);
            run.vectors().exchange(halves);
            run.trim(h);
        }
        return accepted;
    }

    /** Distributions differ in the 1-norm; expected values by the worst state, relative to values above 1. */
    private double distance(double[] whole, double[] halves) {
        StateVectors vectors = run.vectors();
        if (run.generator().shape().forward()) {
            return VectorSupport.ops().distance(whole, halves, vectors.from(), vectors.to());
        }
        double worst = 0;
        for (int i = vectors.from(); i < vectors.to(); i++) {
            double difference = Math.abs(whole[i] - halves[i]);
            if (difference > worst) {
                worst = Math.max(worst, difference / Math.max(1, Math.abs(halves[i])));
            }
        }
        return worst;
    }
}
