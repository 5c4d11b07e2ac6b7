package org.transiq.formats.internal.property;

import java.util.BitSet;
import org.transiq.core.Schedule;
import org.transiq.formats.internal.expression.Code;
import org.transiq.sparse.Chain;
import org.transiq.sparse.Dynamics;
import org.transiq.sparse.Reward;
import org.transiq.sparse.State;

/** Finds what a chain leaves out of its matrix, by listing the model's transitions again. */
final class SelfLoops implements Dynamics.Moves {
    private final Dynamics dynamics;
    private State source = Code.NO_STATE;
    private Reward.Terms loops = (weight, schedule) -> {};
    private boolean moved;
    private boolean any;

    private SelfLoops(Chain chain) {
        dynamics = chain.model().dynamics();
    }

    /** Returns each state's rate, or probability, of going to itself. */
    static double[] rates(Chain chain) {
        SelfLoops listener = new SelfLoops(chain);
        return chain.values(
                (state, terms) -> {
                    listener.loops = terms;
                    listener.hasTransition(state);
                },
                0);
    }

    static BitSet deadlocks(Chain chain) {
        SelfLoops listener = new SelfLoops(chain);
        return chain.states(state -> !listener.hasTransition(state));
    }

    private boolean hasTransition(State state) {
        source = state;
        any = false;
        dynamics.list(state, this);
        return any;
    }

    @Override
    public void set(int index, int value) {
        moved |= source.get(index) != value;
    }

    @Override
    public void emit(double weight, Schedule schedule) {
        any |= weight != 0;
        if (!moved) {
            loops.add(weight, schedule);
        }
        moved = false;
    }
}
