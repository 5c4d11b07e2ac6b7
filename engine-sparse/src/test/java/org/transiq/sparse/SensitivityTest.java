package org.transiq.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.transiq.core.Options;
import org.transiq.core.Schedule;
import org.transiq.core.Table;
import org.transiq.core.Times;
import org.transiq.sparse.internal.sensitivity.Starts;

class SensitivityTest {
    private static final SensitivitySolver BY_A = new SensitivitySolver(List.of("a"), Options.defaults());

    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-9, 3, 2000})
    void aSwitchMatchesItsClosedForm(double a) {
        Chain chain = Chains.queue(1, Schedule.constant(a).named("a"));
        List<Measure> on = List.of(chain.model().measure("loss"));
        double rate = a + 1;
        double expected = -Math.expm1(-rate * 2) / rate / rate + a / rate * 2 * Math.exp(-rate * 2);
        assertThat(BY_A.run(chain, Start.empty(), Times.of(2), on).number(0, "d(loss)/d(a)"))
                .isCloseTo(expected, within(1e-10));
        assertThat(BY_A.steady(chain, on).number(0, 1)).isCloseTo(1 / rate / rate, withinPercentage(1e-8));
    }

    @Property(tries = 40, seed = "1")
    void randomChainsMatchCentralDifferences(
            @ForAll @IntRange(min = 2, max = 300) int size, @ForAll long seed, @ForAll @IntRange(max = 2) int start) {
        Chain chain = ring(size, seed);
        Measure mean = Measure.mean("mean", state -> Math.sin(state.get(0)));
        List<Measure> measures =
                List.of(mean, Measure.total("total", mean), Measure.variance("variance", state -> state.get(0) % 3));
        Start from = List.of(Start.empty(), Start.steady(), Start.periodic()).get(start);
        Times times = Times.of(0, 1.7, 6);
        Table derivatives = BY_A.run(chain, from, times, measures);
        DoubleFunction<Table> at = a -> new TransientSolver(Options.defaults().withTolerance(1e-11))
                .run(chain.withSchedules(Map.of("a", Schedule.constant(a))), from, times, measures);
        Table above = at.apply(1.0005);
        Table below = at.apply(0.9995);
        for (int row = 0; row < times.size(); row++) {
            for (int column = 1; column <= measures.size(); column++) {
                assertThat(derivatives.number(row, measures.size() + column))
                        .isCloseTo((above.number(row, column) - below.number(row, column)) / 1e-3, within(1e-6));
            }
        }
    }

    @Test
    void anUnboundedQueueMatchesItsClosedForm() {
        ModelBuilder queue = Model.continuous();
        Variable n = queue.unbounded("n");
        queue.transition("arrive").at(Schedule.constant(0.95).named("a")).add(n, 1);
        queue.transition("serve").when(state -> state.get(n) > 0).at(1).add(n, -1);
        Chain chain = queue.mean("n", n).build().explore();
        assertThat(BY_A.steady(chain, chain.model().measures()).number(0, "d(n)/d(a)"))
                .isCloseTo(400, withinPercentage(1e-5));
        assertThat(BY_A.run(chain, Start.steady(), Times.of(50), chain.model().measures())
                        .number(0, "d(n)/d(a)"))
                .isCloseTo(400, withinPercentage(1e-5));
    }

    @Test
    void theTimeToFillAQueueMatchesItsClosedForm() {
        // From 0 to 2 it takes 2/a + 1/a².
        Chain chain = Chains.queue(2, Schedule.constant(2).named("a"));
        BitSet full = chain.states(state -> state.get(0) == 2);
        double[] times = new AbsorptionSolver()
                .expectedReward(chain, full, new double[] {1, 1, 1})
                .toArray();
        assertThat(Starts.resolve(chain, Start.empty(), List.of("a"), Options.defaults())
                        .meanOf(times, full, Reward.of(state -> 1)))
                .containsExactly(new double[] {1.25, -0.75}, within(1e-12));
    }

    /** A ring with random jumps, of which some fall as a grows and some follow a wave whose height is a. */
    private static Chain ring(int size, long seed) {
        Schedule a = Schedule.constant(1).named("a");
        List<Schedule> factors = List.of(
                Schedule.ONE,
                a,
                Schedule.constant(3).plus(Schedule.constant(-1).times(a).times(a)),
                Schedule.constant(2).plus(a.times(Schedule.sine(0, 1, 3))));
        SplittableRandom random = new SplittableRandom(seed);
        int[] targets = random.ints(2 * size, 0, size).toArray();
        int[] kinds = random.ints(3 * size, 0, factors.size()).toArray();
        ModelBuilder ring = Model.continuous();
        Variable x = ring.variable("x", 0, size - 1);
        ring.transition("unused").when(state -> false).at(a);
        ring.transitions((state, moves) -> {
            for (int jump = 0; jump < 3; jump++) {
                moves.set(x, jump == 2 ? (state.get(x) + 1) % size : targets[2 * state.get(x) + jump]);
                moves.emit(0.3 + 0.2 * jump, factors.get(kinds[3 * state.get(x) + jump]));
            }
        });
        return ring.build().explore();
    }
}
