package org.transiq.sparse.internal.csr;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The loop of each {@link Form} on the Vector API, found by name. The first term of a run is its diagonal.
 *
 * <p>Each loop is written out in full: a vector that crosses a call which the compiler declines to inline ends up on
 * the heap, and the loop then runs ten times slower. Slices take one flat loop over all their terms, as that leaves
 * the compiler more registers than two nested ones.
 */
final class SimdLoops {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();

    private SimdLoops() {}

    static void runOf3(
            long[] code,
            int at,
            double[] table,
            double scale,
            double[] x,
            double[] base,
            double[] out,
            int from,
            int to) {
        int offset1 = Term.offset(code[at + 1]);
        int offset2 = Term.offset(code[at + 2]);
        DoubleVector rate0 = broadcast(SPECIES, table[Term.slot(code[at])]);
        DoubleVector rate1 = broadcast(SPECIES, table[Term.slot(code[at + 1])]);
        DoubleVector rate2 = broadcast(SPECIES, table[Term.slot(code[at + 2])]);
        DoubleVector scales = broadcast(SPECIES, scale);
        for (int i = from; i < to; i += LANES) {
            DoubleVector sum = fromArray(SPECIES, x, i).mul(rate0);
            sum = fromArray(SPECIES, x, i + offset1).fma(rate1, sum);
            sum = fromArray(SPECIES, x, i + offset2).fma(rate2, sum);
            sum.fma(scales, fromArray(SPECIES, base, i)).intoArray(out, i);
        }
    }

    static void runOf5(
            long[] code,
            int at,
            double[] table,
            double scale,
            double[] x,
            double[] base,
            double[] out,
            int from,
            int to) {
        int offset1 = Term.offset(code[at + 1]);
        int offset2 = Term.offset(code[at + 2]);
        int offset3 = Term.offset(code[at + 3]);
        int offset4 = Term.offset(code[at + 4]);
        DoubleVector rate0 = broadcast(SPECIES, table[Term.slot(code[at])]);
        DoubleVector rate1 = broadcast(SPECIES, table[Term.slot(code[at + 1])]);
        DoubleVector rate2 = broadcast(SPECIES, table[Term.slot(code[at + 2])]);
        DoubleVector rate3 = broadcast(SPECIES, table[Term.slot(code[at + 3])]);
        DoubleVector rate4 = broadcast(SPECIES, table[Term.slot(code[at + 4])]);
        DoubleVector scales = broadcast(SPECIES, scale);
        for (int i = from; i < to; i += LANES) {
            DoubleVector sum = fromArray(SPECIES, x, i).mul(rate0);
            sum = fromArray(SPECIES, x, i + offset1).fma(rate1, sum);
            sum = fromArray(SPECIES, x, i + offset2).fma(rate2, sum);
            sum = fromArray(SPECIES, x, i + offset3).fma(rate3, sum);
            sum = fromArray(SPECIES, x, i + offset4).fma(rate4, sum);
            sum.fma(scales, fromArray(SPECIES, base, i)).intoArray(out, i);
        }
    }

