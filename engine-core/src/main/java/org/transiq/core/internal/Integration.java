package org.transiq.core.internal;

import java.util.EnumSet;
import java.util.Set;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.transiq.core.Accuracy;
import org.transiq.core.Method;

/** A run under way. It covers the schedules piece by piece, and picks the method for each. */
public final class Integration {
    /** Below this tolerance per unit of q·t, rounding drowns RK4's error estimate. */
    private static final double FINEST_RK4_TOLERANCE = 2e-14;

    private final Run run;
    private final double horizon;
    private final @Nullable Stepper prescribed;
    private final Stepper uniformization;
    private final Stepper adaptive;
    private final Set<Method> used = EnumSet.noneOf(Method.class);
    private double now;

    Integration(Run run, double from, double to) {
        this.run = run;
        now = from;
        horizon = to - from;
        uniformization = new Uniformization(run);
        adaptive = new AdaptiveRk4(run);
        if (run.generator().shape().discrete()) {
            prescribed = new DiscreteSteps(run);
        } else if (run.options().step().isPresent()) {
            prescribed = new FixedRk4(run, run.options().step().getAsDouble());
        } else {
            prescribed = run.options().method() == Method.RK4 ? adaptive : null;
        }
    }

    public void advanceTo(double time) {
        while (now < time) {
            double end = Math.min(time, run.rates().nextBreak(now));
            Stepper stepper = prescribed != null ? prescribed : choose(now, end);
            stepper.advance(now, end);
            used.add(stepper.method());
            now = end;
        }
    }

    Integrator.Outcome outcome() {
        StringJoiner methods = new StringJoiner("+").setEmptyValue("none");
        for (Method method : used) {
            methods.add(method.toString());
        }
        return new Integrator.Outcome(
                run.options().step().isPresent() ? Accuracy.NONE : run.ledger().accuracy(),
                methods.toString(),
                run.ledger().steps(),
                run.sweep().threadsUsed());
    }

    private Stepper choose(double from, double to) {
        double rate = run.rates().largestExitRate(from, to);
        if (run.rates().isFlat(Run.middle(from, to))) {
            return WorkEstimate.squaringPays(run, rate, to - from) ? new Squaring(run) : uniformization;
        }
        boolean beyondRk4 = run.options().tolerance() < FINEST_RK4_TOLERANCE * Math.max(1, rate * horizon)
                && SeriesUniformization.applies(run.generator(), from, to);
        return beyondRk4 || run.options().method() == Method.UNIFORMIZATION ? new SeriesUniformization(run) : adaptive;
    }
}
