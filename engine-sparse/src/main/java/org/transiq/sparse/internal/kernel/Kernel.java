package org.transiq.sparse.internal.kernel;

import java.lang.invoke.MethodHandles;
import org.transiq.core.internal.vector.VectorSupport;

/**
 * The loops of out = base + scale · A x, in scalar code; {@code SimdKernel} overrides them. Each covers the array
 * indices {@code from} to {@code to}, with the terms that start at {@code code[at]}.
 */
class Kernel {
    static final Kernel BEST = VectorSupport.lanes() == 1
            ? new Kernel()
            : VectorSupport.load(MethodHandles.lookup(), "SimdKernel", Kernel.class);

    /** Returns the rows in a vector. With 1, a matrix is compiled without slices. */
    int lanes() {
        return 1;
    }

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
        if (form == Form.RUN) {
            for (int i = from; i < to; i++) {
                rows(code, at, table, scale, x, base, out, i, i + 1);
            }
        } else {
            rows(code, at, table, scale, x, base, out, from, to);
        }
    }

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
        for (int i = from; i < to; i++) {
            double sum = 0;
            long term;
            do {
                term = code[next++];
                sum += table[Term.slot(term)] * x[i + Term.offset(term)];
            } while (term >= 0);
            out[i] = base[i] + scale * sum;
        }
    }
}
