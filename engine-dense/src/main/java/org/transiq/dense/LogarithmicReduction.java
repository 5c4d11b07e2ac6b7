package org.transiq.dense;

import java.util.stream.DoubleStream;
import org.ejml.data.DMatrixRMaj;
import org.transiq.core.AccuracyException;
import org.transiq.core.Options;
import org.transiq.dense.internal.Dense;
import org.transiq.dense.internal.MMatrix;
import org.transiq.dense.internal.SparseMatrix;

/**
 * The matrix G of a stable {@link Qbd}, by Latouche and Ramaswami's logarithmic reduction.
 *
 * @param descent the phase in which the level below is first reached, by the present phase
 * @param rounds the rounds taken; each doubles the height of the excursions that are covered
 */
record LogarithmicReduction(DMatrixRMaj descent, int rounds) {
    /** The probability of the excursions that may be left out; far below rounding, for the sake of rare phases. */
    private static final double REMAINDER = 1e-24;

    private static final int MOST_ROUNDS = 128;

    /** Returns about how many rounds a chain takes whose decay has these odds. */
    static double expectedRounds(double odds) {
        return Math.log(-Math.log(REMAINDER) * (1 + odds)) / Math.log(2);
    }

    static LogarithmicReduction of(Qbd.Level rates, double expectedRounds, Options options) {
        MMatrix stay = MMatrix.of(
                rates.local(), Dense.plus(rates.up().rowSums(), rates.back().rowSums()), options);
        DMatrixRMaj up = stay.solve(rates.up().toDense());
        DMatrixRMaj down = stay.solve(rates.back().toDense());
        DMatrixRMaj descent = down;
        DMatrixRMaj stillAbove = up;
        for (int round = 0; round < MOST_ROUNDS; round++) {
            options.reportProgress(Math.min(1, round / expectedRounds));
            if (DoubleStream.of(Dense.rowSums(stillAbove)).allMatch(remainder -> remainder <= REMAINDER)) {
                return new LogarithmicReduction(descent, round);
            }
            // Watch the chain on every second level only.
            DMatrixRMaj twiceUp = Dense.times(up, up);
            DMatrixRMaj twiceDown = Dense.times(down, down);
            MMatrix returns = MMatrix.of(
                    SparseMatrix.of(Dense.plus(Dense.times(up, down), Dense.times(down, up))),
                    Dense.plus(Dense.rowSums(twiceUp), Dense.rowSums(twiceDown)),
                    options);
            up = returns.solve(twiceUp);
            down = returns.solve(twiceDown);
            descent = Dense.plus(descent, Dense.times(stillAbove, down));
            stillAbove = Dense.times(stillAbove, up);
        }
        throw new AccuracyException(
                "logarithmic reduction did not converge: the rates are too far apart for double precision");
    }
}
