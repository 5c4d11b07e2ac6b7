package org.transiq.sparse.internal.sensitivity;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.transiq.core.Accuracy;
import org.transiq.core.AccuracyException;
import org.transiq.core.Numbers;
import org.transiq.core.Options;
import org.transiq.core.Table;
import org.transiq.core.Times;
import org.transiq.sparse.Chain;
import org.transiq.sparse.Measure;
import org.transiq.sparse.Reward;
import org.transiq.sparse.State;
import org.transiq.sparse.internal.chain.BoundChain;
import org.transiq.sparse.internal.chain.ChainDistribution;
import org.transiq.sparse.internal.chain.Truncation;
import org.transiq.sparse.internal.inside.Insides;

/**
 * A distribution at a time, with its derivatives by some names. A number that is read from it comes as an array: the
 * value, and then its derivatives. Immutable.
 */
public final class Tangent {
    /** Conditioning on anything rarer would magnify the errors beyond what is promised. */
    private static final double RAREST = 1e-4;

    final BoundChain chain;
    final List<String> names;
    final Options options;
    final Accuracy accuracy;
    final double[][] layers;
    private final double time;

    private Tangent(
            BoundChain chain, double time, double[][] layers, List<String> names, Options options, Accuracy accuracy) {
        this.chain = chain;
        this.time = time;
        this.layers = layers;
        this.names = names;
        this.options = options;
        this.accuracy = accuracy;
    }

    /** A later tangent, and the reward that was earned on the way. */
    @SuppressWarnings("ArrayRecordComponent")
    public record Leg(Tangent end, double[] earned) {}

    static Tangent fixed(ChainDistribution start, List<String> names, Options options) {
        double[][] layers = new double[1 + names.size()][start.chain().size()];
        layers[0] = start.probabilities();
        return new Tangent(start.chain(), 0, layers, names, options, start.accuracy());
    }

    Tangent withDerivatives(IntFunction<double[]> byName) {
        return map(layer -> layer == 0 ? layers[0] : byName.apply(layer - 1));
    }

    Tangent with(BoundChain other, double when, double[][] values) {
        return new Tangent(other, when, values, names, options, accuracy);
    }

    public double time() {
        return time;
    }

    public Chain chain() {
        return Insides.get().faceOf(chain);
    }

    public double[] probability(Predicate<State> condition) {
        BitSet states = chain.states(condition);
        return read(layer ->
                states.stream().mapToDouble(state -> layers[layer][state]).sum());
    }

    /** Returns the distribution given a condition. */
    public Tangent given(Predicate<State> condition) {
        double[] chance = probability(condition);
        if (!(chance[0] >= RAREST)) {
            throw new AccuracyException("at time " + Numbers.format(time)
                    + " an arrival is admitted with a probability of " + Numbers.brief(Math.max(0, chance[0]))
                    + ", too small for a sensitivity; choose other times");
        }
        double[][] kept = only(condition).layers;
        return map(layer -> IntStream.range(0, chain.size())
                .mapToDouble(
                        state -> (kept[layer][state] - (layer == 0 ? 0 : kept[0][state] * chance[layer] / chance[0]))
                                / chance[0])
                .toArray());
    }

    /** Drops the mass of the states that fail a condition. */
    public Tangent only(Predicate<State> condition) {
        BitSet states = chain.states(condition);
        return map(layer -> IntStream.range(0, chain.size())
                .mapToDouble(state -> states.get(state) ? layers[layer][state] : 0)
                .toArray());
    }

    /** Returns this on another chain with the same variables. */
    public Tangent on(Chain other) {
        return moved(Insides.get().of(other), this::valuesOf);
    }

    /** Moves the mass of each state to the state of another chain that has the given values. */
    public Tangent moved(Chain other, Function<State, int[]> move) {
        return moved(Insides.get().of(other), move);
    }

    public Tangent advancedTo(double end) {
        SensitivityAnalysis analysis = new SensitivityAnalysis(List.of(), this);
        if (end > time) {
            analysis.run(Times.of(end));
        }
        return analysis.last();
    }

    public Leg advancedTo(double end, Reward rate) {
        SensitivityAnalysis analysis =
                new SensitivityAnalysis(List.of(Measure.total("earned", Measure.expected("rate", rate))), this);
        Table table = analysis.run(Times.of(end));
        return new Leg(analysis.last(), read(layer -> table.number(0, 1 + layer)));
    }

    /**
     * Returns the mean of each state's probability of a target, or reward until it, given those values and the states
     * in which they are settled. An infinite mean has infinite derivatives.
     */
    public double[] meanOf(double[] values, BitSet settled, Reward rate) {
        return read(layer -> {
            double[] slopes = layer == 0
                    ? new double[values.length]
                    : Settled.absorption(chain, values, settled, rate, names.get(layer - 1), options)
                            .values();
            return IntStream.range(0, values.length)
                    .filter(state -> layers[0][state] > 0)
                    .mapToDouble(state -> Double.isInfinite(values[state])
                            ? values[state]
                            : layers[layer][state] * values[state] + layers[0][state] * slopes[state])
                    .sum();
        });
    }

    /** Returns the probability that the next transition leads to a target. */
    public double[] next(Predicate<State> target) {
        double[] chance = new double[layers.length];
        occupied().forEach(state -> {
            double[] own = NextStep.chance(chain, chain.state(state), target, names);
            Arrays.setAll(
                    chance, by -> chance[by] + layers[by][state] * own[0] + (by == 0 ? 0 : layers[0][state] * own[by]));
        });
        return chance;
    }

    Tangent moved(BoundChain other, Function<State, int[]> move) {
        int[] sources = occupied().toArray();
        List<int[]> targets = IntStream.of(sources)
                .mapToObj(state -> move.apply(chain.state(state)))
                .toList();
        BoundChain onto = other.isOpen() ? Truncation.including(other, targets, options) : other;
        double[][] shifted = new double[layers.length][onto.size()];
        for (int i = 0; i < sources.length; i++) {
            int target = onto.indexOf(targets.get(i));
            for (int layer = 0; layer < layers.length; layer++) {
                shifted[layer][target] += layers[layer][sources[i]];
            }
        }
        return with(onto, time, shifted);
    }

    int[] valuesOf(State state) {
        return IntStream.range(0, chain.model().variables().size())
                .map(state::get)
                .toArray();
    }

    /** What lies on a frontier is within the error. */
    private IntStream occupied() {
        return IntStream.range(0, chain.size())
                .filter(state -> !chain.structure().states().isFrontier(state)
                        && Stream.of(layers).anyMatch(layer -> layer[state] != 0));
    }

    private double[] read(IntToDoubleFunction ofLayer) {
        return IntStream.range(0, layers.length).mapToDouble(ofLayer).toArray();
    }

    private Tangent map(IntFunction<double[]> ofLayer) {
        return with(
                chain, time, IntStream.range(0, layers.length).mapToObj(ofLayer).toArray(double[][]::new));
    }
}
