package org.transiq.core.internal.method;

import java.util.ArrayList;
import java.util.List;

/**
 * The equation within the basis V of a Krylov step, and a bound on what that leaves out. Time counts in units of γ.
 *
 * <p>The solves give R V = V H + h v eᵀ, where v is the next vector and e picks the last column. Then y = V u with
 * u′ = B u and B = I − H⁻¹ has the residual (I − γA) v φ, where φ = h eᵀH⁻¹u. Integrating by parts removes A, and as
 * the flow enlarges nothing, the error at all times up to θ is at most |v| (2|φ(0)| + ∫|φ| + 2∫|φ′|). Inexact solves
 * add their residuals, weighted by H⁻¹u. For slots, the integrals are sums.
 *
 * <p>The flow is built by doubling a short time. Each such <em>rung</em> keeps the flow less the identity, so that slow
 * changes keep their digits. The integrals are bounded rung by rung through those of their squares, which double in
 * the same way; nothing is sampled.
 */
final class ProjectedFlow {
    static final int LARGEST = 40;

    private static final int TAYLOR_TERMS = 14;
    private static final double FIRST_RUNG_TIMES_NORM = 0.25;
    private static final double LARGEST_NORM = 1e15;
    private static final double ROUNDING = 2e-16;
    /** So much rounding, relative to the vector, is taken as unavoidable. */
    private static final double USUAL_ROUNDING = 1e-14;

    private final double[][] columns = new double[LARGEST][LARGEST + 1];
    private final double[] sizes = new double[LARGEST + 1];
    private final double[] residuals = new double[LARGEST];
    private final SmallMatrix inverse = new SmallMatrix(LARGEST);
    private final SmallMatrix generator = new SmallMatrix(LARGEST);
    private final SmallMatrix triangle = new SmallMatrix(LARGEST);
    private final SmallMatrix scratch = new SmallMatrix(LARGEST);
    private final List<SmallMatrix> rungs = new ArrayList<>();
    private final double[] u = new double[LARGEST];
    private final double[] row = new double[LARGEST];
    private final double[] term = new double[LARGEST];
    private final double[] spare = new double[LARGEST];

    private double wanted;
    private double slot;
    private double budget;
    private int solves;
    private int size;
    private int rungCount;
    private double firstRung;
    private double lastWeight;
    // The size of basis that reaches furthest so far.
    private int bestSize;
    private double reach;
    private double error;

    /** Begins a step towards a time. A slot is the length of one in discrete time, and otherwise 0. */
    void begin(double time, double slotLength, double allowed, double sizeOfStart) {
        wanted = time;
        slot = slotLength;
        budget = allowed;
        sizes[0] = sizeOfStart;
        solves = 0;
        reach = 0;
        lastWeight = 1;
    }

    /** Takes the next solve's column of H, and the size and residual of its vector. Tells whether that is enough. */
    boolean extend(double[] column, double length, double sizeOfVector, double residual) {
        System.arraycopy(column, 0, columns[solves], 0, solves + 1);
        columns[solves][solves + 1] = length;
        residuals[solves++] = residual;
        sizes[solves] = sizeOfVector;
        if (load(solves)) {
            lastWeight = 0;
            for (int rung = -1; rung < rungCount; rung++) {
                lastWeight = Math.max(lastWeight, Math.abs(length * inverse.rowTimes(size - 1, at(rung))));
            }
            lastWeight = lastWeight < 1 / ROUNDING ? lastWeight : 1 / ROUNDING;
            if (lastWeight * sizeOfVector <= budget || solves == LARGEST) {
                bound();
            }
        }
        return reach >= wanted;
    }

    /** Returns about how much the newest vector will count in the solution. */
    double lastWeight() {
        return lastWeight;
    }

    /** Takes the basis that reaches furthest, and returns how far; 0 if none is good for any time. */
    double settle() {
        if (reach > 0 && bestSize != size) {
            load(bestSize);
        }
        return reach;
    }

    double error() {
        return error;
    }

    /** Writes the weights of the basis at a time, and returns their number. */
    int solution(double time, double[] weights) {
        at(-1);
        double rest = time;
        for (int rung = rungCount - 1; rung >= 0; rung--) {
            for (double length = Math.scalb(firstRung, rung); rest >= length; rest -= length) {
                System.arraycopy(u, 0, term, 0, size);
                for (int i = 0; i < size; i++) {
                    u[i] += rungs.get(rung).rowTimes(i, term);
                }
            }
        }
        System.arraycopy(u, 0, term, 0, size);
        for (int k = 1; k <= TAYLOR_TERMS && rest > 0; k++) {
            System.arraycopy(term, 0, spare, 0, size);
            for (int i = 0; i < size; i++) {
                term[i] = generator.rowTimes(i, spare) * rest / k;
                u[i] += term[i];
            }
        }
        System.arraycopy(u, 0, weights, 0, size);
        return size;
    }

