package org.transiq.dense;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.transiq.dense.internal.Dense;

/**
 * The characteristic matrix up / z + local + z · down of a queue that a birth-death chain modulates, made symmetric.
 * Its roots z in (0, 1), held as {@link Odds}, are the eigenvalues of R.
 *
 * <p>Its diagonal is a small surplus less the large rates of the phase. The recurrences carry the surplus apart from
 * those rates, as the qd algorithm does, so that fast phases cost no digits.
 */
final class TridiagonalPencil {
    /** Stands in for a pivot of exactly 0, relative to its terms: less than their rounding errors. */
    private static final double NUDGE = 1e-20;

    private final double[] arrivals;
    private final double[] services;
    private final double[] births;
    private final double[] deaths;
    private final int phases;

    TridiagonalPencil(Qbd.Level rates) {
        arrivals = rates.up().band(0);
        services = rates.back().band(0);
        births = rates.local().band(1);
        deaths = rates.local().band(-1);
        phases = arrivals.length;
    }

    /** Tells whether the chain is a queue with positive arrival rates under an irreducible birth-death chain. */
    static boolean fits(Qbd qbd) {
        Qbd.Level rates = qbd.repeating();
        int last = qbd.phases() - 1;
        return qbd.isPlain()
                && rates.up().bandwidth() == 0
                && rates.back().bandwidth() == 0
                && rates.local().bandwidth() <= 1
                && Arrays.stream(rates.up().band(0)).allMatch(rate -> rate > 0)
                && Arrays.stream(rates.local().band(1), 0, last).allMatch(rate -> rate > 0)
                && Arrays.stream(rates.local().band(-1), 1, last + 1).allMatch(rate -> rate > 0);
    }

    /** Returns the root with a rank, from 0 for the least. As many pivots are negative as roots lie below. */
    double root(int rank) {
        double[] pivots = new double[phases];
        double[] surpluses = new double[phases];
        return Odds.least(odds -> sweep(odds, +1, pivots, surpluses) > rank);
    }

    /** Returns the unit null vector at a root, built outwards from the phase where it is largest. */
    double[] nullVector(double odds) {
        double[] forward = new double[phases];
        double[] backward = new double[phases];
        double[] forwardSurplus = new double[phases];
        double[] backwardSurplus = new double[phases];
        sweep(odds, +1, forward, forwardSurplus);
        sweep(odds, -1, backward, backwardSurplus);
        int twist = IntStream.range(0, phases)
                .boxed()
                .min(Comparator.comparingDouble(
                        i -> Math.abs(forwardSurplus[i] + backwardSurplus[i] - surplus(i, odds))))
                .orElseThrow();
        double[] vector = new double[phases];
        vector[twist] = 1;
        for (int i = twist - 1; i >= 0; i--) {
            vector[i] = -coupling(i + 1) / forward[i] * vector[i + 1];
        }
        for (int i = twist + 1; i < phases; i++) {
            vector[i] = -coupling(i) / backward[i] * vector[i - 1];
        }
        return Dense.scaled(vector, 1 / Math.sqrt(Dense.dot(vector, vector)));
    }

    /** Returns the factor by which a root's odds magnify relative errors in the arrival and service rates. */
    double condition(double odds, double[] nullVector) {
        double up = 0;
        double down = 0;
        for (int i = 0; i < phases; i++) {
            up += nullVector[i] * nullVector[i] * arrivals[i];
            down += nullVector[i] * nullVector[i] * services[i] * Math.pow(Odds.ratio(odds), 2);
        }
        return (up + down) / Math.abs(up - down);
    }

    /** Eliminates the phases in one direction, and returns the number of negative pivots. */
    private int sweep(double odds, int direction, double[] pivots, double[] surpluses) {
        double[] ahead = direction > 0 ? births : deaths;
        double[] behind = direction > 0 ? deaths : births;
        int negative = 0;
        double carried = 0;
        for (int i = direction > 0 ? 0 : phases - 1; i >= 0 && i < phases; i += direction) {
            surpluses[i] = surplus(i, odds) - behind[i] * carried;
            double pivot = surpluses[i] - ahead[i];
            pivots[i] = pivot != 0 ? pivot : -NUDGE * ahead[i];
            negative += pivots[i] <= 0 ? 1 : 0;
            carried = Double.isInfinite(pivot) ? 1 : surpluses[i] / pivots[i];
        }
        return negative;
    }

    private double surplus(int phase, double odds) {
        return arrivals[phase] / odds - services[phase] / (1 + odds);
    }

    private double coupling(int phase) {
        return Math.sqrt(births[phase - 1]) * Math.sqrt(deaths[phase]);
    }
}
