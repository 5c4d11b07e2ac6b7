package org.transiq.sparse;

import org.jspecify.annotations.Nullable;

/**
 * An integer state variable, as declared through a {@link ModelBuilder}. Immutable.
 *
 * @param name the name
 * @param index the position among the model's variables
 * @param low the least value; {@link Integer#MIN_VALUE} if an unbounded variable has none
 * @param high the greatest value; {@link Integer#MAX_VALUE} if there is none
 */
public record Variable(String name, int index, int low, int high) {
    /** Tells whether the variable has no upper limit, so that solvers explore it only as far as they need. */
    public boolean isUnbounded() {
        return high == Integer.MAX_VALUE;
    }

    /** Returns the range as text, such as {@code 0..40}. */
    public String range() {
        return (isUnbounded() && low == Integer.MIN_VALUE ? "" : low) + ".." + (isUnbounded() ? "" : high);
    }

    // Written out, as linking a record's own would take a tenth of a small command's time.
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Variable variable
                && name.equals(variable.name)
                && index == variable.index
                && low == variable.low
                && high == variable.high;
    }

    @Override
    public int hashCode() {
        return 31 * name.hashCode() + index;
    }
}
