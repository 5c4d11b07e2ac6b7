package org.transiq.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** Shows how far long work has got, in one line of a terminal that gives way to all other output. Thread-safe. */
final class Progress implements AutoCloseable {
    private static final long QUIET_NANOS = 1_500_000_000L;
    private static final long FRACTION_STEPS = 10_000;
    private static final String ERASE_LINE = "\r\033[K";
    private static final String WRAP_OFF = "\033[?7l";
    private static final String WRAP_ON = "\033[?7h";

    private final Console terminal;
    private final long showsFrom;
    private @Nullable ProgressBarView bar;
    private boolean drawn;
    private boolean lineIsTaken;
    private boolean closed;

    Progress(Console terminal) {
        this(terminal, QUIET_NANOS);
    }

    Progress(Console terminal, long quietNanos) {
        this.terminal = terminal;
        showsFrom = System.nanoTime() + quietNanos;
        closed = !terminal.errIsTerminal() || "dumb".equals(System.getenv("TERM"));
    }

    /** Returns the console through which to write while progress may be showing. */
    Console console() {
        if (!terminal.errIsTerminal()) {
            return terminal;
        }
        return new Console(
                terminal.outIsTerminal() ? new Yielding(terminal.out()) : terminal.out(),
                new PrintStream(new Yielding(terminal.err()), true, StandardCharsets.UTF_8),
                terminal.outIsTerminal(),
                true);
    }

    void fraction(double done) {
        show((long) (done * FRACTION_STEPS), FRACTION_STEPS, false, Double.NaN);
    }

    void points(long done, long total, double secondsLeft) {
        show(done, total, true, secondsLeft);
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

    private synchronized void show(long done, long total, boolean countsPoints, double secondsLeft) {
        if (closed || System.nanoTime() - showsFrom < 0) {
            return;
        }
        if (bar == null) {
            bar = new ProgressBarView(total, countsPoints, this::draw);
        }
        bar.update(done, secondsLeft);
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
    private final class Yielding extends OutputStream {
        private final OutputStream target;

        Yielding(OutputStream target) {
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
