package org.transiq.core.internal;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.transiq.core.Method;
import org.transiq.core.internal.vector.VectorSupport;

/**
 * Uniformization over a tiny span, squared up to the whole: for small chains whose q·t is too large to step through.
 * Every operation adds non-negative numbers and rows are rescaled to sum to 1, so a slow leak keeps its digits.
 */
final class Squaring implements Stepper {
    private static final int MOST_STATES = 2500;

    /** Below this q·t, stepping takes no noticeable time and rounds too little to matter. */
    private static final double SMALLEST_MEAN = 1e5;

    private final Run run;
    private final int size;
    private double[][] power = {};
    private double[] earned = {};
    private double error;

    Squaring(Run run) {
        this.run = run;
        size = run.vectors().layout().size();
    }

    /** Returns the work of covering a span with this q·t; infinity where the method is not to be used. */
    static double work(Generator.Shape shape, double mean, int outputs) {
        double size = shape.layout().size();
        if (size > MOST_STATES
                || mean < SMALLEST_MEAN
                || 32 * size * size > Runtime.getRuntime().maxMemory() / 2.0) {
            return Double.POSITIVE_INFINITY;
        }
        double squarings = Math.min(2100, Math.log(mean) / Math.log(2) + 1);
        return (outputs > 1 ? 3 : 1) * (squarings + 10) * size * size * size + outputs * size * size;
    }

    @Override
    public Method method() {
        return Method.UNIFORMIZATION;
    }

    @Override
    public void advance(double from, double to) {
        double anchor = Run.middle(from, to);
        double span = Double.NaN;
        for (double now = from; now < to; ) {
            double stop = run.outputs().nextStop(to);
            // The spans of an even grid differ by rounding only.
            if (!(Math.abs(stop - now - span) <= 2 * Math.ulp(stop))) {
                span = stop - now;
                exponentiate(run.rates().factors(anchor, anchor), span, now);
            }
            run.ledger().addBound(error * run.magnitude());
            propagate();
            run.ledger().addWork(1, (double) size * size, stop);
            run.outputs().emitDue(stop);
            now = stop;
        }
    }

    private void exponentiate(double[] factors, double span, double now) {
        double rate = Uniformization.RATE_MARGIN * run.generator().largestExitRate(factors);
        int squarings = Math.max(0, Math.getExponent(rate) + Math.getExponent(span) + 3);
        double magnitude =
                run.magnitude() + Math.min(1e300, span * run.generator().largestSource(factors));
        double logBudget =
                Math.log(run.ledger().seriesBudget(span) / 4) - Math.log(magnitude) - squarings * Math.log(2);
        sumSeries(run.generator().dense(factors), rate, rate * Math.scalb(span, -squarings), logBudget);
        error = run.ledger().seriesBudget(span) / run.magnitude();
        for (int i = 0; i < squarings; i++) {
            double[] later = times(power, earned);
            VectorSupport.ops().addScaled(earned, 1, later, 0, size);
            power = normalised(times(power, power));
            run.ledger().addWork(1, (double) size * size * size, now);
        }
    }

    /** Sums the Poisson mixture, for a mean of at most about a half, by Horner's rule. */
    private void sumSeries(Generator.Dense dense, double rate, double mean, double logBudget) {
        double[][] jump = dense.rates();
        for (int i = 0; i < size; i++) {
            double[] row = jump[i];
            Arrays.setAll(row, j -> row[j] / rate);
            row[i] = 1 - DoubleStream.of(row).sum();
        }
        int terms = 1;
        for (double logTerm = Math.log(mean); logTerm + Math.log(4) > logBudget; logTerm += Math.log(mean / terms)) {
            terms++;
        }
        power = new double[size][size];
        earned = new double[size];
        double scale = 0;
        for (int k = terms + 1; k >= 1; k--) {
            double share = mean / k;
            power = times(jump, power);
            earned = times(jump, earned);
            for (int i = 0; i < size; i++) {
                double[] row = power[i];
                Arrays.setAll(row, j -> row[j] * share);
                row[i] += 1;
                earned[i] = share * (earned[i] + scale * dense.source()[i] / rate);
            }
            scale = 1 + share * scale;
            run.options().checkCancelled();
        }
        for (int i = 0; i < size; i++) {
            earned[i] /= scale;
        }
        normalised(power);
    }

    private void propagate() {
        StateVectors vectors = run.vectors();
        double[] values = vectors.layout().unpad(vectors.current());
        double[] result;
        if (run.generator().shape().forward()) {
            result = times(new double[][] {values}, power)[0];
        } else {
            result = times(power, values);
            VectorSupport.ops().addScaled(result, 1, earned, 0, size);
        }
        vectors.load(result, run.generator().shape().forward());
    }

    private double[][] times(double[][] left, double[][] right) {
        double[][] product = new double[left.length][size];
        for (int i = 0; i < left.length; i++) {
            for (int k = 0; k < size; k++) {
                if (left[i][k] != 0) {
                    VectorSupport.ops().addScaled(product[i], left[i][k], right[k], 0, size);
                }
            }
            run.options().checkCancelled();
        }
        return product;
    }

    private double[] times(double[][] matrix, double[] vector) {
        return Stream.of(matrix)
                .mapToDouble(row -> VectorSupport.ops().dot(row, 0, size, vector, 0))
                .toArray();
    }

    private static double[][] normalised(double[][] matrix) {
        for (double[] row : matrix) {
            double total = DoubleStream.of(row).sum();
            Arrays.setAll(row, j -> row[j] < Double.MIN_NORMAL ? 0 : row[j] / total);
        }
        return matrix;
    }
}
