package org.transiq.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.transiq.core.Accuracy;
import org.transiq.core.CancelledException;
import org.transiq.core.InputException;
import org.transiq.core.Method;
import org.transiq.core.Options;
import org.transiq.core.Schedule;

class SteadySolverTest {
    private final SteadySolver solver = new SteadySolver();

    @ParameterizedTest
    @CsvSource({"40,0.5", "30,0.1", "200,0.1", "5000,6", "5000,0.01", "3000,1.001", "30000,6", "30000,0.999"})
    void everyProbabilityOfAFiniteQueueKeepsItsDigits(int capacity, double load) {
        Distribution steady = solver.solve(Chains.queue(capacity, Schedule.constant(load)));
        double ratio = Math.min(load, 1 / load);
        for (int gap = 0; gap <= capacity; gap++) {
            double expected = (1 - ratio) * Math.pow(ratio, gap) / (1 - Math.pow(ratio, capacity + 1));
            assertThat(steady.probability(load < 1 ? gap : capacity - gap))
                    .isCloseTo(expected, within(1e-10 * expected + 1e-280));
        }
        assertThat(steady.accuracy()).isEqualTo(Accuracy.EXACT);
    }

    @Test
    void weighsClustersThatBarelyCommunicate() {
        Chain chain = Chain.fromTriplets(
                4, new int[] {0, 1, 1, 2, 3, 3}, new int[] {1, 0, 2, 3, 2, 0}, new double[] {1, 1, 1e-17, 1, 1, 2e-17});
        assertThat(solver.solve(chain).toArray())
                .containsExactly(new double[] {1.0 / 3, 1.0 / 3, 1.0 / 6, 1.0 / 6}, within(1e-15));
    }

    @Test
    void weighsWellsWhoseBarrierIsBeyondTheRangeOfDoubles() {
        ModelBuilder model = Model.continuous();
        Variable n = model.variable("n", 0, 2001);
        model.transition("up")
                .when(s -> s.get(n) < 2001)
                .at(s -> s.get(n) < 1000 ? 1 : 10)
                .add(n, 1);
        model.transition("down")
                .when(s -> s.get(n) > 0)
                .at(s -> s.get(n) <= 1000 ? 10 : 1)
                .add(n, -1);
        Distribution steady = solver.solve(model.build().explore());
        assertThat(steady.probability(s -> s.get(n) < 1000)).isCloseTo(1.0 / 11, within(1e-12));
    }

    @Test
    void averagesAPeriodicChainOverItsPeriod() {
        ModelBuilder model = Model.discrete();
        Variable x = model.variable("x", 0, 2);
        model.transition("next").at(1).update((s, next) -> next.set(x, (s.get(x) + 1) % 3));
        assertThat(solver.solve(model.build().explore()).toArray())
                .containsExactly(new double[] {1.0 / 3, 1.0 / 3, 1.0 / 3}, within(1e-15));
    }

    @Test
    void aRateThatIsZeroAtTimeZeroIsNoTransition() {
        Chain chain = Chains.queue(30, Schedule.constant(1).named("load"));
        for (double load : new double[] {1, 0, 2, 0}) {
            Chain varied = chain.withSchedules(Map.of("load", Schedule.pulse(load, 5, 1, 2)));
            double idle = load == 1 ? 1.0 / 31 : (1 - load) / (1 - Math.pow(load, 31));
            assertThat(solver.solve(varied).measure("idle")).isCloseTo(idle, withinPercentage(1e-11));
        }
    }

    @Test
    void threadsThatShareAChainGetTheSameAnswers() {
        Chain chain = Chains.queue(300, Schedule.constant(1).named("load"));
        IntToDoubleFunction mean =
                point -> solver.solve(chain.withSchedules(Map.of("load", Schedule.constant(point / 99.0))))
                        .measure("mean");
        assertThat(IntStream.range(0, 200).parallel().mapToDouble(mean).toArray())
                .containsExactly(IntStream.range(0, 200).mapToDouble(mean).toArray());
    }

    @Test
    void aLongPathNeedsNoDeepStack() {
        int states = 200_000;
        Chain chain = Chain.fromTriplets(
                states,
                IntStream.range(0, states - 1).toArray(),
                IntStream.range(1, states).toArray(),
                DoubleStream.generate(() -> 2).limit(states - 1).toArray());
        assertThat(solver.solve(chain).probability(states - 1)).isEqualTo(1);
    }

    @Test
    void aStateThatAllOthersLeadToDoesNotFillTheMatrix() {
        ModelBuilder model = Model.continuous();
        Variable n = model.variable("n", 0, 30_000);
        model.transition("grow").when(s -> s.get(n) < 30_000).at(99).add(n, 1);
        model.transition("reset").at(1).set(n, 0);
        Distribution steady = solver.solve(model.build().explore());
        assertThat(steady.statistics().method()).isEqualTo("elimination");
        assertThat(steady.probability(20_000)).isCloseTo(0.01 * Math.pow(0.99, 20_000), withinPercentage(1e-8));
    }

    @Test
    void severalClosedClassesNeedOneStart() {
        ModelBuilder model = Model.continuous();
        Variable x = model.variable("x", 0, 2);
        model.transition("left").when(s -> s.get(x) == 1).at(1).set(x, 0);
        model.transition("right").when(s -> s.get(x) == 1).at(3).set(x, 2);
        Chain chain = model.includeAll().build().explore();
        assertThatThrownBy(() -> solver.solve(chain))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("2 closed classes", "Query.withStart");
        assertThat(solver.solve(chain, Start.parse("x=1")).toArray()).containsExactly(0.25, 0, 0.75);
    }

    @Test
    void refusesAMethodAndIgnoresTheStepOfATransient() {
        Chain chain = Chains.queue(3, Schedule.constant(1));
        Options rk4 = Options.defaults().withMethod(Method.RK4).withStep(0.1).withTolerance(1e-100);
        assertThatThrownBy(() -> new SteadySolver(rk4).solve(chain)).isInstanceOf(InputException.class);
        assertThat(Start.steady().resolve(chain, rk4).probability(0)).isCloseTo(0.25, within(1e-15));
    }

    @Test
    void canBeCancelled() {
        SteadySolver cancelled = new SteadySolver(Options.defaults().withCancellation(() -> true));
        assertThatThrownBy(() -> cancelled.solve(Chains.queue(100, Schedule.constant(1))))
                .isInstanceOf(CancelledException.class);
    }
}
