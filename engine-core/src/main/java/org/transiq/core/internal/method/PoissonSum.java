package org.transiq.core.internal.method;

import org.transiq.core.internal.poisson.PoissonWeights;
import org.transiq.core.internal.sweep.Pass;
import org.transiq.core.internal.sweep.StateVectors;

/** The sum of the terms of an expansion under the Poisson weights of one time. Reusable. */
final class PoissonSum {
    final PoissonWeights weights = new PoissonWeights();
    double[] vector = {};

    /** The weight of the last term, if that is still to be added. */
    private double owed;

    /** Begins with the current vector as term 0. The weights must have been computed. */
    void begin(StateVectors vectors) {
        vector = vectors.clear(vectors.borrow());
        owed = 0;
        if (weights.first() == 0) {
            vectors.addScaled(vector, weights.weight(0), vectors.current());
        }
    }

    /** A term that is one product has its predecessor at hand, so it may leave its own addition to the next. */
    void add(int term, Pass pass, boolean mayOwe) {
        if (term < weights.first() || term > weights.last()) {
            return;
        }
        if (mayOwe && owed == 0 && term < weights.last()) {
            owed = weights.weight(term);
        } else {
            pass.thenAddTo(vector, owed, weights.weight(term));
            owed = 0;
        }
    }
}
