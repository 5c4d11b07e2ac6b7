package org.transiq.models.feedback;

import java.util.Locale;

/** The six instants of a control cycle, in the order of a table's rows. */
public enum CycleInstant {
    /** The congestion flag is cleared. */
    T1,
    /** The first message sent since {@link #T1} arrives; the index is read before the message acts. */
    T2,
    /** The congestion flag is set. */
    T3,
    /** The first message sent since {@link #T3} arrives; the index is read before the message acts. */
    T4,
    /** The queue is at its lowest between {@link #T1} and {@link #T3}. */
    MIN,
    /** The queue is at its highest between {@link #T3} and the next {@link #T1}. */
    MAX;

    /** Returns the name of the row, such as {@code t1}. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
