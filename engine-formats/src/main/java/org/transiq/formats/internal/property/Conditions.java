package org.transiq.formats.internal.property;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.transiq.formats.internal.expression.Code;
import org.transiq.formats.internal.expression.Operator;
import org.transiq.formats.internal.expression.Term;
import org.transiq.formats.internal.expression.TermCompiler;
import org.transiq.sparse.Chain;
import org.transiq.sparse.Model;
import org.transiq.sparse.State;

/** Compiles conditions into tests of any state, also of those that are not explored yet. */
final class Conditions {
    private Conditions() {}

    /** Returns the test, unless the condition needs the whole chain, as operators, filters and built-in labels do. */
    static Optional<Predicate<State>> test(Term unbound, PropertyResolver.Resolved resolved, Model model) {
        return function(unbound, resolved, model).map(value -> state -> value.applyAsDouble(state) != 0);
    }

    /** The same for a term of any type. */
    static Optional<ToDoubleFunction<State>> function(Term unbound, PropertyResolver.Resolved resolved, Model model) {
        Term term = resolved.binding().bindFixed(unbound, "a property");
        Map<Integer, Predicate<State>> labels = new HashMap<>();
        for (int index : term.leaves(Operator.ANSWER).stream().toArray()) {
            if (!(resolved.questions().get(index) instanceof Question.Label label)) {
                return Optional.empty();
            }
            labels.put(index, label.test().get());
        }
        Code code = new TermCompiler(state -> term.usesState ? " in state " + model.describe(state) : "").compile(term);
        return Optional.of(labels.isEmpty() ? code::at : state -> code.at(new Labelled(state, labels)));
    }

    /** Returns the test for some states of a chain, given by their numbers. */
    static Predicate<State> among(BitSet states, Chain chain) {
        int variables = chain.model().variables().size();
        return state -> {
            int[] values = new int[variables];
            Arrays.setAll(values, state::get);
            int index = chain.indexOf(values);
            return index >= 0 && states.get(index);
        };
    }

    private record Labelled(State state, Map<Integer, Predicate<State>> labels) implements Code.Inputs {
        @Override
        public int get(int variable) {
            return state.get(variable);
        }

        @Override
        public double input(int index) {
            return Objects.requireNonNull(labels.get(index)).test(state) ? 1 : 0;
        }
    }
}
