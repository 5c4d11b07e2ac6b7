package org.transiq.core.internal;

import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.transiq.core.Accuracy;
import org.transiq.core.InputException;
import org.transiq.core.Method;
import org.transiq.core.Options;
import org.transiq.core.internal.vector.VectorSupport;

/** Carries a vector through time, piece by piece. It keeps its vectors between runs. Not thread-safe. */
public final class Integrator {
    /** Below this tolerance per unit of q·t, rounding drowns RK4's error estimate. */
    private static final double FINEST_RK4_TOLERANCE = 2e-14;

    private final Team team;
    private StateVectors vectors = new StateVectors(Layout.of(0));

    /** What a run did. */
    public record Outcome(Accuracy accuracy, String method, long steps, int threads) {}

    public Integrator(int threads) {
        team = new Team(threads);
    }

    /** Runs from the initial vector at a time to the last output. */
    public Outcome run(Generator generator, double[] initial, double from, Output output, Options options) {
        requireSuitable(generator, options);
        VectorSupport.adviseOnce();
        if (!vectors.layout().equals(generator.shape().layout())) {
            vectors = new StateVectors(generator.shape().layout());
        }
        double to = output.times().applyAsDouble(output.count() - 1);
        Run run = new Run(
                generator,
                options,
                vectors,
                new Sweep(generator, vectors, team),
                new Rates(generator),
                new OutputCursor(output, vectors),
                new Ledger(options, from, to));
        run.rates().validate(from, to);
        WorkEstimate.check(run, from, to);
        options.checkCancelled();
        vectors.load(initial, generator.shape().forward());
        run.outputs().emitDue(from);
        Set<Method> used = new TreeSet<>();
        Steppers steppers = new Steppers(run, to - from);
        for (double now = from; now < to; ) {
            double end = Math.min(to, run.rates().nextBreak(now));
            Stepper stepper = steppers.forPiece(now, end);
            stepper.advance(now, end);
            used.add(stepper.method());
            now = end;
        }
        return new Outcome(
                options.step().isPresent() ? Accuracy.NONE : run.ledger().accuracy(),
                used.isEmpty() ? "none" : used.stream().map(Method::toString).collect(Collectors.joining("+")),
                run.ledger().steps(),
                run.sweep().threadsUsed());
    }

    /** Returns a copy of the vector at the end of the last run. */
    public double[] finalVector() {
        return vectors.layout().unpad(vectors.current());
    }

    /** Returns how many state vectors the runs have needed. */
    public int vectorsAllocated() {
        return vectors.allocated();
    }

    private static void requireSuitable(Generator generator, Options options) {
        if (generator.shape().discrete()) {
            options.method().requireAutoOr("a discrete-time chain", Method.DIRECT);
            if (options.step().isPresent()) {
                throw new InputException("--step does not apply to a discrete-time chain");
            }
        } else if (options.step().isPresent()) {
            options.method().requireAutoOr("a run with a fixed --step", Method.RK4);
        } else {
            options.method().requireAutoOr("a continuous-time chain", Method.RK4, Method.UNIFORMIZATION);
        }
    }

    /** Picks the method for each piece. */
    private static final class Steppers {
        private final Run run;
        private final double horizon;
        private final Stepper uniformization;
        private final Stepper adaptive;

        Steppers(Run run, double horizon) {
            this.run = run;
            this.horizon = horizon;
            uniformization = new Uniformization(run);
            adaptive = new AdaptiveRk4(run);
        }

        Stepper forPiece(double from, double to) {
            Options options = run.options();
            if (run.generator().shape().discrete()) {
                return new DiscreteSteps(run);
            }
            if (options.step().isPresent()) {
                return new FixedRk4(run, options.step().getAsDouble());
            }
            if (options.method() == Method.RK4) {
                return adaptive;
            }
            double rate = run.rates().largestExitRate(from, to);
            if (run.rates().isFlat(Run.middle(from, to))) {
                return WorkEstimate.squaringPays(run, rate, to - from) ? new Squaring(run) : uniformization;
            }
            boolean beyondRk4 = options.tolerance() < FINEST_RK4_TOLERANCE * Math.max(1, rate * horizon)
                    && SeriesUniformization.applies(run.generator(), from, to);
            return beyondRk4 || options.method() == Method.UNIFORMIZATION ? new SeriesUniformization(run) : adaptive;
        }
    }
}
