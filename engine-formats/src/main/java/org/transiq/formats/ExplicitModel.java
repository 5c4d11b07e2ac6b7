package org.transiq.formats;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.transiq.core.InputException;
import org.transiq.core.Numbers;
import org.transiq.core.Parameters;
import org.transiq.formats.ExplicitChain.Rewards;
import org.transiq.sparse.Model;
import org.transiq.sparse.ModelBuilder;
import org.transiq.sparse.Variable;
import org.transiq.sparse.family.Description;
import org.transiq.sparse.family.ModelFamily;
import org.transiq.sparse.family.Scenario;
import org.transiq.sparse.family.Workspace;

/** A listed chain as a model. Its one variable is the state's number, and labels and rewards look that up. */
final class ExplicitModel implements ModelFamily {
    private static final String DISCRETE = "discrete";

    private final ExplicitChain listed;
    private final Description description;

    private record Column(String prefix, String name, String meaning, IntToDoubleFunction value) {}

    ExplicitModel(ExplicitChain listed) {
        this.listed = listed;
        boolean discrete = listed.kind().discrete;
        description = new Description(
                listed.name(),
                (discrete ? "a DTMC" : "a CTMC") + " of " + listed.rows().states() + " listed states",
                List.of(Description.Parameter.optional(
                        DISCRETE, String.valueOf(discrete), "true if the entries are probabilities, false for rates")),
                listed.table().names().stream()
                        .map(name -> new Description.Item(
                                name, name.equals(StateTable.NUMBER) ? "the number, from 0" : "from the .sta file"))
                        .toList(),
                columns(discrete).stream()
                        .map(column -> new Description.Item(column.name(), column.meaning()))
                        .toList(),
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
        Parameters complete = description.complete(parameters);
        double choice = complete.number(DISCRETE);
        complete.require(choice == 0 || choice == 1, DISCRETE, "true or false");
        boolean discrete = choice == 1;
        if (listed.kind().presumed && parameters.asMap().isEmpty()) {
            workspace
                    .options()
                    .note(listed.name() + ": each row sums to 1, and is read as "
                            + (discrete ? "probabilities (a DTMC); for rates" : "rates (a CTMC); for probabilities")
                            + ", set -p " + DISCRETE + "=" + !discrete);
        }
        return new ExplicitScenario(
                description,
                workspace,
                listed,
                () -> workspace.chain(List.of(this, discrete), () -> model(discrete), Map.of()));
    }

    private Model model(boolean discrete) {
        if (discrete) {
            requireStochastic();
        }
        RateRows rows = listed.rows();
        ModelBuilder builder = (discrete ? Model.discrete() : Model.continuous()).includeAll();
        Variable number = builder.variable(StateTable.NUMBER, 0, rows.states() - 1);
        builder.expectSize(rows.states(), rows.entries()).transitions((state, moves) -> {
            int source = state.get(number);
            // Probabilities were rounded when they were printed.
            double total = discrete ? rows.sum(source) : 1;
            for (int entry = rows.start(source); entry < rows.start(source + 1); entry++) {
                moves.set(number, rows.target(entry));
                moves.emit(rows.rate(entry) / total);
            }
        });
        listed.initialStates().stream().forEach(builder::initial);
        for (Column column : columns(discrete)) {
            builder.mean(column.name(), state -> column.value().applyAsDouble(state.get(number)));
        }
        return builder.build();
    }

    private void requireStochastic() {
        listed.rows().firstNonStochastic().ifPresent(state -> {
            throw new InputException(listed.name() + ":" + listed.lineOfState().applyAsInt(state)
                    + ": the probabilities out of this line's state sum to "
                    + Numbers.format(listed.rows().sum(state)) + ", but in a DTMC they must sum to 1");
        });
    }

    /** Returns the measures. Names that clash with each other or with the time column take a prefix. */
    private List<Column> columns(boolean discrete) {
        List<Column> plain = new ArrayList<>();
        listed.labels().forEach((name, members) -> {
            if (!name.equals(ExplicitChain.INITIAL) && !name.equals(ExplicitChain.DEADLOCK)) {
                plain.add(new Column(
                        "label.", name, "the probability of the label", state -> members.get(state) ? 1 : 0));
            }
        });
        for (Rewards rewards : listed.rewards()) {
            plain.add(new Column(
                    "reward.",
                    rewards.name().isEmpty() ? "reward." + rewards.position() : rewards.name(),
                    "the rate of reward",
                    state -> rewards.ofStates()[state] + rewards.ofTransitions()[state]));
        }
        StateTable table = listed.table();
        IntStream.range(0, table.names().size())
                .forEach(variable -> plain.add(new Column(
                        "var.", table.names().get(variable), "the mean", state -> table.value(state, variable))));

        Map<String, Long> uses = Stream.concat(plain.stream().map(Column::name), Stream.of(discrete ? "k" : "t"))
                .collect(Collectors.groupingBy(name -> name, Collectors.counting()));
        return plain.stream()
                .map(column -> uses.getOrDefault(column.name(), 0L) == 1
                        ? column
                        : new Column("", column.prefix() + column.name(), column.meaning(), column.value()))
                .toList();
    }
}
