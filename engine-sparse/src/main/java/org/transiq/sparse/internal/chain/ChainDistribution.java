package org.transiq.sparse.internal.chain;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.transiq.core.Accuracy;
import org.transiq.core.InputException;
import org.transiq.core.Options;
import org.transiq.core.Statistics;
import org.transiq.sparse.Model;
import org.transiq.sparse.State;
import org.transiq.sparse.Variable;

/** The probabilities of a chain's states at a time. Nobody may write to the array. */
@SuppressWarnings("ArrayRecordComponent")
public record ChainDistribution(
        BoundChain chain, double time, double[] probabilities, Accuracy accuracy, Statistics statistics) {
    public static ChainDistribution exact(BoundChain chain, double[] probabilities) {
        return new ChainDistribution(chain, 0, probabilities, Accuracy.EXACT, Statistics.NONE);
    }

    /** Puts weights on listed states, given by the named variables. An infinite chain explores them first. */
    public static ChainDistribution place(
            BoundChain chain, List<String> names, IntFunction<State> states, double[] weights, Options options) {
        Model model = chain.model();
        List<Variable> variables =
                names.stream().map(name -> variable(model, name)).toList();
        if (!Set.copyOf(variables).containsAll(model.variables())
                || variables.size() != model.variables().size()) {
            throw new InputException("the start has the variables " + names + ", but the model has " + names(model));
        }
        double[] probabilities = new double[chain.size()];
        int[] values = new int[variables.size()];
        boolean canGrow = !Truncation.unbounded(model).isEmpty();
        List<int[]> unexplored = new ArrayList<>();
        for (int row = 0; row < weights.length; row++) {
            if (weights[row] == 0) {
                continue;
            }
            State listed = states.apply(row);
            for (int i = 0; i < values.length; i++) {
                values[variables.get(i).index()] = listed.get(i);
            }
            int index = chain.indexOf(values);
            if (index >= 0 && !chain.structure().states().isFrontier(index)) {
                probabilities[index] += weights[row];
            } else if (canGrow && variables.stream().allMatch(variable -> isInRange(variable, values))) {
                unexplored.add(values.clone());
            } else {
                throw new InputException("the start state " + model.describe(i -> values[i])
                        + " is not among the model's reachable states");
            }
        }
        return unexplored.isEmpty()
                ? exact(chain, probabilities)
                : place(Truncation.including(chain, unexplored, options), names, states, weights, options);
    }

    /** Spreadsheets and their users change the letter case of a header. */
    private static Variable variable(Model model, String name) {
        List<String> alike =
                names(model).stream().filter(name::equalsIgnoreCase).toList();
        return model.variable(alike.size() == 1 ? alike.get(0) : name);
    }

    private static boolean isInRange(Variable variable, int[] values) {
        return values[variable.index()] >= variable.low() && values[variable.index()] <= variable.high();
    }

    public static List<String> names(Model model) {
        return model.variables().stream().map(Variable::name).toList();
    }

    /** Returns the number of the most probable state. */
    public int likeliest() {
        return IntStream.range(0, probabilities.length)
                .reduce(0, (best, state) -> probabilities[state] > probabilities[best] ? state : best);
    }

    /** Returns this as a start of another chain with the same variables, or of that chain on a wider region. */
    public ChainDistribution onto(BoundChain other, Options options) {
        ChainDistribution placed =
                chain.structure().states() == other.structure().states()
                        ? exact(other, probabilities)
                        : place(other, names(chain.model()), chain::state, probabilities, options);
        return new ChainDistribution(placed.chain, 0, placed.probabilities, accuracy, statistics);
    }
}
