package org.transiq.core.internal;

import org.transiq.core.Options;

/** Everything that the steppers of one run share. */
record Run(
        Generator generator,
        Options options,
        StateVectors vectors,
        Sweep sweep,
        Rates rates,
        OutputCursor outputs,
        Ledger ledger) {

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

    static double middle(double from, double to) {
        return from + (to - from) / 2;
    }
}
