package org.transiq.formats.internal.matrix;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.transiq.core.Numbers;
import org.transiq.core.Options;
import org.transiq.formats.internal.file.TextFile;

/** Collects the entries of a square matrix, and tells whether it is a generator, bare rates or probabilities. */
final class MatrixEntries {
    private static final String TRANSPOSE = "; transpose it, so that each row holds the transitions out of one state";
    private static final double EXACT = 1e-9;

    private final TextFile file;
    private final RateRows.Builder builder;
    private final double[] diagonal;
    private final int[] lineOfRow;
    private final int firstNumber;

    /** Messages count rows and columns from {@code firstNumber}, as the format does. */
    MatrixEntries(TextFile file, int line, RateRows.Builder builder, int firstNumber) {
        this.file = file;
        this.builder = builder;
        this.firstNumber = firstNumber;
        diagonal = new double[builder.states()];
        lineOfRow = new int[builder.states()];
        Arrays.fill(lineOfRow, line);
    }

    /** Refuses a matrix that is not square. */
    static double states(TextFile file, int line, double rows, double columns) {
        if (rows != columns) {
            throw file.error(
                    line,
                    "the matrix is " + Numbers.format(rows) + " by " + Numbers.format(columns)
                            + ", but it must be square, with a row and a column for each state");
        }
        return rows;
    }

    int size() {
        return diagonal.length;
    }

    void add(int line, int row, int column, double value) {
        lineOfRow[row] = diagonal[row] < 0 ? lineOfRow[row] : line;
        if (!Double.isFinite(value) || (value < 0 && row != column)) {
            throw file.error(
                    line,
                    "the rate in row " + (row + firstNumber) + ", column " + (column + firstNumber) + " is "
                            + Numbers.format(value)
                            + (Double.isFinite(value)
                                    ? ", but only the diagonal may be negative"
                                    : ", but must be finite"));
        }
        if (value >= 0) {
            builder.add(row, column, value);
        } else {
            diagonal[row] += value;
        }
    }

    /** Takes the kind that the file declares, and whether it gives only the places of its entries. */
    ExplicitChain chain(Optional<ChainKind> declared, boolean pattern, Options options) {
        RateRows rows = builder.build();
        double residue = RateRows.RESIDUE
                * IntStream.range(0, rows.states()).mapToDouble(rows::sum).max().orElseThrow();
        ChainKind kind;
        if (DoubleStream.of(diagonal).anyMatch(value -> value < -residue)) {
            requireGenerator(rows, residue, options);
            kind = declared.filter(ChainKind.CONTINUOUS::equals).orElse(ChainKind.GENERATOR);
        } else {
            kind = declared.orElseGet(() -> pattern ? ChainKind.PATTERN : inferred(rows));
            if (kind.discrete || (declared.isEmpty() && !pattern && rows.hasLoops())) {
                requireNotTransposed(rows);
            }
        }
        return new ExplicitChain(
                file.name(),
                rows,
                kind,
                state -> lineOfRow[state],
                StateTable.numbers(rows.states()),
                Map.of(),
                List.of(),
                Optional.empty());
    }

    /** Bare rates have no diagonal, so one that is there, if only by rounding, suggests probabilities. */
    private ChainKind inferred(RateRows rows) {
        boolean hasDiagonal = rows.hasLoops() || DoubleStream.of(diagonal).anyMatch(value -> value < 0);
        return ChainKind.inferred(rows, hasDiagonal ? ChainKind.PRESUMED_DISCRETE : ChainKind.PRESUMED_CONTINUOUS);
    }

    private void requireNotTransposed(RateRows rows) {
        if (rows.firstNonStochastic().isPresent()
                && DoubleStream.of(columnSums(rows)).allMatch(sum -> Math.abs(sum - 1) <= RateRows.ROUNDING)) {
            throw file.error(
                    "the matrix has the wrong orientation: its columns sum to 1, but its rows do not" + TRANSPOSE);
        }
    }

    private void requireGenerator(RateRows rows, double residue, Options options) {
        double[] out = IntStream.range(0, rows.states()).mapToDouble(rows::sum).toArray();
        for (int state = 0; state < out.length; state++) {
            // An absorbing state's diagonal may be 0 only up to rounding, as in P - I.
            int loops = rows.find(state, state) >= 0 ? 1 : 0;
            if (rows.start(state + 1) - rows.start(state) == loops && out[state] - diagonal[state] <= residue) {
                diagonal[state] = -out[state];
            }
        }
        int worst = leastBalanced(out);
        double byRows = imbalance(out, worst);
        if (byRows <= EXACT) {
            return;
        }
        double[] in = columnSums(rows);
        double byColumns = imbalance(in, leastBalanced(in));
        if (byColumns <= (byRows <= RateRows.ROUNDING ? EXACT : RateRows.ROUNDING)) {
            throw file.error(
                    "the generator has the wrong orientation: its columns sum to 0, but its rows do not" + TRANSPOSE);
        }
        if (!(byRows <= RateRows.ROUNDING)) {
            throw file.error(
                    lineOfRow[worst],
                    "row " + (worst + firstNumber) + " has the diagonal "
                            + Numbers.format(diagonal[worst]) + " but rates that sum to " + Numbers.format(out[worst])
                            + "; make each row sum to 0, or leave the whole diagonal out");
        }
        options.note(file.name() + ": the rows sum to 0 only within a fraction " + Numbers.brief(byRows)
                + "; the diagonal is recomputed from the rates");
    }

    private int leastBalanced(double[] sums) {
        return IntStream.range(0, sums.length)
                .reduce(0, (worst, state) -> imbalance(sums, state) > imbalance(sums, worst) ? state : worst);
    }

    private double imbalance(double[] sums, int state) {
        double size = Math.max(sums[state], -diagonal[state]);
        return size == 0 ? 0 : Double.isFinite(size) ? Math.abs(sums[state] + diagonal[state]) / size : 1;
    }

    private static double[] columnSums(RateRows rows) {
        double[] sums = new double[rows.states()];
        for (int entry = 0; entry < rows.entries(); entry++) {
            sums[rows.target(entry)] += rows.rate(entry);
        }
        return sums;
    }
}
