package org.transiq.sparse.internal.sensitivity;

/** A scenario with measures that follow an arrival, and so are no functions of the state. */
public interface ArrivalMeasures {
    /** Returns the derivatives of such a measure, given its value and what the arrival finds. */
    double[] derivatives(String measure, double value, Tangent found);
}
