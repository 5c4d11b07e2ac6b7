package org.transiq.sparse.internal.kernel;

/** The forms in which a stretch of rows can be compiled. */
enum Form {
    /** Rows that share one stencil: contiguous loads and broadcast rates, with no data per row. */
    RUN,
    /** Slices one vector wide. Each offset in a slice is one load, times a vector of rates with zeros where unused. */
    SLICES,
    /** Slices two vectors wide, which halves the indexing where neighbouring rows mostly share their offsets. */
    DOUBLE_SLICES,
    /** Slices four vectors wide. */
    QUADRUPLE_SLICES,
    /** Each row for itself, as in CSR. */
    ROWS;

    /** Returns how many rows share a list of terms. */
    int width(int lanes) {
        return switch (this) {
            case RUN, SLICES -> lanes;
            case DOUBLE_SLICES -> 2 * lanes;
            case QUADRUPLE_SLICES -> 4 * lanes;
            case ROWS -> 1;
        };
    }
}
