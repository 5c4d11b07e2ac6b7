package org.transiq.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.transiq.core.Accuracy;
import org.transiq.core.Method;
import org.transiq.core.Options;
import org.transiq.core.Schedule;
import org.transiq.core.Table;
import org.transiq.core.Times;

/** Every transient method against problems with known solutions. */
class ClosedFormTest {
    @ParameterizedTest
    @EnumSource(names = {"AUTO", "RK4", "UNIFORMIZATION"})
    void twoStateChainRelaxesExponentially(Method method) {
        Table table = solver(method).run(Chains.twoState(Schedule.constant(3), 2), Start.initial(), Times.until(4));
        for (int row = 0; row < table.rowCount(); row++) {
            assertThat(table.number(row, "on")).isCloseTo(0.6 * -Math.expm1(-5 * table.number(row, "t")), within(1e-9));
        }
        assertThat(table.accuracy().error()).isLessThanOrEqualTo(1e-9);
    }

    @ParameterizedTest
    @EnumSource(names = {"AUTO", "RK4", "UNIFORMIZATION"})
    void infiniteServerQueueFollowsASinusoid(Method method) {
        ModelBuilder queue = Model.continuous();
        Variable n = queue.unbounded("n");
        queue.transition("arrive").at(Schedule.sine(60, 50, 4)).add(n, 1);
        queue.transition("leave").at(s -> s.get(n)).add(n, -1);
        queue.mean("mean", n).measure(Measure.variance("variance", s -> s.get(n)));

        Table table = solver(method).run(queue.build().explore(), Start.empty(), Times.every(0.5, 6));

        double omega = Math.PI / 2;
        for (int row = 0; row < table.rowCount(); row++) {
            double t = table.number(row, "t");
            double wave = Math.sin(omega * t) - omega * Math.cos(omega * t) + omega * Math.exp(-t);
            double poissonMean = 60 * -Math.expm1(-t) + 50 * wave / (1 + omega * omega);
            assertThat(table.number(row, "mean")).isCloseTo(poissonMean, within(1e-7));
            assertThat(table.number(row, "variance")).isCloseTo(poissonMean, within(1e-6));
        }
        assertThat(table.statistics().states()).isGreaterThan(100);
    }

    @ParameterizedTest
    @EnumSource(names = {"AUTO", "RK4", "UNIFORMIZATION"})
    void singleServerQueueMatchesItsIntegralFormula(Method method) {
        Table table =
                solver(method).run(Chains.queue(200, Schedule.constant(0.5)), Start.empty(), Times.every(2.5, 10));
        for (int row = 0; row < table.rowCount(); row++) {
            assertThat(table.number(row, "idle")).isCloseTo(idleProbability(0.5, table.number(row, "t")), within(1e-9));
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"AUTO", "RK4", "UNIFORMIZATION"})
    void survivalIsTheExponentialOfTheIntegratedRate(Method method) {
        Map<String, Double> integrals = Map.of(
                "pulse(0,20,5,5.05)", 1.0,
                "ramp(0,1,1,0)", 0.5,
                "steps(1,0.1,2,0.3,9,0)", 2.3,
                "sine(1e-4,1e-4,1)", 1e-3,
                "repeat(0.1,pulse(0,1,0.03,0.04))", 1.0,
                "repeat(2,ramp(0,0,2,0.3))", 1.5);
        integrals.forEach((schedule, integral) -> {
            Chain chain = Chains.twoState(Schedule.parse(schedule), 0);
            double forward = solver(method).solve(chain, Start.initial(), 10).measure("on");
            double backward = new HorizonSolver(Options.defaults().withMethod(method))
                    .expected(chain, 0, 10, new double[] {0, 1})
                    .get(0);
            assertThat(forward).as(schedule).isCloseTo(-Math.expm1(-integral), within(1e-9));
            assertThat(backward).as(schedule).isCloseTo(-Math.expm1(-integral), within(1e-9));
        });
    }

