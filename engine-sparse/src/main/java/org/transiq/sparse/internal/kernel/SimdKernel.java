package org.transiq.sparse.internal.kernel;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;
import org.transiq.core.internal.vector.VectorSupport;

/**
 * The loops on the Vector API. Loaded by name, through {@link VectorSupport}.
 *
 * <p>Each loop is written out in full: a vector that crosses a call which the compiler declines to inline ends up on
 * the heap, and the loop then runs ten times slower.
 */
final class SimdKernel extends Kernel {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();
    private static final boolean GENERIC = Boolean.getBoolean("generic");

    @Override
    int lanes() {
        return LANES;
    }

    @Override
    void apply(
            Form form,
            long[] code,
            int at,
            double[] table,
            double scale,
            double[] x,
            double[] base,
            double[] out,
            int from,
            int to) {
        switch (form) {
            case RUN -> run(code, at, table, scale, x, base, out, from, to);
            case SLICES -> slices(code, at, table, scale, x, base, out, from, to);
            case DOUBLE_SLICES -> doubleSlices(code, at, table, scale, x, base, out, from, to);
            case QUADRUPLE_SLICES -> quadrupleSlices(code, at, table, scale, x, base, out, from, to);
            case ROWS -> rows(code, at, table, scale, x, base, out, from, to);
        }
    }

    private static void run(
            long[] code,
            int at,
            double[] table,
            double scale,
            double[] x,
            double[] base,
            double[] out,
            int from,
            int to) {
        int terms = 1;
        while (code[at + terms - 1] >= 0) {
            terms++;
        }
        switch (GENERIC ? 0 : terms) {
            case 3 -> runOf3(code, at, table, scale, x, base, out, from, to);
            case 5 -> runOf5(code, at, table, scale, x, base, out, from, to);
            default -> {
                int split = from + ((to - from) & -(4 * LANES));
                runByFours(code, at, table, scale, x, base, out, from, split);
                runByOnes(code, at, table, scale, x, base, out, split, to);
            }
        }
    }

