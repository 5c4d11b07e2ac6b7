package org.transiq.formats.internal.matrix;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.transiq.core.Numbers;
import org.transiq.core.Options;
import org.transiq.formats.internal.file.Quotes;
import org.transiq.formats.internal.file.TextFile;

/** Reads a generator, bare rates or transition probabilities in the Matrix Market exchange format. */
public final class MatrixMarketReader {
    private static final String BANNER = "%%MatrixMarket matrix coordinate real general";
    private static final String TRANSPOSE = "; transpose it, so that each row holds the transitions out of one state";
    private static final double EXACT = 1e-9;

    private final TextFile file;
    private final Lines lines;
    private final boolean dense;
    private final boolean pattern;
    private final boolean symmetric;
    private final long entries;
    private final RateRows.Builder builder;
    private final double[] diagonal;
    private final int[] lineOfRow;
    private int row;
    private int column;

    private MatrixMarketReader(TextFile file, Options options) {
        this.file = file;
        lines = new Lines(file);
        boolean any = lines.next();
        List<String> banner = banner(any);
        dense = banner.get(2).equals("array");
        pattern = banner.get(3).equals("pattern");
        symmetric = banner.size() > 4 && !banner.get(4).equals("general");
        String form = dense ? "rows columns" : "rows columns entries";
        if (!any) {
            lines.require(form);
        }
        lines.requireWords(dense ? 2 : 3, dense ? 2 : 3, form);
        double states = lines.count(0);
        if (states != lines.count(1)) {
            throw lines.error("the matrix is " + Numbers.format(states) + " by " + Numbers.format(lines.count(1))
                    + ", but it must be square, with a row and a column for each state");
        }
        double promised = !dense ? lines.count(2) : symmetric ? states * (states + 1) / 2 : states * states;
        lines.requireRoomFor(promised, dense ? 1 : pattern ? 2 : 3);
        entries = (long) promised;
        builder = new RateRows.Builder(lines, file, states, (symmetric ? 2 : 1) * promised, dense, options.limits());
        diagonal = new double[builder.states()];
        lineOfRow = new int[builder.states()];
        Arrays.fill(lineOfRow, lines.number());
    }

    public static ExplicitChain read(TextFile file, Options options) {
        return new MatrixMarketReader(file, options).read(options);
    }

    private ExplicitChain read(Options options) {
        lines.forEach(entries, options, dense ? this::addFromArray : this::addCoordinates);
        RateRows rows = builder.build();
        double residue = RateRows.RESIDUE
                * IntStream.range(0, rows.states()).mapToDouble(rows::sum).max().orElseThrow();
        Optional<ChainKind> declared = ChainKind.declaredIn(lines.comments());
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

    private List<String> banner(boolean anyData) {
        List<String> banner = lines.comments().stream()
                .map(comment -> List.of(comment.toLowerCase(Locale.ROOT).split("\\s+", -1)))
                .filter(words ->
                        words.get(0).equals("%%matrixmarket") || words.get(0).equals("%matrixmarket"))
                .findFirst()
                .orElseThrow(() -> file.error(
                        1,
                        (anyData ? "this is no Matrix Market file" : "the file has no matrix")
                                + "; it must begin with a line such as '" + BANNER + "'"));
        requireOneOf(banner, 1, "matrix");
        requireOneOf(banner, 2, "coordinate", "array");
        String withoutValues = banner.get(2).equals("array") ? "real" : "pattern";
        requireOneOf(banner, 3, "real", "integer", "double", "unsigned-integer", withoutValues);
        if (banner.size() > 4) {
            requireOneOf(banner, 4, "general", "symmetric", "hermitian");
        }
        return banner;
    }

    private void requireOneOf(List<String> banner, int word, String... allowed) {
        String given = word < banner.size() ? banner.get(word) : "";
        if (!List.of(allowed).contains(given)) {
            throw file.error(
                    1,
                    "the banner says " + Quotes.of(given) + " where a matrix of rates needs "
                            + Stream.of(allowed).limit(2).collect(Collectors.joining(" or ")));
        }
    }

    private void addCoordinates() {
        lines.requireWords(pattern ? 2 : 3, pattern ? 2 : 3, pattern ? "row column" : "row column value");
        row = lines.state(lines.words().get(0), 1, diagonal.length);
        column = lines.state(lines.words().get(1), 1, diagonal.length);
        if (symmetric && column > row) {
            throw lines.error("a symmetric file lists only the lower triangle; swap row and column, or say 'general'");
        }
        add(pattern ? 1 : lines.value(2));
    }

    private void addFromArray() {
        lines.requireWords(1, 1, "value");
        add(lines.value(0));
        if (++row == diagonal.length) {
            column++;
            row = symmetric ? column : 0;
        }
    }

    private void add(double value) {
        lineOfRow[row] = diagonal[row] < 0 ? lineOfRow[row] : lines.number();
        if (value >= 0) {
            builder.add(row, column, value);
            if (symmetric && row != column) {
                builder.add(column, row, value);
            }
        } else if (row == column) {
            diagonal[row] += value;
        } else {
            throw lines.error("the rate in row " + (row + 1) + ", column " + (column + 1) + " is "
                    + Numbers.format(value) + ", but only the diagonal may be negative");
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
                    "row " + (worst + 1) + " has the diagonal "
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
