package org.transiq.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.transiq.core.Accuracy;
import org.transiq.core.CancelledException;
import org.transiq.core.InputException;
import org.transiq.core.LimitException;
import org.transiq.core.Options;
import org.transiq.core.Schedule;
import org.transiq.core.Table;
import org.transiq.core.Times;

/** Starts, observers, cancellation, reuse and refusals. */
class TransientSolverTest {
    private final Chain queue = Chains.queue(40, Schedule.pulse(0.5, 6, 10, 100).named("lambda"));

    @Test
    void steadyStartStaysPutUntilTheRatesChange() {
        Table table = new TransientSolver().run(queue, Start.steady(), Times.of(0, 10, 11));
        double loss = Math.pow(0.5, 41) / (1 - Math.pow(0.5, 41));
        assertThat(table.number(1, "loss")).isCloseTo(loss, withinPercentage(1e-9));
        assertThat(table.number(2, "mean")).isGreaterThan(5);
    }

    @Test
    void aStartAtRestTakesOneProduct() {
        Distribution end = new TransientSolver().solve(queue, Start.steady(), 10);
        assertThat(end.statistics().steps()).isOne();
        assertThat(end.measure("idle")).isCloseTo(0.5 / (1 - Math.pow(0.5, 41)), within(1e-14));
    }

    @Test
    void aStartThatLeaksFarLessThanTheToleranceIsNotAtRest() {
        Chain chain = Chains.queue(1, Schedule.constant(1e-20));
        assertThat(new TransientSolver().solve(chain, Start.empty(), 30).measure("loss"))
                .isCloseTo(1e-20, withinPercentage(1e-6));
    }

    @Test
    void chainsOfOneStructureShareASteadyStartOnlyAtEqualRates() {
        for (double load : new double[] {0.5, 0.8, 0.5}) {
            Chain chain = queue.withSchedules(Map.of("lambda", Schedule.pulse(load, 2, 1, 2)));
            assertThat(Start.steady().resolve(chain, Options.defaults()).measure("idle"))
                    .isCloseTo((1 - load) / (1 - Math.pow(load, 41)), within(1e-14));
        }
    }

    @Test
    void observerSeesWhatTheTableHolds() {
        Times times = Times.every(7, 30);
        List<Distribution> seen = new ArrayList<>();
        Distribution last = new TransientSolver().observe(queue, Start.empty(), times, seen::add);
        Table table = new TransientSolver().run(queue, Start.empty(), times);
        assertThat(seen).extracting(Distribution::time).containsExactly(0.0, 7.0, 14.0, 21.0, 28.0, 30.0);
        assertThat(seen.stream().mapToDouble(d -> d.measure("mean")).toArray())
                .containsExactly(table.column("mean"), within(1e-8));
        assertThat(last.toArray()).isEqualTo(seen.get(5).toArray());
    }

    @Test
    void aRunCanContinueOnAnotherChainWithTheSameVariables() {
        Distribution half = new TransientSolver().solve(Chains.queue(60, Schedule.ONE), Start.empty(), 2);
        Chain larger = Chains.queue(90, Schedule.ONE);
        assertThat(new TransientSolver().solve(larger, Start.of(half), 3).measure("mean"))
                .isCloseTo(new TransientSolver().solve(larger, Start.empty(), 5).measure("mean"), within(1e-9));
    }

    @Test
    void aCancelledSolverCanBeUsedAgain() {
        AtomicInteger polls = new AtomicInteger();
        TransientSolver solver =
                new TransientSolver(Options.defaults().withCancellation(() -> polls.incrementAndGet() == 5));
        assertThatThrownBy(() -> solver.run(queue, Start.uniform(), Times.until(150)))
                .isInstanceOf(CancelledException.class);
        assertThat(solver.run(queue, Start.empty(), Times.until(150)))
                .hasToString(new TransientSolver()
                        .run(queue, Start.empty(), Times.until(150))
                        .toString());
    }

