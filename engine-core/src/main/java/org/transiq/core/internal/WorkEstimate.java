package org.transiq.core.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import org.transiq.core.InputException;
import org.transiq.core.Limits;
import org.transiq.core.Method;
import org.transiq.core.Numbers;

/** Looks over a run before it starts, to refuse an unstable step or work beyond the limit at once. */
final class WorkEstimate {
    static final String SUBJECT = "the solver, for this horizon and these rates,";

    /** What starting a pass costs, in multiply-adds. */
    static final double PASS_OVERHEAD = 300;

    private static final int MOST_PIECES = 10_000;
    private static final int PASSES_PER_PIECE = 12;

    private final Run run;
    private final double product;
    private final double period;
    private double work;
    private double largestExitRate;

    private WorkEstimate(Run run) {
        this.run = run;
        product = run.generator().shape().entries() + PASS_OVERHEAD;
        period = run.rates().shortestPeriod();
    }

    static void check(Run run, double from, double to) {
        WorkEstimate estimate = new WorkEstimate(run);
        double now = from;
        for (int piece = 0; piece < MOST_PIECES && now < to; piece++) {
            double end = Math.min(to, run.rates().nextBreak(now));
            estimate.add(now, end, true);
            now = end;
        }
        if (now < to) {
            estimate.add(now, to, false);
            estimate.work += PASSES_PER_PIECE * estimate.product * run.rates().breaks(now, to);
        }
        run.options().step().ifPresent(estimate::requireStable);
        run.options().limits().require(Limits.Kind.WORK, estimate.work, SUBJECT);
    }

    static boolean squaringPays(Run run, double exitRate, double span) {
        double stepping = exitRate * span * (run.generator().shape().entries() + PASS_OVERHEAD);
        return Squaring.work(
                        run.generator().shape(), exitRate * span, run.outputs().remaining())
                < stepping;
    }

    private void add(double from, double to, boolean onePiece) {
        double span = to - from;
        double rate = run.rates().largestExitRate(from, to);
        largestExitRate = Math.max(largestExitRate, rate);
        boolean flat = run.rates().isFlat(Run.middle(from, to));
        if (run.generator().shape().discrete()) {
            work += span * product;
        } else if (run.options().step().isPresent()) {
            work += 4 * span / run.options().step().getAsDouble() * product;
        } else if (!flat || run.options().method() == Method.RK4) {
            double steps =
                    Math.max(rate / AdaptiveRk4.LONGEST_STEP_TIMES_RATE, AdaptiveRk4.STEPS_PER_PERIOD / period) * span;
            work += AdaptiveRk4.PASSES_PER_STEP * steps * product;
        } else if (onePiece && squaringPays(run, rate, span)) {
            work += Squaring.work(
                    run.generator().shape(), rate * span, run.outputs().remaining());
        } else {
            work += rate * span * product;
        }
    }

    private void requireStable(double step) {
        double safe = Rk4Step.STABILITY_LIMIT / largestExitRate;
        if (step > safe) {
            double shown = BigDecimal.valueOf(safe)
                    .round(new MathContext(4, RoundingMode.DOWN))
                    .doubleValue();
            throw new InputException("--step " + Numbers.format(step) + " is unstable: the largest exit rate is "
                    + Numbers.brief(largestExitRate) + ", so the largest safe step is " + Numbers.format(shown));
        }
    }
}
