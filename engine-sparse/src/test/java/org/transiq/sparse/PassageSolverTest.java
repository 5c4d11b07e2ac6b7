package org.transiq.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.offset;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.transiq.core.Accuracy;
import org.transiq.core.AccuracyException;
import org.transiq.core.InputException;
import org.transiq.core.LimitException;
import org.transiq.core.Limits;
import org.transiq.core.Method;
import org.transiq.core.Options;
import org.transiq.core.Schedule;
import org.transiq.core.Table;
import org.transiq.core.Times;

class PassageSolverTest {
    private static final Predicate<State> ON = state -> state.get(0) == 1;
    private static final Predicate<State> EMPTY = state -> state.get(0) == 0;
    private static final Passage SWITCHING_ON = Passage.until(ON).given(ON.negate());

    private final PassageSolver solver = new PassageSolver();

    @Test
    void tailFollowsTheRatesInForceWhileThePassageLasts() {
        Chain chain = Chains.twoState(Schedule.sine(1, 0.9, 5), 2);
        Table tails = solver.tails(chain, Start.empty(), SWITCHING_ON, Times.of(0, 1.5, 4), Times.of(0, 0.3, 2, 9));

        assertThat(tails.columns()).containsExactly("t", "x", "tail");
        assertThat(tails.rowCount()).isEqualTo(12);
        for (int row = 0; row < tails.rowCount(); row++) {
            double t = tails.number(row, "t");
            double x = tails.number(row, "x");
            double omega = 2 * Math.PI / 5;
            double hazard = x + 0.9 / omega * (Math.cos(omega * t) - Math.cos(omega * (t + x)));
            assertThat(tails.number(row, "tail")).isCloseTo(Math.exp(-hazard), offset(1e-9));
        }
        assertThat(tails.accuracy().error()).isLessThanOrEqualTo(1e-9);
    }

    @Test
    void passagesThatBeginInTheTargetTakeNoTime() {
        Chain chain = Chains.twoState(Schedule.constant(1), 3);
        Times now = Times.of(2);

        assertThat(solver.tails(chain, Start.steady(), ON, now, Times.of(0, 1)).column("tail"))
                .containsExactly(new double[] {0.75, 0.75 / Math.E}, offset(1e-9));
        assertThat(solver.quantiles(chain, Start.steady(), Passage.until(ON), now, 0.2, 0.5)
                        .column("quantile"))
                .containsExactly(new double[] {0, Math.log(1.5)}, offset(1e-8));
        assertThat(solver.means(
                                Chains.twoState(Schedule.sine(1, 1, 1), 1),
                                Start.empty(),
                                Passage.until(s -> true),
                                now)
                        .column("mean"))
                .containsExactly(0);
    }

    @Test
    void meanSpansAChangeOfRate() {
        Chain chain = Chains.twoState(Schedule.steps(0, 0.5, 4, 3), 1);
        Table means = solver.means(chain, Start.empty(), SWITCHING_ON, Times.every(0.25, 6));

        for (int row = 0; row < means.rowCount(); row++) {
            double outlasting = Math.exp(-0.5 * Math.max(0, 4 - means.number(row, "t")));
            assertThat(means.number(row, "mean")).isCloseTo(2 * (1 - outlasting) + outlasting / 3, offset(1e-9));
        }
        assertThat(means.accuracy().kind()).isEqualTo(Accuracy.Kind.BOUND);
    }

    @Test
    void meanUnderARateThatPausesInEveryPeriod() {
        Chain chain = Chains.twoState(Schedule.parse("repeat(3,steps(0,0.2,1,0))"), 1);
        double surviving = Math.exp(-0.2);
        double fromStartOfPeriod = ((1 - surviving) / 0.2 + 2 * surviving) / (1 - surviving);

        assertThat(solver.means(chain, Start.empty(), SWITCHING_ON, Times.of(0, 1, 3))
                        .column("mean"))
                .containsExactly(
                        new double[] {fromStartOfPeriod, 2 + fromStartOfPeriod, fromStartOfPeriod}, offset(1e-8));
    }

    @Test
    void changesInTheFarFutureCostNothing() {
        Chain chain = Chains.queue(300, Schedule.pulse(0.5, 0.7, 1e14, 2e14));
        Table means = solver.means(chain, Start.parse("n=1"), Passage.until(EMPTY), Times.of(0));

        assertThat(means.number(0, "mean")).isCloseTo(2, offset(1e-8));
    }

    @Property(tries = 8, seed = "7")
    void backwardMeanIsTheIntegralOfTheForwardTail(@ForAll @IntRange(max = 1_000_000) int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Schedule arrivals = random.nextBoolean()
                ? Schedule.sine(0.5, random.nextDouble(0.5), random.nextDouble(2, 9))
                : Schedule.ramp(1, random.nextDouble(3), 6, random.nextDouble(0.5));
        Chain chain = Chains.queue(random.nextInt(2, 6), arrivals);
        Passage busy = Passage.until(EMPTY).given(EMPTY.negate());
        Times at = Times.of(random.nextDouble(0.5, 4));

        double[] tail = solver.tails(chain, Start.empty(), busy, at, Times.every(0.04, 200))
                .column("tail");
        double simpson = IntStream.range(0, tail.length)
                .mapToDouble(i -> tail[i] * (i == 0 ? 1 : 2 + 2 * (i % 2)) * 0.04 / 3)
                .sum();
        assertThat(solver.means(chain, Start.empty(), busy, at).number(0, "mean"))
                .isCloseTo(simpson, offset(1e-6));
    }

