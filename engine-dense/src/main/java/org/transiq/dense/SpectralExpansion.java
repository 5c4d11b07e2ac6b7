package org.transiq.dense;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.transiq.core.Accuracy;
import org.transiq.core.AccuracyException;
import org.transiq.core.Limits;
import org.transiq.core.Method;
import org.transiq.core.Options;
import org.transiq.core.Statistics;
import org.transiq.dense.internal.Dense;

/** The steady state of a queue that a birth-death chain modulates, as a sum of geometric modes, one for each phase. */
final class SpectralExpansion implements GeometricTail {
    /** The ratio of each mode, as odds, in ascending order. */
    private final double[] odds;
    /** The share of each mode in each phase, summed over the levels. Shares may be negative. */
    private final double[][] shares;

    private final double[] weights;

    private SpectralExpansion(double[] odds, double[][] shares) {
        this.odds = odds;
        this.shares = shares;
        weights = Stream.of(shares).mapToDouble(Dense::sum).toArray();
    }

    static void requireRoom(Qbd qbd, Options options) {
        double phases = qbd.phases();
        String subject = "the spectral expansion with " + qbd.phases() + " phases";
        Limits.requireMemory(4 * Double.BYTES * phases * phases, subject);
        options.limits().require(Limits.Kind.WORK, (phases + 1000) * phases * phases, subject);
    }

    static QbdDistribution solve(Qbd qbd, double[] phaseDistribution, double load, Options options) {
        long began = System.nanoTime();
        int phases = qbd.phases();
        TridiagonalPencil pencil = new TridiagonalPencil(qbd.repeating());
        double[] odds = new double[phases];
        double[][] vectors = new double[phases][];
        for (int mode = 0; mode < phases; mode++) {
            options.reportProgress((double) mode / phases);
            odds[mode] = pencil.root(mode);
            vectors[mode] = pencil.nullVector(odds[mode]);
        }
        // The symmetric form weights phases by the roots of their probabilities, which may underflow: never divide.
        double[] roots = DoubleStream.of(phaseDistribution).map(Math::sqrt).toArray();
        double[] coefficients = coefficients(vectors, roots);
        double error = Rounding.estimate(phases, condition(pencil, odds, vectors, coefficients, roots));
        Rounding.requireWithinTolerance(error, load, options);
        for (int mode = 0; mode < phases; mode++) {
            for (int phase = 0; phase < phases; phase++) {
                vectors[mode][phase] *= coefficients[mode] * roots[phase];
            }
        }
        return new QbdDistribution(
                new double[0][],
                new SpectralExpansion(odds, vectors),
                phases,
                Accuracy.estimate(error),
                Statistics.since(began, Method.SPECTRAL.toString(), 0, phases));
    }

    @Override
    public double[][] levels(long first, int count) {
        double[][] levels = new double[count][odds.length];
        for (int i = 0; i < count; i++) {
            double[] level = levels[i];
            for (int mode = 0; mode < odds.length; mode++) {
                Dense.addScaled(level, power(mode, first + i) / (1 + odds[mode]), shares[mode]);
            }
            Arrays.setAll(level, phase -> Math.max(0, level[phase]));
        }
        return levels;
    }

    @Override
    public double from(long first) {
        return sumOverModes(mode -> power(mode, first));
    }

    @Override
    public double binomialMoment(int order) {
        return sumOverModes(mode -> Math.pow(odds[mode], order));
    }

    @Override
    public double decay() {
        return Odds.ratio(odds[odds.length - 1]);
    }

    private double power(int mode, long level) {
        return Math.exp(-level * Math.log1p(1 / odds[mode]));
    }

    private double sumOverModes(IntToDoubleFunction value) {
        return Math.max(
                0,
                IntStream.range(0, odds.length)
                        .filter(mode -> weights[mode] != 0)
                        .mapToDouble(mode -> weights[mode] * value.applyAsDouble(mode))
                        .sum());
    }

    /** Returns the combination of the vectors that gives the target. */
    private static double[] coefficients(double[][] vectors, double[] target) {
        DMatrixRMaj columns = new DMatrixRMaj(vectors);
        CommonOps_DDRM.transpose(columns);
        DMatrixRMaj solution = new DMatrixRMaj(target.length, 1);
        if (!CommonOps_DDRM.solve(columns, new DMatrixRMaj(target), solution)
                || !DoubleStream.of(solution.getData()).allMatch(Double::isFinite)) {
            throw new AccuracyException(
                    "the spectral expansion cannot tell its roots apart; bring the rates closer together");
        }
        return solution.getData();
    }

    /** Returns how much the total, the mean or the second moment magnifies relative errors; the worst of the three. */
    private static double condition(
            TridiagonalPencil pencil, double[] odds, double[][] vectors, double[] coefficients, double[] roots) {
        double growth = Math.sqrt(Dense.dot(coefficients, coefficients));
        double[] values = new double[3];
        double[] errors = new double[3];
        for (int mode = 0; mode < odds.length; mode++) {
            double projection = Dense.dot(vectors[mode], roots);
            double weight = coefficients[mode] * projection;
            double error = Math.abs(weight) * pencil.condition(odds[mode], vectors[mode])
                    + growth * (Math.abs(coefficients[mode]) + Math.abs(projection));
            double[] moments = {1, odds[mode], odds[mode] * (1 + odds[mode])};
            Dense.addScaled(values, weight, moments);
            Dense.addScaled(errors, error, moments);
        }
        boolean withinRange = odds[0] > Odds.LEAST;
        return IntStream.range(0, values.length)
                .mapToDouble(order -> withinRange ? errors[order] / Math.abs(values[order]) : Double.POSITIVE_INFINITY)
                .max()
                .orElseThrow();
    }
}
