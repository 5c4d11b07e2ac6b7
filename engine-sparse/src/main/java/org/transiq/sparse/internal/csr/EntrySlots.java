package org.transiq.sparse.internal.csr;

import java.util.stream.IntStream;
import org.transiq.core.internal.Capacity;

/** A pattern compiled so that every entry has a slot of its own in the table, and may take any value. Immutable. */
public final class EntrySlots {
    /** The kernel never reads this slot, so the caller's diagonal entries go there. */
    private static final int UNUSED = 0;

    private static final int FIRST_ENTRY = RateTerms.ONE + 1;

    public final CompiledMatrix compiled;
    public final int[] ofEntry;
    public final int[] ofDiagonal;
    /** The positions of the diagonal entries that the caller gave. */
    public final int[] givenDiagonal;

    public EntrySlots(CsrArrays matrix) {
        int size = matrix.size();
        int firstDiagonal =
                Capacity.require((long) FIRST_ENTRY + matrix.columns().length + size, 60, "setRates") - size;
        Transposition incoming = Transposition.of(size, matrix.rowStarts(), matrix.columns());
        int[] starts = new int[size + 1];
        int kept = 0;
        for (int row = 0; row < size; row++) {
            for (int place = incoming.starts()[row]; place < incoming.starts()[row + 1]; place++) {
                if (incoming.columns()[place] != row) {
                    incoming.columns()[kept] = incoming.columns()[place];
                    incoming.entries()[kept++] = FIRST_ENTRY + incoming.entries()[place];
                }
            }
            starts[row + 1] = kept;
        }
        // The compiler shares slots between equal numbers of rates, and here all numbers differ.
        int[] diagonal = IntStream.range(firstDiagonal, firstDiagonal + size).toArray();
        RateTerms none = new RateTerms.Builder().build();
        compiled = CompiledMatrix.of(
                new RateMatrix(starts, incoming.columns(), incoming.entries(), diagonal, none, false));
        ofEntry = new int[matrix.columns().length];
        ofDiagonal = new int[size];
        for (int slot = 0; slot < compiled.tableSize(); slot++) {
            int number = compiled.rateOfSlot(slot);
            if (number >= firstDiagonal) {
                ofDiagonal[number - firstDiagonal] = slot;
            } else if (number >= FIRST_ENTRY) {
                ofEntry[number - FIRST_ENTRY] = slot;
            }
        }
        givenDiagonal = IntStream.range(0, ofEntry.length)
                .filter(entry -> ofEntry[entry] == UNUSED)
                .toArray();
    }
}
