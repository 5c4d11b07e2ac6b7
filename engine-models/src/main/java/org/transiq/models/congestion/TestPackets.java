package org.transiq.models.congestion;

import static org.transiq.models.congestion.PriorityStore.I;
import static org.transiq.models.congestion.PriorityStore.J;
import static org.transiq.models.congestion.PriorityStore.K;

import org.transiq.core.Limits;
import org.transiq.core.Numbers;
import org.transiq.sparse.Chain;
import org.transiq.sparse.Dynamics;
import org.transiq.sparse.Model;
import org.transiq.sparse.ModelBuilder;
import org.transiq.sparse.NextState;
import org.transiq.sparse.Passage;
import org.transiq.sparse.State;
import org.transiq.sparse.Variable;

/** The chains that follow one accepted packet through a {@link PriorityStore}, until its service ends. */
record TestPackets(PriorityStore store, PriorityStore.Rates rates) {
    /** For class 1: the services of that class still to come, its own included. */
    private static final int LEFT = 0;

    /** For class 1: whether a class-2 packet holds the server. */
    private static final int BLOCKED = 1;

    /** For class 2: the class-2 packets behind it. Its i, j and k are the store's, but j counts only those ahead. */
    private static final int BEHIND = 3;

    private static final int BYTES_PER_STATE = 80;

    Model class1() {
        ModelBuilder packet = Model.continuous().includeAll();
        Variable left = packet.variable("left", 0, store.foreground());
        Variable blocked = packet.variable("blocked", 0, 1);
        packet.transition("serve class 2")
                .when(state -> state.get(left) > 0 && state.get(blocked) == 1)
                .at(rates.mu2())
                .set(blocked, 0);
        packet.transition("serve class 1")
                .when(state -> state.get(left) > 0 && state.get(blocked) == 0)
                .at(rates.mu1())
                .add(left, -1);
        return packet.build();
    }

    Passage class1Through(Chain chain) {
        return Passage.through(chain, state -> state.get(LEFT) == 0, (found, entry) -> {
                    entry.set(LEFT, found.get(I) + 1);
                    entry.set(BLOCKED, found.get(K) == 2 ? 1 : 0);
                })
                .given(found -> store.admits1(found.get(I), found.get(J), found.get(K)));
    }

    /**
     * Returns the chain of a class-2 packet, which ends with k = 0. The exact one counts the packets that arrive behind
     * it, since their buffers keep out class-1 packets that would overtake it.
     */
    Model class2(boolean exact) {
        int mostOthers = store.capacity() - store.reserved() - 1;
        double states = exact ? exactStateCount() : store.stateCount();
        Limits.requireMemory(
                BYTES_PER_STATE * states,
                "the flow time of class 2, with about " + Numbers.brief(states) + " states"
                        + (exact ? " (flow2_approx has far fewer)," : ","));
        ModelBuilder packet = Model.continuous();
        packet.variable("i", 0, store.foreground());
        packet.variable("j", 0, mostOthers);
        packet.variable("k", 0, 2);
        packet.variable("b", 0, exact ? mostOthers : 0);
        // Class-1 arrivals lead from these to all other states that a packet can find.
        for (int j = 0; j <= mostOthers; j++) {
            packet.include(0, j, 2, 0);
            if (store.admits2(1, j)) {
                packet.include(1, j, 1, 0);
            }
        }
        return packet.transitions((state, moves) -> listClass2(state, moves, exact))
                .expectSize(states, 2 * states)
                .build();
    }

    Passage class2Through(Chain chain) {
        return Passage.through(chain, state -> state.get(K) == 0, (found, entry) -> {
                    entry.set(I, found.get(I));
                    entry.set(J, found.get(J));
                    entry.set(K, found.get(K) == 1 ? 1 : 2);
                })
                .given(found -> store.admits2(found.get(I), found.get(J)));
    }

    private void listClass2(State state, Dynamics.Moves moves, boolean exact) {
        int i = state.get(I);
        int j = state.get(J);
        int k = state.get(K);
        if (i == 0 && j == 0) {
            moves.set(K, 0);
            moves.emit(k == 0 ? 0 : 1, rates.mu2());
            return;
        }
        int class2 = j + 1 + state.get(BEHIND);
        if (store.admits1(i, class2, k)) {
            moves.set(I, i + 1);
            moves.emit(1, rates.lambda1());
        }
        if (exact && store.admits2(i, class2)) {
            moves.set(BEHIND, state.get(BEHIND) + 1);
            moves.emit(1, rates.lambda2());
        }
        if (k == 1) {
            serveNext(moves, i - 1, j);
            moves.emit(1, rates.mu1());
        } else {
            serveNext(moves, i, j - 1);
            moves.emit(1, rates.mu2());
        }
    }

    /** Once the packet's own service begins, those behind it no longer matter. */
    private static void serveNext(NextState next, int i, int j) {
        next.set(I, i);
        next.set(J, j);
        next.set(K, i > 0 ? 1 : 2);
        if (i == 0 && j == 0) {
            next.set(BEHIND, 0);
        }
    }

    /** The volume of the region that (i, j, b) fills, for each of the two classes in service. */
    private double exactStateCount() {
        double shared = store.capacity() - store.reserved();
        double background = store.background();
        return store.reserved() * shared * shared
                + (shared - background) * (shared * shared + shared * background + background * background) / 3;
    }
}
