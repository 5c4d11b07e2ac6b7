package org.transiq.dense.internal;

import java.util.Arrays;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.transiq.core.InputException;
import org.transiq.core.Limits;
import org.transiq.core.Options;

/**
 * The factors of an M-matrix, the negated generator of a chain that moves between states and may exit. Immutable.
 *
 * <p>Each pivot is taken as the sum of what leaves its state, as Grassmann, Taksar and Heyman do. Unless an exit rate
 * is negative, nothing is ever subtracted, so the smallest entry of a solution is as accurate as the largest. Only
 * non-zero entries are touched: a triangular or banded matrix costs time in proportion to its entries.
 */
public final class MMatrix {
    private static final double RESCALE_ABOVE = 1e50;

    // The matrix is (diag(pivots) - lower) (I - upper). The rows of upper are probabilities, so they cannot overflow.
    private final double[] pivots;
    private final SparseMatrix lower;
    private final SparseMatrix upper;

    private MMatrix(double[] pivots, SparseMatrix lower, SparseMatrix upper) {
        this.pivots = pivots;
        this.lower = lower;
        this.upper = upper;
    }

    /** Factors the matrix that has the negated {@code rates} off its diagonal, and the row sums {@code exits}. */
    public static MMatrix of(SparseMatrix rates, double[] exits, Options options) {
        Elimination elimination = new Elimination(exits);
        for (int row = 0; row < exits.length; row++) {
            options.checkCancelled();
            elimination.eliminate(rates, row);
        }
        return new MMatrix(elimination.pivots, elimination.lower, elimination.upper);
    }

    /** Factors the negated generator of a chain without exits. */
    public static MMatrix closed(SparseMatrix rates, Options options) {
        return of(rates, new double[rates.height()], options);
    }

    /** Returns the last state of each class that is never left. There is none exactly if the matrix has an inverse. */
    public int[] traps() {
        return IntStream.range(0, pivots.length).filter(i -> !(pivots[i] > 0)).toArray();
    }

    /** Returns the multiply-adds of solving for one vector. */
    public long entries() {
        return pivots.length + lower.entries() + upper.entries();
    }

    /** Multiplies a row vector by the inverse: entry probabilities turn into the mean times spent in the states. */
    public void solveInPlace(double[] vector) {
        for (int row = 0; row < vector.length; row++) {
            upper.addRow(row, vector[row], vector);
        }
        for (int row = vector.length - 1; row >= 0; row--) {
            vector[row] /= pivots[row];
            lower.addRow(row, vector[row], vector);
        }
    }

    /** Returns the product of the inverse and a matrix. */
    public DMatrixRMaj solve(DMatrixRMaj right) {
        double[][] rows = Dense.rows(right);
        SparseMatrix.Visitor substitute = (row, other, value) -> Dense.addScaled(rows[row], value, rows[other]);
        for (int row = 0; row < rows.length; row++) {
            lower.forEachIn(row, substitute);
            rows[row] = Dense.scaled(rows[row], 1 / pivots[row]);
        }
        for (int row = rows.length - 1; row >= 0; row--) {
            upper.forEachIn(row, substitute);
        }
        return new DMatrixRMaj(rows);
    }

    public DMatrixRMaj inverse() {
        return solve(CommonOps_DDRM.identity(pivots.length));
    }

    /**
     * Returns the stationary distribution of a chain without exits.
     *
     * @param subject what an error calls the states, if they form more than one closed class
     */
    public double[] stationary(String subject) {
        int[] traps = traps();
        if (traps.length > 1) {
            throw new InputException("the long run depends on the start, since among " + subject + ", " + traps[0]
                    + " and " + traps[1] + " never lead to each other; connect them, or run a transient");
        }
        double[] weights = new double[pivots.length];
        weights[traps[0]] = 1;
        lower.addRow(traps[0], 1, weights);
        for (int row = traps[0] - 1; row >= 0; row--) {
            if (weights[row] > RESCALE_ABOVE * pivots[row]) {
                weights = Dense.scaled(weights, pivots[row] / weights[row]);
                weights[row] = pivots[row];
            }
            weights[row] /= pivots[row];
            lower.addRow(row, weights[row], weights);
        }
        return Dense.scaled(weights, 1 / Dense.sum(weights));
    }

