package org.transiq.cli.internal.terminal;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Shows how far long work has got, in one line of a terminal that gives way to all other output. Thread-safe. */
public final class Progress implements AutoCloseable {
    private static final long QUIET_MILLIS = 1500;
    private static final long PER_CENT = 100;
    private static final String ERASE_LINE = "\r\033[K";
    private static final String WRAP_OFF = "\033[?7l";
    private static final String WRAP_ON = "\033[?7h";

    private final Console terminal;
    private @Nullable ProgressBarView bar;
    private double lastFraction = Double.POSITIVE_INFINITY;
    private double phaseBeganAt;
    private long phaseBegan;
    private boolean drawn;
    private boolean lineIsTaken;
    private boolean closed;

    public Progress(Console terminal) {
        this.terminal = terminal;
    }

    /** Returns the console through which to write while progress may be showing. */
    public Console console() {
        if (!terminal.errIsTerminal()) {
            return terminal;
        }
        return new Console(
                terminal.outIsTerminal() ? new ErasingStream(terminal.out()) : terminal.out(),
                new PrintStream(new ErasingStream(terminal.err()), true, StandardCharsets.UTF_8),
                terminal.outIsTerminal(),
                true);
    }

    /** Begins a single analysis. */
    public void begin() {
        showAfter(QUIET_MILLIS, "Solving", PER_CENT);
    }

    /** Begins a study. */
    public void begin(long points) {
        showAfter(QUIET_MILLIS, "Points", points);
    }

    /** A timer brings up the bar, as some phases of the work report nothing for a long time. */
    void showAfter(long millis, String task, long total) {
        if (terminal.errIsTerminal() && !"dumb".equals(System.getenv("TERM"))) {
            CompletableFuture.delayedExecutor(millis, TimeUnit.MILLISECONDS, Runnable::run)
                    .execute(() -> show(task, total));
        }
    }

    /** Estimates the time left from the pace of the phase; each phase counts from 0 again. */
    public synchronized void update(double fraction) {
        long now = System.nanoTime();
        if (fraction < lastFraction) {
            phaseBegan = now;
            phaseBeganAt = fraction;
        }
        lastFraction = fraction;
        update((long) (fraction * PER_CENT), (now - phaseBegan) * 1e-9 * (1 - fraction) / (fraction - phaseBeganAt));
    }

    public synchronized void update(long done, double secondsLeft) {
        if (bar != null) {
            bar.update(done, secondsLeft);
        }
    }

    @Override
    public void close() {
        ProgressBarView shown;
        synchronized (this) {
            closed = true;
            erase();
            shown = bar;
            bar = null;
        }
        if (shown != null) {
            shown.close(); // waits for the drawing thread, which needs the lock
        }
    }

    private synchronized void show(String task, long total) {
        if (!closed) {
            bar = new ProgressBarView(task, total, this::draw);
        }
    }

    private synchronized void draw(String line) {
        if (!closed && !lineIsTaken) {
            terminal.err().print(ERASE_LINE + WRAP_OFF + line + WRAP_ON);
            drawn = true;
        }
    }

    private void erase() {
        if (drawn) {
            terminal.err().print(ERASE_LINE);
            drawn = false;
        }
    }

    /** Erases the progress before it writes, and keeps it away from an unfinished line. */
    private final class ErasingStream extends OutputStream {
        private final OutputStream target;

        ErasingStream(OutputStream target) {
            this.target = target;
        }

        @Override
        public void write(int value) throws IOException {
            write(new byte[] {(byte) value}, 0, 1);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) throws IOException {
            if (length > 0) {
                synchronized (Progress.this) {
                    erase();
                    target.write(bytes, offset, length);
                    lineIsTaken = bytes[offset + length - 1] != '\n';
                }
            }
        }
    }
}
