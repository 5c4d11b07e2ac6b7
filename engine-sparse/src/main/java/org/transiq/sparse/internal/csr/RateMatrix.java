package org.transiq.sparse.internal.csr;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import org.transiq.core.internal.Lazy;

/**
 * A generator, or a matrix of transition probabilities, in compressed rows. Entries are numbers of {@link RateTerms},
 * so the structure stands apart from the rates. Immutable: callers must not write to the arrays.
 *
 * <p>A chain's own matrix has a row for each target and holds incoming transitions, so that a product writes each
 * output once. Columns ascend within a row and never equal it. The diagonal is minus the exit rate or, in discrete
 * time, the probability of staying.
 */
public final class RateMatrix {
    private final int[] rowStarts;
    private final int[] columns;
    private final int[] rates;
    private final int[] diagonal;
    private final RateTerms terms;
    private final boolean discrete;
    private final boolean signed;
    private final Lazy<FastestRows> fastestRows;

    RateMatrix(int[] rowStarts, int[] columns, int[] rates, int[] diagonal, RateTerms terms, boolean discrete) {
        this(rowStarts, columns, rates, diagonal, terms, discrete, false);
    }

    RateMatrix(
            int[] rowStarts,
            int[] columns,
            int[] rates,
            int[] diagonal,
            RateTerms terms,
            boolean discrete,
            boolean signed) {
        this.signed = signed;
        this.rowStarts = rowStarts;
        this.columns = columns;
        this.rates = rates;
        this.diagonal = diagonal;
        this.terms = terms;
        this.discrete = discrete;
        fastestRows = new Lazy<>(() -> new FastestRows(diagonal, terms));
    }

    public int size() {
        return diagonal.length;
    }

    /** Returns the number of entries off the diagonal. The arrays may be longer. */
    public int entries() {
        return rowStarts[size()];
    }

    public int rowLength(int row) {
        return rowStarts[row + 1] - rowStarts[row];
    }

    public int[] rowStarts() {
        return rowStarts;
    }

    public int[] columns() {
        return columns;
    }

    public int[] rates() {
        return rates;
    }

    public int[] diagonal() {
        return diagonal;
    }

    public RateTerms terms() {
        return terms;
    }

    public boolean isDiscrete() {
        return discrete;
    }

    /** Tells whether entries off the diagonal may be negative, as in {@link LayeredMatrix}. */
    boolean isSigned() {
        return signed;
    }

    public double largestExitRate(double[] factors) {
        double value = terms.value(diagonal[fastestRow(factors)], factors);
        return Math.max(0, discrete ? 1 - value : -value);
    }

    /** Returns a row with the largest exit rate, for factors that are not negative. */
    public int fastestRow(double[] factors) {
        return fastestRows.get().under(factors);
    }

    /** Returns the farthest that an entry lies from the diagonal. */
    public int reach() {
        int reach = 0;
        for (int row = 0; row < size(); row++) {
            if (rowStarts[row] < rowStarts[row + 1]) {
                reach = Math.max(reach, Math.max(row - columns[rowStarts[row]], columns[rowStarts[row + 1] - 1] - row));
            }
        }
        return reach;
    }

    /** Returns the transpose. */
    public RateMatrix transposed() {
        Transposition turned = Transposition.of(size(), rowStarts, columns);
        int[] newRates = turned.entries();
        Arrays.setAll(newRates, place -> rates[newRates[place]]);
        return new RateMatrix(turned.starts(), turned.columns(), newRates, diagonal, terms, discrete);
    }

    /** Finishes a matrix that is still being built, whose arrays it may reuse. */
    RateMatrix withParallelEntriesAdded() {
        return hasParallelEntries() ? mergedInPlace() : this;
    }

    /** Returns this matrix of incoming transitions without those out of some states. */
    public RateMatrix withAbsorbing(BitSet absorbing) {
        int[] newDiagonal = diagonal.clone();
        absorbing.stream()
                .takeWhile(row -> row < size())
                .forEach(row -> newDiagonal[row] = discrete ? RateTerms.ONE : RateTerms.ZERO);
        return keeping(entry -> !absorbing.get(columns[entry]), newDiagonal);
    }

    /** Returns this matrix without the entries that do not follow a curve. */
    RateMatrix following(int curve) {
        boolean[] follows = new boolean[terms.size()];
        for (int rate = 1; rate < follows.length; rate++) {
            follows[rate] = terms.curve(rate) == curve || follows[terms.rest(rate)];
        }
        return keeping(entry -> follows[rates[entry]], diagonal);
    }

    private RateMatrix keeping(IntPredicate entry, int[] newDiagonal) {
        int[] starts = new int[size() + 1];
        int[] newColumns = new int[entries()];
        int[] newRates = new int[entries()];
        int kept = 0;
        for (int row = 0; row < size(); row++) {
            for (int place = rowStarts[row]; place < rowStarts[row + 1]; place++) {
                if (entry.test(place)) {
                    newColumns[kept] = columns[place];
                    newRates[kept++] = rates[place];
                }
            }
            starts[row + 1] = kept;
        }
        return new RateMatrix(
                starts, Arrays.copyOf(newColumns, kept), Arrays.copyOf(newRates, kept), newDiagonal, terms, discrete);
    }

    private boolean hasParallelEntries() {
        for (int row = 0; row < size(); row++) {
            for (int entry = rowStarts[row] + 1; entry < rowStarts[row + 1]; entry++) {
                if (columns[entry] == columns[entry - 1]) {
                    return true;
                }
            }
        }
        return false;
    }

    private RateMatrix mergedInPlace() {
        RateTerms.Builder merged = terms.toBuilder();
        int kept = 0;
        int entry = 0;
        for (int row = 0; row < size(); row++) {
            while (entry < rowStarts[row + 1]) {
                int first = entry;
                while (entry < rowStarts[row + 1] && columns[entry] == columns[first]) {
                    entry++;
                }
                rates[kept] = entry - first == 1 ? rates[first] : merged.sum(rates, first, entry);
                columns[kept++] = columns[first];
            }
            rowStarts[row + 1] = kept;
        }
        return new RateMatrix(rowStarts, columns, rates, diagonal, merged.build(), discrete);
    }
}
