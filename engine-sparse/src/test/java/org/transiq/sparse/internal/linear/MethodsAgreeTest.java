package org.transiq.sparse.internal.linear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.transiq.core.Options;

/** The three methods on the same random equations, with rates over six orders of magnitude. */
class MethodsAgreeTest {
    private static final Options OPTIONS = Options.defaults();

    /** Returns a ring with two more edges out of each state, which reach at most so far. */
    private static Block randomBlock(SplittableRandom random, int size, int reach) {
        int[] ends = new int[3 * size];
        Arrays.setAll(ends, edge -> (edge / 3 + (edge % 3 == 0 ? 1 : size - 1 - random.nextInt(reach))) % size);
        Graph graph = new Graph(
                size,
                IntStream.rangeClosed(0, size).map(state -> 3 * state).toArray(),
                ends,
                IntStream.range(0, ends.length).toArray());
        return new Block(graph, size);
    }

    private static Equations randomEquations(SplittableRandom random, Equations.Kind kind) {
        int size = 2 + random.nextInt(250);
        Block block = randomBlock(random, size, 1 + random.nextInt(Math.min(size - 1, 20)));
        double[] rates = random.doubles(3L * size, -3, 3)
                .map(power -> Math.pow(10, power))
                .toArray();
        if (kind == Equations.Kind.PROPORTIONS) {
            return Equations.cycle(block, rates, block.busiestState(rates));
        }
        double[] leaks = new double[size];
        random.ints(1 + size / 10, 0, size).forEach(state -> leaks[state] = random.nextDouble());
        return new Equations(kind, block, rates, leaks, random.doubles(size).toArray());
    }

    private static double[] comparable(double @Nullable [] answer, Equations equations) {
        double total = equations.isForward()
                ? DoubleStream.of(Objects.requireNonNull(answer)).sum()
                : 1;
        return DoubleStream.of(Objects.requireNonNull(answer))
                .map(value -> value / total)
                .toArray();
    }

    @ParameterizedTest
    @EnumSource(Equations.Kind.class)
    void iterationStaysWithinItsBoundOfBothEliminations(Equations.Kind kind) {
        SplittableRandom random = new SplittableRandom(3);
        int bounded = 0;
        for (int trial = 0; trial < 30; trial++) {
            Equations equations = randomEquations(random, kind);
            Plan plan = Objects.requireNonNull(equations.block.economicalPlan(OPTIONS));
            double[] exact = comparable(plan.solve(equations, OPTIONS).answer, equations);
            double[] wide = comparable(new WideElimination(plan, equations, OPTIONS).solve(), equations);
            for (int state = 0; state < exact.length; state++) {
                assertThat(wide[state]).isCloseTo(exact[state], withinPercentage(1e-10));
            }
            Iteration iteration = new Iteration(equations, OPTIONS);
            double[] iterated = iteration.solve(Math.pow(10, -3 - trial % 9), 1e-3);
            if (iterated != null) {
                bounded++;
                double[] values = comparable(iterated, equations);
                DoubleStream errors = IntStream.range(0, exact.length)
                        .mapToDouble(i -> Math.abs(values[i] - exact[i]) / Math.max(1, values[i]));
                assertThat(equations.isForward() ? errors.sum() : errors.max().orElseThrow())
                        .isLessThan(2 * iteration.error() + 1e-13);
            }
        }
        assertThat(bounded).isGreaterThanOrEqualTo(27);
    }

    @ParameterizedTest
    @EnumSource(names = {"VALUES", "OUTFLOW"})
    void anAnchorSolvesSetsThatAreHardlyEverLeft(Equations.Kind kind) {
        SplittableRandom random = new SplittableRandom(4);
        for (int trial = 0; trial < 10; trial++) {
            Graph graph = RandomGraphs.connected(random, 50 + random.nextInt(200), 2);
            double[] rates = RandomGraphs.clusteredRates(random, graph, 25, 1e-4);
            double[] leaks = new double[graph.size];
            random.ints(3, 0, graph.size).forEach(state -> leaks[state] = 1e-30 * random.nextDouble());
            double[] source = random.doubles(graph.size).toArray();
            Equations equations = new Equations(kind, new Block(graph, graph.size), rates, leaks, source);
            double[] exact = comparable(
                    equations.answer(ExactSolution.of(graph, rates, 1, leaks, source, equations.isForward())),
                    equations);
            Regeneration iteration = new Regeneration(equations, null, OPTIONS);
            double[] found = comparable(iteration.solve(1e-10, 1e-9), equations);
            for (int state = 0; state < exact.length; state++) {
                assertThat(found[state])
                        .isCloseTo(exact[state], within((iteration.error() + 1e-13) * Math.max(1, exact[state])));
            }
        }
    }
}
