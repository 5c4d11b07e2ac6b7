package org.transiq.sparse.internal.csr;

/**
 * One term of a product, packed in a long: the place of its column, and the slot of its rate in the table. In a run the
 * place counts from the row, and in a slice it is an array index. A slice ends with its diagonal, which is negative and
 * whose place is that of the result.
 */
final class Term {
    private Term() {}

    static long of(int place, int slot) {
        return ((long) slot << Integer.SIZE) | Integer.toUnsignedLong(place);
    }

    static long asLast(long term) {
        return term | Long.MIN_VALUE;
    }

    static int place(long term) {
        return (int) term;
    }

    static int slot(long term) {
        return (int) (term >>> Integer.SIZE) & Integer.MAX_VALUE;
    }

    /** Packs two array indices. */
    static long pair(int first, int second) {
        return of(first, second);
    }

    static int second(long pair) {
        return (int) (pair >>> Integer.SIZE);
    }
}
