package org.transiq.core.internal;

import org.transiq.core.Accuracy;
import org.transiq.core.InputException;
import org.transiq.core.Method;
import org.transiq.core.Options;
import org.transiq.core.internal.vector.VectorSupport;

/** Carries a vector through time. It keeps its vectors between runs. Not thread-safe. */
public final class Integrator {
    private final Team team;
    private StateVectors vectors = new StateVectors(Layout.of(0));

    /** What a run did. */
    public record Outcome(Accuracy accuracy, String method, long steps, int threads) {}

    public Integrator(int threads) {
        team = new Team(threads);
    }

    /** Runs from the initial vector at a time to the last output. */
    public Outcome run(Generator generator, double[] initial, double from, Output output, Options options) {
        Integration integration = start(generator, initial, from, output, options);
        integration.advanceTo(output.lastTime());
        return integration.outcome();
    }

    /** Checks a run and loads its initial vector, for a caller that advances it in stages. */
    public Integration start(Generator generator, double[] initial, double from, Output output, Options options) {
        requireSuitable(generator, options);
        VectorSupport.adviseOnce();
        if (vectors.layout().size() != generator.shape().layout().size()) {
            vectors = new StateVectors(generator.shape().layout());
        }
        double to = output.lastTime();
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
        return new Integration(run, from, to);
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
}
