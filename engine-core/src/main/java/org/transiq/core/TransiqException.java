package org.transiq.core;

import org.jspecify.annotations.Nullable;

/** The root of Transiq's exceptions. The message names cause, place and remedy, and is fit to show to a user. */
public abstract sealed class TransiqException extends RuntimeException
        permits InputException, LimitException, AccuracyException, CancelledException {
    private static final long serialVersionUID = 1L;

    TransiqException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
