package org.transiq.sparse;

import java.util.function.BiConsumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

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
    private final Predicate<State> target;
    private final @Nullable Route route;
    private final Predicate<State> condition;

    /** A chain of the passage's own, and how the states of the system enter it. */
    record Route(Chain chain, BiConsumer<State, NextState> entry) {}

    private Passage(Predicate<State> target, @Nullable Route route, Predicate<State> condition) {
        this.target = target;
        this.route = route;
        this.condition = condition;
    }

    /** Returns the passage of the system itself, until it is first in a target state. */
    public static Passage until(Predicate<State> target) {
        return new Passage(target, null, state -> true);
    }

    /**
     * Returns a passage through a finite chain of its own, whose schedules run on the system's clock.
     *
     * @param chain the chain
     * @param target the states of that chain that end the passage; transitions out of them are ignored
     * @param entry given the system's state, sets the variables of the first state; others take their least values
     */
    public static Passage through(Chain chain, Predicate<State> target, BiConsumer<State, NextState> entry) {
        Truncation.requireFinite(chain, "a passage through a chain of its own");
        return new Passage(target, new Route(chain, entry), state -> true);
    }

    /** Returns this passage, begun only when the system meets a condition. Results are conditional on it. */
    public Passage given(Predicate<State> further) {
        return new Passage(target, route, condition.and(further));
    }

    Predicate<State> target() {
        return target;
    }

    @Nullable
    Route route() {
        return route;
    }

    Predicate<State> condition() {
        return condition;
    }
}
