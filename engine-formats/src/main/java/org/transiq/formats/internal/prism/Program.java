package org.transiq.formats.internal.prism;

import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.transiq.formats.internal.expression.Place;
import org.transiq.formats.internal.expression.Scope;
import org.transiq.formats.internal.expression.Term;
import org.transiq.formats.internal.expression.Type;
import org.transiq.sparse.State;

/**
 * A model file with its names resolved, its renamed modules written out and its types checked. Its constants are
 * still open. Immutable.
 *
 * @param modules the commands of each module
 * @param initial the predicate of the init block, if there is one
 */
record Program(
        String name,
        boolean discrete,
        Scope scope,
        List<StateVariable> variables,
        List<List<GuardedCommand>> modules,
        Map<String, Term> labels,
        List<Rewards> rewards,
        @Nullable Term initial) {

    record StateVariable(Place place, String name, Type type, Term low, Term high, Term start, boolean unbounded) {}

    record GuardedCommand(Place place, String action, Term guard, List<Alternative> alternatives) {}

    record Alternative(Term rate, List<Assignment> assignments) {}

    record Assignment(Place place, int variable, Term value) {}

    /** A reward structure; its name may be empty. */
    record Rewards(String name, List<RewardItem> items) {}

    /** A state reward if {@code action} is null. */
    record RewardItem(@Nullable String action, Term guard, Term value) {}

    /** Returns the words that name a state in a message, with a space before them. */
    String where(State state) {
        StringJoiner text = new StringJoiner(",", " in state ", "").setEmptyValue("");
        for (int i = 0; i < variables.size(); i++) {
            text.add(variables.get(i).name() + "=" + variables.get(i).type().format(state.get(i)));
        }
        return text.toString();
    }
}
