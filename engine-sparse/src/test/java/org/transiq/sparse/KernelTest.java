package org.transiq.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.transiq.core.Method;
import org.transiq.core.Options;
import org.transiq.core.Schedule;
import org.transiq.core.Table;
import org.transiq.core.Times;
import org.transiq.sparse.internal.csr.Products;
import org.transiq.sparse.internal.csr.RateMatrix;

/** Every form, tiling and thread count against plain CSR. The build repeats this at other vector widths. */
class KernelTest {
    private static final double STEP = 0.05;
    private static final Schedule WAVE = Schedule.sine(1, 0.9, 0.7);

    /** The engine keeps to one thread until the JVM has done some work. */
    @BeforeAll
    static void warmUp() {
        solver(Options.defaults()).solve(Chains.queue(300_000, Schedule.constant(0.9)), Start.uniform(), 50);
    }

    @Property(tries = 120, seed = "1")
    void stepsMatchPlainCsrAtAnyLength(
            @ForAll RandomChains.Kind kind,
            @ForAll @IntRange(min = 1, max = 1500) int size,
            @ForAll long seed,
            @ForAll boolean varying) {
        Chain chain = RandomChains.of(kind, size, seed, varying ? WAVE : Schedule.constant(1.5));
        double[] initial = RandomChains.distribution(size, seed);
        double[] result = solver(Options.defaults().withStep(STEP))
                .solve(chain, Start.of(initial), 3 * STEP)
                .toArray();
        assertThat(RandomChains.distance(result, RandomChains.plainRk4(chain, initial, STEP, 3)))
                .isLessThan(1e-14);
    }

