package com.example.backend;

import java.util.Arrays;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicBoolean;
import org.transiq.core.CancelledException;
import org.transiq.core.Options;
import org.transiq.core.Schedule;
import org.transiq.core.Table;
import org.transiq.core.Times;
import org.transiq.sparse.Chain;
import org.transiq.sparse.Start;
import org.transiq.sparse.TransientSolver;

/** Asks how a service copes with a burst of traffic from time 10 to 30. */
public final class Main {
    private static final double NORMAL_TRAFFIC = 5;
    private static final double BURST_END = 30;

    private Main() {}

    public static void main(String[] args) {
        RetryingService service = new RetryingService();
        System.out.println("kernel: " + service.under(burst(12)).statistics().kernel());
        compareBursts(service);
        awaitRecovery(service.under(burst(12)));
    }

    /** One solver serves all the runs and keeps its vectors between them. It is for one thread at a time. */
    private static void compareBursts(RetryingService service) {
        TransientSolver solver = new TransientSolver();
        for (int peak = 8; peak <= 16; peak += 4) {
            Table table = solver.run(service.under(burst(peak)), Start.steady(), Times.until(100));
            double worst = Arrays.stream(table.column("rejected")).max().orElseThrow();
            System.out.printf(Locale.ROOT, "a burst of %d: up to %.2f%% are rejected%n", peak, 100 * worst);
        }
    }

    /** The observer sees each distribution as it is computed. Any thread may set the flag that cancels the run. */
    private static void awaitRecovery(Chain chain) {
        AtomicBoolean recovered = new AtomicBoolean();
        TransientSolver solver = new TransientSolver(Options.defaults().withCancellation(recovered::get));
        try {
            solver.observe(chain, Start.steady(), Times.every(1, 100_000), distribution -> {
                boolean calm = distribution.time() > BURST_END && distribution.measure("rejected") < 0.001;
                if (calm && !recovered.getAndSet(true)) {
                    System.out.printf(Locale.ROOT, "below 0.1%% again at time %.0f%n", distribution.time());
                }
            });
            System.out.println("the run reached its end");
        } catch (CancelledException e) {
            System.out.println("the rest of the run was cancelled");
        }
    }

    private static Schedule burst(double peak) {
        return Schedule.pulse(NORMAL_TRAFFIC, peak, 10, BURST_END);
    }
}
