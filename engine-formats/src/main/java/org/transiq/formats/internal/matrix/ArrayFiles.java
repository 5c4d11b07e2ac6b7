package org.transiq.formats.internal.matrix;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.transiq.core.InputException;
import org.transiq.core.Options;
import org.transiq.core.internal.Quotes;
import org.transiq.formats.internal.file.NumpyArray;
import org.transiq.formats.internal.file.TextFile;
import org.transiq.formats.internal.file.Unpacking;
import org.transiq.formats.internal.sheet.NumberSquare;

/** Reads the matrices that NumPy, SciPy and spreadsheets save, under the rules of {@link MatrixEntries}. */
public final class ArrayFiles {
    private static final Set<String> MEMBERS = Set.of("format", "shape", "data", "indices", "indptr", "row", "col");

    private ArrayFiles() {}

    /** Reads a square array. */
    public static ExplicitChain dense(TextFile file, Options options) {
        NumpyArray array = new NumpyArray(file);
        MatrixEntries matrix = begin(file, array.shape(), array.size(), true, options);
        int size = matrix.size();
        for (int i = 0; i < array.size(); i++) {
            matrix.add(0, array.byColumns ? i % size : i / size, array.byColumns ? i / size : i % size, array.get(i));
        }
        return matrix.chain(Optional.empty(), false, options);
    }

    /** Reads a file of {@code scipy.sparse.save_npz}. */
    public static ExplicitChain sparse(TextFile file, Options options) {
        Map<String, byte[]> members = members(file, options);
        Function<String, NumpyArray> member = name -> new NumpyArray(new TextFile(
                file.name() + " (" + name + ")",
                Optional.ofNullable(members.get(name + ".npy"))
                        .orElseThrow(() -> file.error("there is no array '" + name
                                + "'; write the file with scipy.sparse.save_npz, or a dense matrix with numpy.save"))));
        String format = member.apply("format").text();
        if (!List.of("csr", "csc", "coo").contains(format)) {
            throw file.error(
                    "the matrix has the format " + Quotes.of(format) + "; save it as tocsr(), tocsc() or tocoo()");
        }
        NumpyArray shape = member.apply("shape");
        NumpyArray data = member.apply("data");
        double[] sizes =
                IntStream.range(0, shape.size()).mapToDouble(shape::get).toArray();
        MatrixEntries matrix = begin(file, sizes, data.size(), false, options);
        boolean listed = format.equals("coo");
        int[] outer = listed
                ? indices(file, member.apply("row"), data.size(), matrix.size())
                : expanded(
                        file, indices(file, member.apply("indptr"), matrix.size() + 1, data.size() + 1), data.size());
        int[] inner = indices(file, member.apply(listed ? "col" : "indices"), data.size(), matrix.size());
        for (int i = 0; i < data.size(); i++) {
            matrix.add(
                    0,
                    format.equals("csc") ? inner[i] : outer[i],
                    format.equals("csc") ? outer[i] : inner[i],
                    data.get(i));
        }
        return matrix.chain(Optional.empty(), false, options);
    }

    /** Reads a square of numbers in a CSV file. */
    public static ExplicitChain sheet(TextFile file, Options options) {
        NumberSquare square = new NumberSquare(file);
        double[] shape = {square.rows(), square.columns()};
        MatrixEntries matrix = begin(file, shape, shape[0] * shape[1], true, options);
        square.forEach(matrix::add, options);
        return matrix.chain(ChainKind.declaredIn(square.comments()), false, options);
    }

    private static Map<String, byte[]> members(TextFile file, Options options) {
        try {
            return Unpacking.unzip(file, name -> MEMBERS.contains(name.replace(".npy", "")), options.limits());
        } catch (IOException | IllegalArgumentException e) {
            throw new InputException(file.name() + " is no whole zip archive: " + e.getMessage(), e);
        }
    }

    private static MatrixEntries begin(TextFile file, double[] shape, double entries, boolean dense, Options options) {
        if (shape.length != 2) {
            throw file.error("a matrix has two dimensions, and this array has " + shape.length);
        }
        double states = MatrixEntries.states(file, 0, shape[0], shape[1]);
        return new MatrixEntries(file, 0, new RateRows.Builder(file, 0, states, entries, dense, options.limits()), 0);
    }

    private static int[] indices(TextFile file, NumpyArray array, int count, int limit) {
        int[] indices = new int[array.size()];
        Arrays.setAll(indices, i -> array.get(i) == Math.rint(array.get(i)) ? (int) array.get(i) : -1);
        if (indices.length != count || IntStream.of(indices).anyMatch(index -> index < 0 || index >= limit)) {
            throw file.error("the indices of the matrix do not fit its shape and its data");
        }
        return indices;
    }

    /** Turns the starts of the rows into the row of each entry. */
    private static int[] expanded(TextFile file, int[] starts, int entries) {
        if (starts[0] != 0
                || starts[starts.length - 1] != entries
                || IntStream.range(1, starts.length).anyMatch(row -> starts[row] < starts[row - 1])) {
            throw file.error("the array indptr must ascend from 0 to the number of entries");
        }
        int[] rows = new int[entries];
        for (int row = 0; row + 1 < starts.length; row++) {
            Arrays.fill(rows, starts[row], starts[row + 1], row);
        }
        return rows;
    }
}
