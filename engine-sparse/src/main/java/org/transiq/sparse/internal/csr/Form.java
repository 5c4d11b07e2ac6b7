package org.transiq.sparse.internal.csr;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import org.transiq.core.internal.vector.VectorSupport;

/**
 * The forms in which a stretch of rows can be compiled, each with its loop for out = base + scale · A x.
 *
 * <p>A <em>run</em> is rows that share one stencil: contiguous loads and broadcast rates, with no data per row. A
 * <em>slice</em> is a few neighbouring rows of any kind: each offset that occurs in it is one contiguous load, times a
 * vector of rates with zeros where a row lacks that offset.
 */
enum Form {
    RUN_OF_3("runOf3", 3),
    RUN_OF_5("runOf5", 5),
    RUN_OF_7("runOf7", 7),
    /** Slices one vector wide. */
    SLICES("slices", 0),
    /** Slices four vectors wide, which share the indexing where neighbouring rows mostly have the same offsets. */
    WIDE_SLICES("wideSlices", 0),
    /** An index for each entry, as in CSR. The scalar kernel has no other form. */
    ROWS("rows", 0);

    /** The rows in a vector. */
    static final int LANES = VectorSupport.lanes();

    /** The terms of a run; shorter stencils are padded. */
    final int terms;

    @SuppressWarnings("ImmutableEnumChecker") // Found on first use, as the vector loops may not be loadable.
    private final Lazy<MethodHandle> loop;

    Form(String loopName, int terms) {
        this.terms = terms;
        loop = new Lazy<>(() -> find(loopName));
    }

    /** Returns the narrowest run for a stencil, or {@link #ROWS} if there is none. */
    static Form runOf(int terms) {
        return LANES == 1 || terms > 7 ? ROWS : terms > 5 ? RUN_OF_7 : terms > 3 ? RUN_OF_5 : RUN_OF_3;
    }

    /** Returns how many rows a slice of this form has. */
    int width() {
        return this == ROWS ? 1 : this == WIDE_SLICES ? 4 * LANES : LANES;
    }

    /**
     * Covers the array indices {@code from} to {@code to}, with the terms that start at {@code code[at]}.
     *
     * <p>The JIT compiler cannot see through the handle, so it compiles each loop alone. If it inlined several into
     * their caller, it could run out of budget halfway through one and leave that one's vectors on the heap.
     */
    void apply(
            long[] code,
            int at,
            double[] table,
            double scale,
            double[] x,
            double[] base,
            double[] out,
            int from,
            int to) {
        try {
            loop.get().invokeExact(code, at, table, scale, x, base, out, from, to);
        } catch (RuntimeException | Error e) {
            throw e;
        } catch (Throwable e) {
            throw new IllegalStateException(e);
        }
    }

    private MethodHandle find(String name) {
        MethodHandles.Lookup lookup = MethodHandles.lookup();
        Class<?> vector = double[].class;
        MethodType type = MethodType.methodType(
                void.class,
                long[].class,
                int.class,
                vector,
                double.class,
                vector,
                vector,
                vector,
                int.class,
                int.class);
        try {
            if (this == ROWS) {
                return lookup.findStatic(ScalarLoops.class, name, type);
            }
            Form.class.getModule().addReads(VectorSupport.vectorModule().orElseThrow());
            return lookup.findStatic(lookup.findClass(Form.class.getPackageName() + ".SimdLoops"), name, type);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("cannot find the loop " + name, e);
        }
    }
}
