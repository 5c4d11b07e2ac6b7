package org.transiq.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.transiq.core.Accuracy;
import org.transiq.core.AccuracyException;
import org.transiq.core.LimitException;
import org.transiq.core.Limits;
import org.transiq.core.Options;

/** Chains of many dimensions, on which elimination would fill the matrix. */
class LongRunIterationTest {
    private static final int UNITS = 13;
    private static final int CLUSTER_UNITS = 11;

    /** Independent units; unit i fails at the rate {@code failure · (i + 1)} and is repaired at rate 1. */
    private static ModelBuilder units(double failure) {
        return units(UNITS, failure);
    }

    private static ModelBuilder units(int count, double failure) {
        ModelBuilder model = Model.continuous();
        for (int i = 0; i < count; i++) {
            Variable down = model.variable("down" + i, 0, 1);
            model.transition("fail")
                    .when(s -> s.get(down) == 0)
                    .at(failure * (i + 1))
                    .set(down, 1);
            model.transition("repair").when(s -> s.get(down) == 1).at(1).set(down, 0);
        }
        return model;
    }

    private static SteadySolver limitedTo(double work) {
        return new SteadySolver(Options.defaults().withLimits(Limits.defaults().with(Limits.Kind.WORK, work)));
    }

    private static double productForm(State state, double failure) {
        return IntStream.range(0, UNITS)
                .mapToDouble(i -> (state.get(i) == 1 ? failure * (i + 1) : 1) / (1 + failure * (i + 1)))
                .reduce(1, (a, b) -> a * b);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.2, 1e-3, 1e-12})
    void meetsItsBoundAndKeepsTinyProbabilities(double failure) {
        Chain chain = units(failure).build().explore();
        Distribution steady = new SteadySolver().solve(chain);
        double error = 0;
        for (int state = 0; state < chain.size(); state++) {
            double expected = productForm(chain.state(state), failure);
            error += Math.abs(steady.probability(state) - expected);
            assertThat(steady.probability(state)).isCloseTo(expected, withinPercentage(1e-4));
        }
        assertThat(steady.statistics().method()).isEqualTo("iteration");
        assertThat(steady.accuracy().kind()).isEqualTo(Accuracy.Kind.BOUND);
        assertThat(steady.accuracy().error()).isBetween(error - 1e-14, 1e-9);
    }

    @Test
    void takesTheTightestTolerance() {
        Chain chain = units(0.2).build().explore();
        Distribution steady = new SteadySolver(Options.defaults().withTolerance(1e-100)).solve(chain);
        assertThat(steady.accuracy().error()).isLessThanOrEqualTo(1e-100);
        assertThat(steady.probability(0)).isCloseTo(productForm(chain.state(0), 0.2), withinPercentage(1e-11));
    }

    /** Three copies of the units, of which copy i is left only while unit i is down. */
    private static Chain clusters(double coupling) {
        ModelBuilder model = units(CLUSTER_UNITS, 0.2);
        Variable side = model.variable("side", 0, 2);
        for (int from = 0; from < 3; from++) {
            int here = from;
            model.transition("switch")
                    .when(s -> s.get(side) == here && s.get(here) == 1)
                    .at(coupling * (here + 1))
                    .set(side, (here + 1) % 3);
        }
        return model.build().explore();
    }

    @ParameterizedTest
    @CsvSource({"1e-3,3e9,iteration", "1e-7,3e9,iteration", "1e-17,1e12,elimination"})
    void isNotFooledByClustersThatBarelyCommunicate(double coupling, double work, String method) {
        Distribution steady = limitedTo(work).solve(clusters(coupling));
        double[] stays = IntStream.rangeClosed(1, 3)
                .mapToDouble(i -> (1 + 0.2 * i) / (0.2 * i * coupling * i))
                .toArray();
        assertThat(steady.probability(s -> s.get(CLUSTER_UNITS) == 0))
                .isCloseTo(stays[0] / DoubleStream.of(stays).sum(), within(1e-12 + 10 * coupling));
        assertThat(steady.statistics().method()).isEqualTo(method);
    }

    @Test
    void givesNoAnswerWhenNeitherMethodCan() {
        assertThatThrownBy(() -> limitedTo(3e9).solve(clusters(1e-17)))
                .isInstanceOf(AccuracyException.class)
                .hasMessageContainingAll("no bound", "Limits.with(WORK)");
    }

    @Test
    void absorptionMatchesItsClosedForm() {
        ModelBuilder model = units(0.2);
        Variable end = model.variable("end", 0, 2);
        model.transition("win")
                .when(s -> s.get(end) == 0 && s.get(0) == 1)
                .at(0.5)
                .set(end, 1);
        model.transition("lose").when(s -> s.get(end) == 0).at(0.1).set(end, 2);
        Chain chain = model.build().explore();
        int start = chain.initialStates().nextSetBit(0);
        // From up and down: 0.3 u = 0.2 d and 1.6 d = u + 0.5.
        double wins = 0.5 / 1.4;
        StateValues probabilities = new AbsorptionSolver().probability(chain, chain.states(s -> s.get(end) == 1));
        assertThat(probabilities.statistics().method()).isEqualTo("iteration");
        assertThat(probabilities.get(start)).isCloseTo(wins, within(1e-9));
        assertThat(new SteadySolver().solve(chain).probability(s -> s.get(end) == 1))
                .isCloseTo(wins, within(1e-9));
        double[] signed = chain.values(Reward.of(s -> 1e6 * (0.5 * s.get(0) - 0.1 * wins / (1 - wins))), 0);
        StateValues balance = new AbsorptionSolver().expectedReward(chain, chain.states(s -> s.get(end) > 0), signed);
        assertThat(balance.get(start)).isCloseTo(0, within(2e-9));
        assertThat(balance.accuracy().error()).isLessThanOrEqualTo(1e-9);
    }

    @Test
    void stopsAtTheLimitOnWork() {
        Options tight = Options.defaults().withLimits(Limits.defaults().with(Limits.Kind.WORK, 1e6));
        assertThatThrownBy(
                        () -> new SteadySolver(tight).solve(units(0.2).build().explore()))
                .isInstanceOf(LimitException.class)
                .hasMessageContaining("Limits.with(WORK)");
    }

    /** Four independent queues of 12 places and one load, of which the last runs at another speed. */
    private static Chain queues(double load, double speed) {
        ModelBuilder model = Model.continuous();
        for (int i = 0; i < 4; i++) {
            Variable n = model.variable("n" + i, 0, 12);
            double service = i == 3 ? speed : 1;
            model.transition("arrive")
                    .when(s -> s.get(n) < 12)
                    .at(load * service)
                    .add(n, 1);
            model.transition("serve").when(s -> s.get(n) > 0).at(service).add(n, -1);
        }
        return model.build().explore();
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-3, 1e-9})
    void oneQueueMayBeFarSlowerThanTheOthers(double speed) {
        Chain chain = queues(0.9, speed);
        Distribution steady = limitedTo(2e10).solve(chain);
        double empty = Math.pow(0.1 / (1 - Math.pow(0.9, 13)), 4);
        double error = 0;
        for (int state = 0; state < chain.size(); state++) {
            int customers = IntStream.range(0, 4).map(chain.state(state)::get).sum();
            error += Math.abs(steady.probability(state) - empty * Math.pow(0.9, customers));
        }
        assertThat(steady.statistics().method()).isEqualTo("iteration");
        assertThat(steady.accuracy().error()).isBetween(error - 1e-13, 1e-9);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.1, 1e-4})
    void anOverflowMayBeVeryRare(double load) {
        Chain chain = queues(load, 1);
        Options options = Options.defaults().withLimits(Limits.defaults().with(Limits.Kind.WORK, 2e10));
        StateValues times = new AbsorptionSolver(options)
                .expectedReward(chain, chain.states(s -> s.get(0) == 12), chain.values(Reward.of(s -> 1), 0));
        double exact = IntStream.rangeClosed(1, 12)
                .mapToDouble(level -> (Math.pow(load, -level) - 1) / (1 - load))
                .sum();
        assertThat(times.statistics().method()).isEqualTo("iteration");
        assertThat(times.accuracy().error()).isBetween(Math.abs(times.get(0) / exact - 1) - 1e-13, 1e-9);
    }
}
