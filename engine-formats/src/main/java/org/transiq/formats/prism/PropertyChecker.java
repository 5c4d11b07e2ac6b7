package org.transiq.formats.prism;

import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.transiq.core.Options;
import org.transiq.core.Parameters;
import org.transiq.core.Table;
import org.transiq.formats.internal.property.Checker;
import org.transiq.formats.internal.property.Subject;
import org.transiq.sparse.Chain;
import org.transiq.sparse.Reward;
import org.transiq.sparse.State;
import org.transiq.sparse.family.Query;

/**
 * Checks properties in the PRISM language on any chain. They can use the chain's variables, the labels
 * {@code "init"} and {@code "deadlock"}, and the labels and rewards given here. Immutable and thread-safe.
 *
 * <pre>{@code
 * Table values = new PropertyChecker(chain)
 *         .withLabel("full", state -> state.get(n) == 40)
 *         .check("P=? [ F<=100 \"full\" ]", "S=? [ n>0 ]");
 * }</pre>
 */
public final class PropertyChecker {
    private final Subject subject;
    private final Parameters parameters;
    private final Options options;

    /** Creates a checker with the default options. */
    public PropertyChecker(Chain chain) {
        this(chain, Options.defaults());
    }

    /** Creates a checker. */
    public PropertyChecker(Chain chain, Options options) {
        this(Subject.of(chain), Parameters.none(), options);
    }

    private PropertyChecker(Subject subject, Parameters parameters, Options options) {
        this.subject = subject;
        this.parameters = parameters;
        this.options = options;
    }

    /** Adds a label. It replaces any other of the same name, the built-in ones included. */
    public PropertyChecker withLabel(String name, Predicate<State> condition) {
        return with(subject.withLabel(name, condition));
    }

    /**
     * Adds a reward structure.
     *
     * @param name its name; empty for one that is known by position only
     * @param ofStates what being in a state earns per unit of time, or per step
     * @param ofTransitions the sum, over a state's transitions and self-loops, of rate times reward
     */
    public PropertyChecker withRewards(String name, Reward ofStates, Reward ofTransitions) {
        return with(subject.withRewards(name, ofStates, ofTransitions));
    }

    /** Names the variables whose values 0 and 1 stand for false and true. All others are integers. */
    public PropertyChecker withBooleans(Set<String> variables) {
        return with(subject.withVariables(variables));
    }

    /** Sets the constants of the properties. One that no property declares or mentions is an error. */
    public PropertyChecker withParameters(Parameters values) {
        return new PropertyChecker(subject, values, options);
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
        return new Checker(subject, parameters, options).check(query);
    }

    /** Returns a condition such as {@code n=0 | "full"} as a test of states; errors call the text {@code origin}. */
    public Predicate<State> condition(String origin, String text) {
        return new Checker(subject, parameters, options).condition(origin, text);
    }

    private PropertyChecker with(Subject changed) {
        return new PropertyChecker(changed, parameters, options);
    }
}
