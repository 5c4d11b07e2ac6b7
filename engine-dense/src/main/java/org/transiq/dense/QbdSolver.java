package org.transiq.dense;

import org.transiq.core.AccuracyException;
import org.transiq.core.InputException;
import org.transiq.core.LimitException;
import org.transiq.core.Method;
import org.transiq.core.Numbers;
import org.transiq.core.Options;
import org.transiq.core.internal.Instability;

/**
 * Finds the steady state of a {@link Qbd}. Immutable and thread-safe.
 *
 * <p>{@link Method#MATRIX_GEOMETRIC} solves any chain, by logarithmic reduction, and keeps the relative accuracy of
 * small probabilities. {@link Method#SPECTRAL} is much quicker, but needs a chain like those of {@link
 * Qbd#modulatedQueue}, and its errors are absolute. {@link Method#AUTO} takes the second where it applies and meets the
 * tolerance, and otherwise the first.
 */
public final class QbdSolver {
    private final Options options;

    /** Creates a solver with the default options. */
    public QbdSolver() {
        this(Options.defaults());
    }

    /** Creates a solver. */
    public QbdSolver(Options options) {
        options.method()
                .requireAutoOr(
                        "the steady state of a quasi-birth-death chain", Method.MATRIX_GEOMETRIC, Method.SPECTRAL);
        this.options = options;
    }

    /**
     * Returns the steady state. Throws {@link InputException} if the chain is unstable, and {@link AccuracyException}
     * if it is so nearly unstable that rounding exceeds the tolerance.
     */
    public QbdDistribution solve(Qbd qbd) {
        boolean spectral = options.method() != Method.MATRIX_GEOMETRIC && TridiagonalPencil.fits(qbd);
        if (spectral) {
            SpectralExpansion.requireRoom(qbd, options);
        } else if (options.method() == Method.SPECTRAL) {
            throw new InputException(
                    "method spectral needs a queue without boundary levels whose phase is a birth-death"
                            + " chain, and positive rates of birth, death and arrival; use matrix-geometric");
        } else {
            MatrixGeometric.requireRoom(qbd, options);
        }
        double[] phases = qbd.phaseDistribution(options);
        Qbd.Drift drift = qbd.drift(phases);
        if (!drift.isStable()) {
            throw Instability.of("the chain is unstable: its load is " + Numbers.format(drift.load())
                    + " and must be below 1; the level rises at the mean rate " + Numbers.format(drift.up())
                    + ", and the limit is " + Numbers.format(drift.down()));
        }
        if (!spectral) {
            return MatrixGeometric.solve(qbd, drift.load(), options);
        }
        try {
            return SpectralExpansion.solve(qbd, phases, drift.load(), options);
        } catch (AccuracyException e) {
            if (options.method() == Method.SPECTRAL) {
                throw e;
            }
            return insteadOfSpectral(qbd, drift.load(), e);
        }
    }

    /** Falls back on the matrix-geometric method. If that fails too, the spectral failure is the more useful one. */
    private QbdDistribution insteadOfSpectral(Qbd qbd, double load, AccuracyException spectralFailure) {
        try {
            MatrixGeometric.requireRoom(qbd, options);
            return MatrixGeometric.solve(qbd, load, options);
        } catch (AccuracyException | LimitException e) {
            spectralFailure.addSuppressed(e);
            throw spectralFailure;
        }
    }
}
