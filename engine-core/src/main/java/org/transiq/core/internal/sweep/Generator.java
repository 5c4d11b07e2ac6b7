package org.transiq.core.internal.sweep;

import java.util.List;
import org.transiq.core.Options;
import org.transiq.core.internal.schedule.Curve;

/**
 * The right-hand side of x′ = A(t) x + r(t), or of x ← A x + r in discrete time. The current rates live in
 * tables that the caller owns, which are linear in the <em>factors</em>, the values of the curves.
 */
public interface Generator {
    /**
     * The facts that do not depend on the rates.
     *
     * @param layout the shape of the vectors
     * @param discrete whether time counts steps
     * @param forward whether x is a distribution, as opposed to the expected values of the backward equation
     * @param reach the farthest that an entry lies from the diagonal
     * @param entries the multiply-adds in one product
     */
    record Shape(Layout layout, boolean discrete, boolean forward, int reach, long entries) {}

    Shape shape();

    /** Returns the curves. The first is the constant 1. */
    List<Curve> curves();

    /** Returns how many of the first curves scale rates, and so must not be negative. */
    int rateCurves();

    /** Returns the length of a table. */
    int tableSize();

    /** Writes the table for these factors. It must be new, or one that this generator filled before. */
    void fill(double[] table, double[] factors);

    double largestExitRate(double[] factors);

    /** Returns a state that has the largest exit rate. */
    int fastestState(double[] factors);

    /** Returns a bound on the source term: on its 1-norm forward, and on its largest element backward. */
    double largestSource(double[] factors);

    /** Computes out = base + scale · (A x + r) on some blocks. {@code out} may be {@code base}, but not {@code x}. */
    void apply(double[] table, double scale, double[] x, double[] base, double[] out, int fromBlock, int toBlock);

    /** Returns a generator that equals this one while only one curve is not zero, and may be quicker. */
    default Generator partOf(int curve) {
        return this;
    }

    /** Tells whether a forward vector may have negative elements, as derivatives of probabilities do. */
    default boolean isSigned() {
        return false;
    }

    /** Tells whether the source term may be negative anywhere in a span. */
    default boolean hasNegativeSource(double from, double to) {
        return false;
    }

    /** Adds a multiple of the source term to a padded vector. */
    default void addSource(double[] factors, double scale, double[] vector) {}

    /** Adds the rates between different states, from row to column, to an array of zeros. */
    void addDense(double[] factors, double[][] rates);

    Resolvent newResolvent(Options options);
}
