package org.transiq.cli.internal.terminal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledIfEnvironmentVariable;

class ProgressTest {
    private final ByteArrayOutputStream screen = new ByteArrayOutputStream();

    @Test
    void showsNothingOffATerminalOrForShortWork() {
        try (Progress piped = new Progress(console(false));
                Progress brief = new Progress(console(true))) {
            piped.showAfter(0, "Solving", 100);
            piped.update(0.5);
            brief.showAfter(TimeUnit.HOURS.toMillis(1), "Solving", 100);
            brief.update(0.5);
        }
        assertThat(shown()).isEmpty();
    }

    @Test
    @Timeout(60)
    @DisabledIfEnvironmentVariable(named = "TERM", matches = "dumb")
    void showsPointsAndTimeLeftAndGivesWayToMessages() throws InterruptedException {
        try (Progress progress = new Progress(console(true))) {
            progress.showAfter(0, "Points", 12);
            while (!shown().matches("(?s).*3/12 [^\\r]*0:01:05.*")) {
                progress.update(3, 65);
                Thread.sleep(10);
            }
            progress.console().tell("a remark");
        }
        assertThat(shown()).contains("\r\033[Ktransiq: a remark").matches("(?s).*(\\n|\\r\\e\\[K)");
    }

    private Console console(boolean terminal) {
        return new Console(screen, new PrintStream(screen, true, StandardCharsets.UTF_8), terminal, terminal);
    }

    private String shown() {
        return screen.toString(StandardCharsets.UTF_8);
    }
}