    private static void runOf3(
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
            sum = fromArray(SPECIES, x, i + offset1).mul(rate1).add(sum);
            sum = fromArray(SPECIES, x, i + offset2).mul(rate2).add(sum);
            sum.mul(scales).add(fromArray(SPECIES, base, i)).intoArray(out, i);
        }
    }

    private static void runOf5(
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
            sum = fromArray(SPECIES, x, i + offset1).mul(rate1).add(sum);
            sum = fromArray(SPECIES, x, i + offset2).mul(rate2).add(sum);
            sum = fromArray(SPECIES, x, i + offset3).mul(rate3).add(sum);
            sum = fromArray(SPECIES, x, i + offset4).mul(rate4).add(sum);
            sum.mul(scales).add(fromArray(SPECIES, base, i)).intoArray(out, i);
        }
    }

    private static void runByFours(
            long[] code,
            int at,
            double[] table,
            double scale,
            double[] x,
            double[] base,
            double[] out,
            int from,
            int to) {
        DoubleVector scales = broadcast(SPECIES, scale);
        for (int i = from; i < to; i += 4 * LANES) {
            int next = at;
            DoubleVector sum0 = zero(SPECIES);
            DoubleVector sum1 = zero(SPECIES);
            DoubleVector sum2 = zero(SPECIES);
            DoubleVector sum3 = zero(SPECIES);
            long term;
            do {
                term = code[next++];
                int column = i + Term.offset(term);
                DoubleVector rate = broadcast(SPECIES, table[Term.slot(term)]);
                sum0 = fromArray(SPECIES, x, column).mul(rate).add(sum0);
                sum1 = fromArray(SPECIES, x, column + LANES).mul(rate).add(sum1);
                sum2 = fromArray(SPECIES, x, column + 2 * LANES).mul(rate).add(sum2);
                sum3 = fromArray(SPECIES, x, column + 3 * LANES).mul(rate).add(sum3);
            } while (term >= 0);
            sum0.mul(scales).add(fromArray(SPECIES, base, i)).intoArray(out, i);
            sum1.mul(scales).add(fromArray(SPECIES, base, i + LANES)).intoArray(out, i + LANES);
            sum2.mul(scales).add(fromArray(SPECIES, base, i + 2 * LANES)).intoArray(out, i + 2 * LANES);
            sum3.mul(scales).add(fromArray(SPECIES, base, i + 3 * LANES)).intoArray(out, i + 3 * LANES);
        }
    }

    private static void runByOnes(
            long[] code,
            int at,
            double[] table,
            double scale,
            double[] x,
            double[] base,
            double[] out,
            int from,
            int to) {
        DoubleVector scales = broadcast(SPECIES, scale);
        for (int i = from; i < to; i += LANES) {
            int next = at;
            DoubleVector sum0 = zero(SPECIES);
            long term;
            do {
                term = code[next++];
                int column = i + Term.offset(term);
                DoubleVector rate = broadcast(SPECIES, table[Term.slot(term)]);
                sum0 = fromArray(SPECIES, x, column).mul(rate).add(sum0);
            } while (term >= 0);
            sum0.mul(scales).add(fromArray(SPECIES, base, i)).intoArray(out, i);
        }
    }

    private static void slices(
            long[] code,
            int at,
            double[] table,
            double scale,
            double[] x,
            double[] base,
            double[] out,
            int from,
            int to) {
        DoubleVector scales = broadcast(SPECIES, scale);
        int next = at;
        for (int i = from; i < to; i += LANES) {
            DoubleVector sum0 = zero(SPECIES);
            long term;
            do {
                term = code[next++];
                int column = i + Term.offset(term);
                int slot = Term.slot(term);
                sum0 = fromArray(SPECIES, x, column)
                        .mul(fromArray(SPECIES, table, slot))
                        .add(sum0);
            } while (term >= 0);
            sum0.mul(scales).add(fromArray(SPECIES, base, i)).intoArray(out, i);
        }
    }

    private static void doubleSlices(
            long[] code,
            int at,
            double[] table,
            double scale,
            double[] x,
            double[] base,
            double[] out,
            int from,
            int to) {
        DoubleVector scales = broadcast(SPECIES, scale);
        int next = at;
        for (int i = from; i < to; i += 2 * LANES) {
            DoubleVector sum0 = zero(SPECIES);
            DoubleVector sum1 = zero(SPECIES);
            long term;
            do {
                term = code[next++];
                int column = i + Term.offset(term);
                int slot = Term.slot(term);
                sum0 = fromArray(SPECIES, x, column)
                        .mul(fromArray(SPECIES, table, slot))
                        .add(sum0);
                sum1 = fromArray(SPECIES, x, column + LANES)
                        .mul(fromArray(SPECIES, table, slot + LANES))
                        .add(sum1);
            } while (term >= 0);
            sum0.mul(scales).add(fromArray(SPECIES, base, i)).intoArray(out, i);
            sum1.mul(scales).add(fromArray(SPECIES, base, i + LANES)).intoArray(out, i + LANES);
        }
    }

    private static void quadrupleSlices(
            long[] code,
            int at,
            double[] table,
            double scale,
            double[] x,
            double[] base,
            double[] out,
            int from,
            int to) {
        DoubleVector scales = broadcast(SPECIES, scale);
        int next = at;
        for (int i = from; i < to; i += 4 * LANES) {
            DoubleVector sum0 = zero(SPECIES);
            DoubleVector sum1 = zero(SPECIES);
            DoubleVector sum2 = zero(SPECIES);
            DoubleVector sum3 = zero(SPECIES);
            long term;
            do {
                term = code[next++];
                int column = i + Term.offset(term);
                int slot = Term.slot(term);
                sum0 = fromArray(SPECIES, x, column)
                        .mul(fromArray(SPECIES, table, slot))
                        .add(sum0);
                sum1 = fromArray(SPECIES, x, column + LANES)
                        .mul(fromArray(SPECIES, table, slot + LANES))
                        .add(sum1);
                sum2 = fromArray(SPECIES, x, column + 2 * LANES)
                        .mul(fromArray(SPECIES, table, slot + 2 * LANES))
                        .add(sum2);
                sum3 = fromArray(SPECIES, x, column + 3 * LANES)
                        .mul(fromArray(SPECIES, table, slot + 3 * LANES))
                        .add(sum3);
            } while (term >= 0);
            sum0.mul(scales).add(fromArray(SPECIES, base, i)).intoArray(out, i);
            sum1.mul(scales).add(fromArray(SPECIES, base, i + LANES)).intoArray(out, i + LANES);
            sum2.mul(scales).add(fromArray(SPECIES, base, i + 2 * LANES)).intoArray(out, i + 2 * LANES);
            sum3.mul(scales).add(fromArray(SPECIES, base, i + 3 * LANES)).intoArray(out, i + 3 * LANES);
        }
    }
}
