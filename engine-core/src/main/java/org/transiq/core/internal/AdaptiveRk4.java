package org.transiq.core.internal;

import org.jspecify.annotations.Nullable;
import org.transiq.core.AccuracyException;
import org.transiq.core.Method;
import org.transiq.core.Numbers;
import org.transiq.core.internal.vector.VectorSupport;

/**
 * RK4 with error control by step doubling, which unlike the embedded estimate also sees the variation of the rates.
 * The flow never enlarges an error, so the local errors of the steps add up to the error of the run.
 */
final class AdaptiveRk4 implements Stepper {
    /** Each half step then has h·q at most 1, which keeps probabilities non-negative. */
    static final double LONGEST_STEP_TIMES_RATE = 2;

    static final int STEPS_PER_PERIOD = 16;
    static final int PASSES_PER_STEP = 12;

    /** In the limit the half steps are wrong by a fifteenth of their distance from the whole step; this is safer. */
    private static final double ERROR_PER_DISTANCE = 0.1;

    /** Shorter steps cannot reduce a distance that is only rounding: this in a sum, and more in the worst state. */
    private static final double ROUNDING_OF_SUM = 4e-16;

    private static final double ROUNDING_OF_WORST = 1e-15;

    private static final int WHOLE = 4;
    private static final int HALVES = 5;

    private final Run run;
    private final double period;
    private double proposal = Double.POSITIVE_INFINITY;

    AdaptiveRk4(Run run) {
        this.run = run;
        period = run.rates().shortestPeriod();
    }

    @Override
    public Method method() {
        return Method.RK4;
    }

    @Override
    public void advance(double from, double to) {
        double anchor = Run.middle(from, to);
        double[] constant = run.rates().isFlat(anchor) ? run.rates().table(0, anchor, anchor) : null;
        double longest =
                Math.min(LONGEST_STEP_TIMES_RATE / run.rates().largestExitRate(from, to), period / STEPS_PER_PERIOD);
        for (double now = from; now < to; ) {
            double stop = run.outputs().nextStop(to);
            double steps = Math.ceil((stop - now) / Math.min(proposal, longest));
            double end = steps <= 1 ? stop : now + (stop - now) / steps;
            if (end == now) {
                throw new AccuracyException("RK4 needs steps too short to be told apart at time " + Numbers.brief(now)
                        + "; raise --tolerance or use --method uniformization");
            }
            addPasses(now, end - now, anchor, constant);
            if (tryStep(now, end)) {
                now = end;
                run.outputs().emitDue(now);
            }
        }
    }

    private void addPasses(double now, double h, double anchor, double @Nullable [] constant) {
        double[] p = run.vectors().current();
        double[] whole = run.vectors().get(WHOLE);
        double[] halves = run.vectors().get(HALVES);
        if (constant != null) {
            Rk4Step.addConstant(run, constant, h, p, whole);
            Rk4Step.addConstant(run, constant, h / 2, p, halves);
            Rk4Step.addConstant(run, constant, h / 2, halves, halves);
            return;
        }
        Rates rates = run.rates();
        double[] start = rates.table(0, now, anchor);
        double[] middle = rates.table(2, now + h / 2, anchor);
        double[] end = rates.table(4, now + h, anchor);
        Rk4Step.addVarying(run, start, middle, end, h, p, whole);
        Rk4Step.addVarying(run, start, rates.table(1, now + h / 4, anchor), middle, h / 2, p, halves);
        Rk4Step.addVarying(run, middle, rates.table(3, now + 3 * h / 4, anchor), end, h / 2, halves, halves);
    }

    private boolean tryStep(double now, double end) {
        double h = end - now;
        double work = run.sweep().run();
        double distance = distance();
        double rounding = run.generator().shape().forward() ? ROUNDING_OF_SUM : ROUNDING_OF_WORST;
        double allowed = Math.max(rounding, run.ledger().errorRate(now) * h / ERROR_PER_DISTANCE);
        boolean accepted = distance <= allowed;
        double change = 0.9 * Math.sqrt(Math.sqrt(allowed / distance));
        // A step that was cut short by a stop says nothing against the longer one proposed.
        proposal = change >= 4 ? Math.max(proposal, 4 * h) : h * (change > 0.1 ? change : 0.1);
        run.ledger().addWork(accepted ? 2 : 0, work, now);
        if (accepted) {
            run.ledger().addEstimate(ERROR_PER_DISTANCE * distance, end);
            run.vectors().swap(0, HALVES);
            run.trim(h);
        }
        return accepted;
    }

    /** Distributions differ in the 1-norm; expected values by the worst state, relative to values above 1. */
    private double distance() {
        StateVectors vectors = run.vectors();
        double[] whole = vectors.get(WHOLE);
        double[] halves = vectors.get(HALVES);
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
