package org.transiq.sparse;

import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.transiq.core.InputException;
import org.transiq.core.Numbers;
import org.transiq.core.Schedule;
import org.transiq.sparse.internal.measure.Integral;
import org.transiq.sparse.internal.measure.Quantile;

/** A named function of a distribution: an expected reward, or a function of several. Immutable. */
public final class Measure {
    @SuppressWarnings("UnnecessaryLambda") // It is known by its identity.
    private static final ToDoubleFunction<double[]> ONLY = means -> means[0];

    private final String name;
    private final List<Reward> rewards;
    private final ToDoubleFunction<double[]> function;

    private Measure(String name, List<Reward> rewards, ToDoubleFunction<double[]> function) {
        this.name = name;
        this.rewards = List.copyOf(rewards);
        this.function = function;
    }

    /** Returns the probability of a condition. */
    public static Measure probability(String name, Predicate<State> condition) {
        return expected(name, (state, terms) -> terms.add(condition.test(state) ? 1 : 0, Schedule.ONE));
    }

    /** Returns the mean of a variable. */
    public static Measure mean(String name, Variable variable) {
        return expected(name, (state, terms) -> terms.add(state.get(variable), Schedule.ONE));
    }

    /** Returns the mean of a function of the state. */
    public static Measure mean(String name, ToDoubleFunction<State> value) {
        return expected(name, Reward.of(value));
    }

    /** Returns the variance of a function of the state. */
    public static Measure variance(String name, ToDoubleFunction<State> value) {
        Reward square = Reward.of(state -> Math.pow(value.applyAsDouble(state), 2));
        return of(name, List.of(Reward.of(value), square), means -> Math.max(0, means[1] - means[0] * means[0]));
    }

    /**
     * Returns the least value v of a function of the state with P(function ≤ v) ≥ level. Quantiles of the same function
     * object share their work.
     *
     * @param level above 0 and below 1
     */
    public static Measure quantile(String name, ToDoubleFunction<State> value, double level) {
        if (!(level > 0 && level < 1)) {
            throw new InputException("measure " + name + " needs a probability above 0 and below 1, such as 0.99, not "
                    + Numbers.format(level));
        }
        return expected(name, new Quantile(value, level));
    }

    /**
     * Returns the integral of a {@linkplain #isLinear linear} measure from the start of a run; in discrete time, its
     * sum over the steps before the row. Its error is the run's times the horizon and the measure's largest value.
     */
    public static Measure total(String name, Measure rate) {
        return expected(name, new Integral(rate.onlyReward(), false));
    }

    /**
     * Returns the growth of the {@link #total} since the row before, for each unit of time; in the first row, the rate.
     */
    public static Measure average(String name, Measure rate) {
        return expected(name, new Integral(rate.onlyReward(), true));
    }

    /** Returns the expected value of a reward. */
    public static Measure expected(String name, Reward reward) {
        return of(name, List.of(reward), ONLY);
    }

    /** Returns a function of the expected values of several rewards, such as a ratio or a correlation. */
    public static Measure of(String name, List<Reward> rewards, ToDoubleFunction<double[]> function) {
        return new Measure(name, rewards, function);
    }

    /** Returns the name. */
    public String name() {
        return name;
    }

    /** Returns this measure under another name. */
    public Measure named(String other) {
        return new Measure(other, rewards, function);
    }

    /** Tells whether this is one expected value at an instant, as a mean or a probability is. */
    public boolean isLinear() {
        return function.equals(ONLY) && !(rewards.get(0) instanceof Quantile || rewards.get(0) instanceof Integral);
    }

    /** Returns the rewards whose expected values the measure is made of. */
    public List<Reward> rewards() {
        return rewards;
    }

    /** Returns the measure, given the expected values of its rewards. */
    public double from(double[] expectedRewards) {
        return function.applyAsDouble(expectedRewards);
    }

    @Override
    public String toString() {
        return name;
    }

    private Reward onlyReward() {
        if (!isLinear()) {
            throw new InputException(
                    "only a mean, a probability or a rate can be added up over time, and " + name + " is none");
        }
        return rewards.get(0);
    }
}
