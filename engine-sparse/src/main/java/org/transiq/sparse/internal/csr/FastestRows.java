package org.transiq.sparse.internal.csr;

import java.util.Arrays;
import java.util.BitSet;
import org.agrona.collections.IntArrayList;

/** The few rows of a matrix that can have its largest exit rate, whatever the values of the curves. Immutable. */
final class FastestRows {
    private final int[] diagonal;
    private final RateTerms terms;
    private final int[] candidates;

    /** Keeps a row for each distinct diagonal, without those that one row outdoes under every curve. */
    FastestRows(int[] diagonal, RateTerms terms) {
        this.diagonal = diagonal;
        this.terms = terms;
        BitSet seen = new BitSet();
        IntArrayList distinct = new IntArrayList();
        for (int row = 0; row < diagonal.length; row++) {
            if ((row == 0 || diagonal[row] != diagonal[row - 1]) && !seen.get(diagonal[row])) {
                seen.set(diagonal[row]);
                distinct.addInt(row);
            }
        }
        double[] weights = new double[terms.curves().size()];
        Arrays.fill(weights, 1);
        int leader = fastestOf(distinct.toIntArray(), weights);
        Arrays.fill(weights, 0);
        for (int term = diagonal[leader]; term != RateTerms.ZERO; term = terms.rest(term)) {
            weights[terms.curve(term)] = terms.weight(term);
        }
        distinct.removeIfInt(row -> row != leader && isOutdone(diagonal[row], weights));
        candidates = distinct.toIntArray();
    }

    int under(double[] factors) {
        return fastestOf(candidates, factors);
    }

    private int fastestOf(int[] rows, double[] factors) {
        int fastest = rows[0];
        double least = Double.POSITIVE_INFINITY;
        for (int row : rows) {
            double value = terms.value(diagonal[row], factors);
            if (value < least) {
                fastest = row;
                least = value;
            }
        }
        return fastest;
    }

    private boolean isOutdone(int rate, double[] weights) {
        int term = rate;
        while (term != RateTerms.ZERO && terms.weight(term) >= weights[terms.curve(term)]) {
            term = terms.rest(term);
        }
        return term == RateTerms.ZERO;
    }
}
