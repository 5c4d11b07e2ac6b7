package org.transiq.dense;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.transiq.core.Accuracy;
import org.transiq.core.AccuracyException;
import org.transiq.core.InputException;
import org.transiq.core.Limits;
import org.transiq.core.Method;
import org.transiq.core.Options;
import org.transiq.core.Statistics;
import org.transiq.dense.internal.Dense;
import org.transiq.dense.internal.MMatrix;
import org.transiq.dense.internal.ScaledVector;
import org.transiq.dense.internal.SparseMatrix;

/** Neuts's solution of a stable {@link Qbd}: each repeating level is the one before times the rate matrix R. */
@SuppressWarnings("ArrayRecordComponent")
record MatrixGeometric(double[] first, DMatrixRMaj rateMatrix, MMatrix sumOfPowers, double decay)
        implements GeometricTail {
    /** The variance takes the error of I - R twice, and each entry of R has been through several roundings. */
    private static final int DECAY_SENSITIVITY = 13;

    static void requireRoom(Qbd qbd, Options options) {
        requireRoom(qbd, LogarithmicReduction.expectedRounds(0), options);
    }

    static QbdDistribution solve(Qbd qbd, double load, Options options) {
        long began = System.nanoTime();
        Qbd.Level rates = qbd.repeating();
        double odds = decayOdds(rates, options);
        // I - R cancels as the decay nears 1, and any method loses digits as the load nears 1.
        double error = Rounding.estimate(qbd.phases(), DECAY_SENSITIVITY * odds + 6 / (1 - load));
        Rounding.requireWithinTolerance(error, load, options);
        double expectedRounds = LogarithmicReduction.expectedRounds(odds);
        requireRoom(qbd, expectedRounds, options);
        LogarithmicReduction reduction = LogarithmicReduction.of(rates, expectedRounds, options);
        SparseMatrix within = rates.local().plusExcursions(rates.up(), reduction.descent());
        DMatrixRMaj rateMatrix = rates.up()
                .times(MMatrix.of(within, rates.back().rowSums(), options).inverse());
        double[] slack = Dense.plus(Dense.filled(qbd.phases(), 1), Dense.scaled(Dense.rowSums(rateMatrix), -1));
        MMatrix sumOfPowers = MMatrix.of(SparseMatrix.of(rateMatrix), slack, options);

        double[][] weights = firstLevels(qbd.boundary(), within, options);
        int boundary = qbd.boundary().size();
        double[] repeating = weights[boundary].clone();
        sumOfPowers.solveInPlace(repeating);
        double total =
                Stream.of(weights).limit(boundary).mapToDouble(Dense::sum).sum() + Dense.sum(repeating);
        if (sumOfPowers.traps().length > 0 || !Double.isFinite(total)) {
            throw new AccuracyException("the decay of the queue is too close to 1 for double precision");
        }
        Arrays.setAll(weights, level -> Dense.scaled(weights[level], 1 / total));
        return new QbdDistribution(
                Arrays.copyOf(weights, boundary),
                new MatrixGeometric(
                        weights[boundary], rateMatrix, sumOfPowers, odds > Odds.LEAST ? Odds.ratio(odds) : 0),
                qbd.phases(),
                Accuracy.estimate(error),
                Statistics.since(began, Method.MATRIX_GEOMETRIC.toString(), 0, reduction.rounds()));
    }

    @Override
    public double[][] levels(long from, int count) {
        double[][] levels = new double[count][];
        for (int i = 0; i < count; i++) {
            levels[i] = i == 0 ? level(from) : Dense.times(levels[i - 1], rateMatrix);
        }
        return levels;
    }

    @Override
    public double from(long from) {
        double[] vector = level(from);
        sumOfPowers.solveInPlace(vector);
        return Dense.sum(vector);
    }

    @Override
    public double binomialMoment(int order) {
        double[] vector = level(order);
        for (int i = 0; i <= order; i++) {
            sumOfPowers.solveInPlace(vector);
        }
        return Dense.sum(vector);
    }

    private double[] level(long level) {
        double[] vector = first.clone();
        DMatrixRMaj power = rateMatrix;
        long left = level;
        // A squaring costs as much as one product with the vector for each phase.
        for (; left > 2L * first.length; left /= 2) {
            vector = left % 2 == 0 ? vector : Dense.times(vector, power);
            power = Dense.times(power, power);
        }
        for (; left > 0; left--) {
            vector = Dense.times(vector, power);
        }
        return vector;
    }

    /**
     * Finds the largest eigenvalue of R from the rates, since a computed R may have lost it with its rarest phases.
     * A ratio z lies above it exactly if -(up / z + local + z · down) is an invertible M-matrix.
     */
    private static double decayOdds(Qbd.Level rates, Options options) {
        double[] up = rates.up().rowSums();
        double[] down = rates.back().rowSums();
        return Odds.least(odds -> {
            double z = Odds.ratio(odds);
            double[] exits = new double[up.length];
            Arrays.setAll(exits, phase -> down[phase] / (1 + odds) - up[phase] / odds);
            SparseMatrix moves = rates.local()
                    .plus(rates.up().scaled(1 / z))
                    .plus(rates.back().scaled(z));
            return MMatrix.of(moves, exits, options).traps().length == 0;
        });
    }

    /** Returns weights for the boundary levels and the first repeating one, whose phases move by {@code within}. */
    private static double[][] firstLevels(List<Qbd.Level> boundary, SparseMatrix within, Options options) {
        MMatrix[] staysAbove = new MMatrix[boundary.size()];
        SparseMatrix moves = within;
        for (int level = boundary.size() - 1; level >= 0; level--) {
            Qbd.Level rates = boundary.get(level);
            staysAbove[level] = MMatrix.of(moves, rates.back().rowSums(), options);
            int[] traps = staysAbove[level].traps();
            if (traps.length > 0) {
                throw new InputException("the chain never comes down from phase " + traps[0] + " of level "
                        + (level + 1) + "; every state must lead to level 0");
            }
            moves = rates.local()
                    .plusExcursions(
                            rates.up(), staysAbove[level].solve(rates.back().toDense()));
        }
        List<ScaledVector> weights = new ArrayList<>();
        weights.add(ScaledVector.of(MMatrix.closed(moves, options).stationary("the phases of level 0")));
        for (int level = 0; level < boundary.size(); level++) {
            SparseMatrix up = boundary.get(level).up();
            MMatrix stay = staysAbove[level];
            weights.add(weights.get(level).map(below -> {
                double[] entries = up.after(below);
                stay.solveInPlace(entries);
                return entries;
            }));
        }
        return ScaledVector.onOneScale(weights);
    }

    private static void requireRoom(Qbd qbd, double rounds, Options options) {
        double phases = qbd.phases();
        double entries = 18 * phases * phases;
        double work = 9 * rounds * Math.pow(phases, 3);
        for (Qbd.Level level : qbd.boundary()) {
            double size = Math.max(level.up().height(), level.up().width());
            entries += 2 * size * size;
            work += 3 * Math.pow(size, 3);
        }
        String subject = "the matrix-geometric solution with " + qbd.phases() + " phases";
        Limits.requireMemory(Double.BYTES * entries, subject);
        options.limits().require(Limits.Kind.WORK, work, subject);
    }
}
