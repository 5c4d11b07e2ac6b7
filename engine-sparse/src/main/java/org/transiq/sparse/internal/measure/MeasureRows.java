package org.transiq.sparse.internal.measure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.transiq.core.InputException;
import org.transiq.core.Numbers;
import org.transiq.core.internal.schedule.Curve;
import org.transiq.sparse.Measure;
import org.transiq.sparse.Reward;
import org.transiq.sparse.State;
import org.transiq.sparse.internal.explore.StateSpace;

/** Turns the values of a compiled probe, or a whole distribution, into measures. Not thread-safe. */
public final class MeasureRows {
    private final List<Measure> measures;
    private final List<Reward> rewards;
    private final RewardProbe probe;
    private final Curve[] curves;
    private final IdentityHashMap<ToDoubleFunction<State>, Marginal> marginals = new IdentityHashMap<>();
    private final double[] expected;
    private final double[][] arguments;
    private final double[] row;

    public MeasureRows(
            List<Measure> measures,
            StateSpace states,
            Function<List<Reward>, RewardProbe> compiler,
            UnaryOperator<Curve> binding) {
        this.measures = List.copyOf(measures);
        rewards = rewardsOf(measures);
        probe = compiler.apply(rewards);
        curves = IntStream.range(0, probe.size())
                .mapToObj(term -> binding.apply(probe.curve(term)))
                .toArray(Curve[]::new);
        for (Reward reward : rewards) {
            if (reward instanceof Quantile quantile) {
                marginals.computeIfAbsent(quantile.value(), value -> new Marginal(states, value));
            }
        }
        expected = new double[rewards.size()];
        arguments = measures.stream()
                .map(measure -> new double[measure.rewards().size()])
                .toArray(double[][]::new);
        row = new double[measures.size()];
    }

    /** Returns the rewards of all measures, one after another. */
    public static List<Reward> rewardsOf(List<Measure> measures) {
        List<Reward> rewards = new ArrayList<>();
        measures.forEach(measure -> rewards.addAll(measure.rewards()));
        return rewards;
    }

    /** Refuses the measures that have a kind of reward. */
    public static void refuse(List<Measure> measures, Class<? extends Reward> kind, String reason) {
        for (Measure measure : measures) {
            if (measure.rewards().stream().anyMatch(kind::isInstance)) {
                throw new InputException("measure " + measure.name() + " " + reason);
            }
        }
    }

    public RewardProbe probe() {
        return probe;
    }

    /** Returns the schedules that the rewards follow. */
    public List<Curve> curves() {
        return List.of(curves);
    }

    /** Tells whether the probe is not enough, as for a quantile. */
    public boolean needsDistribution() {
        return !marginals.isEmpty();
    }

    /** Returns the value of each reward, given the probe's values, in an array that is reused. */
    public double[] expected(double[] probed, double time) {
        Arrays.fill(expected, 0);
        for (int term = 0; term < curves.length; term++) {
            double factor = curves[term].at(time);
            if (!Double.isFinite(factor)) {
                throw new InputException("the schedule " + curves[term].label() + " is " + Numbers.format(factor)
                        + " at time " + Numbers.format(time) + ", but a reward must be finite");
            }
            expected[probe.reward(term)] += factor * probed[term];
        }
        return expected;
    }

    /** The same, with the quantiles, given the probabilities that begin at an index. */
    public double[] expected(double[] probabilities, int from, double time) {
        expected(probe.apply(probabilities, from), time);
        marginals.values().forEach(marginal -> marginal.read(probabilities, from));
        for (int i = 0; i < expected.length; i++) {
            if (rewards.get(i) instanceof Quantile quantile) {
                expected[i] =
                        Objects.requireNonNull(marginals.get(quantile.value())).quantile(quantile.level());
            }
        }
        return expected;
    }

    /** Returns the measures, given the value of each reward, in an array that is reused. */
    public double[] measures(double[] ofRewards) {
        int first = 0;
        for (int i = 0; i < row.length; i++) {
            System.arraycopy(ofRewards, first, arguments[i], 0, arguments[i].length);
            row[i] = measures.get(i).from(arguments[i]);
            first += arguments[i].length;
        }
        return row;
    }
}
