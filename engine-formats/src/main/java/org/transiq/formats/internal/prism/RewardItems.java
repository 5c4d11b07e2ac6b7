package org.transiq.formats.internal.prism;

import org.transiq.formats.internal.expression.Guard;
import org.transiq.sparse.Reward;
import org.transiq.sparse.State;

/** The compiled items of a reward structure that concern states, or those that concern one action. */
@SuppressWarnings("ArrayRecordComponent")
record RewardItems(Guard[] guards, Amount[] values) {
    /** Returns the items as a reward for being in a state. */
    Reward ofStates(Commands commands) {
        return (state, terms) -> {
            Summands earned = commands.firings().earned;
            collect(state, earned);
            for (int i = 0; i < earned.size; i++) {
                terms.add(earned.weights[i], earned.factors[i].schedule);
            }
        };
    }

    /** Returns the rate at which an action earns the items. They are evaluated only where it can fire. */
    Reward ofAction(Commands commands, String name) {
        CommandIndex[][] actions = commands.actions(name).toArray(CommandIndex[][]::new);
        return (state, terms) -> {
            Firings firing = commands.firings();
            double share = commands.share(state, firing);
            for (CommandIndex[] action : actions) {
                if (firing.first(action, state)) {
                    collect(state, firing.earned);
                    earn(firing, share, terms);
                }
            }
        };
    }

    private static void earn(Firings firing, double share, Reward.Terms terms) {
        Summands earned = firing.earned;
        for (boolean more = earned.size > 0; more; more = firing.next()) {
            double weight = share * firing.weight();
            Factor factor = firing.factor();
            for (int i = 0; i < earned.size; i++) {
                terms.add(weight * earned.weights[i], factor.times(earned.factors[i]).schedule);
            }
        }
    }

    private void collect(State state, Summands earned) {
        earned.size = 0;
        for (int i = 0; i < guards.length; i++) {
            if (guards[i].test(state)) {
                values[i].addTo(earned, state, Update.NONE);
            }
        }
    }
}
