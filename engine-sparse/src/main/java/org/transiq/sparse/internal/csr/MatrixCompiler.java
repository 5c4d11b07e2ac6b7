package org.transiq.sparse.internal.csr;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.transiq.core.internal.sweep.Layout;

/** Cuts a matrix into parts and gives each its quickest {@link Form}. */
final class MatrixCompiler {
    /** Shorter runs do not repay starting a loop. */
    private static final int SHORTEST_RUN = 40;

    /** The form of a part is chosen on a sample of its first rows. */
    private static final int ROWS_SAMPLED = 64;

    private static final int ROWS_PER_CHOICE = 512;

    private static final Form[] SLICED_FORMS = {Form.SLICES, Form.WIDE_SLICES};
    private static final int LANES = Form.LANES;

    private final RateMatrix matrix;
    private final Layout layout;
    private final SliceMerger merger;
    private final RateSlots.Builder slots;
    private final Map<Form, CodeWriter> writers = new EnumMap<>(Form.class);

    private MatrixCompiler(RateMatrix matrix) {
        this.matrix = matrix;
        layout = Layout.of(matrix.size());
        merger = new SliceMerger(matrix);
        slots = new RateSlots.Builder(matrix.terms());
        for (Form form : Form.values()) {
            writers.put(form, new CodeWriter(form, matrix, slots));
        }
    }

    static CompiledMatrix compile(RateMatrix matrix) {
        MatrixCompiler compiler = new MatrixCompiler(matrix);
        compiler.compileAll();
        List<CompiledMatrix.Code> codes = new ArrayList<>();
        for (CodeWriter writer : compiler.writers.values()) {
            if (!writer.isEmpty()) {
                codes.add(writer.finish());
            }
        }
        return new CompiledMatrix(matrix, codes, compiler.slots.build());
    }

    /** All parts begin and end on whole vectors, so stores are aligned and no loop needs a tail. */
    private void compileAll() {
        int compiled = 0;
        for (int row = 0; row < matrix.size(); ) {
            int end = endOfLikeRows(row);
            int from = roundUp(row);
            int to = end & -LANES;
            if (to - from >= SHORTEST_RUN && LANES > 1 && matrix.rowLength(row) < Form.MOST_TERMS_OF_RUN) {
                compileIrregular(compiled, from);
                addPart(Form.RUNS, from, to);
                compiled = to;
            }
            row = end;
        }
        compileIrregular(compiled, matrix.size());
    }

    private int endOfLikeRows(int first) {
        int[] rowStarts = matrix.rowStarts();
        int[] columns = matrix.columns();
        int[] rates = matrix.rates();
        int[] diagonal = matrix.diagonal();
        int length = matrix.rowLength(first);
        int end = first + 1;
        while (end < diagonal.length
                && rowStarts[end + 1] - rowStarts[end] == length
                && diagonal[end] == diagonal[first]) {
            for (int entry = rowStarts[end]; entry < rowStarts[end + 1]; entry++) {
                if (columns[entry] != columns[entry - length] + 1 || rates[entry] != rates[entry - length]) {
                    return end;
                }
            }
            end++;
        }
        return end;
    }

    /** Only a run can be entered in the middle, so other parts end with their block. */
    private void compileIrregular(int from, int to) {
        for (int start = from; start < to; ) {
            int limit = Math.min(to, layout.row(start / layout.blockSize() + 1));
            limit = Math.min(limit, start + ROWS_PER_CHOICE);
            Form form = cheapestForm(start, limit);
            int end = form == Form.ROWS ? limit : start + (roundUp(limit) - start) / form.width() * form.width();
            addPart(form, start, end);
            start = end;
        }
    }

    private Form cheapestForm(int from, int to) {
        if (LANES == 1) {
            return Form.ROWS;
        }
        int sampled = Math.min(ROWS_SAMPLED, roundUp(to) - from);
        // The odd rows between runs always take one form, which keeps the dispatch predictable.
        if (sampled < Form.WIDE_SLICES.width()) {
            return Form.SLICES;
        }
        int last = Math.min(to, from + sampled);
        double entries = matrix.rowStarts()[last] - matrix.rowStarts()[from];
        Form cheapest = Form.ROWS;
        double leastCost = cost(Form.ROWS, 1 + entries / (last - from));
        for (Form form : SLICED_FORMS) {
            double cost = cost(form, termsPerSlice(from, form.width(), sampled / form.width()));
            if (cost < leastCost) {
                cheapest = form;
                leastCost = cost;
            }
        }
        return cheapest;
    }

    /**
     * Returns about how many processor cycles a row takes, as measured, given the terms in each slice. Wide vectors of
     * rates repeat less often, and so crowd the cache.
     */
    private static double cost(Form form, double terms) {
        double perTerm = form == Form.ROWS ? 2.5 : form == Form.SLICES ? 5 : 15;
        return (terms + 2) * perTerm / form.width();
    }

    private double termsPerSlice(int from, int width, int slices) {
        double terms = 0;
        for (int slice = 0; slice < slices; slice++) {
            merger.start(from + slice * width, width);
            do {
                terms++;
            } while (merger.next());
        }
        return terms / slices;
    }

    private void addPart(Form form, int from, int to) {
        Objects.requireNonNull(writers.get(form)).write(from, to);
    }

    private static int roundUp(int row) {
        return (row + LANES - 1) & -LANES;
    }
}
