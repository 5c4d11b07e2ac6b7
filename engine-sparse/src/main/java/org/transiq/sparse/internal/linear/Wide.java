package org.transiq.sparse.internal.linear;

/** A number that is not negative, with the digits of a double and an exponent that cannot run out. */
record Wide(double digits, long exponent) {
    static final Wide ZERO = new Wide(0, Long.MIN_VALUE / 4);

    private static final long BEYOND_DOUBLES = 4096;

    static Wide of(double value) {
        return normalised(value, 0);
    }

    Wide plus(Wide other) {
        return exponent >= other.exponent
                ? normalised(digits + scaled(other.digits, other.exponent - exponent), exponent)
                : other.plus(this);
    }

    Wide times(Wide other) {
        return normalised(digits * other.digits, exponent + other.exponent);
    }

    Wide over(Wide other) {
        return normalised(digits / other.digits, exponent - other.exponent);
    }

    /** Returns the nearest double, which may be 0 or infinite. */
    double toDouble() {
        return scaled(digits, exponent);
    }

    private static double scaled(double value, long exponent) {
        return Math.scalb(value, (int) Math.max(-BEYOND_DOUBLES, Math.min(exponent, BEYOND_DOUBLES)));
    }

    private static Wide normalised(double digits, long exponent) {
        int shift = Math.getExponent(digits);
        return digits == 0 ? ZERO : new Wide(Math.scalb(digits, -shift), exponent + shift);
    }
}
