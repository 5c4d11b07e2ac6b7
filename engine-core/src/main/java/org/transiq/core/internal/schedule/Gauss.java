package org.transiq.core.internal.schedule;

/** Gauss-Legendre quadrature on the span from 0 to 1. */
public final class Gauss {
    public static final int NODES = 16;

    private static final int FEWEST_PANELS_OF_MEAN = 16;
    private static final double[] PLACES = new double[NODES];
    private static final double[] WEIGHTS = new double[NODES];

    static {
        for (int node = 0; node < NODES; node++) {
            double x = -Math.cos(Math.PI * (node + 0.75) / (NODES + 0.5));
            double slope = 1;
            for (int round = 0; round < 8; round++) {
                slope = NODES * (legendre(NODES - 1, x) - x * legendre(NODES, x)) / (1 - x * x);
                x -= legendre(NODES, x) / slope;
            }
            PLACES[node] = (1 + x) / 2;
            WEIGHTS[node] = 1 / ((1 - x * x) * slope * slope);
        }
    }

    private Gauss() {}

    public static double place(int node) {
        return PLACES[node];
    }

    public static double weight(int node) {
        return WEIGHTS[node];
    }

    /** Returns a node's weight in the coefficient of a Legendre polynomial. */
    public static double weight(int node, int degree) {
        return (2 * degree + 1) * WEIGHTS[node] * legendre(degree, 2 * PLACES[node] - 1);
    }

    /** Returns the mean of a curve from time 0 to an end. */
    public static double mean(Curve curve, double end) {
        double longest = Math.min(end / FEWEST_PANELS_OF_MEAN, curve.period() / 2);
        double sum = 0;
        for (double from = 0, to; from < end; from = to) {
            to = Math.min(Math.min(end, from + longest), curve.nextBreak(from));
            for (int node = 0; node < NODES; node++) {
                sum += (to - from) * WEIGHTS[node] * curve.at(from + (to - from) * PLACES[node]);
            }
        }
        return sum / end;
    }

    private static double legendre(int degree, double x) {
        double before = 0;
        double value = 1;
        for (int k = 1; k <= degree; k++) {
            double next = ((2 * k - 1) * x * value - (k - 1) * before) / k;
            before = value;
            value = next;
        }
        return value;
    }
}
