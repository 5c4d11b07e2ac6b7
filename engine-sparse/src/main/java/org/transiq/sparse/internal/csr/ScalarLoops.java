package org.transiq.sparse.internal.csr;

/** The loop of {@link Form#ROWS}, and the twins of {@link SimdLoops}, which round just as those do. */
final class ScalarLoops {
    /** The rows that are summed side by side. */
    static final int GROUP = 4;

    /** Where the second pair of four rows begins. With two lanes it is the first pair again. */
    private static final int HALF = Form.LANES > 2 ? 2 : 0;

    private ScalarLoops() {}

    /**
     * A group of rows is a series of steps of three words: a {@link Term} with the slot of four rates, and four array
     * indices. The first step is the diagonal, so its indices are those of the rows.
     */
    static void rows(
            long[] code, int at, int end, double[] table, double scale, double[] x, double[] base, double[] out) {
        for (int next = at; next < end; ) {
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
                sum3 += table[slot + 3] * x[Term.second(upper)];
                sum0 += table[slot] * x[(int) lower];
                sum1 += table[slot + 1] * x[Term.second(lower)];
                sum2 += table[slot + 2] * x[(int) upper];
                next += 3;
            } while (term >= 0);
            long lower = code[first + 1];
            long upper = code[first + 2];
            out[(int) lower] = base[(int) lower] + scale * sum0;
            out[Term.second(lower)] = base[Term.second(lower)] + scale * sum1;
            out[(int) upper] = base[(int) upper] + scale * sum2;
            out[Term.second(upper)] = base[Term.second(upper)] + scale * sum3;
        }
    }

    static void runs(
            long[] code,
            int at,
            int end,
            double[] table,
            double scale,
            double[] x,
            double[] base,
            double[] out,
            int from,
            int to) {
        for (int run = at; run < end; run += Form.WORDS_OF_RUN) {
            int start = Math.max(from, (int) code[run]);
            int stop = Math.min(to, Term.second(code[run]));
            run(code, run, table, scale, x, base, out, start, stop);
        }
    }

    /** A method of its own, which is called often enough to be compiled early. */
    private static void run(
            long[] code,
            int run,
            double[] table,
            double scale,
            double[] x,
            double[] base,
            double[] out,
            int from,
            int to) {
        int terms = (int) code[run + 1];
        int offset1 = Term.place(code[run + 3]);
        int offset2 = Term.place(code[run + 4]);
        int offset3 = Term.place(code[run + 5]);
        int offset4 = Term.place(code[run + 6]);
        int offset5 = Term.place(code[run + 7]);
        int offset6 = Term.place(code[run + 8]);
        int offset7 = Term.place(code[run + 9]);
        double rate0 = table[Term.slot(code[run + 2])];
        double rate1 = table[Term.slot(code[run + 3])];
        double rate2 = table[Term.slot(code[run + 4])];
        double rate3 = table[Term.slot(code[run + 5])];
        double rate4 = table[Term.slot(code[run + 6])];
        double rate5 = table[Term.slot(code[run + 7])];
        double rate6 = table[Term.slot(code[run + 8])];
        double rate7 = table[Term.slot(code[run + 9])];
        for (int i = from; i < to; i++) {
            double sum = Math.fma(x[i + offset1], rate1, Math.fma(x[i], rate0, 0));
            if (terms > 2) {
                sum = Math.fma(x[i + offset2], rate2, sum);
                sum = Math.fma(x[i + offset3], rate3, sum);
                sum = Math.fma(x[i + offset4], rate4, sum);
                if (terms > 5) {
                    sum = Math.fma(x[i + offset5], rate5, sum);
                    sum = Math.fma(x[i + offset6], rate6, sum);
                    sum = Math.fma(x[i + offset7], rate7, sum);
                }
            }
            out[i] = Math.fma(sum, scale, base[i]);
        }
    }

    static void slices(
            int width,
            long[] code,
            int at,
            int end,
            double[] table,
            double scale,
            double[] x,
            double[] base,
            double[] out) {
        for (int next = at; next < end; ) {
            int first = next;
            for (int lane = 0; lane < width; lane += 2 + HALF) {
                next = fourRows(code, first, lane, table, scale, x, base, out);
            }
        }
    }

    /** A method of its own, which is called often enough to be compiled early. Returns the end of the slice. */
    private static int fourRows(
            long[] code, int first, int lane, double[] table, double scale, double[] x, double[] base, double[] out) {
        double sum0 = 0;
        double sum1 = 0;
        double sum2 = 0;
        double sum3 = 0;
        int next = first;
        long term;
        int i;
        do {
            term = code[next++];
            i = Term.place(term) + lane;
            int slot = Term.slot(term) + lane;
            sum3 = Math.fma(x[i + HALF + 1], table[slot + HALF + 1], sum3);
            sum0 = Math.fma(x[i], table[slot], sum0);
            sum1 = Math.fma(x[i + 1], table[slot + 1], sum1);
            sum2 = Math.fma(x[i + HALF], table[slot + HALF], sum2);
        } while (term >= 0);
        sum2 = Math.fma(sum2, scale, base[i + HALF]);
        sum3 = Math.fma(sum3, scale, base[i + HALF + 1]);
        out[i] = Math.fma(sum0, scale, base[i]);
        out[i + 1] = Math.fma(sum1, scale, base[i + 1]);
        out[i + HALF] = sum2;
        out[i + HALF + 1] = sum3;
        return next;
    }
}
