package org.transiq.sparse.internal.csr;

/** The loop of {@link Form#ROWS}, which needs no Vector API. */
final class ScalarLoops {
    /** The rows that are summed side by side. */
    static final int GROUP = 4;

    private ScalarLoops() {}

    /**
     * A group of rows is a series of steps of three words: a {@link Term} with the slot of four rates, and four array
     * indices. The first step is the diagonal, so its indices are those of the rows.
     */
    static void rows(
            long[] code,
            int at,
            double[] table,
            double scale,
            double[] x,
            double[] base,
            double[] out,
            int from,
            int to) {
        int next = at;
        for (int done = from; done < to; done += GROUP) {
            int first = next;
            double sum0 = 0;
            double sum1 = 0;
            double sum2 = 0;
            double sum3 = 0;
            long term;
            do {
                long upper = code[next + 2];
                term = code[next];
                long lower = code[next + 1];
                int slot = Term.slot(term);
                sum3 += table[slot + 3] * x[second(upper)];
                sum0 += table[slot] * x[(int) lower];
                sum1 += table[slot + 1] * x[second(lower)];
                sum2 += table[slot + 2] * x[(int) upper];
                next += 3;
            } while (term >= 0);
            long lower = code[first + 1];
            long upper = code[first + 2];
            out[(int) lower] = base[(int) lower] + scale * sum0;
            out[second(lower)] = base[second(lower)] + scale * sum1;
            out[(int) upper] = base[(int) upper] + scale * sum2;
            out[second(upper)] = base[second(upper)] + scale * sum3;
        }
    }

    static long pair(int first, int second) {
        return first | ((long) second << Integer.SIZE);
    }

    private static int second(long pair) {
        return (int) (pair >>> Integer.SIZE);
    }
}
