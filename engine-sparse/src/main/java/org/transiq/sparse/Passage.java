package org.transiq.sparse;

import java.util.function.BiConsumer;
import java.util.function.Predicate;
import org.transiq.sparse.internal.chain.Truncation;
import org.transiq.sparse.internal.passage.PassageRoute;

/**
 * Something that begins in a state of a system and ends at a target, such as the wait of a packet. Immutable, and
 * thread-safe if its functions are pure.
 *
 * <pre>{@code
 * Passage recovery = Passage.until(s -> s.get(n) == 0).given(s -> s.get(n) > 30);
 * Passage flow = Passage.through(packet, s -> s.get(left) == 0, (s, entry) -> entry.set(left, s.get(n) + 1))
 *         .given(s -> s.get(n) < 40);
 * }</pre>
 *
 * @see PassageSolver
 */
public final class Passage {
    final PassageRoute route;

    private Passage(PassageRoute route) {
        this.route = route;
    }

    /** Returns the passage of the system itself, until it is first in a target state. */
    public static Passage until(Predicate<State> target) {
        return new Passage(new PassageRoute(state -> true, null, (state, next) -> {}, target));
    }

    /**
     * Returns a passage through a finite chain of its own, whose schedules run on the system's clock.
     *
     * @param chain the chain
     * @param target the states of that chain that end the passage; transitions out of them are ignored
     * @param entry given the system's state, sets the variables of the first state; others take their least values
     */
    public static Passage through(Chain chain, Predicate<State> target, BiConsumer<State, NextState> entry) {
        Truncation.requireFinite(chain.bound, "a passage through a chain of its own");
        return new Passage(new PassageRoute(state -> true, chain.bound, entry, target));
    }

    /** Returns this passage, begun only when the system meets a condition. Results are conditional on it. */
    public Passage given(Predicate<State> further) {
        return new Passage(
                new PassageRoute(route.condition().and(further), route.chain(), route.entry(), route.target()));
    }
}
