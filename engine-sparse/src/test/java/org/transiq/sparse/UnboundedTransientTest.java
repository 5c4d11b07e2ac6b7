package org.transiq.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.transiq.core.Accuracy;
import org.transiq.core.LimitException;
import org.transiq.core.Options;
import org.transiq.core.Schedule;
import org.transiq.core.Table;
import org.transiq.core.Times;

class UnboundedTransientTest {
    /** Independent queues with a server for each customer. From empty, their lengths are Poisson. */
    private static Chain pools(int count, Schedule arrivals) {
        ModelBuilder model = Model.continuous();
        for (int i = 0; i < count; i++) {
            Variable n = model.unbounded("n" + i);
            model.transition("arrive").at(arrivals).add(n, 1);
            model.transition("leave").when(s -> s.get(n) > 0).at(s -> s.get(n)).add(n, -1);
            model.mean("n" + i, n);
        }
        return model.build().explore();
    }

    private static Chain walk(double up, double down) {
        ModelBuilder model = Model.continuous();
        Variable x = model.variable("x", Integer.MIN_VALUE, Integer.MAX_VALUE);
        model.transition("up").at(up).add(x, 1);
        model.transition("down").at(down).add(x, -1);
        return model.mean("x", x)
                .mean("square", s -> Math.pow(s.get(x), 2))
                .build()
                .explore();
    }

    /** Returns the 1-norm of the distance from independent Poisson laws, the states left out included. */
    private static double distanceFromPoisson(Distribution found, double mean) {
        double[] logarithms = new double[(int) (4 * mean) + 2000];
        logarithms[0] = -mean;
        for (int k = 1; k < logarithms.length; k++) {
            logarithms[k] = logarithms[k - 1] + Math.log(mean / k);
        }
        Chain chain = found.chain();
        double distance = 0;
        double covered = 0;
        for (int index = 0; index < chain.size(); index++) {
            double exact = Math.exp(IntStream.range(0, chain.model().variables().size())
                    .map(chain.state(index)::get)
                    .mapToDouble(k -> logarithms[k])
                    .sum());
            distance += Math.abs(found.probability(index) - exact);
            covered += exact;
        }
        return distance + Math.max(0, 1 - covered);
    }

    @ParameterizedTest
    @CsvSource({"1,300,1e-9", "2,150,1e-3", "2,150,1e-9", "3,4,1e-5", "4,1,1e-9"})
    void theWholeDistributionIsWithinItsBound(int count, double rate, double tolerance) {
        TransientSolver solver = new TransientSolver(Options.defaults().withTolerance(tolerance));
        Distribution last = solver.solve(pools(count, Schedule.constant(rate)), Start.empty(), 3);
        assertThat(last.accuracy().kind()).isEqualTo(Accuracy.Kind.BOUND);
        assertThat(last.accuracy().error())
                .isBetween(distanceFromPoisson(last, -rate * Math.expm1(-3)) - 1e-11, tolerance);
    }

    @Test
    void aLatePulseIsFollowedAndEachOutputIsSeenOnce() {
        List<Double> times = new ArrayList<>();
        Chain chain = pools(2, Schedule.pulse(1e-30, 100, 50, 60));
        new TransientSolver().observe(chain, Start.empty(), Times.of(10, 50.5, 52), seen -> {
            times.add(seen.time());
            assertThat(seen.measure("n1")).isCloseTo(-100 * Math.expm1(Math.min(0, 50 - seen.time())), within(1e-8));
        });
        assertThat(times).containsExactly(10.0, 50.5, 52.0);
    }

    @Test
    void theRegionTravelsWithTheMassAndLeavesTheStartBehind() {
        Table table = new TransientSolver().run(walk(1, 101), Start.empty(), Times.of(1000));
        assertThat(table.number(0, "x")).isCloseTo(-1e5, within(1e-6));
        assertThat(table.number(0, "square")).isCloseTo(1e10 + 102e3, within(0.1));
        assertThat(table.statistics().states()).isLessThan(90_000);
    }

    @Test
    void aModelThatSpreadsForEverIsRefused() {
        assertThatThrownBy(() -> new TransientSolver().solve(walk(2, 1), Start.empty(), 1e13))
                .isInstanceOf(LimitException.class)
                .hasMessageContaining("still spreads");
    }

    @Test
    void statesThatAreNotYetExploredCanBeMadeAbsorbing() {
        Chain chain = walk(2, 1).withAbsorbing(s -> s.get(0) == -3 || s.get(0) == 200);
        assertThat(chain.isComplete()).isFalse();
        Distribution last = new TransientSolver().solve(chain, Start.empty(), 1000);
        assertThat(last.probability(s -> s.get(0) == 200)).isCloseTo(0.875, within(1e-9));
    }
}
