package org.transiq.core;

/** The tolerance could not be met, so no answer is given. */
public final class AccuracyException extends TransiqException {
    private static final long serialVersionUID = 1L;

    /** Creates the exception from a message that names the error reached. */
    public AccuracyException(String message) {
        super(message, null);
    }
}
