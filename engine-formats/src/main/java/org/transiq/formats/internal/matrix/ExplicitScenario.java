package org.transiq.formats.internal.matrix;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.transiq.core.Numbers;
import org.transiq.core.Parameters;
import org.transiq.core.Table;
import org.transiq.formats.internal.matrix.ExplicitChain.Rewards;
import org.transiq.formats.internal.property.Checker;
import org.transiq.formats.internal.property.Expressions;
import org.transiq.formats.internal.property.Subject;
import org.transiq.sparse.Chain;
import org.transiq.sparse.Distribution;
import org.transiq.sparse.Reward;
import org.transiq.sparse.Start;
import org.transiq.sparse.State;
import org.transiq.sparse.family.ChainScenario;
import org.transiq.sparse.family.Query;
import org.transiq.sparse.family.Workspace;

/** The analyses of a listed chain, whose starts may be given by number or by the variables of its states. */
final class ExplicitScenario extends ChainScenario implements Expressions.Owner {
    private final ExplicitModel family;
    private final ExplicitChain listed;
    private final boolean discrete;

    /** The parameters that the model does not know. Only properties can declare them. */
    private final Parameters constants;

    ExplicitScenario(
            ExplicitModel family, ExplicitChain listed, boolean discrete, Parameters constants, Workspace workspace) {
        super(family.description(), workspace, Start.initial());
        this.family = family;
        this.listed = listed;
        this.discrete = discrete;
        this.constants = constants;
    }

    @Override
    public Chain chain() {
        description().complete(constants);
        return explored(false);
    }

    @Override
    public Start start(Query query) {
        return super.start(numbered(query));
    }

    @Override
    public Table passage(Query query) {
        return super.passage(query.target()
                .map(target -> query.withTargetStates(expressions().condition("Query.withTarget", target)))
                .orElse(query));
    }

    /** An expression sees the variables, but it depends only on the state's number, which both chains have first. */
    @Override
    public Expressions expressions() {
        Chain described = explored(listed.table().isListed());
        Checker checker = checker(described);
        return new Expressions() {
            @Override
            public Predicate<State> condition(String origin, String text) {
                Predicate<State> test = checker.condition(origin, text);
                ToDoubleFunction<State> value = byNumber(described, state -> test.test(state) ? 1 : 0);
                return state -> value.applyAsDouble(state) != 0;
            }

            @Override
            public ToDoubleFunction<State> number(String origin, String text) {
                return byNumber(described, checker.number(origin, text));
            }
        };
    }

    @Override
    public Table check(Query query) {
        if (query.start().isEmpty()) {
            return checker(explored(
                            listed.table().isListed() || listed.initialStates().isEmpty()))
                    .check(query);
        }
        if (!listed.table().isListed()) {
            return checker(explored(false)).check(numbered(query));
        }
        Distribution start = start(query).resolve(explored(false), workspace().options());
        return checker(explored(true)).check(query.withStart(Start.weighted(state -> start.probability(state.get(0)))));
    }

    private ToDoubleFunction<State> byNumber(Chain described, ToDoubleFunction<State> function) {
        double[] values = new double[listed.rows().states()];
        for (int index = 0; index < described.size(); index++) {
            values[described.state(index).get(0)] = function.applyAsDouble(described.state(index));
        }
        return state -> values[state.get(0)];
    }

    private Checker checker(Chain chain) {
        Subject subject = Subject.of(chain).withVariables(listed.table().booleans());
        for (Map.Entry<String, BitSet> label : listed.labels().entrySet()) {
            subject =
                    subject.withLabel(label.getKey(), state -> label.getValue().get(state.get(0)));
        }
        for (Rewards rewards : listed.rewards()) {
            subject = subject.withRewards(
                    rewards.name(),
                    Reward.of(state -> rewards.ofStates()[state.get(0)]),
                    Reward.of(state -> rewards.ofTransitions()[state.get(0)]));
        }
        return new Checker(subject, constants, workspace().options());
    }

    private Chain explored(boolean forConditions) {
        return workspace()
                .chain(List.of(family, discrete, forConditions), () -> family.model(discrete, forConditions), Map.of());
    }

    /** Returns the query with a start in one state given by that state's number. */
    private Query numbered(Query query) {
        return query.start()
                .flatMap(start -> start.state().or(() -> start.name().flatMap(this::stateNamed)))
                .map(values -> listed.table().find(values, listed.initialStates()))
                .map(state -> query.withStart(Start.state(Parameters.none().with(StateTable.NUMBER, state))))
                .orElse(query);
    }

    private Optional<Parameters> stateNamed(String name) {
        if (name.equals("empty")) {
            return Optional.of(listed.table().lowest());
        }
        return Numbers.parse(name).stream()
                .mapToObj(number -> Parameters.none().with(StateTable.NUMBER, number))
                .findFirst();
    }
}
