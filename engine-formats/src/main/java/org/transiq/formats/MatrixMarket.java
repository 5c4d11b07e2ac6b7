package org.transiq.formats;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Arrays;
import org.transiq.core.Numbers;
import org.transiq.sparse.Chain;

/** Writes a chain in the Matrix Market exchange format, which {@link ModelFiles} reads. Thread-safe. */
public final class MatrixMarket {
    private MatrixMarket() {}

    /** Writes a file as {@link #write(Chain, Writer)} does, whole or not at all. */
    public static void write(Chain chain, Path file) throws IOException {
        AtomicFile.write(file, out -> write(chain, out));
    }

    /**
     * Writes the generator at time 0, with a row for each source state and the diagonal included. For a chain in
     * discrete time it writes the transition probabilities. A comment says which.
     */
    public static void write(Chain chain, Writer out) throws IOException {
        boolean discrete = chain.model().isDiscrete();
        double[] diagonal = new double[chain.size()];
        long[] entries = {0};
        chain.forEachTransition(0, (source, target, rate) -> {
            diagonal[source] -= rate;
            entries[0]++;
        });
        if (discrete) {
            Arrays.setAll(diagonal, state -> Math.max(0, 1 + diagonal[state]));
        }
        out.write("%%MatrixMarket matrix coordinate real general\n");
        out.write(discrete ? "% DTMC transition probabilities" : "% CTMC generator");
        out.write(", row = source state\n");
        out.write(chain.size() + " " + chain.size() + " " + (entries[0] + chain.size()) + "\n");
        int[] next = {0};
        try {
            chain.forEachTransition(0, (source, target, rate) -> {
                // The diagonal is merged in so that each row is sorted.
                next[0] = writeDiagonal(out, diagonal, next[0], target > source ? source + 1 : source);
                writeEntry(out, source, target, rate);
            });
            writeDiagonal(out, diagonal, next[0], chain.size());
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
        out.flush();
    }

    /** Writes the diagonal from the row {@code from} to just before {@code to}, and returns the next row to write. */
    private static int writeDiagonal(Writer out, double[] diagonal, int from, int to) {
        for (int row = from; row < to; row++) {
            writeEntry(out, row, row, diagonal[row]);
        }
        return Math.max(from, to);
    }

    private static void writeEntry(Writer out, int row, int column, double value) {
        try {
            out.write((row + 1) + " " + (column + 1) + " " + Numbers.format(value) + "\n");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
