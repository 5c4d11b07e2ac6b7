package org.transiq.formats.prism;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.transiq.core.Options;
import org.transiq.core.Parameters;
import org.transiq.core.Table;
import org.transiq.formats.prism.internal.check.Checker;
import org.transiq.formats.prism.internal.check.Subject;
import org.transiq.formats.prism.internal.syntax.Operator;
import org.transiq.formats.prism.internal.syntax.Place;
import org.transiq.formats.prism.internal.syntax.Type;
import org.transiq.formats.prism.internal.terms.Scope;
import org.transiq.formats.prism.internal.terms.Term;
import org.transiq.sparse.Chain;
import org.transiq.sparse.Reward;
import org.transiq.sparse.State;
import org.transiq.sparse.Variable;
import org.transiq.sparse.family.Query;

/**
 * Checks properties in the PRISM language on any finite chain. They can use the chain's variables, the labels
 * {@code "init"} and {@code "deadlock"}, and the labels and rewards given here. Immutable and thread-safe.
 *
 * <pre>{@code
 * Table values = new PropertyChecker(chain)
 *         .withLabel("full", state -> state.get(n) == 40)
 *         .check("P=? [ F<=100 \"full\" ]", "S=? [ n>0 ]");
 * }</pre>
 */
public final class PropertyChecker {
    private final Parts parts;
    private final Parameters parameters;
    private final Options options;

    /** Creates a checker with the default options. */
    public PropertyChecker(Chain chain) {
        this(chain, Options.defaults());
    }

    /** Creates a checker. */
    public PropertyChecker(Chain chain, Options options) {
        this(new Parts(chain, Set.of(), Map.of(), List.of()), Parameters.none(), options);
    }

    private PropertyChecker(Parts parts, Parameters parameters, Options options) {
        this.parts = parts;
        this.parameters = parameters;
        this.options = options;
    }

    /** Adds a label. It replaces any other of the same name, the built-in ones included. */
    public PropertyChecker withLabel(String name, Predicate<State> condition) {
        Map<String, Predicate<State>> labels = new LinkedHashMap<>(parts.labels());
        labels.put(name, condition);
        return with(new Parts(parts.chain(), parts.booleans(), labels, parts.rewards()));
    }

    /**
     * Adds a reward structure.
     *
     * @param name its name; empty for one that is known by position only
     * @param ofStates what being in a state earns per unit of time, or per step
     * @param ofTransitions the sum, over a state's transitions and self-loops, of rate times reward
     */
    public PropertyChecker withRewards(String name, Reward ofStates, Reward ofTransitions) {
        List<Rewards> rewards = new ArrayList<>(parts.rewards());
        rewards.add(new Rewards(name, ofStates, ofTransitions));
        return with(new Parts(parts.chain(), parts.booleans(), parts.labels(), rewards));
    }

    /** Names the variables whose values 0 and 1 stand for false and true. All others are integers. */
    public PropertyChecker withBooleans(Set<String> variables) {
        return with(new Parts(parts.chain(), Set.copyOf(variables), parts.labels(), parts.rewards()));
    }

    /** Sets the constants of the properties. One that no property declares or mentions is an error. */
    public PropertyChecker withParameters(Parameters values) {
        return new PropertyChecker(parts, values, options);
    }

    /** Returns the columns {@code property} and {@code value}, with a row for each property. */
    public Table check(String... properties) {
        return check(Query.defaults()
                .withProperties(IntStream.range(0, properties.length)
                        .mapToObj(i -> new Query.Properties("property " + (i + 1), properties[i]))
                        .toList()));
    }

    /** Checks a query's properties, from its start if it has one and otherwise in the initial states. */
    public Table check(Query query) {
        return new Checker(parts, parameters, options).check(query);
    }

    /** Returns a condition such as {@code n=0 | "full"} as a test of states; errors call the text {@code origin}. */
    public Predicate<State> condition(String origin, String text) {
        return new Checker(parts, parameters, options).condition(origin, text);
    }

    private PropertyChecker with(Parts changed) {
        return new PropertyChecker(changed, parameters, options);
    }

    private record Rewards(String name, Reward ofStates, Reward ofTransitions) {}

    private record Parts(Chain chain, Set<String> booleans, Map<String, Predicate<State>> labels, List<Rewards> rewards)
            implements Subject {
        @Override
        public Scope scope() {
            Map<String, Term> names = new LinkedHashMap<>();
            for (Variable variable : chain.model().variables()) {
                Type type = booleans.contains(variable.name()) ? Type.BOOL : Type.INT;
                names.put(
                        variable.name(),
                        Term.leaf(new Place("the model", 1, 1), Operator.VARIABLE, type, variable.index()));
            }
            return new Scope(names, List.of());
        }

        @Override
        public List<String> labelNames() {
            return List.copyOf(labels.keySet());
        }

        @Override
        public List<String> rewardNames() {
            return rewards.stream().map(Rewards::name).toList();
        }

        @Override
        public Predicate<State> label(int index) {
            return List.copyOf(labels.values()).get(index);
        }

        @Override
        public Reward stateReward(int index) {
            return rewards.get(index).ofStates();
        }

        @Override
        public Reward totalReward(int index) {
            Rewards both = rewards.get(index);
            return (state, terms) -> {
                both.ofStates().list(state, terms);
                both.ofTransitions().list(state, terms);
            };
        }
    }
}
