package org.transiq.models.slotted;

import java.util.Arrays;

/** Weights on consecutive whole numbers, and 0 on all others. Immutable. */
final class Masses {
    static final Masses NONE = new Masses(0, new double[0]);

    private final long first;
    private final double[] masses;

    Masses(long first, double[] masses) {
        this.first = first;
        this.masses = masses;
    }

    long first() {
        return first;
    }

    long last() {
        return first + masses.length - 1;
    }

    int size() {
        return masses.length;
    }

    double at(long number) {
        return number < first || number > last() ? 0 : masses[(int) (number - first)];
    }

    /** Drops at most the given weight from each end. */
    Masses trimmed(double negligible) {
        int from = 0;
        for (double dropped = masses[0]; from + 1 < masses.length && dropped <= negligible; ) {
            dropped += masses[++from];
        }
        int to = masses.length - 1;
        for (double dropped = masses[to]; to > from && dropped <= negligible; ) {
            dropped += masses[--to];
        }
        return new Masses(first + from, Arrays.copyOfRange(masses, from, to + 1));
    }
}
