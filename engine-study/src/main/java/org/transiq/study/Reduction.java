package org.transiq.study;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.transiq.core.InputException;

/**
 * Ways to reduce a point's rows over time to one row. The rows of a passage are reduced for each duration {@code x}.
 * Only the rows asked for are seen, so a peak between two of them is missed.
 */
public enum Reduction {
    /** The greatest value of each measure, and in {@code NAME_at} the first time at which it occurs. */
    MAX,
    /** The least value of each measure, and in {@code NAME_at} the first time at which it occurs. */
    MIN,
    /** The time average by the trapezoid rule; over slots or arrivals, the mean of the rows. */
    MEAN,
    /** The last value. */
    FINAL;

    /** Returns the reduction with this command-line name, or throws {@link InputException}. */
    public static Reduction parse(String name) {
        List<String> names = Stream.of(values()).map(Reduction::toString).toList();
        int index = names.indexOf(name.toLowerCase(Locale.ROOT));
        if (index < 0) {
            throw InputException.unknown("reduction", name, names);
        }
        return values()[index];
    }

    /** Returns the command-line name. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