    @Test
    void cancellingWhileTheWindowMovesLeavesNothingBehind() {
        Chain wide = Chains.queue(30_000, Schedule.constant(50));
        AtomicBoolean armed = new AtomicBoolean(true);
        AtomicBoolean cancelled = new AtomicBoolean();
        TransientSolver solver = new TransientSolver(Options.defaults()
                .withProgress(fraction -> cancelled.set(fraction > 0.99))
                .withCancellation(() -> cancelled.get() && armed.getAndSet(false)));
        assertThatThrownBy(() -> solver.solve(wide, Start.empty(), 500)).isInstanceOf(CancelledException.class);
        assertThat(solver.solve(wide, Start.empty(), 500).probability(s -> true))
                .isCloseTo(1, within(1e-11));
    }

    @Test
    void anUnstableStepIsRefusedWithTheLargestSafeOne() {
        assertThatThrownBy(
                        () -> new TransientSolver(Options.defaults().withStep(0.25)).solve(queue, Start.empty(), 150))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("largest safe step is 0.1985");
        assertThat(new TransientSolver(Options.defaults().withStep(0.25))
                        .solve(queue, Start.empty(), 10)
                        .accuracy())
                .isEqualTo(Accuracy.NONE);
    }

    @Test
    void aScheduleThatTurnsNegativeIsNamed() {
        Chain chain = queue.withSchedules(Map.of("lambda", Schedule.sine(1, 2, 10)));
        assertThatThrownBy(() -> new TransientSolver().solve(chain, Start.empty(), 9))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("lambda reaches -1");
    }

    @Test
    void aSettledChainIsProvedToStaySo() {
        Distribution end = new TransientSolver().solve(Chains.queue(5000, Schedule.ONE), Start.empty(), 1e300);
        double[] uniform = DoubleStream.generate(() -> 1.0 / 5001).limit(5001).toArray();
        assertThat(end.accuracy().kind()).isEqualTo(Accuracy.Kind.BOUND);
        assertThat(RandomChains.distance(end.toArray(), uniform))
                .isLessThan(end.accuracy().error() + 1e-12);
        assertThat(end.statistics().steps()).isLessThan(2000);
    }

    @Test
    void hopelessWorkIsEstimatedAndRefused() {
        for (Schedule arrivals : List.of(Schedule.sine(1, 1, 1), Schedule.parse("repeat(1e-3,pulse(0,1,0,1e-4))"))) {
            assertThatThrownBy(() -> new TransientSolver().solve(Chains.queue(5000, arrivals), Start.empty(), 1e300))
                    .isInstanceOf(LimitException.class)
                    .hasMessageContaining("Limits.with(WORK)");
        }
    }

    @Test
    void badStartsAreNamed() {
        Map.of(
                        "n=41",
                        "n starts at 41, outside its range 0..40",
                        "m=1",
                        "unknown state variable 'm'",
                        "stedy",
                        "did you mean 'steady'",
                        "n=0.5",
                        "whole number")
                .forEach((start, message) -> assertThatThrownBy(
                                () -> new TransientSolver().solve(queue, Start.parse(start), 1))
                        .isInstanceOf(InputException.class)
                        .hasMessageContaining(message));
    }

    /** Over a short and a very long time, on a chain small enough to square and on one large enough for a window. */
    @Test
    void averagesOverTimeMatchTheBackwardTotals() {
        for (double horizon : new double[] {20, 1e9}) {
            for (int capacity : new int[] {5, 20_000}) {
                Chain chain = Chains.queue(capacity, Schedule.constant(0.5));
                Reward idle = Reward.of(s -> s.get(0) == 0 ? 1 : 0);
                Distribution last = new TransientSolver()
                        .observeAverages(chain, Start.parse("n=4"), Times.of(0, horizon / 2, horizon), seen -> {
                            double total = new HorizonSolver()
                                    .accumulated(chain, 0, Math.min(seen.time(), 2000), idle)
                                    .get(chain.indexOf(4));
                            double later = Math.max(0, seen.time() - 2000) * 0.5 / (1 - Math.pow(0.5, capacity + 1));
                            assertThat(seen.measure("idle") * seen.time())
                                    .isCloseTo(total + later, within(1e-9 * horizon));
                        });
                assertThat(last.probability(s -> true)).isCloseTo(1, within(1e-9));
                assertThat(last.accuracy().error()).isLessThanOrEqualTo(1e-9);
            }
        }
    }
}