    /** Builds B and the rungs for the first vectors of the basis. Fails if H is as good as singular. */
    private boolean load(int count) {
        size = count;
        scratch.setDiagonal(size, 0);
        generator.setDiagonal(size, 1);
        for (int j = 0; j < size; j++) {
            for (int i = 0; i <= Math.min(j + 1, size - 1); i++) {
                scratch.rows[i][j] = columns[j][i];
            }
        }
        inverse.invert(scratch);
        // The first column only scales with the vector, so it has no bearing on how fast the flow is.
        scratch.setDiagonal(size, 0);
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                generator.rows[i][j] -= inverse.rows[i][j];
                scratch.rows[i][j] = j == 0 ? 0 : generator.rows[i][j];
            }
        }
        double norm = scratch.norm();
        if (!(norm <= LARGEST_NORM)) {
            return false;
        }
        firstRung = slot > 0 ? slot : Math.scalb(1.0, Math.getExponent(FIRST_RUNG_TIMES_NORM / Math.max(1, norm)));
        rung(0).setDiagonal(size, 0);
        for (int k = slot > 0 ? 1 : TAYLOR_TERMS; k > 0; k--) {
            scratch.set(firstRung / k, generator, firstRung / k, generator, rung(0));
            rung(0).set(1, scratch, 0, scratch, scratch);
        }
        for (rungCount = 1; Math.scalb(firstRung, rungCount - 1) < wanted; rungCount++) {
            SmallMatrix half = rung(rungCount - 1);
            rung(rungCount).set(2, half, 1, half, half);
        }
        return true;
    }

    /** Finds how far the basis reaches within the budget, and keeps that if no other has come further. */
    private void bound() {
        double scale = sizes[size] * columns[size - 1][size] / budget;
        // By Cauchy and Schwarz, a sum of magnitudes is at most the root of the squares over shares that sum to 1.
        triangle.setDiagonal(size, 0);
        absorbFirstRung(inverse.rows[size - 1], Math.sqrt(3) * scale);
        generator.mixRows(inverse.rows[size - 1], scratch.rows[0]);
        absorbFirstRung(scratch.rows[0], Math.sqrt(3) * 2 * scale);
        for (int j = 0; j < size; j++) {
            absorbFirstRung(inverse.rows[j], Math.sqrt(3.0 * size) * residuals[j] / budget);
        }
        double total = 2 * Math.abs(scale * inverse.rows[size - 1][0]) + firstRung * triangle.lengthOfImage(at(-1));
        for (int rung = 0; total <= 1; rung++) {
            double length = Math.scalb(firstRung, rung);
            if (length > reach && length >= Math.min(1, wanted) && roundsLittle(rung, length)) {
                bestSize = size;
                reach = length;
                error = total * budget;
            }
            if (rung == rungCount - 1) {
                return;
            }
            total += length * triangle.lengthOfImage(at(rung));
            doubleTriangle(rungs.get(rung));
        }
    }

    /** Adds a function of u to the triangle T, for which |Tu|² bounds the mean of the squares over a rung from u. */
    private void absorbFirstRung(double[] function, double weight) {
        System.arraycopy(function, 0, term, 0, size);
        // Within the rung the function is its Taylor series, whose terms get the shares 1/2, 1/4 and so on.
        double factor = slot > 0 ? weight : weight * Math.sqrt(2);
        for (int k = 1; k <= (slot > 0 ? 1 : TAYLOR_TERMS) && factor != 0; k++) {
            for (int j = 0; j < size; j++) {
                row[j] = factor * term[j];
            }
            triangle.absorb(row);
            generator.mixRows(term, spare);
            System.arraycopy(spare, 0, term, 0, size);
            factor *= Math.sqrt(2) * firstRung / k;
        }
    }

    /** The mean over twice the time is half of that from u, and half of that from where u has moved to. */
    private void doubleTriangle(SmallMatrix rung) {
        for (int i = 0; i < size; i++) {
            for (int j = i; j < size; j++) {
                triangle.rows[i][j] *= Math.sqrt(0.5);
            }
        }
        scratch.set(1, triangle, 1, triangle, rung);
        for (int i = 0; i < size; i++) {
            triangle.absorb(scratch.rows[i]);
        }
    }

    /** The bound cannot see rounding, which grows with H⁻¹ where changes far faster than γ are still under way. */
    private boolean roundsLittle(int rung, double length) {
        double[] end = at(rung);
        double sum = 0;
        for (int i = 0; i < size; i++) {
            sum += sizes[i] * Math.abs(inverse.rows[i][0]);
            for (int j = 0; j < size; j++) {
                sum += sizes[i] * length * Math.abs(inverse.rows[i][j] * end[j]);
            }
        }
        return ROUNDING * sum <= budget / 4 + USUAL_ROUNDING * sizes[0];
    }

    /** Returns u at the end of a rung, or at the start for rung −1. */
    private double[] at(int rung) {
        for (int i = 0; i < size; i++) {
            u[i] = (i == 0 ? 1 : 0) + (rung < 0 ? 0 : rungs.get(rung).rows[i][0]);
        }
        return u;
    }

    private SmallMatrix rung(int number) {
        if (number == rungs.size()) {
            rungs.add(new SmallMatrix(LARGEST));
        }
        return rungs.get(number);
    }
}
