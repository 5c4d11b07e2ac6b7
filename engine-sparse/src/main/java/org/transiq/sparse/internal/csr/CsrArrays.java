package org.transiq.sparse.internal.csr;

import java.util.Arrays;
import org.transiq.core.InputException;
import org.transiq.core.Numbers;

/** Rates in compressed rows, a row for each source, as callers give them. Nobody may write to the arrays. */
@SuppressWarnings("ArrayRecordComponent")
public record CsrArrays(int[] rowStarts, int[] columns, double[] rates) {
    private static final double BALANCE = 1e-9;

    /** Copies and checks a caller's arrays. */
    public static CsrArrays copyOf(int[] rowStarts, int[] columns, double[] rates) {
        return new CsrArrays(rowStarts.clone(), columns.clone(), rates.clone()).checked();
    }

    public static CsrArrays fromTriplets(int states, int[] sources, int[] targets, double[] rates) {
        if (states < 1 || sources.length != targets.length || sources.length != rates.length) {
            throw new InputException("triplets need at least one state, and as many sources as targets and rates");
        }
        int[] rowStarts = new int[states + 1];
        for (int entry = 0; entry < sources.length; entry++) {
            requireState("source", entry, sources[entry], states);
            requireState("target", entry, targets[entry], states);
            requireRate(entry, sources[entry], targets[entry], rates[entry]);
            rowStarts[sources[entry] + 1]++;
        }
        Arrays.parallelPrefix(rowStarts, Integer::sum);
        int[] next = rowStarts.clone();
        CsrArrays sorted = new CsrArrays(rowStarts, new int[targets.length], new double[rates.length]);
        for (int entry = 0; entry < sources.length; entry++) {
            int place = next[sources[entry]]++;
            sorted.columns[place] = targets[entry];
            sorted.rates[place] = rates[entry];
        }
        return sorted.checked();
    }

    public int size() {
        return rowStarts.length - 1;
    }

    /** Refuses a rate off the diagonal that is negative or not finite. */
    public void requireRates(double[] values) {
        for (int row = 0; row < size(); row++) {
            for (int entry = rowStarts[row]; entry < rowStarts[row + 1]; entry++) {
                requireRate(entry, row, columns[entry], values[entry]);
            }
        }
    }

    /** Writes x·Q. */
    public void multiply(double[] x, double[] out) {
        Arrays.fill(out, 0);
        for (int row = 0; row < size(); row++) {
            for (int entry = rowStarts[row]; entry < rowStarts[row + 1]; entry++) {
                if (columns[entry] != row) {
                    out[columns[entry]] += rates[entry] * x[row];
                    out[row] -= rates[entry] * x[row];
                }
            }
        }
    }

    private CsrArrays checked() {
        if (size() < 1 || rowStarts[0] != 0 || rowStarts[size()] != columns.length || columns.length != rates.length) {
            throw new InputException("row starts must run from 0 to the number of targets, " + columns.length
                    + ", which must equal that of rates, " + rates.length
                    + (size() < 1
                            ? "; there is no row"
                            : "; they run from " + rowStarts[0] + " to " + rowStarts[size()]));
        }
        for (int row = 0; row < size(); row++) {
            if (rowStarts[row + 1] < rowStarts[row]) {
                throw new InputException("row " + row + " ends before it starts");
            }
        }
        for (int entry = 0; entry < columns.length; entry++) {
            requireState("target", entry, columns[entry], size());
        }
        requireRates(rates);
        for (int row = 0; row < size(); row++) {
            requireBalanced(row);
        }
        return this;
    }

    private void requireBalanced(int row) {
        double diagonal = 0;
        double exit = 0;
        for (int entry = rowStarts[row]; entry < rowStarts[row + 1]; entry++) {
            diagonal += columns[entry] == row ? rates[entry] : 0;
            exit += columns[entry] == row ? 0 : rates[entry];
        }
        if (!Double.isFinite(diagonal + exit) || (diagonal < 0 && Math.abs(diagonal + exit) > BALANCE * -diagonal)) {
            throw new InputException(
                    "row " + row + " has the diagonal " + Numbers.format(diagonal) + " but rates that sum to "
                            + Numbers.format(exit) + "; each row must hold the rates out of one state");
        }
    }

    private static void requireRate(int entry, int source, int target, double rate) {
        if (source != target && !(rate >= 0 && rate <= Double.MAX_VALUE)) {
            throw new InputException("entry " + entry + ", from state " + source + " to " + target + ", has the rate "
                    + Numbers.format(rate) + ", but a rate must be finite and not negative");
        }
    }

    private static void requireState(String role, int entry, int state, int states) {
        if (state < 0 || state >= states) {
            throw new InputException(
                    "entry " + entry + " has the " + role + " " + state + ", outside 0.." + (states - 1));
        }
    }
}
