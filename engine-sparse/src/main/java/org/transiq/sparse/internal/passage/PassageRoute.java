package org.transiq.sparse.internal.passage;

import java.util.function.BiConsumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.transiq.sparse.NextState;
import org.transiq.sparse.State;
import org.transiq.sparse.internal.chain.BoundChain;

/**
 * What a public passage stands for.
 *
 * @param chain a chain of the passage's own; without one it runs through the system
 * @param entry how the states of the system enter that chain
 */
public record PassageRoute(
        Predicate<State> condition,
        @Nullable BoundChain chain,
        BiConsumer<State, NextState> entry,
        Predicate<State> target) {}
