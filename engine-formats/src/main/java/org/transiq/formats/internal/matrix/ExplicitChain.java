package org.transiq.formats.internal.matrix;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntUnaryOperator;

/**
 * A chain as matrix files list it, state by state.
 *
 * @param name the name of the file with the transitions
 * @param rows the transitions
 * @param kind whether they are rates or probabilities
 * @param lineOfState a line of that file with a transition out of a state
 * @param table the states' variables
 * @param labels the states of each label, {@code init} and {@code deadlock} included
 * @param rewards the reward structures
 * @param sharedReward the place and cause, if one reward stands for several actions between two states
 */
public record ExplicitChain(
        String name,
        RateRows rows,
        ChainKind kind,
        IntUnaryOperator lineOfState,
        StateTable table,
        Map<String, BitSet> labels,
        List<Rewards> rewards,
        Optional<String> sharedReward) {

    /**
     * A reward structure.
     *
     * @param position its number, from 1
     * @param name its name; may be empty
     * @param ofStates the reward of each state
     * @param ofTransitions for each state, the sum of rate times reward over its transitions
     */
    @SuppressWarnings("ArrayRecordComponent")
    record Rewards(int position, String name, double[] ofStates, double[] ofTransitions) {}

    BitSet initialStates() {
        return labels.getOrDefault("init", new BitSet());
    }
}
