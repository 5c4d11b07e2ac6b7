package org.transiq.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.transiq.core.Accuracy;
import org.transiq.core.AccuracyException;
import org.transiq.core.Method;
import org.transiq.core.Options;
import org.transiq.core.Schedule;
import org.transiq.core.Table;
import org.transiq.core.Times;

/** The order of RK4, and that reported errors hold. */
class ErrorControlTest {
    @Test
    void fixedStepsConvergeWithOrderFour() {
        for (Schedule arrivals :
                List.of(Schedule.constant(2), Schedule.sine(1, 0.8, 3), Schedule.pulse(0.5, 3, 0.8, 1.6))) {
            Chain chain = Chains.queue(10, arrivals);
            double[] exact = exact(chain, Start.empty(), 2.4);
            double[] errors = DoubleStream.of(0.04, 0.02)
                    .map(step -> RandomChains.distance(
                            exact,
                            solve(chain, Start.empty(), 2.4, Options.defaults().withStep(step))
                                    .toArray()))
                    .toArray();
            assertThat(errors[0] / errors[1]).as("%s", arrivals).isBetween(14.5, 18.5);
        }
    }

    @Property(tries = 60, seed = "4")
    void trueErrorStaysWithinTheReportedOneOnSmoothSchedules(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double level = Math.pow(10, random.nextDouble(-4, 1));
        Schedule schedule =
                switch (random.nextInt(4)) {
                    case 0 ->
                        Schedule.sine(
                                level, level * random.nextDouble(-1, 1), Math.pow(10, random.nextDouble(-0.7, 1.3)));
                    case 1 -> Schedule.ramp(0, level, random.nextDouble(0.1, 2), 0, 3, level * random.nextDouble());
                    case 2 -> Schedule.repeat(random.nextDouble(0.3, 2), Schedule.sine(level, level, 1));
                    default -> Schedule.sine(level, level, 1).times(Schedule.ramp(0, 0, 4, 1));
                };
        int size = random.nextInt(2, 25);
        Chain chain = RandomChains.of(RandomChains.Kind.BANDED, size, seed, schedule);
        Start start = Start.of(RandomChains.distribution(size, seed));
        double tolerance = Math.pow(10, random.nextDouble(-10, -3));
        double[] exact = exact(chain, start, 4);
        for (Method method : List.of(Method.RK4, Method.UNIFORMIZATION)) {
            Distribution result =
                    solve(chain, start, 4, Options.defaults().withMethod(method).withTolerance(tolerance));
            assertThat(result.accuracy().error()).isLessThanOrEqualTo(tolerance);
            assertThat(RandomChains.distance(result.toArray(), exact))
                    .isLessThan(result.accuracy().error() + 1e-13);
        }
    }

    @Test
    void manyOutputsCostLittleMoreThanOne() {
        Chain chain = Chains.queue(3000, Schedule.constant(6));
        Table many = new TransientSolver().run(chain, Start.empty(), Times.every(0.1, 200));
        Table one = new TransientSolver().run(chain, Start.empty(), Times.of(77.7));
        assertThat(many.statistics().steps()).isLessThan(3 * 7 * 200);
        assertThat(many.number(777, "mean")).isCloseTo(one.number(0, "mean"), within(1e-8));
    }

    @Test
    void rk4ReachesATrillionthThroughALongOverload() {
        Chain chain = Chains.queue(40, Schedule.pulse(0.5, 6, 10, 100));
        Distribution result = solve(
                chain,
                Start.empty(),
                150,
                Options.defaults().withMethod(Method.RK4).withTolerance(1e-12));
        assertThat(RandomChains.distance(result.toArray(), exact(chain, Start.empty(), 150)))
                .isLessThan(1e-12);
    }

    @Test
    void aToleranceBeyondRoundingIsReportedAndNotPretended() {
        Options options = Options.defaults().withMethod(Method.RK4).withTolerance(1e-30);
        assertThatThrownBy(() -> solve(Chains.queue(10, Schedule.ONE), Start.empty(), 5, options))
                .isInstanceOf(AccuracyException.class)
                .hasMessageContaining("UNIFORMIZATION");
    }

    private static double[] exact(Chain chain, Start start, double time) {
        return solve(
                        chain,
                        start,
                        time,
                        Options.defaults().withMethod(Method.UNIFORMIZATION).withTolerance(1e-16))
                .toArray();
    }

    private static Distribution solve(Chain chain, Start start, double time, Options options) {
        return new TransientSolver(options).solve(chain, start, time);
    }

    /** With a switch this fast, the chance of being on follows the ratio of the rates. */
    @Test
    void aBoundIsGivenUpOnlyForAGreatGain() {
        for (double down : new double[] {1e3, 1e9}) {
            Chain chain = Chains.twoState(Schedule.sine(down, down / 2, 4), down);
            Table table = new TransientSolver().run(chain, Start.initial(), Times.of(1001));
            assertThat(table.number(0, 1)).isCloseTo(0.6, within(1e-9 + 1 / down / down));
            assertThat(table.accuracy().kind()).isEqualTo(down < 1e6 ? Accuracy.Kind.BOUND : Accuracy.Kind.ESTIMATE);
            assertThat(table.statistics().method().contains("bdf")).isEqualTo(down > 1e6);
        }
    }

    @Test
    void manyPeriodsOfAStiffChainDoNotCostEveryJump() {
        Chain chain = Chains.twoState(Schedule.sine(1e-3, 5e-4, 24), 1000);
        Table table = new TransientSolver(Options.defaults().withTolerance(5e-13))
                .run(chain, Start.initial(), Times.of(87_606));
        assertThat(table.number(0, 1)).isCloseTo(1.5e-3 / (1000 + 1.5e-3), within(5e-13));
        assertThat(table.statistics().steps()).isLessThan(5_000_000);
    }
}
