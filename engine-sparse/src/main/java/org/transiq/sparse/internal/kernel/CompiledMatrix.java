package org.transiq.sparse.internal.kernel;

import org.transiq.core.internal.Layout;
import org.transiq.sparse.internal.RateMatrix;

/** A matrix ready for fused products. Immutable. */
public final class CompiledMatrix {
    private final RateMatrix matrix;
    private final Layout layout;
    private final int reach;

    private CompiledMatrix(RateMatrix matrix) {
        this.matrix = matrix;
        layout = Layout.of(matrix.size());
        reach = matrix.reach();
    }

    public static CompiledMatrix of(RateMatrix matrix) {
        return new CompiledMatrix(matrix);
    }

    public RateMatrix matrix() {
        return matrix;
    }

    public int reach() {
        return reach;
    }

    public int tableSize() {
        return matrix.terms().size();
    }

    public void fill(double[] table, double[] factors) {
        for (int rate = 0; rate < tableSize(); rate++) {
            table[rate] = matrix.terms().value(rate, factors);
        }
    }

    public void apply(
            double[] table, double scale, double[] x, double[] base, double[] out, int fromBlock, int toBlock) {
        int[] starts = matrix.rowStarts();
        int[] columns = matrix.columns();
        int[] rates = matrix.rates();
        int[] diagonal = matrix.diagonal();
        for (int row = layout.row(fromBlock); row < layout.row(toBlock); row++) {
            double sum = table[diagonal[row]] * x[Layout.PADDING + row];
            for (int entry = starts[row]; entry < starts[row + 1]; entry++) {
                sum += table[rates[entry]] * x[Layout.PADDING + columns[entry]];
            }
            out[Layout.PADDING + row] = base[Layout.PADDING + row] + scale * sum;
        }
    }
}
