package org.transiq.sparse;

import java.util.Arrays;
import org.transiq.core.InputException;
import org.transiq.core.Limits;
import org.transiq.core.Numbers;
import org.transiq.sparse.internal.Explorer;

/** Turns a matrix of rates into a model whose one variable is the row number. */
final class MatrixModels {
    private static final double BALANCE = 1e-9;

    private MatrixModels() {}

    static Model fromTriplets(int states, int[] sources, int[] targets, double[] rates) {
        if (states < 1 || sources.length != targets.length || sources.length != rates.length) {
            throw new InputException("triplets need at least one state, and as many sources as targets and rates");
        }
        Limits.defaults().require(Limits.Kind.STATES, states, "the matrix");
        Limits.requireMemory(Explorer.memoryNeeded(states, rates.length, 1), "the matrix");
        int[] rowStarts = new int[states + 1];
        for (int entry = 0; entry < sources.length; entry++) {
            requireState("source", entry, sources[entry], states);
            rowStarts[sources[entry] + 1]++;
        }
        Arrays.parallelPrefix(rowStarts, Integer::sum);
        int[] next = rowStarts.clone();
        int[] sortedTargets = new int[targets.length];
        double[] sortedRates = new double[rates.length];
        for (int entry = 0; entry < sources.length; entry++) {
            requireState("target", entry, targets[entry], states);
            int place = next[sources[entry]]++;
            sortedTargets[place] = targets[entry];
            sortedRates[place] = rates[entry];
        }
        return model(rowStarts, sortedTargets, sortedRates);
    }

    static Model fromCsr(int[] rowStarts, int[] targets, double[] rates) {
        int states = rowStarts.length - 1;
        if (states < 1 || rowStarts[0] != 0 || rowStarts[states] != targets.length || targets.length != rates.length) {
            throw new InputException(
                    "row starts must run from 0 to the number of targets, which must equal that of rates");
        }
        for (int row = 0; row < states; row++) {
            if (rowStarts[row + 1] < rowStarts[row]) {
                throw new InputException("row " + row + " ends before it starts");
            }
        }
        for (int entry = 0; entry < targets.length; entry++) {
            requireState("target", entry, targets[entry], states);
        }
        return model(rowStarts.clone(), targets.clone(), rates.clone());
    }

    private static Model model(int[] rowStarts, int[] targets, double[] rates) {
        for (int row = 0; row + 1 < rowStarts.length; row++) {
            requireBalanced(row, rowStarts, targets, rates);
        }
        ModelBuilder builder = Model.continuous().includeAll();
        Variable number = builder.variable("state", 0, rowStarts.length - 2);
        return builder.transitions((state, moves) -> {
                    int row = state.get(number);
                    for (int entry = rowStarts[row]; entry < rowStarts[row + 1]; entry++) {
                        if (targets[entry] != row) {
                            moves.set(number, targets[entry]);
                            moves.emit(rates[entry]);
                        }
                    }
                })
                .mean("state", number)
                .build();
    }

    private static void requireBalanced(int row, int[] rowStarts, int[] targets, double[] rates) {
        double diagonal = 0;
        double exit = 0;
        for (int entry = rowStarts[row]; entry < rowStarts[row + 1]; entry++) {
            diagonal += targets[entry] == row ? rates[entry] : 0;
            exit += targets[entry] == row ? 0 : rates[entry];
        }
        if (!Double.isFinite(diagonal) || (diagonal < 0 && Math.abs(diagonal + exit) > BALANCE * -diagonal)) {
            throw new InputException(
                    "row " + row + " has the diagonal " + Numbers.format(diagonal) + " but rates that sum to "
                            + Numbers.format(exit) + "; each row must hold the rates out of one state");
        }
    }

    private static void requireState(String role, int entry, int state, int states) {
        if (state < 0 || state >= states) {
            throw new InputException(
                    "entry " + entry + " has the " + role + " " + state + ", outside 0.." + (states - 1));
        }
    }
}
