package org.transiq.core.internal.schedule;

/** Gauss-Legendre quadrature on the span from 0 to 1. */
public final class Gauss {
    public static final int NODES = 16;

    private static final int FEWEST_PANELS_OF_MEAN = 16;
    private static final double[] PLACES = new double[NODES];
    private static final double[] WEIGHTS = new double[NODES];

    /** The nodes' weights in the coefficients of the two highest Legendre polynomials. */
    private static final double[][] TOP_WEIGHTS = new double[2][NODES];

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
            for (int degree = NODES - 2; degree < NODES; degree++) {
                TOP_WEIGHTS[NODES - 1 - degree][node] = (2 * degree + 1) * WEIGHTS[node] * legendre(degree, x);
            }
        }
    }

    private Gauss() {}

    public static double place(int node) {
        return PLACES[node];
    }

    public static double weight(int node) {
        return WEIGHTS[node];
    }

    /**
     * Estimates the error of the rule from the values at the nodes, as a share of their size. It is exact up to twice
     * the degree that the nodes show, where the coefficients have shrunk again as much.
     */
    public static double roughness(double[] values, double size) {
        double top = 0;
        for (double[] weights : TOP_WEIGHTS) {
            double coefficient = 0;
            for (int node = 0; node < NODES; node++) {
                coefficient += weights[node] * values[node];
            }
            top += Math.abs(coefficient) / size;
        }
        return top * top;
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
