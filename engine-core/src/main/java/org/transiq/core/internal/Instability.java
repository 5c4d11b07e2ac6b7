package org.transiq.core.internal;

import org.transiq.core.InputException;

/** Marks the refusal of a model that has no steady state, which a search takes for a missed goal. */
public final class Instability extends Exception {
    private static final long serialVersionUID = 1L;

    private Instability() {
        super("the load is too high for a steady state", null, false, false);
    }

    public static InputException of(String message) {
        return new InputException(message, new Instability());
    }

    public static boolean caused(InputException refusal) {
        return refusal.getCause() instanceof Instability;
    }
}
