package org.transiq.core.internal.method;

import org.transiq.core.InputException;
import org.transiq.core.Options;
import org.transiq.core.internal.budget.Ledger;
import org.transiq.core.internal.sweep.Generator;
import org.transiq.core.internal.sweep.StateVectors;
import org.transiq.core.internal.sweep.Sweep;

/** Everything that the methods share while they work on one generator. */
record RunContext(
        Generator generator,
        Options options,
        StateVectors vectors,
        Sweep sweep,
        RateTables rates,
        OutputCursor outputs,
        Ledger ledger) {
    enum Kind {
        DISCRETE("a discrete-time chain"),
        FIXED_STEP("a run with a fixed Options.withStep"),
        CONTROLLED("a continuous-time chain");

        final String subject;

        Kind(String subject) {
            this.subject = subject;
        }
    }

    Kind kind() {
        boolean fixed = options.step().isPresent();
        if (fixed && generator.shape().discrete()) {
            throw new InputException("Options.withStep does not apply to a discrete-time chain");
        }
        return fixed ? Kind.FIXED_STEP : generator.shape().discrete() ? Kind.DISCRETE : Kind.CONTROLLED;
    }

    /** Narrows the window around the current vector, after a span of time was covered. */
    void trim(double span) {
        ledger.addBound(vectors.trim(vectors.current(), ledger.windowBudget(span), null));
    }

    /** Returns the size of the current vector in the norm in which errors are measured, and at least 1. */
    double magnitude() {
        double largest = 1;
        if (!generator.shape().forward()) {
            for (double value : vectors.current()) {
                largest = Math.max(largest, Math.abs(value));
            }
        }
        return largest;
    }
}
