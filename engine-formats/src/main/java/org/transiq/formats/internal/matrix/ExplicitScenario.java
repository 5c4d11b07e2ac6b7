package org.transiq.formats.internal.matrix;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.transiq.core.InputException;
import org.transiq.core.Numbers;
import org.transiq.core.Parameters;
import org.transiq.core.Table;
import org.transiq.core.Times;
import org.transiq.formats.internal.matrix.ExplicitChain.Rewards;
import org.transiq.formats.internal.property.Checker;
import org.transiq.formats.internal.property.Subject;
import org.transiq.sparse.Chain;
import org.transiq.sparse.Distribution;
import org.transiq.sparse.PassageSolver;
import org.transiq.sparse.Reward;
import org.transiq.sparse.Start;
import org.transiq.sparse.State;
import org.transiq.sparse.family.ChainScenario;
import org.transiq.sparse.family.Query;
import org.transiq.sparse.family.Workspace;

/** The analyses of a listed chain, whose starts may be given by number or by the variables of its states. */
final class ExplicitScenario extends ChainScenario {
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
    public Table run(Query query) {
        return super.run(numbered(query));
    }

    @Override
    public Table steady(Query query) {
        return super.steady(numbered(query));
    }

    @Override
    public Table simulate(Query query) {
        return super.simulate(numbered(query));
    }

    @Override
    public Table passage(Query query) {
        String target = query.target()
                .orElseThrow(() -> new InputException("a passage in " + listed.name()
                        + " needs a condition, such as Query.withTarget(state=0) or Query.withTarget(LABEL)"))
                .strip();
        query.measures(List.of("tail"), List.of());
        Times at = query.at();
        Times within = query.within();
        if (query.finalObserver().isPresent()) {
            throw new InputException("a passage has no distribution to save; use run or steady");
        }
        boolean bareLabel =
                listed.labels().containsKey(target) && !listed.table().names().contains(target);
        Chain described = explored(listed.table().isListed());
        String condition = bareLabel ? '"' + target + '"' : target;
        Predicate<State> ended = checker(described).condition("Query.withTarget", condition);
        // A condition sees the variables, but it depends only on the state's number, which both chains have first.
        BitSet targets = new BitSet();
        described.states(ended).stream()
                .forEach(index -> targets.set(described.state(index).get(0)));
        return new PassageSolver(workspace().options())
                .tails(explored(false), start(numbered(query)), state -> targets.get(state.get(0)), at, within);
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
        Distribution start =
                start(numbered(query)).resolve(explored(false), workspace().options());
        return checker(explored(true)).check(query.withStart(Start.weighted(state -> start.probability(state.get(0)))));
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
