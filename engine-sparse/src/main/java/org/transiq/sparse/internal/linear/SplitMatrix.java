package org.transiq.sparse.internal.linear;

import java.util.Arrays;

/**
 * The matrix of some equations, or its transpose, preconditioned on both sides by its incomplete factors. The factors
 * differ from its triangles only on the diagonal, so a product costs one pass over the entries (Eisenstat's trick).
 * With the plain diagonal for pivots, the same triangles serve the Gauss-Seidel sweeps of {@link Multilevel}.
 */
final class SplitMatrix implements Preconditioned {
    private final Equations equations;
    private final int size;
    private final double[] pivots;
    private final double[] diagonal;
    private final Triangle lower;
    private final Triangle upper;
    private final double[] scratch;

    /** The entries on one side of the diagonal, each divided by the pivot of its row. */
    private static final class Triangle {
        final int[] starts;
        final int[] columns;
        final int[] edges;
        final double[] values;

        Triangle(Graph rows, boolean reversed, boolean below) {
            starts = new int[rows.size + 1];
            for (int row = 0; row < rows.size; row++) {
                starts[row + 1] = starts[row];
                for (int entry = rows.starts[row]; entry < rows.starts[row + 1]; entry++) {
                    starts[row + 1] += (rows.ends[entry] < row) == below ? 1 : 0;
                }
            }
            columns = new int[starts[rows.size]];
            edges = new int[columns.length];
            values = new double[columns.length];
            int kept = 0;
            for (int row = 0; row < rows.size; row++) {
                for (int entry = rows.starts[row]; entry < rows.starts[row + 1]; entry++) {
                    if ((rows.ends[entry] < row) == below) {
                        columns[kept] = rows.ends[entry];
                        edges[kept++] = reversed ? rows.labels[entry] : entry;
                    }
                }
            }
        }

        void update(double[] rates, double[] pivots) {
            for (int row = 0; row < pivots.length; row++) {
                double stay = 1 / pivots[row];
                for (int entry = starts[row]; entry < starts[row + 1]; entry++) {
                    values[entry] = rates[edges[entry]] * stay;
                }
            }
        }

        double times(int row, double[] vector) {
            double sum = 0;
            for (int entry = starts[row]; entry < starts[row + 1]; entry++) {
                sum += values[entry] * vector[columns[entry]];
            }
            return sum;
        }
    }

    SplitMatrix(Equations equations, boolean forward) {
        this.equations = equations;
        size = equations.block.size;
        pivots = new double[size];
        diagonal = new double[size];
        Graph rows = forward ? equations.block.in : equations.block.out;
        lower = new Triangle(rows, forward, true);
        upper = new Triangle(rows, forward, false);
        scratch = new double[size];
    }

    /** Takes in the equations' present rates and leaks, for use as preconditioned equations. */
    void updateFactors() {
        findPivots();
        for (int state = 0; state < size; state++) {
            diagonal[state] = equations.exitRate(state) / pivots[state];
        }
        lower.update(equations.rates, pivots);
        upper.update(equations.rates, pivots);
    }

    /** The same, for sweeps. */
    void updateForSweeps() {
        for (int state = 0; state < size; state++) {
            pivots[state] = Math.max(Double.MIN_NORMAL, equations.exitRate(state));
            diagonal[state] = 1;
        }
        lower.update(equations.rates, pivots);
        upper.update(equations.rates, pivots);
    }

    @Override
    public void precondition(double[] source, double[] into) {
        for (int row = 0; row < size; row++) {
            into[row] = source[row] / pivots[row] + lower.times(row, into);
        }
    }

    @Override
    public void recover(double[] solution, double[] into) {
        for (int row = size - 1; row >= 0; row--) {
            into[row] = solution[row] + upper.times(row, into);
        }
    }

    @Override
    public void multiply(double[] vector, double[] into) {
        recover(vector, into);
        for (int row = 0; row < size; row++) {
            scratch[row] = vector[row] + (diagonal[row] - 2) * into[row] + lower.times(row, scratch);
            into[row] += scratch[row];
        }
    }

    void sweepUp(double[] source, double[] unknowns, boolean fromZero) {
        if (fromZero) {
            Arrays.fill(scratch, 0);
            precondition(source, unknowns);
            return;
        }
        for (int row = 0; row < size; row++) {
            scratch[row] = upper.times(row, unknowns);
            unknowns[row] = source[row] / pivots[row] + scratch[row] + lower.times(row, unknowns);
        }
    }

    /** Only what the later unknowns have changed since is left of a row's residual. */
    double residualAfterSweepUp(int row, double[] unknowns) {
        return pivots[row] * (upper.times(row, unknowns) - scratch[row]);
    }

    void sweepDown(double[] source, double[] unknowns) {
        for (int row = size - 1; row >= 0; row--) {
            scratch[row] = lower.times(row, unknowns);
            unknowns[row] = source[row] / pivots[row] + scratch[row] + upper.times(row, unknowns);
        }
    }

    /** Writes the matrix times the unknowns. That and the source of the sweep are divided by the pivots. */
    void imageAfterSweepDown(double[] dividedSource, double[] unknowns, double[] into) {
        for (int row = 0; row < size; row++) {
            into[row] = dividedSource[row] + (scratch[row] - lower.times(row, unknowns));
        }
    }

    void divideByPivots(double[] vector, double[] into) {
        for (int row = 0; row < size; row++) {
            into[row] = vector[row] / pivots[row];
        }
    }

    void timesPivots(double[] vector, double[] into) {
        for (int row = 0; row < size; row++) {
            into[row] = vector[row] * pivots[row];
        }
    }

    /** Solves one equation for its own unknown, as Gauss and Seidel do. */
    double relaxed(int row, double source, double[] unknowns) {
        return (source / pivots[row] + lower.times(row, unknowns) + upper.times(row, unknowns)) / diagonal[row];
    }

    /** A pivot is a state's exit rate, less the part that comes straight back from a state with a lower number. */
    private void findPivots() {
        Graph out = equations.block.out;
        Graph in = equations.block.in;
        double[] returning = scratch;
        Arrays.fill(returning, 0);
        for (int state = 0; state < out.size; state++) {
            for (int entry = in.starts[state]; entry < in.starts[state + 1] && in.ends[entry] < state; entry++) {
                returning[in.ends[entry]] += equations.rates[in.labels[entry]] / pivots[in.ends[entry]];
            }
            double pivot = equations.leaks[state];
            for (int edge = out.starts[state]; edge < out.starts[state + 1]; edge++) {
                pivot += equations.rates[edge] * Math.max(1e-8, 1 - returning[out.ends[edge]]);
            }
            pivots[state] = pivot;
            for (int entry = in.starts[state]; entry < in.starts[state + 1]; entry++) {
                returning[in.ends[entry]] = 0;
            }
        }
    }
}
