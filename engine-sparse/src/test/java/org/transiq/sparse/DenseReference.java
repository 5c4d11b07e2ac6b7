package org.transiq.sparse;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.stream.Stream;

/** Solutions of x′ = M x for small dense matrices, with none of the engine's code. */
final class DenseReference {
    private static final MathContext DIGITS = new MathContext(50);

    private DenseReference() {}

    /** Returns the generator of some rates, with the diagonal exact; transposed for the forward equation. */
    static BigDecimal[][] matrix(double[][] rates, double[] reward, boolean forward) {
        int size = rates.length;
        BigDecimal[][] matrix = new BigDecimal[size + 1][size + 1];
        Stream.of(matrix).forEach(row -> Arrays.fill(row, BigDecimal.ZERO));
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                if (i != j) {
                    matrix[forward ? j : i][forward ? i : j] = new BigDecimal(rates[i][j]);
                    matrix[i][i] = matrix[i][i].subtract(new BigDecimal(rates[i][j]));
                }
            }
            matrix[i][size] = new BigDecimal(forward ? 0 : reward[i]);
        }
        return matrix;
    }

    /** Returns exp(t·M) x in 50 digits: I + t·M/2⁹⁰, squared 90 times. */
    static double[] flow(BigDecimal[][] matrix, double time, double[] x) {
        BigDecimal[][] power = plusIdentity(matrix, new BigDecimal(Math.scalb(time, -90)));
        for (int i = 0; i < 90; i++) {
            power = times(power, power);
        }
        return times(power, x);
    }

    /** Returns (I + M)ᵏ x. */
    static double[] slots(BigDecimal[][] matrix, long count, double[] x) {
        BigDecimal[][] square = plusIdentity(matrix, BigDecimal.ONE);
        BigDecimal[][] power = plusIdentity(matrix, BigDecimal.ZERO);
        for (long rest = count; rest > 0; rest /= 2, square = times(square, square)) {
            power = rest % 2 == 1 ? times(power, square) : power;
        }
        return times(power, x);
    }

    /** Returns the solution under fixed + (1 + a·sin ωt) · moving, by Taylor's series in steps of at most 1/q. */
    static double[] wave(
            BigDecimal[][] fixed, BigDecimal[][] moving, double a, double omega, double[] span, int steps, double[] x) {
        double[][] first = doubles(fixed);
        double[][] second = doubles(moving);
        int size = first.length;
        double h = (span[1] - span[0]) / steps;
        double[][] terms = new double[22][size];
        double[] y = Arrays.copyOf(x, size);
        y[size - 1] = 1;
        double[] factor = new double[8];
        double[] mixed = new double[size];
        for (int step = 0; step < steps; step++) {
            double scale = a;
            for (int j = 0; j < factor.length; scale *= omega * h / ++j) {
                factor[j] = (j == 0 ? 1 : 0) + scale * Math.sin(omega * (span[0] + step * h) + j * Math.PI / 2);
            }
            terms[0] = y.clone();
            for (int k = 0; k + 1 < terms.length; k++) {
                Arrays.fill(mixed, 0);
                for (int j = 0; j <= Math.min(k, factor.length - 1); j++) {
                    for (int i = 0; i < size; i++) {
                        mixed[i] += factor[j] * terms[k - j][i];
                    }
                }
                for (int i = 0; i < size; i++) {
                    double slope = 0;
                    for (int j = 0; j < size; j++) {
                        slope += first[i][j] * terms[k][j] + second[i][j] * mixed[j];
                    }
                    terms[k + 1][i] = Math.abs(h) * slope / (k + 1);
                    y[i] += terms[k + 1][i];
                }
            }
        }
        return Arrays.copyOf(y, x.length);
    }

    private static double[][] doubles(BigDecimal[][] matrix) {
        return Stream.of(matrix)
                .map(row -> Stream.of(row).mapToDouble(BigDecimal::doubleValue).toArray())
                .toArray(double[][]::new);
    }

    private static BigDecimal[][] plusIdentity(BigDecimal[][] matrix, BigDecimal factor) {
        BigDecimal[][] sum = new BigDecimal[matrix.length][matrix.length];
        for (int i = 0; i < sum.length; i++) {
            for (int j = 0; j < sum.length; j++) {
                sum[i][j] = matrix[i][j].multiply(factor).add(i == j ? BigDecimal.ONE : BigDecimal.ZERO, DIGITS);
            }
        }
        return sum;
    }

    private static BigDecimal[][] times(BigDecimal[][] left, BigDecimal[][] right) {
        BigDecimal[][] product = new BigDecimal[left.length][left.length];
        for (int i = 0; i < left.length; i++) {
            for (int j = 0; j < left.length; j++) {
                BigDecimal sum = BigDecimal.ZERO;
                for (int k = 0; k < left.length; k++) {
                    sum = sum.add(left[i][k].multiply(right[k][j]), DIGITS);
                }
                product[i][j] = sum.setScale(Math.min(sum.scale(), 70), RoundingMode.HALF_EVEN);
            }
        }
        return product;
    }

    private static double[] times(BigDecimal[][] matrix, double[] x) {
        double[] result = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            BigDecimal sum = matrix[i][x.length];
            for (int j = 0; j < x.length; j++) {
                sum = sum.add(matrix[i][j].multiply(new BigDecimal(x[j])), DIGITS);
            }
            result[i] = sum.doubleValue();
        }
        return result;
    }
}
