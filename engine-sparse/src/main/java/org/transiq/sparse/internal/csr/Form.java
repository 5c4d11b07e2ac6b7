package org.transiq.sparse.internal.csr;

import org.transiq.core.internal.vector.VectorSupport;

/**
 * The forms in which a stretch of rows can be compiled, each with its loop for out = base + scale · A x.
 *
 * <p>A <em>run</em> is rows that share one stencil: contiguous loads and broadcast rates, with no data per row. A
 * <em>slice</em> is a few neighbouring rows of any kind: each offset that occurs in it is one contiguous load, times a
 * vector of rates with zeros where a row lacks that offset.
 */
enum Form {
    RUNS("runs"),
    /** Slices one vector wide. */
    SLICES("slices"),
    /** Slices four vectors wide, which share the indexing where neighbouring rows mostly have the same offsets. */
    WIDE_SLICES("wideSlices"),
    /** An index for each entry, as in CSR. The scalar kernel has no other form. */
    ROWS("");

    /** The rows in a vector. */
    static final int LANES = VectorSupport.lanes();

    static final int MOST_TERMS_OF_RUN = 8;

    /** A run is its range of indices, its number of terms, and room for the most terms, with the diagonal first. */
    static final int WORDS_OF_RUN = 2 + MOST_TERMS_OF_RUN;

    @SuppressWarnings("ImmutableEnumChecker") // It changes only which of two equal loops runs.
    private final FormLoop loop;

    Form(String vectorLoop) {
        loop = new FormLoop(this, vectorLoop);
    }

    /** Returns how many rows a slice of this form has. */
    int width() {
        return this == ROWS ? 1 : this == WIDE_SLICES ? 4 * LANES : LANES;
    }

    FormLoop loop() {
        return loop;
    }
}
