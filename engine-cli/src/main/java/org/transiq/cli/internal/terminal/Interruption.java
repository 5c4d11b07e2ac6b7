package org.transiq.cli.internal.terminal;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/** Turns Ctrl-C and SIGTERM into cancellation, and gives the work a moment to tidy up before the JVM ends. */
public final class Interruption implements BooleanSupplier, AutoCloseable {
    private static final long GRACE_SECONDS = 1;

    private final CountDownLatch finished = new CountDownLatch(1);
    private volatile boolean requested;

    public static Interruption watch() {
        Interruption interruption = new Interruption();
        Runtime.getRuntime().addShutdownHook(new Thread(interruption::cancelAndWait, "transiq-shutdown"));
        return interruption;
    }

    @Override
    public boolean getAsBoolean() {
        return requested;
    }

    @Override
    public void close() {
        finished.countDown();
    }

    private void cancelAndWait() {
        requested = true;
        try {
            finished.await(GRACE_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
