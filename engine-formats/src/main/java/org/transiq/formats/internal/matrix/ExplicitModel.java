package org.transiq.formats.internal.matrix;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashSet;
import java.util.IntSummaryStatistics;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.transiq.core.InputException;
import org.transiq.core.Limits;
import org.transiq.core.Numbers;
import org.transiq.core.Parameters;
import org.transiq.formats.internal.expression.MeasureName;
import org.transiq.formats.internal.expression.Syntax;
import org.transiq.formats.internal.matrix.ExplicitChain.Rewards;
import org.transiq.sparse.Model;
import org.transiq.sparse.ModelBuilder;
import org.transiq.sparse.Variable;
import org.transiq.sparse.family.Description;
import org.transiq.sparse.family.ModelFamily;
import org.transiq.sparse.family.Scenario;
import org.transiq.sparse.family.Workspace;

/** A listed chain as a model. Labels, rewards and variables are looked up by the state's number. */
public final class ExplicitModel implements ModelFamily {
    private static final String DISCRETE = "discrete";
    private static final String SHARED_REWARDS = "shared_rewards";

    private final ExplicitChain listed;
    private final Description description;

    private record Column(MeasureName name, IntToDoubleFunction value) {}

    public ExplicitModel(ExplicitChain listed) {
        this.listed = listed;
        boolean discrete = listed.kind().discrete;
        description = new Description(
                listed.name(),
                (discrete ? "a DTMC" : "a CTMC") + " of " + listed.rows().states() + " listed states",
                parameters(listed),
                listed.table().names().stream()
                        .map(name -> new Description.Item(
                                name, name.equals(StateTable.NUMBER) ? "the number, from 0" : "from the .sta file"))
                        .toList(),
                measures(discrete),
                "");
        if (listed.kind() == ChainKind.DISCRETE) {
            requireStochastic();
        }
    }

    @Override
    public Description description() {
        return description;
    }

    @Override
    public Scenario scenario(Parameters parameters, Workspace workspace) {
        Set<String> given = new HashSet<>(parameters.asMap().keySet());
        if (given.contains(SHARED_REWARDS) && !isTrue(parameters, SHARED_REWARDS)) {
            given.remove(SHARED_REWARDS);
        }
        doubt(given).ifPresent(doubt -> {
            throw new InputException(doubt);
        });
        boolean discrete = given.contains(DISCRETE) ? isTrue(parameters, DISCRETE) : listed.kind().discrete;
        if (!given.contains(DISCRETE) && !listed.kind().inference.isEmpty()) {
            workspace.options().note(listed.name() + ": " + listed.kind().inference);
        }
        Parameters others = Parameters.none();
        for (String name : parameters.asMap().keySet()) {
            boolean own = name.equals(DISCRETE) || name.equals(SHARED_REWARDS);
            others = own ? others : others.with(name, parameters.get(name));
        }
        return new ExplicitScenario(this, listed, discrete, others, workspace);
    }

    /** Returns what the files leave open, unless one of the given parameters settles it. */
    public Optional<String> doubt(Collection<String> given) {
        if (listed.kind() == ChainKind.DOUBTFUL && !given.contains(DISCRETE)) {
            int state = listed.rows().firstNonStochastic().orElseThrow();
            return Optional.of(listed.name() + ":" + listed.lineOfState().applyAsInt(state) + ": the entries look like"
                    + " probabilities, but those in this line's row (state " + state + ") sum to "
                    + Numbers.format(Math.rint(1e9 * listed.rows().sum(state)) / 1e9)
                    + "; correct the row or, for rates, set Parameters.with(" + DISCRETE + "=false)");
        }
        return listed.sharedReward()
                .filter(cause -> !given.contains(SHARED_REWARDS))
                .map(cause -> cause + "; list one for each, with 0 where there is none, or give it to all with"
                        + " Parameters.with(" + SHARED_REWARDS + "=true)");
    }

    private static boolean isTrue(Parameters parameters, String name) {
        double choice = parameters.number(name);
        parameters.require(choice == 0 || choice == 1, name, "true or false");
        return choice == 1;
    }

