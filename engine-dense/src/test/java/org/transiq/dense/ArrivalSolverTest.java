package org.transiq.dense;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.transiq.core.CancelledException;
import org.transiq.core.InputException;
import org.transiq.core.LimitException;
import org.transiq.core.Method;
import org.transiq.core.Options;
import org.transiq.core.Table;
import org.transiq.core.Times;

class ArrivalSolverTest {
    private final ArrivalSolver solver = new ArrivalSolver();

    @Property(tries = 150, seed = "3")
    void recursionAndLimitMatchTheDirectEmbeddedChain(@ForAll long seed) {
        Random random = new Random(seed);
        int phases = 1 + random.nextInt(4);
        int buffer = 1 + random.nextInt(8);
        int onset = random.nextInt(buffer);
        int abatement = random.nextInt(onset + 1);
        double mu = 0.2 + random.nextDouble();
        double[][][] d = {
            RandomRates.matrix(random, phases, phases, 2), RandomRates.matrix(random, phases, phases, random.nextInt(3))
        };
        double[][][] c = {RandomRates.local(random, phases, d[0]), RandomRates.local(random, phases, d[1])};
        ThresholdQueue queue = ThresholdQueue.of(ArrivalProcess.of(c[0], d[0]), mu, buffer)
                .withCongestion(ArrivalProcess.of(c[1], d[1]), onset, abatement);
        EmbeddedChain direct = new EmbeddedChain(c, d, mu, buffer, onset, abatement);

        QueueDistribution start = queue.distribution((status, level, phase) -> random.nextDouble());
        double[][] expected = {direct.vector(start)};
        solver.observe(start, Times.range(1, 1, 12), seen -> {
            assertThat(seen.loss()).isCloseTo(direct.nextLoss(expected[0]), within(1e-12));
            expected[0] = direct.next(expected[0]);
            assertThat(direct.vector(seen)).containsExactly(expected[0], within(1e-12));
        });

        QueueDistribution limit = solver.steady(queue);
        double[] fixedPoint = direct.vector(limit);
        assertThat(direct.next(fixedPoint)).containsExactly(fixedPoint, within(1e-13));
        assertThat(limit.loss()).isCloseTo(direct.nextLoss(fixedPoint), within(1e-13));
    }

    @Test
    void tinyLossesKeepTheirDigits() {
        ThresholdQueue queue = ThresholdQueue.of(ArrivalProcess.poisson(0.1), 1, 200);
        assertThat(solver.steady(queue).loss()).isCloseTo(0.9e-200, withinPercentage(1e-10));
        // The first packet that can be lost needs 200 arrivals in a row without a service.
        Table table = solver.run(queue.state(0, 0, 0), Times.of(200, 201));
        assertThat(table.number(0, "loss")).isZero();
        assertThat(table.number(1, "loss")).isCloseTo(Math.pow(11, -200), withinPercentage(1e-10));
    }

    @Test
    void phasesFarFasterThanTheQueueCostNoDigits() {
        // Equal rates make this a Poisson process, but 1e15 + 0.1 in a diagonal would lose the 0.1.
        ThresholdQueue queue = ThresholdQueue.of(ArrivalProcess.switchedPoisson(0.1, 0.1, 1e15, 3e15), 1, 30);
        assertThat(solver.steady(queue).loss()).isCloseTo(0.9e-30, withinPercentage(1e-10));
        assertThat(solver.solve(queue.state(0, 0, 1), 2000).loss()).isCloseTo(0.9e-30, withinPercentage(1e-9));
    }

    @Test
    void theLimitOfALongQueueHasTheWaitOfMM1() {
        QueueDistribution limit = solver.steady(ThresholdQueue.of(ArrivalProcess.poisson(1.5), 2, 3000));
        assertThat(limit.delayMean()).isCloseTo(0.75 / 0.5, within(1e-12));
        assertThat(limit.delayVariance()).isCloseTo(0.75 * 1.25 / 0.25, within(1e-12));
        assertThat(Arrays.copyOf(limit.lengths(), 3)).containsExactly(new double[] {0, 0.25, 0.1875}, within(1e-14));
    }

    @Test
    void weightsBeyondTheRangeOfADoubleStillBalance() {
        // Level 500 is 1e-500 times as likely as level 0, and the full buffer 1e100 times.
        ThresholdQueue trap = ThresholdQueue.of(ArrivalProcess.poisson(0.1), 1, 1100)
                .withCongestion(ArrivalProcess.poisson(10), 500, 500);
        assertThat(solver.steady(trap).loss()).isCloseTo(0.9, within(1e-12));
    }

    @Test
    void phasesThatCycleWithTheArrivalsAreAveraged() {
        ArrivalProcess alternating =
                ArrivalProcess.of(new double[][] {{-1, 0}, {0, -3}}, new double[][] {{0, 1}, {3, 0}});
        assertThat(solver.steady(ThresholdQueue.of(alternating, 2, 5)).phases())
                .containsExactly(new double[] {0.5, 0.5}, within(1e-14));
    }

    @Test
    void transientPhasesVanishAndSeparateOnesAreRefused() {
        ThresholdQueue settling = ThresholdQueue.of(ArrivalProcess.switchedPoisson(1, 5, 0, 1), 1, 9);
        assertThat(solver.steady(settling).loss()).isCloseTo(0.1, within(1e-14));
        ThresholdQueue split = ThresholdQueue.of(ArrivalProcess.switchedPoisson(1, 5, 0, 0), 1, 9);
        assertThatThrownBy(() -> solver.steady(split))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("depends on the start");
    }

    @Test
    void refusesWhatItCannotDo() {
        ThresholdQueue queue = ThresholdQueue.of(ArrivalProcess.poisson(1), 1, 9);
        QueueDistribution empty = queue.state(0, 0, 0);
        assertThatThrownBy(() -> queue.state(1, 3, 0)).hasMessageContaining("outside the model");
        assertThatThrownBy(() -> queue.state(0, 3, 1)).hasMessageContaining("outside the model");
        assertThatThrownBy(() -> queue.withCongestion(ArrivalProcess.poisson(1), 3, 4))
                .hasMessageContaining("abatement <= onset < buffer");
        assertThatThrownBy(() -> queue.distribution((status, level, phase) -> level - 1))
                .isInstanceOf(InputException.class);
        assertThatThrownBy(() -> solver.solve(empty, 0)).hasMessageContaining("counted from 1");
        assertThatThrownBy(() -> solver.run(empty, Times.of(1.5))).hasMessageContaining("whole numbers");
        assertThatThrownBy(() -> solver.run(empty, Times.of(1e300))).isInstanceOf(LimitException.class);
        assertThatThrownBy(() -> new ArrivalSolver(Options.defaults().withMethod(Method.RK4)))
                .isInstanceOf(InputException.class);
        ArrivalSolver cancelled = new ArrivalSolver(Options.defaults().withCancellation(() -> true));
        assertThatThrownBy(() -> cancelled.solve(empty, 5)).isInstanceOf(CancelledException.class);
        assertThatThrownBy(() -> cancelled.steady(queue)).isInstanceOf(CancelledException.class);
    }
}