    /** Gaussian elimination, one row after another. */
    private static final class Elimination {
        private final double[] pivots;
        /** For a finished row, the probability of an exit before any later state; for the others, the exit rate. */
        private final double[] exits;

        private final int[][] lowerColumns;
        private final double[][] lowerValues;
        private final int[][] upperColumns;
        private final double[][] upperValues;
        private final SparseMatrix lower;
        private final SparseMatrix upper;
        private final double[][] fullRows;
        private final double[] work;
        private final int[] visited;
        private final PriorityQueue<Integer> pending = new PriorityQueue<>();
        private long stored;

        Elimination(double[] exitRates) {
            int size = exitRates.length;
            pivots = new double[size];
            exits = exitRates.clone();
            lowerColumns = new int[size][];
            lowerValues = new double[size][];
            upperColumns = new int[size][];
            upperValues = new double[size][];
            lower = new SparseMatrix(size, lowerColumns, lowerValues);
            upper = new SparseMatrix(size, upperColumns, upperValues);
            fullRows = new double[size][];
            work = new double[size];
            visited = new int[size];
        }

        void eliminate(SparseMatrix rates, int row) {
            rates.forEachIn(row, (source, column, rate) -> add(column, rate));
            int count = 0;
            while (!pending.isEmpty() && pending.element() < row) {
                int earlier = pending.remove();
                visited[count++] = earlier;
                double rate = work[earlier];
                exits[row] += rate * exits[earlier];
                passOn(earlier, rate);
            }
            lowerColumns[row] = Arrays.copyOf(visited, count);
            lowerValues[row] = take(lowerColumns[row]);
            work[row] = 0;
            upperColumns[row] = pending.stream()
                    .mapToInt(Integer::intValue)
                    .filter(i -> i != row)
                    .toArray();
            pending.clear();
            finish(row, take(upperColumns[row]));
        }

        /** Spreads the rate into an earlier state over the states that it leads to. */
        private void passOn(int earlier, double rate) {
            int[] columns = upperColumns[earlier];
            int later = work.length - earlier - 1;
            if (pending.size() < later || 2 * columns.length < later) {
                for (int entry = 0; entry < columns.length; entry++) {
                    add(columns[entry], rate * upperValues[earlier][entry]);
                }
                return;
            }
            // Every later column is pending already, so a plain loop will do, and that is vectorised.
            if (fullRows[earlier] == null) {
                fullRows[earlier] = new double[work.length];
                upper.addRow(earlier, 1, fullRows[earlier]);
                stored += work.length / 2;
            }
            double[] source = fullRows[earlier];
            double[] target = work;
            for (int column = earlier + 1; column < target.length; column++) {
                target[column] += rate * source[column];
            }
        }

        private void finish(int row, double[] onward) {
            double pivot = exits[row] + Dense.sum(onward);
            pivots[row] = pivot;
            // To later rows, falling into a closed class is as good as an exit.
            exits[row] = pivot > 0 ? exits[row] / pivot : 1;
            Arrays.setAll(onward, entry -> pivot > 0 ? onward[entry] / pivot : 0);
            upperValues[row] = onward;
            stored += onward.length + lowerValues[row].length;
            Limits.requireMemory(16.0 * stored, "factoring the matrix of the phases");
        }

        private void add(int column, double rate) {
            if (work[column] == 0 && rate != 0) {
                pending.add(column);
            }
            work[column] += rate;
        }

        private double[] take(int[] columns) {
            double[] values = new double[columns.length];
            for (int entry = 0; entry < columns.length; entry++) {
                values[entry] = work[columns[entry]];
                work[columns[entry]] = 0;
            }
            return values;
        }
    }
}
