package org.transiq.models.erlang;

import java.util.List;
import java.util.function.Predicate;
import org.transiq.sparse.Chain;
import org.transiq.sparse.Model;
import org.transiq.sparse.ModelBuilder;
import org.transiq.sparse.Reward;
import org.transiq.sparse.State;
import org.transiq.sparse.Variable;
import org.transiq.sparse.family.Workspace;

/**
 * The place of an arrival in the queue, where 1 is the head and 0 means served. Between changes of staff that is a
 * Markov chain. At a change, all who wait move up by the servers who come, or back by those who go.
 */
final class Places {
    static final int GONE = -1;
    static final Reward WAITING = Reward.of(state -> state.get(0) > 0 ? 1 : 0);

    private Places() {}

    /** Returns the last place that anyone can have who arrives in these states of the desk. */
    static int needed(Desk desk, Chain desks) {
        return Math.max(
                1, desks.state(desks.size() - 1).get(0) + 1 - desk.staff().fewest());
    }

    static Chain chain(Desk desk, int lastPlace, Workspace workspace) {
        return workspace.chain(
                List.of(Places.class, lastPlace, desk.staff().isUnlimited()),
                () -> model(desk, lastPlace),
                desk.schedules());
    }

    /** Returns the state of a place. Nobody who is followed can be moved back beyond the last one. */
    static int index(long place, int lastPlace) {
        return (int) Math.max(0, Math.min(lastPlace, place)) - GONE;
    }

    private static Model model(Desk desk, int lastPlace) {
        ModelBuilder wait = Model.continuous().includeAll();
        Variable place = wait.variable("place", GONE, lastPlace);
        Predicate<State> waiting = state -> state.get(place) > 0;
        wait.transition("a service ends")
                .when(waiting)
                // With no limit on the staff nobody waits, and a huge rate would only cost time.
                .at(
                        desk.staff().isUnlimited()
                                ? desk.mu()
                                : desk.staff().schedule().times(desk.mu()))
                .add(place, -1);
        wait.transition("someone ahead gives up")
                .when(waiting)
                .at(state -> state.get(place) - 1, desk.theta())
                .add(place, -1);
        wait.transition("give up").when(waiting).at(desk.theta()).set(place, GONE);
        return wait.build();
    }
}