    @ParameterizedTest
    @EnumSource(names = {"AUTO", "RK4", "UNIFORMIZATION"})
    void scheduledRewardAccumulates(Method method) {
        // The rate of a transition, accumulated, is the probability that it has fired.
        Schedule rate = Schedule.sine(0.3, 0.2, 2);
        Reward firing = Reward.of(s -> 1 - s.get(0), rate);
        StateValues earned = new HorizonSolver(Options.defaults().withMethod(method))
                .accumulated(Chains.twoState(rate, 0), 1, 4, firing);
        assertThat(earned.get(0)).isCloseTo(-Math.expm1(-(0.9 - 0.4 / Math.PI)), within(1e-9));
        assertThat(earned.get(1)).isZero();
    }

    @Test
    void slowLeakKeepsItsDigitsOverAnyHorizon() {
        Chain chain = Chain.fromTriplets(3, new int[] {0, 1, 1}, new int[] {1, 0, 2}, new double[] {1, 1, 1e-12});
        TransientSolver solver = new TransientSolver();
        assertThat(solver.solve(chain, Start.empty(), 1e12).probability(2)).isCloseTo(-Math.expm1(-0.5), within(1e-11));
        assertThat(solver.solve(chain, Start.empty(), 1e300).probability(2)).isCloseTo(1, within(1e-15));
        StateValues alive = new HorizonSolver().accumulated(chain, 0, 1e12, Reward.of(s -> s.get(0) < 2 ? 1 : 0));
        assertThat(alive.get(0)).isCloseTo(2e12 * -Math.expm1(-0.5), withinPercentage(1e-8));
    }

    @Test
    void uniformizationResolvesTheFarPoissonTail() {
        ModelBuilder counter = Model.continuous();
        Variable n = counter.variable("n", 0, 100);
        counter.transition("count")
                .when(s -> s.get(n) < 100)
                .at(Schedule.ramp(0, 0, 1, 2))
                .add(n, 1);
        Distribution counts = new TransientSolver(Options.defaults().withTolerance(1e-100))
                .solve(counter.build().explore(), Start.empty(), 2);
        double expected = Math.exp(-3);
        for (int k = 1; k <= 70; k++) {
            expected *= 3.0 / k;
            assertThat(counts.probability(k)).isCloseTo(expected, withinPercentage(1e-9));
        }
        assertThat(counts.accuracy().kind()).isEqualTo(Accuracy.Kind.BOUND);
        assertThat(counts.accuracy().error()).isLessThan(1e-100);
    }

    @Test
    void discreteWalkIsBinomial() {
        ModelBuilder walk = Model.discrete();
        Variable n = walk.unbounded("n");
        walk.transition("up").at(0.3).add(n, 1);
        walk.transition("stay").at(0.7);
        walk.mean("mean", n).measure(Measure.variance("variance", s -> s.get(n)));
        Table table = new TransientSolver().run(walk.build().explore(), Start.parse("n=100"), Times.every(333, 1000));
        assertThat(table.column("k")).containsExactly(0, 333, 666, 999, 1000);
        assertThat(table.number(4, "mean")).isCloseTo(400, within(1e-8));
        assertThat(table.number(4, "variance")).isCloseTo(210, within(1e-6));
    }

    private static TransientSolver solver(Method method) {
        return new TransientSolver(Options.defaults().withMethod(method));
    }

    /** The spectral form for M/M/1 from empty, with service rate 1; the midpoint rule is exact to rounding here. */
    private static double idleProbability(double load, double time) {
        int points = 400;
        double sum = 0;
        for (int i = 0; i < points; i++) {
            double angle = Math.PI * (i + 0.5) / points;
            double decay = 1 + load - 2 * Math.sqrt(load) * Math.cos(angle);
            sum += Math.exp(-decay * time) * Math.pow(Math.sin(angle), 2) / decay;
        }
        return 1 - load + 2 * load * sum / points;
    }
}
