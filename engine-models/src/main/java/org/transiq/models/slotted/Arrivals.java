package org.transiq.models.slotted;

import org.transiq.core.InputException;
import org.transiq.core.Numbers;
import org.transiq.core.internal.Instability;

/** The joint law of the arrivals in one slot. */
interface Arrivals {
    /** Returns the mean arrivals of class 1. */
    double lambda1();

    /** Returns the mean arrivals of both classes. */
    double load();

    /** Returns the outcomes, leaving out at most the given probability. */
    ListedLaw outcomes(double negligible);

    /** Throws {@link InputException} unless the queue has an equilibrium, which {@code subject} needs. */
    default void requireStable(String subject) {
        if (load() >= 1) {
            throw Instability.of("the queue is unstable: its load lambda1 + lambda2 is " + Numbers.format(load())
                    + ", but " + subject + " needs a load below 1; a run from empty or from a state works at any load");
        }
    }
}
