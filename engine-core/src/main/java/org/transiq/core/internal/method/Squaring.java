package org.transiq.core.internal.method;

import java.util.Arrays;
import org.transiq.core.Method;
import org.transiq.core.internal.sweep.Layout;
import org.transiq.core.internal.vector.VectorOps;

/**
 * Uniformization over a tiny span, or one slot, squared up to the whole: for small chains with too many steps.
 * Every operation adds non-negative numbers and rows are rescaled to sum to 1, so a slow leak keeps its digits.
 */
final class Squaring implements TransientMethod {
    private static final int MOST_STATES = 2500;

    /** Below this q·t, stepping takes no noticeable time and rounds too little to matter. */
    private static final double SMALLEST_MEAN = 1e5;

    private final RunContext run;
    private final int size;
    private final boolean discrete;
    private double[][] jump = {};
    private double[][] power = {};
    private double[][] spare = {};
    private double[] source = {};
    private double[] earned = {};
    private double[] values = {};
    private double error;

    Squaring(RunContext run) {
        this.run = run;
        size = run.vectors().layout().size();
        discrete = run.generator().shape().discrete();
    }

    @Override
    public Method name() {
        return discrete ? Method.DIRECT : Method.UNIFORMIZATION;
    }

    @Override
    public boolean serves(RunContext.Kind kind) {
        return kind != RunContext.Kind.FIXED_STEP;
    }

    @Override
    public boolean applies(Piece piece) {
        // What is earned on the way is summed for the backward equation only.
        boolean fed = run.generator().shape().forward()
                && run.generator().curves().size() > run.generator().rateCurves();
        return piece.flat
                && !fed
                && !run.generator().isSigned()
                && size <= MOST_STATES
                && jumps(piece) >= SMALLEST_MEAN
                && run.hasRoomFor(5.0 * size);
    }

    @Override
    public double work(Piece piece) {
        double squarings = Math.min(2100, Math.log(jumps(piece)) / Math.log(2) + 1);
        int outputs = run.outputs().remaining();
        return ((outputs > 1 ? 3 : 1) * (squarings + 10) * size + outputs) * size * size;
    }

    @Override
    public void advance(Piece piece) {
        if (power.length == 0) {
            jump = new double[size][size];
            power = new double[size][size];
            spare = new double[size][size];
            source = run.vectors().layout().newVector();
            earned = new double[size];
            values = new double[size];
        }
        double span = Double.NaN;
        for (double now = piece.from; now < piece.to; ) {
            double stop = run.outputs().nextStop(piece.to);
            // The spans of an even grid differ by rounding only.
            if (!(Math.abs(stop - now - span) <= (discrete ? 0 : 2 * Math.ulp(stop)))) {
                span = stop - now;
                double[] factors = run.rates().factors(piece.anchor, piece.anchor);
                if (discrete) {
                    raise(factors, span, now);
                } else {
                    exponentiate(factors, span, now);
                }
            }
            // The error is that of the matrix in its norm, which scales with the vector.
            run.ledger().addBound(error * run.magnitude());
            propagate();
            run.ledger().addWork(1, (double) size * size, stop);
            run.outputs().emitDue(stop);
            now = stop;
        }
    }

    private double jumps(Piece piece) {
        return discrete ? piece.span() : piece.rate * piece.span();
    }

    /** Raises the matrix of one slot to a power, binary digit by digit. */
    private void raise(double[] factors, double slots, double now) {
        loadJumps(factors, 1);
        for (int i = 0; i < size; i++) {
            power[i][i] = 1;
        }
        for (int digit = Math.getExponent(slots); digit >= 0; digit--) {
            square(now);
            if (Math.floor(Math.scalb(slots, -digit)) % 2 == 1) {
                System.arraycopy(times(jump, earned, 0), 0, earned, 0, size);
                VectorOps.addScaled(earned, 1, source, 0, size);
                multiplyPowerBy(jump);
                normalisePower();
            }
        }
    }

