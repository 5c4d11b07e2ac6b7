package org.transiq.cli.internal.terminal;

import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;

/** The bar itself. It is a class apart, so that its library is loaded only once there is something to show. */
final class ProgressBarView {
    private static final int WIDTH = 79;
    private static final int REDRAW_MILLIS = 200;

    private final ProgressBar bar;
    private volatile double secondsLeft = Double.NaN;

    ProgressBarView(String task, long total, Consumer<String> draw) {
        bar = new ProgressBarBuilder()
                .setTaskName(task)
                .setInitialMax(total)
                .setStyle(ProgressBarStyle.ASCII)
                .setUpdateIntervalMillis(REDRAW_MILLIS)
                .continuousUpdate()
                .setEtaFunction(state -> timeLeft())
                .setConsumer(new DelegatingProgressBarConsumer(draw, WIDTH))
                .build();
    }

    void update(long now, double left) {
        secondsLeft = left;
        bar.stepTo(now);
    }

    void close() {
        bar.close();
    }

    private Optional<Duration> timeLeft() {
        double left = secondsLeft;
        return Double.isFinite(left) ? Optional.of(Duration.ofSeconds(Math.round(left))) : Optional.empty();
    }
}
