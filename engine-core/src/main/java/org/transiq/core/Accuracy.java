package org.transiq.core;

/**
 * The error of a result, and how far that figure can be trusted. Rounding errors are not part of it. Immutable.
 *
 * @param error the size of the error; NaN if the kind is {@link Kind#NONE}
 * @param kind whether the figure is proved or estimated
 */
public record Accuracy(double error, Kind kind) {
    /** The accuracy of a direct method, which leaves nothing out and so has rounding errors only. */
    public static final Accuracy EXACT = bound(0);

    /** The accuracy of a method without error control. */
    public static final Accuracy NONE = new Accuracy(Double.NaN, Kind.NONE);

    /** The kinds of error figure, from the strongest to the weakest. */
    public enum Kind {
        /** The error is proved to be no larger. */
        BOUND,
        /** The error is estimated, numerically or statistically. */
        ESTIMATE,
        /** Nothing is known. */
        NONE
    }

    /** Returns a proved bound. */
    public static Accuracy bound(double error) {
        return new Accuracy(error, Kind.BOUND);
    }

    /** Returns an estimate. */
    public static Accuracy estimate(double error) {
        return new Accuracy(error, Kind.ESTIMATE);
    }

    /** Returns the accuracy of a result that has both errors: their sum, of the weaker kind. */
    public Accuracy plus(Accuracy other) {
        return new Accuracy(error + other.error, weaker(other));
    }

    /** Returns the accuracy of two separate results taken together: the larger error, of the weaker kind. */
    public Accuracy worst(Accuracy other) {
        return new Accuracy(Math.max(error, other.error), weaker(other));
    }

    private Kind weaker(Accuracy other) {
        return kind.compareTo(other.kind) >= 0 ? kind : other.kind;
    }
}
