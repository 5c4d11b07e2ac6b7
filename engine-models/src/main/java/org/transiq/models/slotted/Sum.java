package org.transiq.models.slotted;

/** A sum that carries its rounding error along, so that millions of terms cost no digits. */
final class Sum {
    private double high;
    private double low;

    Sum(double initial) {
        high = initial;
    }

    void add(double term) {
        double total = high + term;
        low += Math.abs(high) >= Math.abs(term) ? (high - total) + term : (term - total) + high;
        high = total;
    }

    double value() {
        return high + low;
    }
}
