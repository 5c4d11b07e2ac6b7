package org.transiq.sparse.internal.start;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.transiq.core.InputException;
import org.transiq.core.Limits;
import org.transiq.core.Method;
import org.transiq.core.Numbers;
import org.transiq.core.Options;
import org.transiq.sparse.Model;
import org.transiq.sparse.Reward;
import org.transiq.sparse.State;
import org.transiq.sparse.internal.chain.BoundChain;
import org.transiq.sparse.internal.chain.ChainDistribution;
import org.transiq.sparse.internal.longrun.LongRunAnalysis;

/** What a start means for one model. */
@FunctionalInterface
public interface StartRule {
    /** Probabilities may miss a sum of 1, or fall below 0, by this much. */
    double MASS_TOLERANCE = 1e-6;

    /** A sum this close to 1 is left as it is, so that a distribution that is handed back keeps its digits. */
    double ROUNDING = 1e-14;

    /** The steady state under the rates at the time of the start. */
    StartRule STEADY = (chain, time, options) -> {
        Supplier<ChainDistribution> solve =
                () -> LongRunAnalysis.steady(chain.settledAt(time), null, options.withMethod(Method.AUTO));
        if (chain.isOpen()) {
            ChainDistribution steady = solve.get();
            return steady.onto(steady.chain().settledAt(0), options);
        }
        double[] numbers = DoubleStream.concat(
                        DoubleStream.of(options.tolerance(), options.limits().get(Limits.Kind.WORK)),
                        chain.curves().stream().mapToDouble(curve -> curve.at(time)))
                .toArray();
        return chain.structure().steadyStart(numbers, solve).onto(chain.settledAt(0), options);
    };

    StartRule UNIFORM = (chain, time, options) -> {
        if (chain.isOpen()) {
            throw new InputException("a model with an unbounded variable has no uniform start");
        }
        double[] probabilities = new double[chain.size()];
        Arrays.fill(probabilities, 1.0 / chain.size());
        return ChainDistribution.exact(chain, probabilities);
    };

    /** Returns the distribution for a run that begins at a time, on the chain or on a wider region of it. */
    ChainDistribution resolve(BoundChain chain, double time, Options options);

    /** One state, which a simulation can start from without a chain. */
    record Single(State state) implements StartRule {
        @Override
        public ChainDistribution resolve(BoundChain chain, double time, Options options) {
            List<String> names = ChainDistribution.names(chain.model());
            return ChainDistribution.place(chain, names, row -> state, new double[] {1}, options);
        }
    }

    /** Returns each variable's least value, or 0 if it has none. */
    static int[] emptyState(Model model) {
        return model.variables().stream()
                .mapToInt(
                        variable -> variable.isUnbounded() && variable.low() == Integer.MIN_VALUE ? 0 : variable.low())
                .toArray();
    }

    static StartRule numbered(double[] probabilities) {
        return (chain, time, options) ->
                ChainDistribution.exact(chain, normalise(probabilities, new double[chain.size()]));
    }

    static StartRule listed(List<String> variables, List<int[]> states, double[] probabilities) {
        if (states.size() != probabilities.length
                || states.stream().anyMatch(values -> values.length != variables.size())) {
            throw new InputException("a start needs one probability for each state, and one value for each variable");
        }
        double[] masses = normalise(probabilities, new double[states.size()]);
        return (chain, time, options) ->
                ChainDistribution.place(chain, variables, row -> i -> states.get(row)[i], masses, options);
    }

    static StartRule weighted(ToDoubleFunction<State> weight) {
        return (chain, time, options) -> {
            double[] weights = chain.values(Reward.of(weight), 0);
            double total = DoubleStream.of(weights).sum();
            if (!(total > 0)) {
                throw new InputException("the start gives no state a positive weight");
            }
            Arrays.setAll(weights, i -> weights[i] / total);
            if (chain.frontier().mapToDouble(state -> weights[state]).sum() > options.tolerance()) {
                throw new InputException("the start's weights go on beyond the explored states of a model with"
                        + " unbounded variables; list its states with Start.of");
            }
            return numbered(weights).resolve(chain, time, options);
        };
    }

    /** Checks that probabilities are about a distribution, and writes the exact one. It allocates nothing. */
    static double[] normalise(double[] probabilities, double[] into) {
        int states = into.length;
        if (probabilities.length != states) {
            throw new InputException("the start has " + probabilities.length + " probabilities, but the chain has "
                    + states + " states");
        }
        double total = 0;
        double positive = 0;
        double lostDigits = 0;
        for (int i = 0; i < states; i++) {
            if (!(probabilities[i] >= -MASS_TOLERANCE && probabilities[i] <= Double.MAX_VALUE)) {
                throw new InputException("probability " + i + " of the start is " + Numbers.format(probabilities[i]));
            }
            total += probabilities[i];
            double added = Math.max(0, probabilities[i]) + lostDigits;
            lostDigits = added - ((positive + added) - positive);
            positive += added;
        }
        if (!(Math.abs(total - 1) <= MASS_TOLERANCE)) {
            throw new InputException("the probabilities of the start sum to " + Numbers.format(total) + ", not 1");
        }
        double scale = Math.abs(positive - 1) <= ROUNDING ? 1 : positive;
        for (int i = 0; i < states; i++) {
            into[i] = Math.max(0, probabilities[i]) / scale;
        }
        return into;
    }
}
