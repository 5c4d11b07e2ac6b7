package org.transiq.models.congestion;

import java.util.Map;
import org.transiq.core.Parameters;
import org.transiq.core.Schedule;
import org.transiq.sparse.Dynamics;
import org.transiq.sparse.Measure;
import org.transiq.sparse.Model;
import org.transiq.sparse.ModelBuilder;
import org.transiq.sparse.State;
import org.transiq.sparse.Variable;

/**
 * One server and a store of buffers for two classes of packets, of which class 1 has non-preemptive priority. A state
 * (i, j, k) has i packets of class 1, j of class 2, and class k in service, or 0 for none.
 *
 * @param foreground the buffers that class 1 may use
 * @param background further buffers, for class 2 alone
 * @param reserved the buffers that class 2 may not use
 */
record PriorityStore(int foreground, int background, int reserved) {
    static final int I = 0;
    static final int J = 1;
    static final int K = 2;

    /** The arrival and service rates, each under its parameter's name. */
    record Rates(Schedule lambda1, Schedule lambda2, Schedule mu1, Schedule mu2) {
        static Rates of(Parameters parameters) {
            return new Rates(
                    parameters.rate("lambda1"),
                    parameters.rate("lambda2"),
                    parameters.positiveRate("mu1"),
                    parameters.positiveRate("mu2"));
        }

        Map<String, Schedule> byName() {
            return Map.of("lambda1", lambda1, "lambda2", lambda2, "mu1", mu1, "mu2", mu2);
        }
    }

    int capacity() {
        return foreground + background;
    }

    boolean admits1(int i, int j, int k) {
        return i + j < capacity() && i < (k == 2 ? foreground - 1 : foreground);
    }

    boolean admits2(int i, int j) {
        return i + j < capacity() && j < capacity() - reserved;
    }

    double stateCount() {
        return 1 + foreground * (foreground + 1.0 + 2.0 * background) - (double) reserved * reserved;
    }

    /** Counts one service out of each state but the empty one, and the arrivals that are admitted. */
    long transitionCount() {
        long count = (long) stateCount() - 1 + (admits1(0, 0, 0) ? 1 : 0) + (admits2(0, 0) ? 1 : 0);
        for (int k = 1; k <= 2; k++) {
            for (int i = 2 - k; i <= foreground + 1 - k; i++) {
                // As j runs from k - 1 to its highest, only the last state can be full.
                int highest = Math.min(capacity() - i, capacity() - reserved);
                int below = highest - (k - 1);
                if (below >= 0) {
                    count += below + (admits1(i, k - 1, k) ? below : 0) + (admits1(i, highest, k) ? 1 : 0);
                }
            }
        }
        return count;
    }

    Model model(Rates rates) {
        return model(rates, foreground, capacity());
    }

    /** Returns the model without the arrivals that would take a class beyond a count. */
    Model model(Rates rates, int most1, int most2) {
        ModelBuilder store = Model.continuous();
        Variable i = store.variable("i", 0, Math.min(most1, foreground));
        Variable j = store.variable("j", 0, Math.min(most2, capacity() - reserved));
        store.variable("k", 0, 2);
        return store.transitions((state, moves) -> list(state, moves, rates, most1, most2))
                .expectSize(stateCount(), 3 * stateCount())
                .mean("occupancy1", i)
                .mean("occupancy2", j)
                .probability("loss1", state -> !admits1(state.get(I), state.get(J), state.get(K)))
                .probability("loss2", state -> !admits2(state.get(I), state.get(J)))
                .measure(throughput("throughput1", 1, rates.mu1()))
                .measure(throughput("throughput2", 2, rates.mu2()))
                .build();
    }

    /** Lists all transitions in one call, which reads each variable once: stores have up to 10^8 states. */
    private void list(State state, Dynamics.Moves moves, Rates rates, int most1, int most2) {
        int i = state.get(I);
        int j = state.get(J);
        int k = state.get(K);
        if (admits1(i, j, k) && i < most1) {
            moves.set(I, i + 1);
            moves.set(K, k == 0 ? 1 : k);
            moves.emit(1, rates.lambda1());
        }
        if (admits2(i, j) && j < most2) {
            moves.set(J, j + 1);
            moves.set(K, k == 0 ? 2 : k);
            moves.emit(1, rates.lambda2());
        }
        if (k == 1) {
            moves.set(I, i - 1);
            moves.set(K, nextInService(i - 1, j));
            moves.emit(1, rates.mu1());
        } else if (k == 2) {
            moves.set(J, j - 1);
            moves.set(K, nextInService(i, j - 1));
            moves.emit(1, rates.mu2());
        }
    }

    private static int nextInService(int i, int j) {
        return i > 0 ? 1 : j > 0 ? 2 : 0;
    }

    private static Measure throughput(String name, int served, Schedule rate) {
        return Measure.expected(name, (state, terms) -> terms.add(state.get(K) == served ? 1 : 0, rate));
    }
}
