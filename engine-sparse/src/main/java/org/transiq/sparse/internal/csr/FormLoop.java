package org.transiq.sparse.internal.csr;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import org.jspecify.annotations.Nullable;
import org.transiq.core.internal.vector.VectorSupport;
import org.transiq.core.internal.vector.Warmup;

/** The loop of one {@link Form}, in plain code until its vector code is compiled. Thread-safe. */
final class FormLoop extends Warmup {
    private static final int USUAL_TERMS = 5;

    /** In the twins, a multiply-add of a slice takes as long as so many of a run. */
    private static final int SLICE_WEIGHT = 3;

    private final Form form;
    private final String name;
    private @Nullable MethodHandle vectorLoop;
    private long[] sampleCode = {};
    private double[] sample = {};

    FormLoop(Form form, String name) {
        this.form = form;
        this.name = name;
    }

    /**
     * Runs the code from {@code at} to {@code end}. Runs are cut to the array indices {@code from} to {@code to}.
     *
     * <p>The JIT compiler cannot see through the handle, so it compiles each vector loop alone. If it inlined several
     * into their caller, it could run out of budget halfway through one and leave that one's vectors on the heap.
     */
    void apply(
            boolean vector,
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
        if (vector) {
            try {
                vectorLoop().invokeExact(code, at, end, table, scale, x, base, out, from, to);
            } catch (RuntimeException | Error e) {
                throw e;
            } catch (Throwable e) {
                throw new IllegalStateException(e);
            }
        } else if (form == Form.ROWS) {
            ScalarLoops.rows(code, at, end, table, scale, x, base, out);
        } else if (form == Form.RUNS) {
            ScalarLoops.runs(code, at, end, table, scale, x, base, out, from, to);
        } else {
            ScalarLoops.slices(form.width(), code, at, end, table, scale, x, base, out);
        }
    }

    /** Tells whether to use the vector loop for so many words of code in a range of so many rows. */
    boolean isReadyFor(int words, int rows) {
        return form != Form.ROWS
                && isReadyFor(
                        form == Form.RUNS ? (long) USUAL_TERMS * rows : (long) SLICE_WEIGHT * words * form.width());
    }

    /** The sample is all zeros: a few slices, or one or two of the runs that it has of each length. */
    @Override
    protected void exercise(boolean vector, int call) {
        int words = form == Form.RUNS ? Form.WORDS_OF_RUN : USUAL_TERMS;
        if (sample.length == 0) {
            sample = new double[SAMPLE];
            sampleCode = new long[Form.MOST_TERMS_OF_RUN * words];
            for (int at = 0; at < sampleCode.length; at += words) {
                if (form == Form.RUNS) {
                    sampleCode[at] = Term.pair(0, SAMPLE);
                    sampleCode[at + 1] = 1L + at / words;
                } else {
                    sampleCode[at + words - 1] = Term.asLast(0);
                }
            }
        }
        int first = call % (Form.MOST_TERMS_OF_RUN - 1);
        int end = (first + 1 + call % 2) * words;
        apply(vector, sampleCode, first * words, end, sample, 1, sample, sample, sample, 0, call * Form.LANES % SAMPLE);
    }

    private MethodHandle vectorLoop() throws ReflectiveOperationException {
        MethodHandle loop = vectorLoop;
        if (loop == null) {
            MethodHandles.Lookup lookup = MethodHandles.lookup();
            Class<?> vector = double[].class;
            MethodType type = MethodType.methodType(
                    void.class,
                    long[].class,
                    int.class,
                    int.class,
                    vector,
                    double.class,
                    vector,
                    vector,
                    vector,
                    int.class,
                    int.class);
            Form.class.getModule().addReads(VectorSupport.vectorModule().orElseThrow());
            loop = lookup.findStatic(lookup.findClass(Form.class.getPackageName() + ".SimdLoops"), name, type);
            vectorLoop = loop;
        }
        return loop;
    }
}
