package org.transiq.sparse;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.transiq.core.InputException;
import org.transiq.core.Options;
import org.transiq.core.Schedule;
import org.transiq.sparse.internal.chain.BoundChain;
import org.transiq.sparse.internal.explore.Explorer;

/**
 * A Markov model: variables, transitions and measures. It knows no solver. Immutable.
 *
 * <pre>{@code
 * ModelBuilder queue = Model.continuous();
 * Variable n = queue.variable("n", 0, 40);
 * queue.transition("arrive").when(s -> s.get(n) < 40).at(Schedule.pulse(0.5, 6, 10, 100)).add(n, +1);
 * queue.transition("serve").when(s -> s.get(n) > 0).at(1.0).add(n, -1);
 * queue.mean("occupancy", n).probability("loss", s -> s.get(n) == 40);
 *
 * Chain chain = queue.build().explore();
 * Table table = new TransientSolver().run(chain, Start.steady(), Times.until(150));
 * }</pre>
 */
public final class Model {
    private final boolean discrete;
    private final List<Variable> variables;
    private final Dynamics dynamics;
    private final Map<String, Measure> measures;
    private final Map<String, Start> starts;
    private final Explorer.Seeds seeds;
    private final List<Schedule> declaredSchedules;

    Model(ModelBuilder builder) {
        discrete = builder.discrete;
        variables = List.copyOf(builder.variables);
        Transition.Rule[] rules =
                builder.transitions.stream().map(Transition::freeze).toArray(Transition.Rule[]::new);
        dynamics = join(rules, builder.dynamics.toArray(Dynamics[]::new));
        declaredSchedules = Stream.of(rules).map(Transition.Rule::schedule).toList();
        measures = new LinkedHashMap<>(builder.measures);
        starts = new LinkedHashMap<>(builder.starts);
        List<int[]> initial = builder.initialStates.isEmpty() && !builder.includesAll
                ? List.of(builder.initialValues.stream()
                        .mapToInt(Integer::intValue)
                        .toArray())
                : List.copyOf(builder.initialStates);
        seeds = new Explorer.Seeds(
                initial,
                List.copyOf(builder.includedStates),
                builder.includesAll,
                builder.expectedStates,
                builder.expectedTransitions);
        seeds.states().forEach(this::requireValid);
        if (seeds.all() && variables.stream().anyMatch(Variable::isUnbounded)) {
            throw new InputException("a model with an unbounded variable cannot include all states");
        }
    }

    /** Starts a model in continuous time, whose transitions have rates. */
    public static ModelBuilder continuous() {
        return new ModelBuilder(false);
    }

    /** Starts a model in discrete time. The probabilities out of a state must sum to 1, unless there are none. */
    public static ModelBuilder discrete() {
        return new ModelBuilder(true);
    }

    /** Finds the reachable states and their transitions, under the standard limits. */
    public Chain explore() {
        return explore(Options.defaults());
    }

    /** Finds the reachable states and their transitions. */
    public Chain explore(Options options) {
        return new Chain(BoundChain.explore(this, seeds, options));
    }

    /** Tells whether time counts steps. */
    public boolean isDiscrete() {
        return discrete;
    }

    /** Returns the variables, in the order of their declaration. */
    public List<Variable> variables() {
        return variables;
    }

    /** Returns a variable, or throws {@link InputException}. */
    public Variable variable(String name) {
        return variables.stream()
                .filter(variable -> variable.name().equals(name))
                .findFirst()
                .orElseThrow(() -> InputException.unknown(
                        "state variable",
                        name,
                        variables.stream().map(Variable::name).toList()));
    }

    /** Returns all transitions, self-loops included. */
    public Dynamics dynamics() {
        return dynamics;
    }

    /** Returns the measures, in the order of their declaration. */
    public List<Measure> measures() {
        return List.copyOf(measures.values());
    }

    /** Returns a measure, or throws {@link InputException}. */
    public Measure measure(String name) {
        Measure measure = measures.get(name);
        if (measure == null) {
            throw InputException.unknown("measure", name, measures.keySet());
        }
        return measure;
    }

    /** Writes a state as {@code x=1,y=0}, the form that {@link Start#parse} reads. */
    public String describe(State state) {
        return variables.stream()
                .map(variable -> variable.name() + "=" + state.get(variable))
                .collect(Collectors.joining(","));
    }

    Map<String, Start> starts() {
        return starts;
    }

    /** Returns the schedules of the described transitions, also of those that never happen. */
    List<Schedule> declaredSchedules() {
        return declaredSchedules;
    }

    Explorer.Seeds seeds() {
        return seeds;
    }

    void requireValid(int[] values) {
        if (values.length != variables.size()) {
            throw new InputException(
                    "a state has " + values.length + " values, but the model has " + variables.size() + " variables");
        }
        for (Variable variable : variables) {
            int value = values[variable.index()];
            if (value < variable.low() || value > variable.high()) {
                throw new InputException("variable " + variable.name() + " starts at " + value + ", outside its range "
                        + variable.range());
            }
        }
    }

    private static Dynamics join(Transition.Rule[] rules, Dynamics[] general) {
        if (rules.length == 0 && general.length == 1) {
            return general[0];
        }
        return (state, moves) -> {
            for (Transition.Rule rule : rules) {
                rule.list(state, moves);
            }
            for (Dynamics part : general) {
                part.list(state, moves);
            }
        };
    }
}
