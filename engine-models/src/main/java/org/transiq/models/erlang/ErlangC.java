package org.transiq.models.erlang;

import java.util.List;
import java.util.Optional;
import org.transiq.core.Accuracy;
import org.transiq.core.Numbers;
import org.transiq.core.Options;
import org.transiq.core.Statistics;
import org.transiq.core.Table;
import org.transiq.core.internal.Instability;

/**
 * The steady state of a desk with no limit and no impatience. Its tail is geometric, so formulas give it at any load,
 * where a chain would need ever more states as the load nears 1.
 */
record ErlangC(double lambda, double mu, int servers) {
    private static final int STEPS_BETWEEN_CHECKS = 1 << 20;

    /** Returns the queue that a desk is at time 0, if it is of this kind. */
    static Optional<ErlangC> of(Desk desk) {
        return desk.capacity().isUnlimited() && desk.theta().at(0) == 0
                ? Optional.of(new ErlangC(
                        desk.lambda().at(0), desk.mu().at(0), desk.staff().at(0)))
                : Optional.empty();
    }

    void requireStable() {
        if (lambda > 0 && lambda >= servers * mu) {
            throw Instability.of("the queue has no steady state: its load lambda / (servers * mu) is "
                    + Numbers.brief(lambda / (servers * mu)) + ", but must be below 1; add servers, set theta or"
                    + " capacity, or run it from an empty start");
        }
    }

    /** Returns all measures; the service level is that for the given target. */
    Table measures(double target, Options options) {
        long began = System.nanoTime();
        double offered = lambda / mu;
        double blocking = 1;
        for (int server = 1; server <= servers && blocking > 0; server++) {
            blocking = offered * blocking / (server + offered * blocking);
            if (server % STEPS_BETWEEN_CHECKS == 0) {
                options.checkCancelled();
            }
        }
        // The exact product keeps the digits of the spare rate when the load is near 1.
        double spare = Math.fma(servers, mu, -lambda);
        double meanQueueIfWaiting = lambda == 0 ? 0 : lambda / spare;
        double waiting = blocking * (1 + meanQueueIfWaiting) / (1 + blocking * meanQueueIfWaiting);
        double queue = waiting * meanQueueIfWaiting;
        return Table.builder(List.of(
                        "occupancy",
                        "queue",
                        "p_wait",
                        "loss",
                        "abandon_rate",
                        DeskScenario.SERVICE_LEVEL,
                        DeskScenario.MEAN_WAIT))
                .addAll(offered + queue, queue, waiting, 0, 0, 1 - waiting * Math.exp(-spare * target))
                .add(servers == 0 ? Double.POSITIVE_INFINITY : waiting / spare)
                .build(Accuracy.EXACT, Statistics.since(began, "formula", 0, 0));
    }
}
