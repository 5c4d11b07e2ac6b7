package org.transiq.sparse;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.transiq.core.InputException;
import org.transiq.core.Numbers;
import org.transiq.core.Options;
import org.transiq.core.Times;
import org.transiq.core.internal.Integrator;
import org.transiq.core.internal.Output;
import org.transiq.core.internal.Probe;
import org.transiq.core.internal.schedule.Curve;
import org.transiq.sparse.internal.RewardVectors;

/**
 * Answers questions about a finite span of time for all starting states at once, by the backward equation. It
 * honours schedules; in discrete time the times count steps. Reusable, and not thread-safe.
 */
public final class HorizonSolver {
    static final Reward NOTHING = (state, terms) -> {};

    private final Options options;
    private final Integrator integrator;

    /** Creates a solver with the default options. */
    public HorizonSolver() {
        this(Options.defaults());
    }

    /** Creates a solver. */
    public HorizonSolver(Options options) {
        this.options = options;
        integrator = new Integrator(options.threads());
    }

    /** Returns, for each state at time {@code from}, the expected value of {@code finalValues} at time {@code to}. */
    public StateValues expected(Chain chain, double from, double to, double[] finalValues) {
        return expected(chain, from, to, finalValues, NOTHING);
    }

    /** Returns, for each state at time {@code from}, the expected reward earned until time {@code to}. */
    public StateValues accumulated(Chain chain, double from, double to, Reward rate) {
        return expected(chain, from, to, new double[chain.size()], rate);
    }

    /** Returns the expected final value plus the expected reward earned on the way, per unit of time or per step. */
    public StateValues expected(Chain chain, double from, double to, double[] finalValues, Reward rate) {
        if (!(from >= 0 && from <= to && Double.isFinite(to))) {
            throw new InputException("a span of time must be finite and ascend from 0 or more, not run from "
                    + Numbers.format(from) + " to " + Numbers.format(to));
        }
        return sweep(chain, to, finalValues, rate, Times.of(from), null, (index, values) -> {});
    }

    /**
     * Sweeps back from {@code end} and returns the values at the first time. On the way the sink gets each time's
     * index, from the last to the first, with the probe's values or else the padded vector.
     */
    StateValues sweep(
            Chain chain,
            double end,
            double[] finalValues,
            Reward rate,
            Times times,
            @Nullable Probe probe,
            Output.Sink sink) {
        long began = System.nanoTime();
        Truncation.requireFinite(chain, "a value for each state");
        chain.requireOneForEachState(finalValues, "final value");
        if (chain.model().isDiscrete()) {
            times.requireWhole("steps");
            Times.of(end).requireWhole("steps");
        }
        Map<Curve, double[]> sources =
                rate == NOTHING ? Map.of() : RewardVectors.of(chain.structure().states(), rate);
        List<Curve> curves = Stream.concat(
                        chain.curves().stream(), sources.keySet().stream().map(chain::bind))
                .map(curve -> curve.reflected(end))
                .toList();
        int last = times.size() - 1;
        Output output = new Output(
                times.size(), i -> end - times.get(last - i), probe, (i, values) -> sink.accept(last - i, values));
        Integrator.Outcome outcome = integrator.run(
                chain.structure().backward(curves, List.copyOf(sources.values())), finalValues, 0, output, options);
        double seconds = (System.nanoTime() - began) * 1e-9;
        return new StateValues(
                integrator.finalVector(),
                outcome.accuracy(),
                chain.statistics(outcome.method(), outcome.threads(), outcome.steps(), seconds));
    }
}