    private void square(double now) {
        VectorOps.addScaled(earned, 1, times(power, earned, 0), 0, size);
        multiplyPowerBy(power);
        normalisePower();
        run.ledger().addWork(1, (double) size * size * size, now);
    }

    private void exponentiate(double[] factors, double span, double now) {
        double rate = Uniformization.RATE_MARGIN * run.generator().largestExitRate(factors);
        int squarings = Math.max(0, Math.getExponent(rate) + Math.getExponent(span) + 3);
        double magnitude =
                run.magnitude() + Math.min(1e300, span * run.generator().largestSource(factors));
        double logBudget =
                Math.log(run.ledger().seriesBudget(span) / 4) - Math.log(magnitude) - squarings * Math.log(2);
        loadJumps(factors, rate);
        sumSeries(rate, rate * Math.scalb(span, -squarings), logBudget);
        error = run.ledger().seriesBudget(span) / run.magnitude();
        for (int i = 0; i < squarings; i++) {
            square(now);
        }
    }

    private void loadJumps(double[] factors, double rate) {
        Arrays.fill(source, 0);
        Arrays.fill(earned, 0);
        for (int i = 0; i < size; i++) {
            Arrays.fill(jump[i], 0);
            Arrays.fill(power[i], 0);
        }
        run.generator().addSource(factors, 1, source);
        System.arraycopy(source, Layout.PADDING, source, 0, size);
        run.generator().addDense(factors, jump);
        for (int i = 0; i < size; i++) {
            divide(jump[i], rate);
            jump[i][i] = Math.max(0, 1 - VectorOps.norm(jump[i], 0, size));
        }
    }

    /** Sums the Poisson mixture, for a mean of at most about a half, by Horner's rule. */
    private void sumSeries(double rate, double mean, double logBudget) {
        int terms = 1;
        for (double logTerm = Math.log(mean); logTerm + Math.log(4) > logBudget; logTerm += Math.log(mean / terms)) {
            terms++;
        }
        double scale = 0;
        for (int k = terms + 1; k >= 1; k--) {
            double share = mean / k;
            multiplyPowerBy(jump);
            double[] later = times(jump, earned, 0);
            for (int i = 0; i < size; i++) {
                divide(power[i], k / mean);
                power[i][i] += 1;
                earned[i] = share * (later[i] + scale * source[i] / rate);
            }
            scale = 1 + share * scale;
        }
        divide(earned, scale);
        normalisePower();
    }

    private void propagate() {
        double[] current = run.vectors().current();
        boolean forward = run.generator().shape().forward();
        if (forward) {
            mixRows(current, Layout.PADDING, values);
        } else {
            VectorOps.addScaled(times(power, current, Layout.PADDING), 1, earned, 0, size);
        }
        run.vectors().load(values, forward);
    }

    private void multiplyPowerBy(double[][] left) {
        double[][] product = spare;
        for (int i = 0; i < size; i++) {
            mixRows(left[i], 0, product[i]);
            run.options().checkCancelled();
        }
        spare = power;
        power = product;
    }

    private void mixRows(double[] weights, int first, double[] mixture) {
        Arrays.fill(mixture, 0);
        for (int k = 0; k < size; k++) {
            if (weights[first + k] != 0) {
                VectorOps.addScaled(mixture, weights[first + k], power[k], 0, size);
            }
        }
    }

    /** Returns the product in {@link #values}. */
    private double[] times(double[][] matrix, double[] vector, int first) {
        for (int i = 0; i < size; i++) {
            values[i] = VectorOps.dot(matrix[i], 0, size, vector, first);
        }
        return values;
    }

    private void normalisePower() {
        for (double[] row : power) {
            divide(row, VectorOps.norm(row, 0, size));
        }
    }

    private static void divide(double[] row, double divisor) {
        for (int j = 0; j < row.length; j++) {
            row[j] = Math.abs(row[j]) < Double.MIN_NORMAL ? 0 : row[j] / divisor;
        }
    }
}
