package org.transiq.sparse;

import java.nio.DoubleBuffer;
import java.nio.IntBuffer;
import java.util.BitSet;
import org.transiq.core.InputException;
import org.transiq.sparse.internal.control.GroupedMatrix;
import org.transiq.sparse.internal.csr.CsrArrays;

/**
 * The generator of a finite chain in continuous time, in compressed sparse rows with a row for each source state. A
 * {@link Propagator} steps it. Immutable: any number of propagators and threads may share one, and its compiled kernel.
 */
public final class CsrGenerator {
    final GroupedMatrix matrix;

    private CsrGenerator(GroupedMatrix matrix) {
        this.matrix = matrix;
    }

    /**
     * Returns the generator with a copy of these arrays. Columns may come in any order, and repeated entries add. The
     * diagonal may be left out. Where it is negative it must balance its row; from then on it is derived from the row.
     *
     * @param rowStarts the position of each row's first entry, and then the number of entries
     * @param columns the target state of each entry
     * @param rates the rate of each entry
     * @throws InputException naming the first entry or row that is wrong
     */
    public static CsrGenerator of(int[] rowStarts, int[] columns, double[] rates) {
        return new CsrGenerator(new GroupedMatrix(CsrArrays.copyOf(rowStarts, columns, rates)));
    }

    /**
     * Returns the generator of a chain, which keeps following the chain's schedules. Its arrays have no diagonal, list
     * each row by ascending target, and hold the rates at time 0.
     *
     * @throws InputException if the chain is in discrete time or has an unbounded variable
     */
    public static CsrGenerator of(Chain chain) {
        return new CsrGenerator(new GroupedMatrix(chain.bound));
    }

    /**
     * Returns this generator with a group of entries that {@link Propagator#scale} can change together. An entry in
     * several groups gets the product of their factors.
     *
     * @param name a name that no group or schedule of this generator has
     * @param entries positions in {@link #rates}
     */
    public CsrGenerator withGroup(String name, BitSet entries) {
        return new CsrGenerator(matrix.withGroup(name, entries));
    }

    /** Returns the number of states. */
    public int size() {
        return matrix.size();
    }

    /** Returns a read-only view of the position of each row's first entry, followed by the number of entries. */
    public IntBuffer rowStarts() {
        return IntBuffer.wrap(matrix.arrays().rowStarts()).asReadOnlyBuffer();
    }

    /** Returns a read-only view of each entry's target state. */
    public IntBuffer columns() {
        return IntBuffer.wrap(matrix.arrays().columns()).asReadOnlyBuffer();
    }

    /** Returns a read-only view of each entry's rate. */
    public DoubleBuffer rates() {
        return DoubleBuffer.wrap(matrix.arrays().rates()).asReadOnlyBuffer();
    }

    /**
     * Writes the product x·Q, which is the derivative of the distribution x, into another array. It is a plain loop
     * over {@link #rates}, with the diagonal derived.
     */
    public void multiply(double[] x, double[] out) {
        matrix.requireOneForEachState(x, "the vector");
        matrix.requireOneForEachState(out, "the result");
        if (x == out) {
            throw new InputException("the result must be another array than the vector");
        }
        matrix.arrays().multiply(x, out);
    }
}
