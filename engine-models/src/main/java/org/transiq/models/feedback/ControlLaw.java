package org.transiq.models.feedback;

/**
 * How a source sends, and how it answers messages. The source has a real <em>setting</em>, at first 1, which each
 * message changes. Its <em>index</em> is the setting rounded to a whole number, halves upward, and decides the law of
 * the gaps between arrivals. Indices run from 1 to at most {@link #MOST_LEVELS}.
 *
 * <p>Equal messages must bring the setting to rest: "congested" ones where the source is slower than the server, and
 * "clear" ones where it is faster. Both methods must be pure and safe to call from several threads.
 */
public interface ControlLaw {
    /** The greatest index. */
    int MOST_LEVELS = 1_000_000;

    /** Returns the law of the slots from one arrival to the next, which must be at least 1. */
    IntegerLaw gap(int index);

    /** Returns the setting after a message. */
    double next(double setting, boolean congested);
}
