package org.transiq.core;

import java.util.Collection;

/** A model, parameter, file or request is invalid, or asks for something that does not exist. */
public final class InputException extends TransiqException {
    private static final long serialVersionUID = 1L;

    private boolean instability;

    /** Creates the exception from a message that names cause, place and remedy. */
    public InputException(String message) {
        super(message, null);
    }

    /** Creates the exception from a message and the failure behind it. */
    public InputException(String message, Throwable cause) {
        super(message, cause);
    }

    /** Reports a name that is not among the known ones, and suggests the nearest; {@code kind} is, say, "measure". */
    public static InputException unknown(String kind, String name, Collection<String> known) {
        return new InputException("unknown " + kind + " '" + name + "'" + Spelling.advice(name, known));
    }

    /** Reports a model that has no steady state, as its load is too high. */
    public static InputException unstable(String message) {
        InputException exception = new InputException(message);
        exception.instability = true;
        return exception;
    }

    /** Tells whether this is a report of an {@linkplain #unstable unstable} model. */
    public boolean isInstability() {
        return instability;
    }
}
