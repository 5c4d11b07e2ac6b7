package org.transiq.sparse;

import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.transiq.core.Schedule;

/** A named function of a distribution: an expected reward, or a function of several. Immutable. */
public final class Measure {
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

    /** Returns the expected value of a reward. */
    public static Measure expected(String name, Reward reward) {
        return of(name, List.of(reward), means -> means[0]);
    }

    /** Returns a function of the expected values of several rewards, such as a ratio or a correlation. */
    public static Measure of(String name, List<Reward> rewards, ToDoubleFunction<double[]> function) {
        return new Measure(name, rewards, function);
    }

    /** Returns the name. */
    public String name() {
        return name;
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
}
