package org.transiq.models.slotted;

import java.util.Arrays;
import org.transiq.core.LimitException;
import org.transiq.core.Limits;

/** A sequence from index 0 that is stored only as far as its last term other than 0. */
final class Sequence {
    private static final int MOST_TERMS = 1_000_000_000;

    private double[] terms = new double[64];
    private int first = Integer.MAX_VALUE;
    private int last = -1;

    /** Sets a term beyond all that are set so far. */
    void set(long index, double term) {
        if (term == 0) {
            return;
        }
        if (index >= terms.length) {
            if (index >= MOST_TERMS) {
                throw new LimitException("the method transform follows a queue that is neither settled nor overloaded "
                        + "for at most " + MOST_TERMS + " slots; lower Query.withUntil");
            }
            Limits.requireMemory(64.0 * index, "the method transform");
            terms = Arrays.copyOf(terms, 2 * (int) index);
        }
        last = (int) index;
        first = Math.min(first, last);
        terms[last] = term;
    }

    /** Returns one term of the convolution with another sequence. */
    double convolved(Sequence other, long index) {
        long from = Math.max(first, index - other.last);
        long to = Math.min(last, index - other.first);
        double sum = 0;
        // From the far end, where the terms are smallest.
        for (long i = to; i >= from; i--) {
            sum += terms[(int) i] * other.terms[(int) (index - i)];
        }
        return sum;
    }
}
