package org.transiq.sparse;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.transiq.core.Accuracy;
import org.transiq.core.InputException;
import org.transiq.core.Method;
import org.transiq.core.Numbers;
import org.transiq.core.Options;
import org.transiq.core.Parameters;
import org.transiq.core.Statistics;

/** Where a run begins. Immutable. */
public final class Start {
    private static final double MASS_TOLERANCE = 1e-6;
    private static final List<String> STANDARD_NAMES = List.of("steady", "empty", "uniform", "initial");

    private final @Nullable String name;
    private final @Nullable Parameters state;
    private final @Nullable Function<Chain, Distribution> source;

    private Start(@Nullable String name, @Nullable Parameters state, @Nullable Function<Chain, Distribution> source) {
        this.name = name;
        this.state = state;
        this.source = source;
    }

    /** Starts in the steady state under the rates at time 0. */
    public static Start steady() {
        return named("steady");
    }

    /** Starts in the model's initial state, of which there must be exactly one. */
    public static Start initial() {
        return named("initial");
    }

    /** Starts with every variable at its least value, unless the model defines a start of this name. */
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
        double[] copy = probabilities.clone();
        return new Start(null, null, chain -> {
            if (copy.length != chain.size()) {
                throw new InputException("the start has " + copy.length + " probabilities, but the chain has "
                        + chain.size() + " states");
            }
            return exact(chain, requireDistribution(copy));
        });
    }

    /** Starts with probabilities that sum to 1 on listed states, each given by the values of the named variables. */
    public static Start of(List<String> variables, List<int[]> states, double[] probabilities) {
        if (states.size() != probabilities.length
                || states.stream().anyMatch(values -> values.length != variables.size())) {
            throw new InputException("a start needs one probability for each state, and one value for each variable");
        }
        List<String> names = List.copyOf(variables);
        List<int[]> copies = states.stream().map(int[]::clone).toList();
        double[] weights = requireDistribution(probabilities.clone());
        return new Start(
                null, null, chain -> exact(chain, place(chain, names, row -> i -> copies.get(row)[i], weights)));
    }

    /** Starts where an earlier result ended. Its chain may be another one with the same variables. */
    public static Start of(Distribution distribution) {
        Chain origin = distribution.chain();
        List<String> names =
                origin.model().variables().stream().map(Variable::name).toList();
        return new Start(
                null,
                null,
                chain -> new Distribution(
                        chain,
                        0,
                        origin.structure().states() == chain.structure().states()
                                ? distribution.probabilities()
                                : place(chain, names, origin::state, distribution.probabilities()),
                        distribution.accuracy(),
                        distribution.statistics()));
    }

    /** Starts in each state with a probability in proportion to a weight. */
    public static Start weighted(ToDoubleFunction<State> weight) {
        return new Start(null, null, chain -> {
            double[] weights = chain.values(Reward.of(weight), 0);
            double total = DoubleStream.of(weights).sum();
            if (!(total > 0)) {
                throw new InputException("the start gives no state a positive weight");
            }
            Arrays.setAll(weights, i -> weights[i] / total);
            return exact(chain, requireDistribution(weights));
        });
    }

    /** Returns the name, if this start is given by one. */
    public Optional<String> name() {
        return Optional.ofNullable(name);
    }

    /** Returns the values, if this start is given as one state. */
    public Optional<Parameters> state() {
        return Optional.ofNullable(state);
    }

    /** Returns the distribution that this start means for a chain, or for the same model with wider cuts. */
    public Distribution resolve(Chain chain, Options options) {
        Start meant = meantBy(chain.model());
        if ("steady".equals(meant.name)) {
            return new SteadySolver(options.withMethod(Method.AUTO)).solve(chain);
        }
        for (Chain wide = chain; ; ) {
            try {
                return meant.within(wide);
            } catch (BeyondCut beyond) {
                wide = Truncation.reaching(wide, beyond.values, options);
            }
        }
    }

    private Distribution within(Chain chain) {
        if (source != null) {
            return source.apply(chain);
        }
        double[] probabilities = new double[chain.size()];
        if ("uniform".equals(name)) {
            if (chain.model().variables().stream().anyMatch(Variable::isUnbounded)) {
                throw new InputException("a model with an unbounded variable has no uniform start");
            }
            Arrays.fill(probabilities, 1.0 / chain.size());
        } else {
            probabilities[locate(chain, singleState(chain.model()).orElseThrow(() -> undefined(chain.model())))] = 1;
        }
        return exact(chain, probabilities);
    }

    /** Returns the model's own start of this name, or else this one. */
    Start meantBy(Model model) {
        return name == null ? this : model.starts().getOrDefault(name, this);
    }

    /** Returns the values of the state, if this start is a single one. */
    Optional<int[]> singleState(Model model) {
        int[] lowest = model.variables().stream().mapToInt(Variable::low).toArray();
        List<int[]> initial = model.initialStates();
        if (state != null) {
            int[] values = initial.size() == 1 ? initial.get(0).clone() : lowest;
            for (String variable : state.asMap().keySet()) {
                values[model.variable(variable).index()] = state.integer(variable, Integer.MIN_VALUE);
            }
            model.requireValid(values);
            return Optional.of(values);
        }
        if ("initial".equals(name) && initial.size() == 1) {
            return Optional.of(initial.get(0));
        }
        return "empty".equals(name) ? Optional.of(lowest) : Optional.empty();
    }

    private InputException undefined(Model model) {
        if ("initial".equals(name)) {
            int count = model.initialStates().size();
            return new InputException("the model has " + (count == 0 ? "no" : count)
                    + " initial states; choose where to begin with --start");
        }
        Set<String> known = new LinkedHashSet<>(STANDARD_NAMES);
        known.addAll(model.starts().keySet());
        return InputException.unknown("start", String.valueOf(name), known);
    }

    private static double[] place(Chain chain, List<String> names, IntFunction<State> states, double[] weights) {
        List<Variable> variables = names.stream().map(chain.model()::variable).toList();
        if (!Set.copyOf(variables).containsAll(chain.model().variables())
                || variables.size() != chain.model().variables().size()) {
            throw new InputException("the start has the variables " + names + ", but the model has "
                    + chain.model().variables().stream().map(Variable::name).toList());
        }
        double[] probabilities = new double[chain.size()];
        int[] values = new int[variables.size()];
        for (int row = 0; row < weights.length; row++) {
            if (weights[row] != 0) {
                State listed = states.apply(row);
                for (int i = 0; i < values.length; i++) {
                    values[variables.get(i).index()] = listed.get(i);
                }
                probabilities[locate(chain, values)] += weights[row];
            }
        }
        return probabilities;
    }

    private static int locate(Chain chain, int[] values) {
        if (chain.structure().states().isBeyondCut(i -> values[i])) {
            throw new BeyondCut(values);
        }
        int index = chain.indexOf(values);
        if (index < 0) {
            throw new InputException("the start state " + chain.model().describe(i -> values[i])
                    + " is not among the model's reachable states");
        }
        return index;
    }

    private static double[] requireDistribution(double[] probabilities) {
        for (int i = 0; i < probabilities.length; i++) {
            if (!(probabilities[i] >= -MASS_TOLERANCE)) {
                throw new InputException("probability " + i + " of the start is " + Numbers.format(probabilities[i]));
            }
        }
        double total = DoubleStream.of(probabilities).sum();
        if (!(Math.abs(total - 1) <= MASS_TOLERANCE)) {
            throw new InputException("the probabilities of the start sum to " + Numbers.format(total) + ", not 1");
        }
        return probabilities;
    }

    private static Distribution exact(Chain chain, double[] probabilities) {
        return new Distribution(chain, 0, probabilities, Accuracy.EXACT, Statistics.NONE);
    }

    /** Signals that a start state lies past the cut of an unbounded variable. */
    private static final class BeyondCut extends RuntimeException {
        private static final long serialVersionUID = 1L;

        private final int[] values;

        BeyondCut(int[] values) {
            super(null, null, false, false);
            this.values = values;
        }
    }
}
