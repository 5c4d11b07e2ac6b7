package org.transiq.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class ProgressTest {
    private final ByteArrayOutputStream screen = new ByteArrayOutputStream();

    @Test
    void showsNothingOffATerminalOrForShortWork() {
        try (Progress piped = new Progress(console(false), 0);
                Progress brief = new Progress(console(true), TimeUnit.HOURS.toNanos(1))) {
            piped.fraction(0.5);
            brief.fraction(0.5);
        }
        assertThat(shown()).isEmpty();
    }

    @Test
    @Timeout(60)
    void showsPointsAndTimeLeftAndGivesWayToMessages() throws InterruptedException {
        try (Progress progress = new Progress(console(true), 0)) {
            progress.points(3, 12, 65);
            while (!shown().contains("3/12")) {
                Thread.sleep(10);
            }
            progress.console().tell("a remark");
        }
        assertThat(shown()).contains("0:01:05", "\r\033[Ktransiq: a remark");
        assertThat(shown()).matches("(?s).*(\\n|\\r\\e\\[K)");
    }

    private Console console(boolean terminal) {
        return new Console(screen, new PrintStream(screen, true, StandardCharsets.UTF_8), terminal, terminal);
    }

    private String shown() {
        return screen.toString(StandardCharsets.UTF_8);
    }
}
