package org.transiq.core.internal.method;

/** A span of time in which no schedule breaks, with what methods need to know of it. It is reused. */
final class Piece {
    double from;
    double to;
    /** A time inside the piece, which picks its side of the breaks at its ends. */
    double anchor;
    /** Whether the rates stand still. */
    boolean flat;
    /** The largest exit rate. */
    double rate;

    Piece set(RateTables rates, double start, double end) {
        from = start;
        to = end;
        anchor = start + (end - start) / 2;
        flat = rates.all().isFlat(anchor);
        rate = flat ? rates.largestExitRate(anchor) : rates.largestExitRate(start, end);
        return this;
    }

    double span() {
        return to - from;
    }
}
