package org.transiq.sparse.internal.explore;

import org.transiq.core.InputException;
import org.transiq.core.Numbers;
import org.transiq.sparse.Model;
import org.transiq.sparse.State;
import org.transiq.sparse.Variable;

/** What can be wrong with the transitions out of a state, whether they are explored or simulated. */
public final class BadTransition {
    private static final double PROBABILITY_TOLERANCE = 1e-9;

    private BadTransition() {}

    public static boolean sumsToOne(double total) {
        return Math.abs(total - 1) <= PROBABILITY_TOLERANCE;
    }

    public static InputException notOne(Object state, double total) {
        return new InputException(
                "the probabilities out of state " + state + " sum to " + Numbers.format(total) + ", not 1");
    }

    public static InputException endless(State state) {
        return new InputException("the rates out of state " + state + " add up to infinity");
    }

    public static InputException weight(Model model, State state, double weight) {
        return new InputException("the " + (model.isDiscrete() ? "probability" : "rate") + " is "
                + Numbers.format(weight) + " in state " + state + ", but must be finite and not negative");
    }

    public static InputException outOfRange(Variable variable, int value, State state) {
        return new InputException(variable.name() + " would become " + value + ", outside its range " + variable.range()
                + ", from state " + state);
    }
}