    @Test
    void quantilesInvertTails() {
        Chain chain = Chains.queue(12, Schedule.pulse(0.5, 3, 2, 8));
        Passage busy = Passage.until(EMPTY).given(EMPTY.negate());
        double[] levels = {0.01, 0.5, 0.5001, 0.999999};
        Table quantiles = solver.quantiles(chain, Start.steady(), busy, Times.of(3), levels);

        assertThat(solver.tails(chain, Start.steady(), busy, Times.of(3), Times.of(quantiles.column("quantile")))
                        .column("tail"))
                .containsExactly(DoubleStream.of(levels).map(p -> 1 - p).toArray(), offset(1e-9));
    }

    @ParameterizedTest
    @ValueSource(strings = {"pulse(0,1,0,2)", "ramp(0,2,2,0)"})
    void passageThatMayNeverEndHasAnInfiniteMeanAndALevelTail(String rate) {
        Chain chain = Chains.twoState(Schedule.parse(rate), 1);
        Times now = Times.of(0);

        assertThat(solver.means(chain, Start.empty(), SWITCHING_ON, Times.of(0, 5))
                        .column("mean"))
                .containsOnly(Double.POSITIVE_INFINITY);
        assertThat(solver.tails(chain, Start.empty(), ON, now, Times.of(2, 1e6, 1e300))
                        .column("tail"))
                .containsOnly(new double[] {Math.exp(-2)}, offset(1e-9));
        double[] quantiles = solver.quantiles(chain, Start.empty(), SWITCHING_ON, now, 0.86, 0.87)
                .column("quantile");
        assertThat(quantiles[0]).isBetween(1.5, 2.0);
        assertThat(quantiles[1]).isInfinite();
    }

    @ParameterizedTest
    @ValueSource(strings = {"2", "sine(2,1e-12,1)"})
    void meanIsFiniteOnceATrapHasClosed(String finishing) {
        ModelBuilder model = Model.continuous();
        Variable x = model.variable("x", 0, 2);
        model.transition("finish").when(EMPTY).at(Schedule.parse(finishing)).set(x, 1);
        model.transition("trap").when(EMPTY).at(Schedule.pulse(0, 1e-3, 1, 2)).set(x, 2);
        double[] means = solver.means(
                        model.build().explore(),
                        Start.empty(),
                        Passage.until(ON).given(EMPTY),
                        Times.of(0, 1.9, 2, 3))
                .column("mean");

        assertThat(Arrays.copyOf(means, 2)).containsOnly(Double.POSITIVE_INFINITY);
        assertThat(Arrays.copyOfRange(means, 2, 4)).containsOnly(new double[] {0.5}, offset(1e-8));
    }

    @ParameterizedTest
    @ValueSource(strings = {"0.5", "sine(0.5,0.2,3)"})
    void conditioningOnARareStateKeepsTheTolerance(String arrivals) {
        // Soon after an empty start, n >= 20 has a probability near 1e-31, and the tail at 0 is P(n > 20 | n >= 20).
        Chain chain = Chains.queue(25, Schedule.parse(arrivals));
        Passage rare = Passage.until(state -> state.get(0) <= 20).given(state -> state.get(0) >= 20);
        Distribution fine =
                new TransientSolver(Options.defaults().withTolerance(1e-60)).solve(chain, Start.empty(), 0.5);
        Table tails = solver.tails(chain, Start.empty(), rare, Times.of(0.5), Times.of(0));

        assertThat(tails.number(0, "tail"))
                .isCloseTo(fine.probability(s -> s.get(0) > 20) / fine.probability(s -> s.get(0) >= 20), offset(1e-9));
        assertThat(tails.accuracy().error()).isLessThanOrEqualTo(1e-9);
        PassageSolver rk4 = new PassageSolver(Options.defaults().withMethod(Method.RK4));
        assertThatThrownBy(() -> rk4.means(chain, Start.empty(), rare, Times.of(0.5)))
                .isInstanceOf(AccuracyException.class)
                .hasMessageContaining("too small to condition on");
    }

    @Test
    void passageThatCannotBeginIsUndefined() {
        List<String> notes = new ArrayList<>();
        PassageSolver noting = new PassageSolver(Options.defaults().withNotes(notes::add));
        Chain chain = Chains.twoState(Schedule.steps(0, 0, 2, 1), 4);
        Passage switchingOff = Passage.until(EMPTY).given(ON);
        Table means = noting.means(chain, Start.empty(), switchingOff, Times.of(0, 1, 3));

        assertThat(List.of(means.text(0, 1), means.text(1, 1))).containsOnly(PassageSolver.UNDEFINED);
        assertThat(means.number(2, 1)).isCloseTo(0.25, offset(1e-9));
        assertThat(notes).singleElement().asString().contains("time 0", "probability 0");
        assertThat(noting.tails(chain, Start.empty(), switchingOff.given(EMPTY), Times.of(3), Times.of(1))
                        .text(0, 2))
                .isEqualTo(PassageSolver.UNDEFINED);
    }

