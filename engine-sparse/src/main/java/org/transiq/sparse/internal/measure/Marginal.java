package org.transiq.sparse.internal.measure;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.agrona.collections.Long2LongHashMap;
import org.transiq.sparse.State;
import org.transiq.sparse.internal.explore.StateSpace;

/** The distribution of a function of the state. It is reused for one distribution after another. */
final class Marginal {
    /** Lets a sum that is 0.9 but for rounding count as that. */
    private static final double ROUNDING = 1e-13;

    private final double[] values;
    private final int[] rankOfState;
    private final double[] masses;

    Marginal(StateSpace states, ToDoubleFunction<State> function) {
        StateSpace.Cursor cursor = states.cursor();
        Long2LongHashMap numbers = new Long2LongHashMap(-1);
        rankOfState = new int[states.size()];
        for (int state = 0; state < rankOfState.length; state++) {
            double value = RewardVectors.requireFinite(function.applyAsDouble(cursor.moveTo(state)), cursor) + 0.0;
            rankOfState[state] =
                    (int) numbers.computeIfAbsent(Double.doubleToLongBits(value), (long key) -> numbers.size());
        }
        values = numbers.keySet().stream()
                .mapToDouble(Double::longBitsToDouble)
                .sorted()
                .toArray();
        int[] ranks = new int[values.length];
        for (int rank = 0; rank < values.length; rank++) {
            ranks[(int) numbers.get(Double.doubleToLongBits(values[rank]))] = rank;
        }
        Arrays.setAll(rankOfState, state -> ranks[rankOfState[state]]);
        masses = new double[values.length];
    }

    /** Takes the probabilities that begin at an index. */
    void read(double[] probabilities, int from) {
        Arrays.fill(masses, 0);
        for (int state = 0; state < rankOfState.length; state++) {
            masses[rankOfState[state]] += probabilities[from + state];
        }
    }

    /** It sums the nearer tail, which keeps the digits of a level close to 0 or 1. */
    double quantile(double level) {
        double tail = 0;
        if (level <= 0.5) {
            int rank = 0;
            while (rank < values.length - 1 && (tail += masses[rank]) < level * (1 - ROUNDING)) {
                rank++;
            }
            return values[rank];
        }
        double allowed = (1 - level) * (1 + ROUNDING) + Math.ulp(level);
        int rank = values.length - 1;
        while (rank > 0 && (tail += masses[rank]) <= allowed) {
            rank--;
        }
        return values[rank];
    }
}
