package org.transiq.core.internal.method;

import org.transiq.core.internal.sweep.Generator;

/** The curves of a generator over one span, as polynomials in s from 0 to 1 with a known remainder. It is reused. */
final class RatePolynomial {
    static final int MOST_ORDERS = 64;

    /** Indexed by order, then by curve. */
    final double[][] coefficients;

    /** The {@link #norm} of each order. */
    final double[] norms = new double[MOST_ORDERS];

    int degree;
    /** Bounds the span times the norm of what the polynomials miss. */
    double remainder;

    private final Generator generator;
    private final double[] ofCurve = new double[MOST_ORDERS];
    private final double[] remainders;
    private final double[] sizes;
    private double span;

    RatePolynomial(Generator generator) {
        this.generator = generator;
        remainders = new double[generator.curves().size()];
        sizes = new double[remainders.length];
        coefficients = new double[MOST_ORDERS][remainders.length];
    }

    /** Finds polynomials of the lowest degree that cause at most an error in a vector of some size, if any do. */
    boolean fit(double from, double length, double anchor, double error, double magnitude) {
        span = length;
        int orders = 2;
        while (!(expand(from, anchor, orders) * (magnitude + source()) <= error / 16)) {
            if (orders == MOST_ORDERS) {
                return false;
            }
            orders *= 2;
        }
        for (double allowed = error / (magnitude + source());
                degree > 0 && remainderWithoutTop() <= allowed / 2;
                degree--) {
            economise();
        }
        // The first term must be a generator. It can be below zero only by the remainder, which this at most doubles.
        for (int curve = 0; curve < generator.rateCurves(); curve++) {
            remainders[curve] -= Math.min(0, coefficients[0][curve]);
            coefficients[0][curve] = Math.max(0, coefficients[0][curve]);
        }
        remainder = norm(remainders);
        for (int order = 0; order <= degree; order++) {
            norms[order] = norm(coefficients[order]);
        }
        return true;
    }

    /** Bounds the span times the norm of the matrix with these factors, a source counting as one more column. */
    private double norm(double[] factors) {
        return matrixNorm(factors) + span * generator.largestSource(factors);
    }

    /** Returns the V for which the polynomials' movement can enlarge a term, or its rounding error, by e^V. */
    double variation() {
        double variation = 0;
        for (int order = 1; order <= degree; order++) {
            variation += matrixNorm(coefficients[order]) / (order + 1);
        }
        return variation;
    }

    /** Bounds the span times the source. */
    double source() {
        double source = 0;
        for (int order = 0; order <= degree; order++) {
            source += span * generator.largestSource(coefficients[order]);
        }
        return source;
    }

    boolean moves(int curve) {
        for (int order = 1; order <= degree; order++) {
            if (coefficients[order][curve] != 0) {
                return true;
            }
        }
        return false;
    }

    private double matrixNorm(double[] factors) {
        for (int curve = 0; curve < sizes.length; curve++) {
            sizes[curve] = Math.abs(factors[curve]);
        }
        return 2 * span * generator.largestExitRate(sizes);
    }

    private double expand(double from, double anchor, int orders) {
        degree = orders - 1;
        for (int curve = 0; curve < remainders.length; curve++) {
            remainders[curve] = generator.curves().get(curve).expand(from, span, anchor, ofCurve, orders);
            for (int order = 0; order < orders; order++) {
                coefficients[order][curve] = ofCurve[order];
            }
        }
        return norm(remainders);
    }

    private double remainderWithoutTop() {
        for (int curve = 0; curve < sizes.length; curve++) {
            sizes[curve] = remainders[curve] + Math.scalb(Math.abs(coefficients[degree][curve]), 1 - 2 * degree);
        }
        return norm(sizes);
    }

    /** Removes the top order by subtracting a multiple of Chebyshev's polynomial, which is the smallest that can. */
    private void economise() {
        for (int curve = 0; curve < sizes.length; curve++) {
            double part = coefficients[degree][curve];
            remainders[curve] += Math.scalb(Math.abs(part), 1 - 2 * degree);
            for (int k = degree; k > 0 && part != 0; k--) {
                part *= -k * (2.0 * k - 1) / (2.0 * (degree + k - 1) * (degree - k + 1));
                coefficients[k - 1][curve] -= part;
            }
        }
    }
}
