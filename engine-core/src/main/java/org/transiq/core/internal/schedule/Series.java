package org.transiq.core.internal.schedule;

/** Arithmetic on polynomials in s from 0 to 1 that miss their functions by at most a remainder. */
public final class Series {
    private Series() {}

    /** Multiplies the first polynomial by another in place, and returns the remainder of the product. */
    public static double multiply(
            double[] first, double firstRemainder, double[] second, double secondRemainder, int orders) {
        double remainder = firstRemainder * secondRemainder;
        for (int i = orders - 1; i >= 0; i--) {
            double factor = first[i];
            first[i] = 0;
            remainder += Math.abs(factor) * secondRemainder + Math.abs(second[i]) * firstRemainder;
            for (int j = 0; j < orders; j++) {
                if (i + j < orders) {
                    first[i + j] += factor * second[j];
                } else {
                    remainder += Math.abs(factor * second[j]);
                }
            }
        }
        return remainder;
    }
}
