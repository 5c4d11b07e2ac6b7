package org.transiq.formats.internal.prism;

import org.transiq.core.Limits;
import org.transiq.formats.internal.expression.Place;
import org.transiq.sparse.NextState;
import org.transiq.sparse.State;

/**
 * Steps through the ways in which an action can fire from a state: one alternative of an enabled command from each
 * module that takes part. It is reused from state to state, and is not thread-safe.
 */
final class Firings {
    private static final int MOST_UNCHECKED = 1 << 16;

    /** The most that exploring can need for a transition to a new state, before it next checks its memory. */
    private static final int BYTES_PER_FIRING = 64;

    /** Room for the summands of a reward. */
    final Summands earned = new Summands();

    private final Summands alternatives = new Summands();
    private final Limits limits;
    private final Command[] enabled;
    private final int[] enabledEnds;
    private final int[] starts;
    private final int[] chosen;
    private int modules;

    Firings(int moduleCount, int commandCount, Limits limits) {
        this.limits = limits;
        enabled = new Command[commandCount];
        enabledEnds = new int[moduleCount];
        starts = new int[moduleCount + 1];
        chosen = new int[moduleCount];
    }

    /** Finds the enabled commands, and returns the number of their combinations. */
    double enable(CommandIndex[] action, State state) {
        double combinations = 1;
        int found = 0;
        modules = action.length;
        for (int module = 0; module < action.length; module++) {
            int before = found;
            for (Command command : action[module].candidates(state)) {
                if (command.guard().test(state)) {
                    enabled[found++] = command;
                }
            }
            if (found == before) {
                return 0;
            }
            enabledEnds[module] = found;
            combinations *= found - before;
        }
        return combinations;
    }

    /** Moves to the first firing of an action, and tells whether there is one. */
    boolean first(CommandIndex[] action, State state) {
        if (enable(action, state) == 0) {
            return false;
        }
        double firings = 1;
        alternatives.size = 0;
        for (int module = 0, command = 0; module < modules; module++) {
            chosen[module] = alternatives.size;
            while (command < enabledEnds[module]) {
                enabled[command++].addAlternatives(state, alternatives);
            }
            starts[module + 1] = alternatives.size;
            firings *= alternatives.size - starts[module];
        }
        if (firings > MOST_UNCHECKED) {
            String subject = place() + ": the synchronisation of this command, in one state alone,";
            limits.require(Limits.Kind.TRANSITIONS, firings, subject);
            Limits.requireMemory(BYTES_PER_FIRING * firings, subject);
        }
        return firings > 0;
    }

    /** Moves to the next firing, and tells whether there is one. */
    boolean next() {
        for (int module = modules - 1; module >= 0; module--) {
            if (++chosen[module] < starts[module + 1]) {
                return true;
            }
            chosen[module] = starts[module];
        }
        return false;
    }

    double weight() {
        double weight = alternatives.weights[chosen[0]];
        for (int module = 1; module < modules; module++) {
            weight *= alternatives.weights[chosen[module]];
        }
        return weight;
    }

    Factor factor() {
        Factor factor = alternatives.factors[chosen[0]];
        for (int module = 1; module < modules; module++) {
            factor = factor.times(alternatives.factors[chosen[module]]);
        }
        return factor;
    }

    void update(State state, NextState next) {
        for (int module = 0; module < modules; module++) {
            alternatives.updates[chosen[module]].apply(state, next);
        }
    }

    /** Returns the place of a command that takes part. */
    Place place() {
        return enabled[0].place();
    }
}