    @Property(tries = 150, seed = "4")
    void vectorLoopsMatchPlainCsrAndGiveTheBitsOfTheirTwins(
            @ForAll RandomChains.Kind kind, @ForAll @IntRange(min = 1, max = 6000) int size, @ForAll long seed) {
        assertSameProducts(RandomChains.of(kind, size, seed, Schedule.ONE), seed);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
    void runsHaveAnyNumberOfTerms(int jumps) {
        ModelBuilder walk = Model.continuous();
        Variable n = walk.variable("n", 0, 500);
        for (int jump = 1; jump <= jumps; jump++) {
            int length = jump;
            walk.transition("jump")
                    .when(s -> s.get(n) + length <= n.high())
                    .at(1.0 / jump)
                    .add(n, jump);
        }
        assertSameProducts(walk.build().explore(), jumps);
    }

    private static void assertSameProducts(Chain chain, long seed) {
        double[] x = RandomChains.distribution(chain.size(), seed);
        double[] expected = new double[x.length];
        CsrGenerator.of(chain).multiply(x, expected);
        Arrays.setAll(expected, i -> x[i] + STEP * expected[i]);
        RateMatrix matrix = chain.bound.structure().matrix();
        double[] vector = Products.of(matrix, STEP, x, true);
        assertThat(RandomChains.distance(vector, expected)).isLessThan(1e-14);
        assertThat(Arrays.mismatch(vector, Products.of(matrix, STEP, x, false))).isEqualTo(-1);
    }

    @ParameterizedTest
    @EnumSource
    void tilesMatchPlainCsrAndDoNotDependOnThreads(RandomChains.Kind kind) {
        int size = kind == RandomChains.Kind.UNSTRUCTURED ? 400_003 : 150_001;
        Chain chain = RandomChains.of(kind, size, 7, Schedule.ramp(0, 0.5, 5 * STEP, 1.5));
        double[] initial = RandomChains.distribution(size, 7);
        Start start = Start.of(initial);
        Options fixed = Options.defaults().withStep(STEP);
        double[] alone =
                solver(fixed.withThreads(1)).solve(chain, start, 9 * STEP).toArray();
        assertThat(RandomChains.distance(alone, RandomChains.plainRk4(chain, initial, STEP, 9)))
                .isLessThan(1e-14);

        Options loose = Options.defaults().withTolerance(1e-4);
        String table = solver(loose.withThreads(1))
                .run(chain, start, Times.every(0.1, 1))
                .toString();
        for (int threads : new int[] {2, 5}) {
            assertThat(Arrays.mismatch(
                            solver(fixed.withThreads(threads))
                                    .solve(chain, start, 9 * STEP)
                                    .toArray(),
                            alone))
                    .isEqualTo(-1);
            assertThat(solver(loose.withThreads(threads)).run(chain, start, Times.every(0.1, 1)))
                    .hasToString(table);
        }
    }

    /** Independent queues have a product form, which checks the series on tiles, threads and a moving window. */
    @ParameterizedTest
    @ValueSource(
            strings = {"sine(3,2,5)|sine(2,1,3)|ramp(0,4,9,1)", "ramp(0,1,9,4)|ramp(0,3,9,0)|2", "sine(3,2,5)|1|2"})
    void severalMovingRatesMatchPlainCsr(String schedules) {
        ModelBuilder model = Model.continuous();
        int[] capacities = {150, 50, 40};
        double[][] marginals = new double[capacities.length][];
        for (int i = 0; i < capacities.length; i++) {
            Schedule arrivals = Schedule.parse(schedules.split("\\|")[i]);
            Variable n = model.variable("n" + i, 0, capacities[i]);
            model.transition("arrive")
                    .when(s -> s.get(n) < n.high())
                    .at(arrivals)
                    .add(n, 1);
            model.transition("serve").when(s -> s.get(n) > 0).at(1).add(n, -1);
            model.mean("n" + i, n);
            double[] empty = new double[capacities[i] + 1];
            empty[0] = 1;
            marginals[i] = RandomChains.plainRk4(Chains.queue(capacities[i], arrivals), empty, 0.001, 4000);
        }
        Chain chain = model.build().explore();
        Distribution alone = solver(Options.defaults().withThreads(1)).solve(chain, Start.empty(), 4);
        assertThat(alone.statistics().method()).isEqualTo("uniformization");
        double[] product = new double[chain.size()];
        Arrays.setAll(
                product,
                state -> IntStream.range(0, marginals.length)
                        .mapToDouble(i -> marginals[i][chain.state(state).get(i)])
                        .reduce(1, (a, b) -> a * b));
        assertThat(RandomChains.distance(alone.toArray(), product))
                .isLessThan(alone.accuracy().error() + 2e-11);

        TransientSolver threaded = solver(Options.defaults().withThreads(3));
        assertThat(Arrays.mismatch(threaded.solve(chain, Start.empty(), 4).toArray(), alone.toArray()))
                .isEqualTo(-1);
        Table dense = threaded.run(chain, Start.empty(), Times.every(0.01, 4.3));
        assertThat(dense.number(400, "n0")).isCloseTo(alone.measure("n0"), within(1e-9));
    }

    @Test
    void largeChainsUseTheThreadsAndSmallOnesDoNot() {
        TransientSolver solver = solver(Options.defaults().withThreads(3));
        assertThat(solver.solve(Chains.queue(300_000, Schedule.constant(0.9)), Start.uniform(), 50)
                        .statistics()
                        .threads())
                .isEqualTo(3);
        assertThat(solver.solve(Chains.queue(3000, Schedule.ONE), Start.uniform(), 5)
                        .statistics()
                        .threads())
                .isEqualTo(1);
    }

    @Property(tries = 40, seed = "2")
    void backwardAndForwardEquationsAgree(
            @ForAll RandomChains.Kind kind, @ForAll @IntRange(min = 1, max = 600) int size, @ForAll long seed) {
        Chain chain = RandomChains.of(kind, size, seed, Schedule.steps(0, 2, 0.3, 0, 0.4, 1));
        double[] initial = RandomChains.distribution(size, seed);
        double[] payoff = new SplittableRandom(seed).doubles(size).toArray();
        StateValues expected = new HorizonSolver().expected(chain, 0, 1, payoff);
        Distribution end = solver(Options.defaults()).solve(chain, Start.of(initial), 1);
        assertThat(IntStream.range(0, size)
                        .mapToDouble(i -> initial[i] * expected.get(i))
                        .sum())
                .isCloseTo(
                        IntStream.range(0, size)
                                .mapToDouble(i -> end.probability(i) * payoff[i])
                                .sum(),
                        within(1e-10));
    }

    @Property(tries = 30, seed = "3")
    void compiledMeasuresMatchPlainSums(
            @ForAll @IntRange(min = 1, max = 3000) int size, @ForAll @IntRange(min = 1, max = 400) int period) {
        Chain chain = Chains.queue(size, Schedule.ONE);
        double[] probabilities = RandomChains.distribution(size + 1, period);
        Distribution distribution = Start.of(probabilities).resolve(chain, Options.defaults());
        List<IntToDoubleFunction> shapes =
                List.of(n -> n % period, n -> -(n % period), n -> n / period % 2, n -> Math.sqrt(n), n -> 0.1 * n - 5);
        for (IntToDoubleFunction shape : shapes) {
            double plain = IntStream.rangeClosed(0, size)
                    .mapToDouble(n -> probabilities[n] * shape.applyAsDouble(n))
                    .sum();
            assertThat(distribution.measure(Measure.mean("m", s -> shape.applyAsDouble(s.get(0)))))
                    .isCloseTo(plain, within(1e-11));
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"RK4", "UNIFORMIZATION"})
    void windowFollowsTheMassAndCountsWhatItDrops(Method method) {
        ModelBuilder counter = Model.continuous();
        Variable n = counter.variable("n", 0, 100_000);
        counter.transition("count").when(s -> s.get(n) < 100_000).at(1).add(n, 1);
        counter.mean("mean", n).probability("all", s -> true).measure(Measure.variance("variance", s -> s.get(n)));
        Options options = Options.defaults().withMethod(method).withTolerance(1e-3);

        Table table = solver(options).run(counter.build().explore(), Start.empty(), Times.every(300, 3000));

        for (int row = 0; row < table.rowCount(); row++) {
            assertThat(table.number(row, "mean")).isCloseTo(table.number(row, "t"), within(0.01));
            assertThat(table.number(row, "variance")).isCloseTo(table.number(row, "t"), within(1.0));
        }
        assertThat(1 - table.number(10, "all"))
                .isBetween(1e-13, table.accuracy().error());
    }

    @Test
    void tailsAreFlushedBeforeTheyTurnSubnormal() {
        double[] tail = solver(Options.defaults().withStep(0.1))
                .solve(Chains.queue(2000, Schedule.constant(0.5)), Start.empty(), 40)
                .toArray();
        assertThat(DoubleStream.of(tail).filter(p -> p != 0).min().orElseThrow())
                .isBetween(Double.MIN_NORMAL, 1e-150);
    }

    private static TransientSolver solver(Options options) {
        return new TransientSolver(options);
    }
}
