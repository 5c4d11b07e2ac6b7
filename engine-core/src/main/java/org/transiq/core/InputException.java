package org.transiq.core;

import java.util.Collection;

/** A model, parameter, file or request is invalid, or asks for something that does not exist. */
public final class InputException extends TransiqException {
    private static final long serialVersionUID = 1L;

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
}
