package org.transiq.sparse;

import org.transiq.core.InputException;
import org.transiq.core.Numbers;
import org.transiq.core.Options;
import org.transiq.core.Times;
import org.transiq.core.internal.ExclusiveUse;
import org.transiq.core.internal.method.Output;
import org.transiq.sparse.internal.chain.ChainValues;
import org.transiq.sparse.internal.evolution.Evolver;

/**
 * Answers questions about a finite span of time for all starting states at once, by the backward equation. It
 * honours schedules; in discrete time the times count steps. Reusable, and not thread-safe: a call made during
 * another throws {@link IllegalStateException}.
 */
public final class HorizonSolver {
    private final Options options;
    private final Evolver evolver;
    private final ExclusiveUse use = new ExclusiveUse("solver");

    /** Creates a solver with the default options. */
    public HorizonSolver() {
        this(Options.defaults());
    }

    /** Creates a solver. */
    public HorizonSolver(Options options) {
        this.options = options;
        evolver = new Evolver(options.threads());
    }

    /** Returns, for each state at time {@code from}, the expected value of {@code finalValues} at time {@code to}. */
    public StateValues expected(Chain chain, double from, double to, double[] finalValues) {
        return expected(chain, from, to, finalValues, Evolver.NOTHING);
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
        if (chain.model().isDiscrete()) {
            Times.of(from).requireWhole("steps");
            Times.of(to).requireWhole("steps");
        }
        return use.call(() -> {
            Evolver.Report report = evolver.backward(chain.bound, to, finalValues, rate, Output.until(from), options);
            return new StateValues(new ChainValues(evolver.finalVector(), report.accuracy(), report.statistics()));
        });
    }
}
