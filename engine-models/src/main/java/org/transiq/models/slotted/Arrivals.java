package org.transiq.models.slotted;

import org.transiq.core.InputException;
import org.transiq.core.Numbers;

/** The joint law of the arrivals in one slot. */
interface Arrivals {
    /** Returns the mean arrivals of class 1. */
    double lambda1();

    /** Returns the mean arrivals of both classes. */
    double load();

    /** Returns the outcomes, leaving out at most the given probability. */
    PairList outcomes(double negligible);

    /** Throws {@link InputException} unless the queue has an equilibrium, which {@code subject} needs. */
    default void requireStable(String subject) {
        if (load() >= 1) {
            throw new InputException("the queue is unstable: its load lambda1 + lambda2 is " + Numbers.format(load())
                    + ", but " + subject + " needs a load below 1; a run from empty or from a state works at any load");
        }
    }

    /** A law that a caller has listed. */
    record Listed(PairList law) implements Arrivals {
        @Override
        public double lambda1() {
            return law.mean((first, second) -> first);
        }

        @Override
        public double load() {
            return law.mean(Double::sum);
        }

        @Override
        public PairList outcomes(double negligible) {
            return law;
        }
    }
}
