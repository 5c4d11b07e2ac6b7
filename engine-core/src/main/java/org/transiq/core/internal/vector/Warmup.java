package org.transiq.core.internal.vector;

import java.util.concurrent.locks.LockSupport;

/**
 * Decides when one vector loop may take over from its plain twin, which gives the same bits. Until the JIT compiler has
 * got to it, the Vector API is many times slower than plain code. So once the twin has done enough work to make it
 * worth while, a background thread exercises the loop on a sample until it is fast. Thread-safe.
 */
public abstract class Warmup {
    /** The longest sample, in elements. */
    protected static final int SAMPLE = 256;

    /**
     * In multiply-adds, of which the twins do some billions a second. Compiling the first loop takes a core for most of
     * a second, so without one to spare it waits until the twin has lost about as much.
     */
    private static final long WORK_WORTH_IT =
            Runtime.getRuntime().availableProcessors() > 2 ? 500_000_000 : 2_500_000_000L;

    /** The same in a long run, and for later loops, which find the Vector API loaded. */
    private static final long LITTLE_WORK = 10_000_000;

    /** On a short sample a compiled loop may be slower than its twin, but one that is not compiled is far slower. */
    private static final int SLOWEST_COMPILED = 3;

    private static final int CALLS_PER_ROUND = 24;

    /** After so many rounds the compiler has been asked, and is best left the core. */
    private static final int BUSY_ROUNDS = 50;

    private static final long PAUSE_NANOS = 500_000;

    /** A loop that is still slow after so many rounds is not compiled by this JVM. */
    private static final int MOST_ROUNDS = 60_000;

    private static volatile long patience = WORK_WORTH_IT;

    private volatile boolean ready;
    private volatile boolean begun = VectorSupport.lanes() == 1;

    /** Updates may get lost between threads, which only delays the start a little. */
    private long work;

    /** Announces the multiply-adds of a run. A long one gets its vector loops at once. */
    public static void expect(double multiplyAdds) {
        if (multiplyAdds > WORK_WORTH_IT) {
            patience = LITTLE_WORK;
        }
    }

    /** Runs the loop or its twin on a sample. Over the calls, it must take every branch that real work does. */
    protected abstract void exercise(boolean vector, int call);

    /** Tells whether to use the vector loop for some work, which is counted if not. */
    public final boolean isReadyFor(long multiplyAdds) {
        if (ready) {
            return true;
        }
        if (!begun && (work += multiplyAdds) > patience) {
            begin();
        }
        return false;
    }

    private synchronized void begin() {
        if (!begun) {
            begun = true;
            patience = LITTLE_WORK;
            Thread thread = new Thread(this::warm, "transiq-warmup");
            thread.setDaemon(true);
            thread.start();
        }
    }

    private void warm() {
        long plain = Long.MAX_VALUE;
        for (int round = 0; round < MOST_ROUNDS && !ready; round++) {
            plain = Math.min(plain, time(false));
            ready = time(true) < SLOWEST_COMPILED * plain;
            if (round >= BUSY_ROUNDS) {
                LockSupport.parkNanos(PAUSE_NANOS);
            }
        }
    }

    private long time(boolean vector) {
        long began = System.nanoTime();
        for (int call = 0; call < CALLS_PER_ROUND; call++) {
            exercise(vector, call);
        }
        return System.nanoTime() - began;
    }
}
