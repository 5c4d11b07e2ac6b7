package org.transiq.models.congestion;

import java.util.Map;
import org.transiq.core.Parameters;
import org.transiq.core.Schedule;
import org.transiq.sparse.Chain;
import org.transiq.sparse.Model;
import org.transiq.sparse.ModelBuilder;
import org.transiq.sparse.Passage;
import org.transiq.sparse.Start;
import org.transiq.sparse.State;
import org.transiq.sparse.Variable;

/**
 * A queue that tells its source to stop and to go on, by messages that take time. A state (i, j, k) has i packets, the
 * source on (j = 1) or off (j = 0), and k messages under way.
 *
 * @param capacity the buffers
 * @param high the level at which the source is told to stop
 * @param low the level at which it is told to go on
 */
record SwitchedQueue(int capacity, int high, int low) {
    static final int I = 0;
    static final int J = 1;
    static final int K = 2;

    /** The rates of arrivals, services and messages, each under a name. */
    record Rates(Schedule lambda, Schedule mu, Schedule message) {
        static Rates of(Parameters parameters) {
            double messageRate = 1 / parameters.positive("delay");
            parameters.require(Double.isFinite(messageRate), "delay", "large enough to have a finite reciprocal");
            return new Rates(
                    parameters.rate("lambda"),
                    parameters.positiveRate("mu"),
                    Schedule.constant(messageRate).named("1/delay"));
        }

        Map<String, Schedule> byName() {
            return Map.of("lambda", lambda, "mu", mu, "1/delay", message);
        }
    }

    boolean admits(State state) {
        return state.get(J) == 1 && state.get(I) < capacity;
    }

    Model model(Rates rates) {
        ModelBuilder queue = Model.continuous();
        Variable i = queue.variable("i", 0, capacity);
        Variable j = queue.variable("j", 0, 1, 1);
        Variable k = queue.variable("k", 0, 2);
        queue.transition("arrive")
                .when(this::admits)
                .at(rates.lambda())
                .add(i, +1)
                .update((state, next) -> next.set(k, messagesAfterArrival(state.get(i) + 1, state.get(k))));
        queue.transition("serve")
                .when(state -> state.get(i) > 0)
                .at(rates.mu())
                .add(i, -1)
                .update((state, next) -> next.set(k, messagesAfterService(state)));
        queue.transition("switch")
                .when(state -> state.get(k) > 0)
                .at(rates.message())
                .add(k, -1)
                .update((state, next) -> next.set(j, 1 - state.get(j)));
        double states = high + 2 * (capacity + 1.0);
        return queue.start("empty", Start.initial())
                .expectSize(states, 2 * states)
                .mean("occupancy", i)
                .probability("loss_switch", state -> state.get(j) == 0)
                .probability("loss_system", state -> state.get(j) == 1 && state.get(i) == capacity)
                .build();
    }

    /** Returns the chain of an accepted packet: the services still to come, its own included. */
    Model packet(Rates rates) {
        ModelBuilder packet = Model.continuous().includeAll();
        Variable left = packet.variable("left", 0, capacity);
        packet.transition("serve")
                .when(state -> state.get(left) > 0)
                .at(rates.mu())
                .add(left, -1);
        return packet.build();
    }

    Passage packetThrough(Chain chain) {
        Variable left = chain.model().variable("left");
        return Passage.through(
                        chain, state -> state.get(left) == 0, (found, entry) -> entry.set(left, found.get(I) + 1))
                .given(this::admits);
    }

    /** Reaching the high level sends a stop message; rising above the low level withdraws a go message behind one. */
    private int messagesAfterArrival(int level, int messages) {
        return (messages == 0 && level == high) || (messages == 2 && level > low) ? 1 : messages;
    }

    /** Falling to the low level sends a go message, if the source has been told to stop. */
    private int messagesAfterService(State state) {
        boolean toldToStop = state.get(J) == 0 || state.get(K) > 0;
        return toldToStop && state.get(I) - 1 == low ? state.get(K) + 1 : state.get(K);
    }
}
