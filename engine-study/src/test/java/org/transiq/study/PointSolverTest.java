package org.transiq.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.transiq.core.Options;

class PointSolverTest {
    @Test
    @Timeout(60)
    void aSecondThreadGetsAnExceptionAndTheFirstItsRows() {
        AtomicBoolean armed = new AtomicBoolean();
        CompletableFuture<Void> inside = new CompletableFuture<>();
        CompletableFuture<Void> released = new CompletableFuture<>();
        Options pausing = Options.defaults().withCancellation(() -> {
            if (armed.getAndSet(false)) {
                inside.complete(null);
                released.join();
            }
            return false;
        });
        PointSolver solver = Studies.tiny(2).plan(pausing).solver();

        armed.set(true);
        CompletableFuture<Outcome> first = CompletableFuture.supplyAsync(() -> solver.solve(0));
        inside.join();
        try {
            assertThatThrownBy(() -> solver.solve(1))
                    .isInstanceOf(IllegalStateException.class)
                    .hasMessageContaining("PointSolver is in use");
            assertThat(solver.fork()).isNotSameAs(solver);
        } finally {
            released.complete(null);
        }
        assertThat(first.join()).isInstanceOf(Outcome.Solved.class);
        assertThat(solver.solve(1)).isInstanceOf(Outcome.Solved.class);
    }
}
