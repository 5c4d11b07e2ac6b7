package org.transiq.sparse.internal.csr;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The loop of each {@link Form} on the Vector API, found by name. All have the same parameters.
 *
 * <p>Each loop is written out in full: a vector that crosses a call which the compiler declines to inline ends up on
 * the heap, and the loop then runs ten times slower. Slices take one flat loop over all their terms, as that leaves
 * the compiler more registers than two nested ones.
 */
final class SimdLoops {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();

    private SimdLoops() {}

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
        DoubleVector scales = broadcast(SPECIES, scale);
        for (int run = at; run < end; run += Form.WORDS_OF_RUN) {
            int terms = (int) code[run + 1];
            int offset1 = Term.place(code[run + 3]);
            int offset2 = Term.place(code[run + 4]);
            int offset3 = Term.place(code[run + 5]);
            int offset4 = Term.place(code[run + 6]);
            int offset5 = Term.place(code[run + 7]);
            int offset6 = Term.place(code[run + 8]);
            int offset7 = Term.place(code[run + 9]);
            DoubleVector rate0 = broadcast(SPECIES, table[Term.slot(code[run + 2])]);
            DoubleVector rate1 = broadcast(SPECIES, table[Term.slot(code[run + 3])]);
            DoubleVector rate2 = broadcast(SPECIES, table[Term.slot(code[run + 4])]);
            DoubleVector rate3 = broadcast(SPECIES, table[Term.slot(code[run + 5])]);
            DoubleVector rate4 = broadcast(SPECIES, table[Term.slot(code[run + 6])]);
            DoubleVector rate5 = broadcast(SPECIES, table[Term.slot(code[run + 7])]);
            DoubleVector rate6 = broadcast(SPECIES, table[Term.slot(code[run + 8])]);
            DoubleVector rate7 = broadcast(SPECIES, table[Term.slot(code[run + 9])]);
            int stop = Math.min(to, Term.second(code[run]));
            for (int i = Math.max(from, (int) code[run]); i < stop; i += LANES) {
                DoubleVector sum = fromArray(SPECIES, x, i).fma(rate0, zero(SPECIES));
                sum = fromArray(SPECIES, x, i + offset1).fma(rate1, sum);
                sum = fromArray(SPECIES, x, i + offset2).fma(rate2, sum);
                if (terms > 3) {
                    sum = fromArray(SPECIES, x, i + offset3).fma(rate3, sum);
                    if (terms > 4) {
                        sum = fromArray(SPECIES, x, i + offset4).fma(rate4, sum);
                        if (terms > 5) {
                            sum = fromArray(SPECIES, x, i + offset5).fma(rate5, sum);
                            if (terms > 6) {
                                sum = fromArray(SPECIES, x, i + offset6).fma(rate6, sum);
                                sum = fromArray(SPECIES, x, i + offset7).fma(rate7, sum);
                            }
                        }
                    }
                }
                sum.fma(scales, fromArray(SPECIES, base, i)).intoArray(out, i);
            }
        }
    }

    static void slices(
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
        DoubleVector scales = broadcast(SPECIES, scale);
        DoubleVector sum = zero(SPECIES);
        for (int next = at; next < end; next++) {
            long term = code[next];
            int i = Term.place(term);
            sum = fromArray(SPECIES, x, i).fma(fromArray(SPECIES, table, Term.slot(term)), sum);
            if (term < 0) {
                sum.fma(scales, fromArray(SPECIES, base, i)).intoArray(out, i);
                sum = zero(SPECIES);
            }
        }
    }

    static void wideSlices(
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
        DoubleVector scales = broadcast(SPECIES, scale);
        DoubleVector sum0 = zero(SPECIES);
        DoubleVector sum1 = zero(SPECIES);
        DoubleVector sum2 = zero(SPECIES);
        DoubleVector sum3 = zero(SPECIES);
        for (int next = at; next < end; next++) {
            long term = code[next];
            int i = Term.place(term);
            int slot = Term.slot(term);
            // With the two ends loaded first, the loads between them need no bounds checks.
            DoubleVector x3 = fromArray(SPECIES, x, i + 3 * LANES);
            DoubleVector x0 = fromArray(SPECIES, x, i);
            DoubleVector x1 = fromArray(SPECIES, x, i + LANES);
            DoubleVector x2 = fromArray(SPECIES, x, i + 2 * LANES);
            sum3 = x3.fma(fromArray(SPECIES, table, slot + 3 * LANES), sum3);
            sum0 = x0.fma(fromArray(SPECIES, table, slot), sum0);
            sum1 = x1.fma(fromArray(SPECIES, table, slot + LANES), sum1);
            sum2 = x2.fma(fromArray(SPECIES, table, slot + 2 * LANES), sum2);
            if (term < 0) {
                sum0.fma(scales, fromArray(SPECIES, base, i)).intoArray(out, i);
                sum1.fma(scales, fromArray(SPECIES, base, i + LANES)).intoArray(out, i + LANES);
                sum2.fma(scales, fromArray(SPECIES, base, i + 2 * LANES)).intoArray(out, i + 2 * LANES);
                sum3.fma(scales, fromArray(SPECIES, base, i + 3 * LANES)).intoArray(out, i + 3 * LANES);
                sum0 = zero(SPECIES);
                sum1 = zero(SPECIES);
                sum2 = zero(SPECIES);
                sum3 = zero(SPECIES);
            }
        }
    }
}
