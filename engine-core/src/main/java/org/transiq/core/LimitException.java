package org.transiq.core;

/** A valid request needs more than the heap or the {@link Limits} allow. The message says how much. */
public final class LimitException extends TransiqException {
    private static final long serialVersionUID = 1L;

    /** Creates the exception from a message that names the need and the way to raise the limit. */
    public LimitException(String message) {
        super(message, null);
    }
}
