package org.transiq.sparse.internal.kernel;

import java.util.ArrayList;
import java.util.List;
import org.agrona.collections.IntArrayList;
import org.agrona.collections.LongArrayList;
import org.jspecify.annotations.Nullable;
import org.transiq.core.internal.Capacity;
import org.transiq.core.internal.Layout;
import org.transiq.sparse.internal.RateMatrix;

/** Cuts a matrix into parts and gives each its quickest {@link Form}. */
final class MatrixCompiler {
    /** Shorter runs do not repay starting a loop. */
    private static final int SHORTEST_RUN = Integer.getInteger("minrun", 48);

    /** The form is chosen on one sample of this many vectors for each part. */
    private static final int VECTORS_SAMPLED = 16;

    private static final @Nullable String FORCE = System.getProperty("form");

    private final RateMatrix matrix;
    private final Layout layout;
    private final int lanes;
    private final SliceMerger merger;
    private final RateSlots.Builder slots;
    private final LongArrayList code = new LongArrayList();
    private final List<Form> forms = new ArrayList<>();
    private final IntArrayList starts = new IntArrayList();
    private final IntArrayList codeStarts = new IntArrayList();

    private MatrixCompiler(RateMatrix matrix, int lanes) {
        this.matrix = matrix;
        this.lanes = lanes;
        layout = Layout.of(matrix.size());
        merger = new SliceMerger(matrix);
        slots = new RateSlots.Builder(matrix.terms());
    }

    static CompiledMatrix compile(RateMatrix matrix, Kernel kernel) {
        MatrixCompiler compiler = new MatrixCompiler(matrix, kernel.lanes());
        compiler.compileAll();
        return new CompiledMatrix(
                matrix,
                kernel,
                compiler.forms.toArray(Form[]::new),
                compiler.starts.toIntArray(),
                compiler.codeStarts.toIntArray(),
                compiler.code.toLongArray(),
                compiler.slots.build());
    }

    /** All parts begin and end on whole vectors, so stores are aligned and no loop needs a tail. */
    private void compileAll() {
        int compiled = 0;
        for (int row = 0; row < matrix.size(); ) {
            int end = endOfLikeRows(row);
            int from = roundUp(row);
            int to = end & -lanes;
            if (to - from >= SHORTEST_RUN) {
                compileIrregular(compiled, from);
                begin(Form.RUN, from);
                addRow(from);
                compiled = to;
            }
            row = end;
        }
        compileIrregular(compiled, matrix.size());
        starts.addInt(Integer.MAX_VALUE);
    }

    private int endOfLikeRows(int first) {
        int[] rowStarts = matrix.rowStarts();
        int[] columns = matrix.columns();
        int[] rates = matrix.rates();
        int[] diagonal = matrix.diagonal();
        int length = rowStarts[first + 1] - rowStarts[first];
        for (int row = first + 1; row < diagonal.length; row++) {
            if (rowStarts[row + 1] - rowStarts[row] != length || diagonal[row] != diagonal[first]) {
                return row;
            }
            for (int entry = rowStarts[row]; entry < rowStarts[row + 1]; entry++) {
                if (columns[entry] != columns[entry - length] + 1 || rates[entry] != rates[entry - length]) {
                    return row;
                }
            }
        }
        return diagonal.length;
    }

    /** Only a run can be entered in the middle, so other parts end with their block. */
    private void compileIrregular(int from, int to) {
        for (int start = from; start < to; ) {
            int limit = Math.min(to, layout.row(start / layout.blockSize() + 1));
            Form form = cheapestForm(start, limit);
            int width = form.width(lanes);
            int end = form == Form.ROWS ? limit : start + (roundUp(limit) - start) / width * width;
            begin(form, start);
            for (int row = start; row < end; row += width) {
                if (form == Form.ROWS) {
                    addRow(row);
                } else {
                    addSlice(row, width);
                }
            }
            start = end;
        }
    }

    private Form cheapestForm(int from, int to) {
        if (lanes == 1) {
            return Form.ROWS;
        }
        int vectors = Math.min(VECTORS_SAMPLED, (roundUp(to) - from) / lanes);
        if (FORCE != null && Form.valueOf(FORCE).width(lanes) <= vectors * lanes) {
            return Form.valueOf(FORCE);
        }
        int sampled = Math.min(to - from, vectors * lanes);
        Form cheapest = Form.ROWS;
        double leastCost =
                cost(Form.ROWS, 1 + (double) (matrix.rowStarts()[from + sampled] - matrix.rowStarts()[from]) / sampled);
        for (Form form : List.of(Form.SLICES, Form.DOUBLE_SLICES, Form.QUADRUPLE_SLICES)) {
            int width = form.width(lanes);
            int slices = vectors * lanes / width;
            double cost = slices == 0 ? leastCost : cost(form, (double) countTerms(from, width, slices) / slices);
            if (cost >= leastCost) {
                break;
            }
            cheapest = form;
            leastCost = cost;
        }
        return cheapest;
    }

    /** Returns about how many processor cycles a row takes, given the terms in each slice. */
    private double cost(Form form, double terms) {
        double perTerm =
                switch (form) {
                    case ROWS -> 2;
                    case RUN, SLICES -> 2.6;
                    case DOUBLE_SLICES -> 3.6;
                    case QUADRUPLE_SLICES -> 6;
                };
        return (terms + 2) * perTerm / form.width(lanes);
    }

    private int countTerms(int from, int width, int slices) {
        int terms = 0;
        for (int slice = 0; slice < slices; slice++) {
            merger.start(from + slice * width, width);
            do {
                terms++;
            } while (merger.next());
        }
        return terms;
    }

    private void begin(Form form, int row) {
        Capacity.require(2L * code.size(), 10, "the compiled matrix");
        forms.add(form);
        starts.addInt(row);
        codeStarts.addInt(code.size());
    }

    private void addRow(int row) {
        code.addLong(Term.of(0, slots.slotOf(matrix.diagonal()[row])));
        for (int entry = matrix.rowStarts()[row]; entry < matrix.rowStarts()[row + 1]; entry++) {
            code.addLong(Term.of(matrix.columns()[entry] - row, slots.slotOf(matrix.rates()[entry])));
        }
        endTerms();
    }

    private void addSlice(int row, int width) {
        merger.start(row, width);
        do {
            code.addLong(Term.of(merger.offset(), slots.slotOf(merger.rates, width)));
        } while (merger.next());
        endTerms();
    }

    private void endTerms() {
        code.setLong(code.size() - 1, Term.asLast(code.getLong(code.size() - 1)));
    }

    private int roundUp(int row) {
        return (row + lanes - 1) & -lanes;
    }
}