    @Test
    void discreteTimeCountsSteps() {
        ModelBuilder model = Model.discrete();
        Variable x = model.variable("x", 0, 1);
        model.transition("succeed").when(EMPTY).at(0.9).set(x, 1);
        model.transition("fail").when(EMPTY).at(0.1);
        model.transition("reset").when(ON).at(1).set(x, 0);
        Chain chain = model.build().explore();

        assertThat(solver.tails(chain, Start.empty(), ON, Times.of(0, 1), Times.of(0, 2, 1e18))
                        .column("tail"))
                .containsExactly(new double[] {1, 0.01, 0, 0.1, 0.001, 0}, offset(1e-15));
        assertThat(solver.means(chain, Start.empty(), SWITCHING_ON, Times.of(4)).number(0, "mean"))
                .isCloseTo(1 / 0.9, offset(1e-12));
        assertThat(solver.quantiles(chain, Start.empty(), SWITCHING_ON, Times.of(0), 0.9, 0.95, 0.9995)
                        .column("quantile"))
                .containsExactly(1, 2, 4);
        assertThatThrownBy(() -> solver.tails(chain, Start.empty(), ON, Times.of(0), Times.of(0.5)))
                .isInstanceOf(InputException.class);
    }

    @Test
    void cutsMoveOutWhileAnUnboundedQueueIsFollowed() {
        ModelBuilder model = Model.continuous();
        Variable n = model.unbounded("n");
        model.transition("arrive").at(2).add(n, 1);
        model.transition("serve").when(EMPTY.negate()).at(1).add(n, -1);
        Chain chain = model.build().explore();
        Start one = Start.parse("n=1");

        assertThat(solver.tails(chain, one, EMPTY, Times.of(0), Times.of(300)).number(0, "tail"))
                .isCloseTo(0.5, offset(1e-9));
        Times within = Times.of(150, 200, 250);
        Predicate<State> high = state -> state.get(0) >= 230;
        assertThat(solver.tails(chain, one, high, Times.of(30), within).column("tail"))
                .containsExactly(
                        solver.tails(Chains.queue(400, Schedule.constant(2)), one, high, Times.of(30), within)
                                .column("tail"),
                        offset(2e-9));
        // The step up from n takes 1 - 2^-(n+1) on average.
        assertThat(solver.means(chain, one, Passage.until(high), Times.of(0)).number(0, "mean"))
                .isCloseTo(228.5, offset(1e-7));
    }

    @Test
    void endlessWaitingIsRefusedLongBeforeTheLimitIsSpent() {
        Chain chain = Chains.twoState(Schedule.sine(1e-12, 1e-12, 1), 1);
        PassageSolver limited = new PassageSolver(
                Options.defaults().withLimits(Limits.defaults().with(Limits.Kind.WORK, 1e10)));

        assertThatThrownBy(() -> limited.tails(chain, Start.empty(), ON, Times.of(0), Times.of(1e300)))
                .isInstanceOf(LimitException.class);
        assertThatThrownBy(() -> limited.means(chain, Start.empty(), SWITCHING_ON, Times.of(0)))
                .isInstanceOf(LimitException.class);
    }

    @Test
    void badDescriptionsAreNamed() {
        Chain system = Chains.queue(3, Schedule.ONE);
        Passage outside =
                Passage.through(Chains.queue(2, Schedule.ONE), EMPTY, (state, entry) -> entry.set(0, state.get(0)));

        assertThatThrownBy(() -> solver.means(system, Start.empty(), outside, Times.of(0)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("state n=3 enters the passage at n=3");
        assertThatThrownBy(() -> solver.quantiles(system, Start.empty(), Passage.until(ON), Times.of(0), 0.5, 1))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("below 1");
        assertThatThrownBy(() -> solver.tails(system, Start.parse("n=9"), ON, Times.of(0), Times.of(1)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("outside its range");
    }

    /** A fast switch beside 1,500 slow stages: a tail is the chance of too few Poisson events. */
    @Test
    void aStiffPassageThatEndsLateCostsWhatHappensInIt() {
        ModelBuilder model = Model.continuous();
        Variable stage = model.variable("stage", 0, 1500);
        Variable side = model.variable("side", 0, 1);
        model.transition("go").when(s -> s.get(stage) < 1500).at(1e-3).add(stage, 1);
        model.transition("switch").at(1e6).update((s, next) -> next.set(side, 1 - s.get(side)));
        Table tails = new PassageSolver()
                .tails(model.build().explore(), Start.initial(), s -> s.get(stage) == 3, Times.of(0), Times.of(2000));
        assertThat(tails.number(0, 2)).isCloseTo(5 * Math.exp(-2), within(1e-9));
        assertThat(tails.statistics().steps()).isLessThan(500_000);
    }
}
