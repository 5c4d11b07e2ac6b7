package org.transiq.sparse;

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
}
