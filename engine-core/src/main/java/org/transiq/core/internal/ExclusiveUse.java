package org.transiq.core.internal;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;

/** Turns a second caller of an object that is not thread-safe into an exception, in place of a wrong answer. */
public final class ExclusiveUse {
    private final String owner;
    private final AtomicBoolean busy = new AtomicBoolean();

    /** Guards an object that errors call by this name. */
    public ExclusiveUse(String owner) {
        this.owner = owner;
    }

    /** Begins a call, which must {@link #leave} in a {@code finally} block. */
    public void enter() {
        if (!busy.compareAndSet(false, true)) {
            throw new IllegalStateException(
                    "this " + owner + " is in use by another thread or an unfinished call; give each its own");
        }
    }

    public void leave() {
        busy.setRelease(false);
    }

    public <T> T call(Supplier<T> work) {
        enter();
        try {
            return work.get();
        } finally {
            leave();
        }
    }
}
