package org.transiq.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.transiq.core.Options;
import org.transiq.core.Schedule;
import org.transiq.core.Table;
import org.transiq.core.Times;

class PeriodicTest {
    @Property(tries = 25, seed = "1")
    void theRegimeReturnsAfterOnePeriod(
            @ForAll @IntRange(min = 1, max = 150) int capacity,
            @ForAll @IntRange(min = 1, max = 40) int period,
            @ForAll boolean smooth) {
        Schedule load = smooth
                ? Schedule.sine(0.95, 0.9, period)
                : Schedule.repeat(period, Schedule.pulse(0, 4, 0, period / 4.0));
        Chain chain = Chains.queue(capacity, load);
        Distribution regime = Start.periodic().resolve(chain, Options.defaults());
        TransientSolver exact = new TransientSolver(Options.defaults().withTolerance(1e-12));
        for (int periods : new int[] {1, 60}) {
            double[] later = exact.solve(chain, Start.of(regime.toArray()), periods * period)
                    .toArray();
            assertThat(RandomChains.distance(later, regime.toArray())).isLessThan(2e-9);
        }
    }

    /** With as many servers as customers, the mean obeys m′ = λ(t) − m, and the queue has no upper limit. */
    @Test
    void anInfiniteChainMatchesItsClosedForm() {
        ModelBuilder pool = Model.continuous();
        Variable n = pool.unbounded("n");
        pool.transition("arrive").at(Schedule.sine(100, 100, 20 * Math.PI)).add(n, 1);
        pool.transition("leave").at(state -> state.get(n)).add(n, -1);
        Chain chain = pool.mean("n", n).build().explore();
        Table table = new TransientSolver().run(chain, Start.periodic(), Times.of(0, 15));
        for (int row = 0; row < 2; row++) {
            double phase = 0.1 * table.number(row, "t");
            assertThat(table.number(row, "n"))
                    .isCloseTo(100 + 100 * (Math.sin(phase) - 0.1 * Math.cos(phase)) / 1.01, within(1e-7));
        }
        assertThat(new SteadySolver()
                        .periodicAverages(chain, chain.model().measures())
                        .number(0, "n"))
                .isCloseTo(100, within(1e-7));
    }

    @Test
    void aChainThatSettlesOverMillionsOfPeriodsIsNotTakenAsSettled() {
        ModelBuilder wear = Model.continuous();
        Variable x = wear.variable("x", 0, 1);
        Schedule shift = Schedule.repeat(2, Schedule.pulse(0, 1, 0, 1));
        wear.transition("fail")
                .when(state -> state.get(x) == 0)
                .at(state -> 1e-6, shift)
                .set(x, 1);
        wear.transition("mend").when(state -> state.get(x) == 1).at(1e-6).set(x, 0);
        Distribution regime = Start.periodic()
                .resolve(wear.build().explore(), Options.defaults().withTolerance(1e-8));
        double expected = 0.5 * -Math.expm1(-2e-6) * Math.exp(-1e-6) / -Math.expm1(-3e-6);
        assertThat(regime.probability(1)).isCloseTo(expected, within(1e-8));
    }

    @ParameterizedTest
    @CsvSource({"'pulse(1,2,3,4)', has none", "'sine(1,1,3.14159265)', has none"})
    void schedulesWithoutACommonPeriodAreRefused(String schedule, String reason) {
        Chain chain = Chains.queue(3, Schedule.parse(schedule).plus(Schedule.sine(1, 1, 1)));
        assertThatThrownBy(() -> Start.periodic().resolve(chain, Options.defaults()))
                .hasMessageContaining(reason);
    }
}
