package org.transiq.sparse.internal.csr;

/**
 * One term of a stencil, packed in a long: the offset of the column from the row, and the slot of the rate in the
 * table. The last term of a slice is negative, which ends the kernel's loop without a count.
 */
final class Term {
    private Term() {}

    static long of(int offset, int slot) {
        return ((long) slot << Integer.SIZE) | Integer.toUnsignedLong(offset);
    }

    static long asLast(long term) {
        return term | Long.MIN_VALUE;
    }

    static int offset(long term) {
        return (int) term;
    }

    static int slot(long term) {
        return (int) (term >>> Integer.SIZE) & Integer.MAX_VALUE;
    }
}