    private static List<Description.Parameter> parameters(ExplicitChain listed) {
        Description.Parameter kind = Description.Parameter.optional(
                DISCRETE,
                String.valueOf(listed.kind().discrete),
                "true if the entries are probabilities, false for rates");
        Description.Parameter shared = Description.Parameter.optional(
                SHARED_REWARDS, "false", "true if a single reward holds for all actions between its two states");
        return listed.rewards().isEmpty() ? List.of(kind) : List.of(kind, shared);
    }

    /**
     * Returns the model, whose one variable is the state's number, so that the chain keeps the file's numbering. For
     * conditions it also has the listed variables and, if no state is initial, takes all of them as initial.
     */
    Model model(boolean discrete, boolean forConditions) {
        if (discrete) {
            requireStochastic();
        }
        RateRows rows = listed.rows();
        StateTable table = listed.table();
        int described = forConditions && table.isListed() ? table.names().size() : 0;
        ModelBuilder builder = discrete ? Model.discrete() : Model.continuous();
        boolean taken = described > 0 && table.names().contains(StateTable.NUMBER);
        Variable number = builder.variable(taken ? "state number" : StateTable.NUMBER, 0, rows.states() - 1);
        builder.expectSize(rows.states(), rows.entries()).transitions((state, moves) -> {
            int source = state.get(number);
            // Probabilities were rounded when they were printed.
            double total = discrete ? rows.sum(source) : 1;
            for (int entry = rows.start(source); entry < rows.start(source + 1); entry++) {
                moves.set(number, rows.target(entry));
                for (int variable = 0; variable < described; variable++) {
                    moves.set(1 + variable, table.value(rows.target(entry), variable));
                }
                moves.emit(rows.rate(entry) / total);
            }
        });
        if (forConditions) {
            includeWithVariables(builder, described);
        } else {
            listed.initialStates().stream().forEach(builder.includeAll()::initial);
        }
        Iterator<Description.Item> names = measures(discrete).iterator();
        for (Column column : columns()) {
            builder.mean(names.next().name(), state -> column.value().applyAsDouble(state.get(number)));
        }
        return builder.build();
    }

    private void includeWithVariables(ModelBuilder builder, int count) {
        StateTable table = listed.table();

        Limits.requireMemory(listed.rows().states() * (100 + 12.0 * count), listed.name() + " with its variables");
        for (int variable = 0; variable < count; variable++) {
            IntSummaryStatistics range = table.range(variable);
            builder.variable(table.names().get(variable), range.getMin(), range.getMax());
        }
        BitSet initial = listed.initialStates();
        int[] values = new int[1 + count];
        for (int state = 0; state < listed.rows().states(); state++) {
            values[0] = state;
            for (int variable = 0; variable < count; variable++) {
                values[1 + variable] = table.value(state, variable);
            }
            if (initial.isEmpty() || initial.get(state)) {
                builder.initial(values);
            } else {
                builder.include(values);
            }
        }
    }

    private void requireStochastic() {
        listed.rows().firstNonStochastic().ifPresent(state -> {
            throw new InputException(listed.name() + ":" + listed.lineOfState().applyAsInt(state)
                    + ": the probabilities out of this line's state sum to "
                    + Numbers.format(listed.rows().sum(state)) + ", but in a DTMC they must sum to 1");
        });
    }

    private List<Description.Item> measures(boolean discrete) {
        return MeasureName.distinct(columns().stream().map(Column::name).toList(), discrete);
    }

    private List<Column> columns() {
        List<Column> columns = new ArrayList<>();
        listed.labels().forEach((label, members) -> {
            if (!Syntax.BUILT_IN_LABELS.contains(label)) {
                MeasureName name = new MeasureName("label.", label, "the probability of the label");
                columns.add(new Column(name, state -> members.get(state) ? 1 : 0));
            }
        });
        for (Rewards rewards : listed.rewards()) {
            MeasureName name = MeasureName.ofRewards(rewards.name(), rewards.position(), "the rate of reward");
            columns.add(new Column(name, state -> rewards.ofStates()[state] + rewards.ofTransitions()[state]));
        }
        StateTable table = listed.table();
        IntStream.range(0, table.names().size()).forEach(variable -> {
            MeasureName name = new MeasureName("var.", table.names().get(variable), "the mean");
            columns.add(new Column(name, state -> table.value(state, variable)));
        });
        return columns;
    }
}