    static void runOf7(
            long[] code,
            int at,
            double[] table,
            double scale,
            double[] x,
            double[] base,
            double[] out,
            int from,
            int to) {
        int offset1 = Term.offset(code[at + 1]);
        int offset2 = Term.offset(code[at + 2]);
        int offset3 = Term.offset(code[at + 3]);
        int offset4 = Term.offset(code[at + 4]);
        int offset5 = Term.offset(code[at + 5]);
        int offset6 = Term.offset(code[at + 6]);
        DoubleVector rate0 = broadcast(SPECIES, table[Term.slot(code[at])]);
        DoubleVector rate1 = broadcast(SPECIES, table[Term.slot(code[at + 1])]);
        DoubleVector rate2 = broadcast(SPECIES, table[Term.slot(code[at + 2])]);
        DoubleVector rate3 = broadcast(SPECIES, table[Term.slot(code[at + 3])]);
        DoubleVector rate4 = broadcast(SPECIES, table[Term.slot(code[at + 4])]);
        DoubleVector rate5 = broadcast(SPECIES, table[Term.slot(code[at + 5])]);
        DoubleVector rate6 = broadcast(SPECIES, table[Term.slot(code[at + 6])]);
        DoubleVector scales = broadcast(SPECIES, scale);
        for (int i = from; i < to; i += LANES) {
            DoubleVector sum = fromArray(SPECIES, x, i).mul(rate0);
            sum = fromArray(SPECIES, x, i + offset1).fma(rate1, sum);
            sum = fromArray(SPECIES, x, i + offset2).fma(rate2, sum);
            sum = fromArray(SPECIES, x, i + offset3).fma(rate3, sum);
            sum = fromArray(SPECIES, x, i + offset4).fma(rate4, sum);
            sum = fromArray(SPECIES, x, i + offset5).fma(rate5, sum);
            sum = fromArray(SPECIES, x, i + offset6).fma(rate6, sum);
            sum.fma(scales, fromArray(SPECIES, base, i)).intoArray(out, i);
        }
    }

    static void slices(
            long[] code,
            int at,
            double[] table,
            double scale,
            double[] x,
            double[] base,
            double[] out,
            int from,
            int to) {
        int i = from;
        DoubleVector sum = zero(SPECIES);
        for (int next = at; next < code.length; next++) {
            long term = code[next];
            sum = fromArray(SPECIES, x, i + Term.offset(term)).fma(fromArray(SPECIES, table, Term.slot(term)), sum);
            if (term < 0) {
                DoubleVector scales = broadcast(SPECIES, scale);
                sum.fma(scales, fromArray(SPECIES, base, i)).intoArray(out, i);
                i += LANES;
                if (i >= to) {
                    return;
                }
                sum = zero(SPECIES);
            }
        }
    }

    static void wideSlices(
            long[] code,
            int at,
            double[] table,
            double scale,
            double[] x,
            double[] base,
            double[] out,
            int from,
            int to) {
        int i = from;
        DoubleVector sum0 = zero(SPECIES);
        DoubleVector sum1 = zero(SPECIES);
        DoubleVector sum2 = zero(SPECIES);
        DoubleVector sum3 = zero(SPECIES);
        for (int next = at; next < code.length; next++) {
            long term = code[next];
            int column = i + Term.offset(term);
            int slot = Term.slot(term);
            // With the two ends loaded first, the loads between them need no bounds checks.
            DoubleVector x3 = fromArray(SPECIES, x, column + 3 * LANES);
            DoubleVector x0 = fromArray(SPECIES, x, column);
            DoubleVector x1 = fromArray(SPECIES, x, column + LANES);
            DoubleVector x2 = fromArray(SPECIES, x, column + 2 * LANES);
            sum3 = x3.fma(fromArray(SPECIES, table, slot + 3 * LANES), sum3);
            sum0 = x0.fma(fromArray(SPECIES, table, slot), sum0);
            sum1 = x1.fma(fromArray(SPECIES, table, slot + LANES), sum1);
            sum2 = x2.fma(fromArray(SPECIES, table, slot + 2 * LANES), sum2);
            if (term < 0) {
                DoubleVector scales = broadcast(SPECIES, scale);
                sum0.fma(scales, fromArray(SPECIES, base, i)).intoArray(out, i);
                sum1.fma(scales, fromArray(SPECIES, base, i + LANES)).intoArray(out, i + LANES);
                sum2.fma(scales, fromArray(SPECIES, base, i + 2 * LANES)).intoArray(out, i + 2 * LANES);
                sum3.fma(scales, fromArray(SPECIES, base, i + 3 * LANES)).intoArray(out, i + 3 * LANES);
                i += 4 * LANES;
                if (i >= to) {
                    return;
                }
                sum0 = zero(SPECIES);
                sum1 = zero(SPECIES);
                sum2 = zero(SPECIES);
                sum3 = zero(SPECIES);
            }
        }
    }
}
