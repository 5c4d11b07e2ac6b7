package org.transiq.sparse;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.transiq.core.Method;
import org.transiq.core.Options;
import org.transiq.core.Schedule;
import org.transiq.core.Times;
import org.transiq.core.internal.method.Integrator;
import org.transiq.core.internal.method.Output;
import org.transiq.core.internal.schedule.Curve;
import org.transiq.core.internal.sweep.Generator;
import org.transiq.core.internal.sweep.StateVectors;
import org.transiq.core.internal.sweep.WorkerPool;

/** On random stiff, reducible and time-varying chains, each method's true error is within the one it reports. */
class EveryMethodTest {
    /** Rounding is no part of a reported error. */
    private static final double ROUNDING = 1e-12;

    @Property(tries = 40, seed = "1", shrinking = ShrinkingMode.OFF)
    void constantRatesOverAnyHorizon(@ForAll long seed) {
        Problem problem = new Problem(seed, 12);
        double horizon = Math.pow(10, problem.random.nextDouble(3, 14));
        Chain chain = problem.chain(Model.continuous(), Schedule.ONE);
        BigDecimal[][] matrix = problem.matrix(1, 1);
        problem.check(chain, List.of("krylov", ""), horizon, time -> DenseReference.flow(matrix, time, problem.start));
    }

    @Property(tries = 40, seed = "2", shrinking = ShrinkingMode.OFF)
    void slotsOverAnyHorizon(@ForAll long seed) {
        Problem problem = new Problem(seed, 12);
        double horizon = 4 * Math.rint(Math.pow(10, problem.random.nextDouble(3, 14)));
        Chain chain = problem.chain(Model.discrete(), Schedule.ONE);
        BigDecimal[][] matrix = problem.matrix(1, 1);
        problem.check(
                chain,
                List.of("krylov", ""),
                horizon,
                time -> DenseReference.slots(matrix, (long) time, problem.start));
    }

    @Property(tries = 30, seed = "3", shrinking = ShrinkingMode.OFF)
    void smoothRates(@ForAll long seed) {
        Problem problem = new Problem(seed, 5);
        double horizon = 4000;
        double period = horizon / problem.random.nextDouble(0.3, 8);
        double amplitude = problem.random.nextDouble(-1, 1);
        Chain chain = problem.chain(Model.continuous(), Schedule.sine(1, amplitude, period));
        BigDecimal[][] fixed = problem.matrix(1, 0);
        BigDecimal[][] moving = problem.matrix(0, 1);
        problem.check(chain, List.of("bdf", "rk4", "uniformization"), horizon, time -> {
            double[] span = problem.forward ? new double[] {0, time} : new double[] {horizon, horizon - time};
            return DenseReference.wave(fixed, moving, amplitude, 2 * Math.PI / period, span, (int) time, problem.start);
        });
    }

    /** Rates of many magnitudes that sum to less than 1 in each state. Those into odd states follow a schedule. */
    private static final class Problem {
        final SplittableRandom random;
        final boolean forward;
        final double[][] rates;
        final double[] start;
        final double[] reward;
        /** The reward follows it too. */
        Schedule followed = Schedule.ONE;

        Problem(long seed, int decades) {
            random = new SplittableRandom(seed);
            int size = random.nextInt(2, 10);
            forward = random.nextBoolean();
            rates = new double[size][size];
            double density = random.nextDouble(0.15, 0.7);
            for (int i = 0; i < size; i++) {
                for (int j = 0; j < size; j++) {
                    if (i != j && random.nextDouble() < density) {
                        rates[i][j] = Math.pow(10, -decades * Math.pow(random.nextDouble(), 2)) / size;
                    }
                }
            }
            rates[0][1] = 1.0 / size;
            start = new double[size];
            start[random.nextInt(size)] = 1;
            double least = random.nextInt(4) == 0 ? -1 : 0;
            double scale = random.nextBoolean() ? 0 : Math.pow(10, least < 0 ? -decades - 2 : -random.nextInt(decades));
            reward = random.doubles(size, least, 1).map(value -> scale * value).toArray();
        }

        BigDecimal[][] matrix(int intoEven, int intoOdd) {
            double[][] part = new double[rates.length][rates.length];
            for (int i = 0; i < part.length; i++) {
                double[] row = rates[i];
                Arrays.setAll(part[i], j -> row[j] * (j % 2 == 0 ? intoEven : intoOdd));
            }
            return DenseReference.matrix(part, intoOdd == 0 ? new double[rates.length] : reward, forward);
        }

        Chain chain(ModelBuilder model, Schedule schedule) {
            followed = schedule;
            Variable x = model.includeAll().variable("x", 0, rates.length - 1);
            model.transitions((state, moves) -> {
                double[] row = rates[state.get(x)];
                for (int j = 0; j < row.length; j++) {
                    moves.set(x, j);
                    moves.emit(row[j], j % 2 == 0 ? Schedule.ONE : schedule);
                }
                moves.emit(1 - DoubleStream.of(row).sum());
            });
            return model.build().explore();
        }

        /** An empty label leaves the choice to the engine. */
        void check(Chain chain, List<String> labels, double horizon, DoubleFunction<double[]> reference) {
            double tolerance = Math.pow(10, random.nextDouble(-10, -4));
            Times times = Times.of(horizon / 4, horizon);
            List<double[]> expected =
                    DoubleStream.of(times.toArray()).mapToObj(reference).toList();
            List<Curve> curves = new ArrayList<>(chain.bound.curves());
            curves.add(Curve.of(followed));
            Generator generator = forward
                    ? chain.bound.structure().forward(chain.bound.curves())
                    : chain.bound
                            .structure()
                            .backward(
                                    curves.stream()
                                            .map(curve -> curve.reflected(horizon))
                                            .toList(),
                                    List.of(reward));
            for (String label : labels) {
                Options options = Options.defaults()
                        .withTolerance(tolerance)
                        .withMethod(label.equals("rk4") ? Method.RK4 : Method.AUTO);
                StateVectors vectors = new StateVectors(generator.shape().layout());
                vectors.load(start, forward);
                Integrator integrator = new Integrator(generator, options, vectors, new WorkerPool(1, () -> false));
                if (!label.isEmpty()) {
                    integrator.prefer(label);
                }
                List<double[]> found = new ArrayList<>();
                integrator.advance(new Output(
                        2,
                        times::get,
                        null,
                        (i, values) -> found.add(vectors.layout().unpad(values))));

                assertThat(integrator.ledger().error()).as(label).isLessThanOrEqualTo(tolerance);
                for (int i = 0; i < found.size(); i++) {
                    assertThat(error(found.get(i), expected.get(i)))
                            .as(label)
                            .isLessThan(integrator.ledger().error()
                                    + ROUNDING
                                    + 2e-16 * integrator.ledger().steps());
                    assertThat(forward ? DoubleStream.of(found.get(i)).min().orElseThrow() : 0)
                            .isNotNegative();
                }
            }
        }

        private double error(double[] found, double[] expected) {
            return forward
                    ? RandomChains.distance(found, expected)
                    : IntStream.range(0, found.length)
                            .mapToDouble(i -> Math.abs(found[i] - expected[i]) / Math.max(1, Math.abs(expected[i])))
                            .max()
                            .orElseThrow();
        }
    }
}
