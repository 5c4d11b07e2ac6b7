package org.transiq.dense;

/** The probabilities of the repeating levels of a {@link Qbd}, which are counted here from the first of them. */
interface GeometricTail {
    /** Returns the probabilities of the phases of {@code count} consecutive levels. */
    double[][] levels(long first, int count);

    /** Returns the probability of a level and all above it. */
    double from(long first);

    /** Returns the sum over the levels j of their probability times the binomial coefficient (j choose order). */
    double binomialMoment(int order);

    /** Returns the largest eigenvalue of the rate matrix R. */
    double decay();
}
