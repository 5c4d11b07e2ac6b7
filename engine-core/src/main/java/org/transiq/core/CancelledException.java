package org.transiq.core;

/** The work was stopped through {@link Options#withCancellation} or by interrupting its thread. */
public final class CancelledException extends TransiqException {
    private static final long serialVersionUID = 1L;

    /** Creates the exception. */
    public CancelledException() {
        super("cancelled", null);
    }
}
