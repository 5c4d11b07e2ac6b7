package org.transiq.formats.internal.property;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.transiq.formats.internal.expression.Operator;
import org.transiq.formats.internal.expression.Place;
import org.transiq.formats.internal.expression.Scope;
import org.transiq.formats.internal.expression.Term;
import org.transiq.formats.internal.expression.Type;
import org.transiq.sparse.Chain;
import org.transiq.sparse.Reward;
import org.transiq.sparse.State;
import org.transiq.sparse.Variable;

/**
 * What properties are about. The names are known at once, so that mistakes show before any work; the chain, the
 * labels and the rewards are built when they are first needed.
 *
 * @param scope the variables, constants and formulas
 */
public record Subject(
        Scope scope, Supplier<Chain> explorer, Map<String, Supplier<Predicate<State>>> labels, List<Rewards> rewards) {
    /** A reward structure, whose name may be empty. Its total is the rate from states and transitions together. */
    public record Rewards(String name, Supplier<Reward> ofStates, Supplier<Reward> total) {}

    /** Returns the subject that has only the variables of a chain, all of them integers. */
    public static Subject of(Chain chain) {
        return new Subject(Scope.EMPTY, () -> chain, Map.of(), List.of()).withVariables(Set.of());
    }

    /** Makes the chain's variables the scope, with these among them true or false. */
    public Subject withVariables(Set<String> booleans) {
        Map<String, Term> names = new LinkedHashMap<>();
        Place place = new Place("the model", 1, 1);
        for (Variable variable : chain().model().variables()) {
            Type type = booleans.contains(variable.name()) ? Type.BOOL : Type.INT;
            names.put(variable.name(), Term.leaf(place, Operator.VARIABLE, type, variable.index()));
        }
        return new Subject(new Scope(names, List.of()), explorer, labels, rewards);
    }

    public Subject withLabel(String name, Predicate<State> condition) {
        Map<String, Supplier<Predicate<State>>> more = new LinkedHashMap<>(labels);
        more.put(name, () -> condition);
        return new Subject(scope, explorer, more, rewards);
    }

    public Subject withRewards(String name, Reward ofStates, Reward ofTransitions) {
        List<Rewards> more = new ArrayList<>(rewards);
        more.add(new Rewards(name, () -> ofStates, () -> (state, terms) -> {
            ofStates.list(state, terms);
            ofTransitions.list(state, terms);
        }));
        return new Subject(scope, explorer, labels, more);
    }

    /** Returns this subject on another region of the same model. */
    Subject on(Chain region) {
        return new Subject(scope, () -> region, labels, rewards);
    }

    Chain chain() {
        return explorer.get();
    }
}
