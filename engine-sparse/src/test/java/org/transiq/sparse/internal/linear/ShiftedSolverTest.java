package org.transiq.sparse.internal.linear;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.transiq.core.Options;

/** Random stiff and reducible chains against a solution in many digits. */
class ShiftedSolverTest {
    private static final Options OPTIONS = Options.defaults();
    private static final int OFFSET = 3;

    private static double norm(DoubleStream entries, boolean forward) {
        return entries.map(Math::abs).reduce(0, forward ? Double::sum : Math::max);
    }

    /** Solves for a random b of norm 1, checks the error against the bound, and returns that bound. */
    private static double check(
            ShiftedSolver solver, Graph graph, double[] rates, double gamma, boolean forward, double allowed) {
        double[] signed =
                new SplittableRandom(graph.size).doubles(graph.size, -1, 1).toArray();
        double scale = norm(DoubleStream.of(signed), forward);
        double[] source = DoubleStream.of(signed).map(entry -> entry / scale).toArray();
        double[] ones = new double[graph.size];
        Arrays.fill(ones, 1);
        double[] exact = ExactSolution.of(graph, rates, gamma, ones, source, forward);
        double[] b = new double[OFFSET + graph.size];
        double[] x = new double[b.length];
        System.arraycopy(source, 0, b, OFFSET, graph.size);
        solver.prepare(rates, gamma);
        double bound = solver.solve(b, x, OFFSET, allowed);
        assertThat(norm(IntStream.range(0, graph.size).mapToDouble(i -> x[OFFSET + i] - exact[i]), forward))
                .isLessThanOrEqualTo(bound + 3e-15);
        if (forward && bound <= allowed) {
            assertThat(Math.abs(DoubleStream.of(x).sum() - DoubleStream.of(b).sum()))
                    .isLessThan(1e-15);
        }
        return bound;
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void iterationIsWithinItsBoundAcrossTimeScales(boolean forward) {
        SplittableRandom random = new SplittableRandom(2);
        for (int trial = 0; trial < 8; trial++) {
            Graph graph = RandomGraphs.connected(random, 100 + random.nextInt(200), 1 + trial % 3);
            ShiftedSolver solver = new ShiftedSolver(graph, forward, OPTIONS, 0);
            for (double gamma : new double[] {1, 1e6, 1e12}) {
                double[] rates = trial % 2 == 0
                        ? RandomGraphs.stiffRates(random, graph, 8)
                        : RandomGraphs.clusteredRates(random, graph, 20, 1e-7);
                assertThat(check(solver, graph, rates, gamma, forward, 1e-12)).isBetween(Double.MIN_VALUE, 1e-12);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void eliminationIsExactForAnyShift(boolean forward) {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 12; trial++) {
            Graph graph = RandomGraphs.scattered(random, 1 + random.nextInt(trial < 4 ? 5 : 120), 1 + trial % 5);
            ShiftedSolver solver = new ShiftedSolver(graph, forward, OPTIONS);
            for (double gamma : new double[] {1, 1e6, 1e14, 1e270}) {
                double[] rates = RandomGraphs.stiffRates(random, graph, 12);
                Arrays.setAll(rates, label -> random.nextInt(10) == 0 ? 0 : rates[label]);
                assertThat(check(solver, graph, rates, gamma, forward, 1e-15)).isZero();
            }
        }
    }
}
