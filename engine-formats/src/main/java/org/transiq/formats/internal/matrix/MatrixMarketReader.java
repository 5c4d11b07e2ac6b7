package org.transiq.formats.internal.matrix;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.transiq.core.Options;
import org.transiq.core.internal.Quotes;
import org.transiq.formats.internal.file.TextFile;

/** Reads a generator, bare rates or transition probabilities in the Matrix Market exchange format. */
public final class MatrixMarketReader {
    private static final String BANNER = "%%MatrixMarket matrix coordinate real general";

    private final TextFile file;
    private final Lines lines;
    private final boolean dense;
    private final boolean pattern;
    private final boolean symmetric;
    private final long entries;
    private final MatrixEntries matrix;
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
        double states = MatrixEntries.states(file, lines.number(), lines.count(0), lines.count(1));
        double promised = !dense ? lines.count(2) : symmetric ? states * (states + 1) / 2 : states * states;
        lines.requireRoomFor(promised, dense ? 1 : pattern ? 2 : 3);
        entries = (long) promised;
        double stored = (symmetric ? 2 : 1) * promised;
        matrix = new MatrixEntries(
                file,
                lines.number(),
                new RateRows.Builder(file, lines.number(), states, stored, dense, options.limits()),
                1);
    }

    public static ExplicitChain read(TextFile file, Options options) {
        return new MatrixMarketReader(file, options).read(options);
    }

    private ExplicitChain read(Options options) {
        lines.forEach(entries, options, dense ? this::addFromArray : this::addCoordinates);
        return matrix.chain(ChainKind.declaredIn(lines.comments()), pattern, options);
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
        row = lines.state(lines.words().get(0), 1, matrix.size());
        column = lines.state(lines.words().get(1), 1, matrix.size());
        if (symmetric && column > row) {
            throw lines.error("a symmetric file lists only the lower triangle; swap row and column, or say 'general'");
        }
        add(pattern ? 1 : lines.value(2));
    }

    private void addFromArray() {
        lines.requireWords(1, 1, "value");
        add(lines.value(0));
        if (++row == matrix.size()) {
            column++;
            row = symmetric ? column : 0;
        }
    }

    private void add(double value) {
        matrix.add(lines.number(), row, column, value);
        if (symmetric && row != column) {
            matrix.add(lines.number(), column, row, value);
        }
    }
}
