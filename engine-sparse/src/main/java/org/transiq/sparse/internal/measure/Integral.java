package org.transiq.sparse.internal.measure;

import org.transiq.sparse.Reward;
import org.transiq.sparse.State;

/**
 * The integral of a reward's expected value from the start of a run, or its mean since the row before. Only a run knows
 * the difference: to all else this lists the reward itself.
 */
public record Integral(Reward reward, boolean averaged) implements Reward {
    @Override
    public void list(State state, Terms terms) {
        reward.list(state, terms);
    }
}
