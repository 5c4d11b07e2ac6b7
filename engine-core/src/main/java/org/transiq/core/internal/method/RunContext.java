package org.transiq.core.internal.method;

import org.transiq.core.InputException;
import org.transiq.core.Options;
import org.transiq.core.internal.budget.Ledger;
import org.transiq.core.internal.sweep.Generator;
import org.transiq.core.internal.sweep.StateVectors;
import org.transiq.core.internal.sweep.Sweep;
import org.transiq.core.internal.vector.VectorOps;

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

    /** Tells whether so many vectors fit in the heap with room to spare. */
    boolean hasRoomFor(double count) {
        return count * Double.BYTES * vectors.layout().size()
                <= 0.6 * Runtime.getRuntime().maxMemory();
    }

    /** Narrows the window around the current vector, after a span of time was covered. */
    void trim(double span) {
        // What is dropped is measured, and the flow cannot enlarge it.
        ledger.addBound(vectors.trim(ledger.windowBudget(span)));
    }

    boolean isDistribution() {
        return generator.shape().forward() && !generator.isSigned();
    }

    /** Sets the negative elements of a distribution to zero, which can only bring it nearer to the truth. */
    void clip(double[] vector) {
        for (int i = vectors.from(), end = isDistribution() ? vectors.to() : 0; i < end; i++) {
            if (vector[i] < 0) {
                vector[i] = 0;
            }
        }
    }

    /** Returns the norm that the flow never enlarges: the sum for distributions, and the largest for values. */
    double norm(double[] vector) {
        if (generator.shape().forward()) {
            return VectorOps.norm(vector, vectors.from(), vectors.to());
        }
        double largest = 0;
        for (double value : vector) {
            largest = Math.abs(value) <= largest ? largest : Math.abs(value);
        }
        return largest;
    }

    /** Returns the size of an error: for values, that of the worst state relative to values above 1. */
    double relativeNorm(double[] error, double[] values) {
        if (generator.shape().forward()) {
            return norm(error);
        }
        double worst = 0;
        for (int i = vectors.from(); i < vectors.to(); i++) {
            if (!(Math.abs(error[i]) <= worst)) {
                worst = Math.max(worst, Math.abs(error[i]) / Math.max(1, Math.abs(values[i])));
            }
        }
        return worst;
    }

    /** Returns the {@link #relativeNorm} of a vector's distance from the values. */
    double relativeDistance(double[] vector, double[] values) {
        if (generator.shape().forward()) {
            return VectorOps.distance(vector, values, vectors.from(), vectors.to());
        }
        double worst = 0;
        for (int i = vectors.from(); i < vectors.to(); i++) {
            if (!(Math.abs(vector[i] - values[i]) <= worst)) {
                worst = Math.max(worst, Math.abs(vector[i] - values[i]) / Math.max(1, Math.abs(values[i])));
            }
        }
        return worst;
    }

    /** Returns the norm of the current vector, and at least 1. */
    double magnitude() {
        return generator.shape().forward() ? 1 : Math.max(1, norm(vectors.current()));
    }
}
