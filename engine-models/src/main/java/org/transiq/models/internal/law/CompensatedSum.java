package org.transiq.models.internal.law;

/** A sum that carries its rounding error along, so that millions of terms cost no digits. */
public final class CompensatedSum {
    private double high;
    private double low;

    public CompensatedSum(double initial) {
        high = initial;
    }

    public void add(double term) {
        double total = high + term;
        low += Math.abs(high) >= Math.abs(term) ? (high - total) + term : (term - total) + high;
        high = total;
    }

    public double value() {
        return high + low;
    }
}
