package org.transiq.sparse;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.transiq.core.InputException;
import org.transiq.core.Options;
import org.transiq.core.Parameters;
import org.transiq.sparse.internal.periodic.PeriodicRegime;
import org.transiq.sparse.internal.start.StartRule;

/** Where a run begins. Immutable. */
public final class Start {
    private static final List<String> STANDARD_NAMES = List.of("steady", "empty", "uniform", "initial", "periodic");

    private final @Nullable String name;
    private final @Nullable Parameters state;
    private final @Nullable StartRule rule;

    private Start(@Nullable String name, @Nullable Parameters state, @Nullable StartRule rule) {
        this.name = name;
        this.state = state;
        this.rule = rule;
    }

    /** Starts in the steady state under the rates at time 0. */
    public static Start steady() {
        return named("steady");
    }

    /** Starts in the distribution that returns after each common period of the rates' schedules. */
    public static Start periodic() {
        return named("periodic");
    }

    /** Starts in the model's initial state, of which there must be exactly one. */
    public static Start initial() {
        return named("initial");
    }

    /** Starts with every variable at its least value (0 if it has none), unless the model defines this start. */
    public static Start empty() {
        return named("empty");
    }

    /** Starts in every state with equal probability. */
    public static Start uniform() {
        return named("uniform");
    }

    /** Starts as the model defines under this name, or as one of the standard starts does. */
    public static Start named(String name) {
        return new Start(name, null, null);
    }

    /** Starts in one state. Variables that are not mentioned have their initial values. */
    public static Start state(Parameters values) {
        return new Start(null, values, null);
    }

    /** Reads a name such as {@code steady}, or a state such as {@code level=41,phase=[1,0]}. */
    public static Start parse(String text) {
        return text.contains("=")
                ? state(Parameters.parse(text.split(",(?=[^,=\\[\\]]*+=)", -1)))
                : named(text.strip());
    }

    /** Starts with these probabilities, by state number. They must sum to 1. */
    public static Start of(double... probabilities) {
        return new Start(null, null, StartRule.numbered(probabilities.clone()));
    }

    /** Starts with probabilities that sum to 1 on listed states, each given by the values of the named variables. */
    public static Start of(List<String> variables, List<int[]> states, double[] probabilities) {
        List<int[]> copies = states.stream().map(int[]::clone).toList();
        return new Start(null, null, StartRule.listed(List.copyOf(variables), copies, probabilities.clone()));
    }

    /** Starts where an earlier result ended. Its chain may be another one with the same variables. */
    public static Start of(Distribution distribution) {
        return new Start(null, null, (chain, time, options) -> distribution.solved.onto(chain, options));
    }

    /** Starts in each state with a probability in proportion to a weight. */
    public static Start weighted(ToDoubleFunction<State> weight) {
        return new Start(null, null, StartRule.weighted(weight));
    }

    /** Returns the name, if this start is given by one. */
    public Optional<String> name() {
        return Optional.ofNullable(name);
    }

    /** Returns the values, if this start is given as one state. */
    public Optional<Parameters> state() {
        return Optional.ofNullable(state);
    }

    /** Returns the distribution that this start means for a chain, or for a wider region of the same model. */
    public Distribution resolve(Chain chain, Options options) {
        return new Distribution(chain, rule(chain.model()).resolve(chain.bound, 0, options));
    }

    Start meantBy(Model model) {
        return name == null ? this : model.starts().getOrDefault(name, this);
    }

    StartRule rule(Model model) {
        Start meant = meantBy(model);
        if (meant.rule != null) {
            return meant.rule;
        }
        List<int[]> initial = model.seeds().initial();
        String wanted = meant.name != null ? meant.name : initial.size() == 1 ? "initial" : "empty";
        return switch (wanted) {
            case "steady" -> StartRule.STEADY;
            case "periodic" -> PeriodicRegime::at;
            case "uniform" -> StartRule.UNIFORM;
            case "empty" -> meant.single(model, StartRule.emptyState(model));
            case "initial" -> {
                if (initial.size() != 1) {
                    throw new InputException("the model has " + (initial.isEmpty() ? "no" : initial.size())
                            + " initial states; choose where to begin with Query.withStart");
                }
                yield meant.single(model, initial.get(0).clone());
            }
            default ->
                throw InputException.unknown(
                        "start",
                        wanted,
                        Stream.concat(STANDARD_NAMES.stream(), model.starts().keySet().stream())
                                .distinct()
                                .toList());
        };
    }

    /** Returns the start in a state, after setting the variables that this start mentions. */
    private StartRule single(Model model, int[] values) {
        if (state != null) {
            for (String variable : state.asMap().keySet()) {
                values[model.variable(variable).index()] = state.integer(variable, Integer.MIN_VALUE);
            }
            model.requireValid(values);
        }
        return new StartRule.Single(index -> values[index]);
    }
}
