package org.transiq.dense;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.transiq.core.Accuracy;
import org.transiq.core.AccuracyException;
import org.transiq.core.InputException;
import org.transiq.core.Method;
import org.transiq.core.Options;

class QbdSolverTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 7, 2000})
    void matchesMMc(int servers) {
        double load = 0.9;
        double lambda = load * servers;
        Qbd.Builder builder = Qbd.builder();
        double blocking = 1;
        for (int busy = 1; busy <= servers; busy++) {
            builder.boundaryLevel(scalar(lambda), scalar(0), scalar(busy));
            blocking = lambda * blocking / (busy + lambda * blocking);
        }
        double waiting = blocking / (1 - load * (1 - blocking));
        QbdDistribution steady = new QbdSolver().solve(builder.build(scalar(lambda), scalar(0), scalar(servers)));

        assertThat(steady.probabilityAbove(servers - 1)).isCloseTo(waiting, withinPercentage(1e-10));
        assertThat(steady.mean()).isCloseTo(lambda + waiting * load / (1 - load), withinPercentage(1e-10));
        assertThat(steady.variance())
                .isCloseTo(
                        lambda * (1 + waiting) + waiting * load * (1 + load - load * waiting) / Math.pow(1 - load, 2),
                        withinPercentage(1e-10));
        assertThat(steady.decay()).isCloseTo(load, within(1e-15));
        assertThat(steady.probability(servers + 1000))
                .isCloseTo(waiting * (1 - load) * Math.pow(load, 1000), withinPercentage(1e-9));
    }

    @Property(tries = 25, seed = "4")
    void matchesALongTruncatedChain(@ForAll long seed) {
        Random random = new Random(seed);
        int boundary = 1 + random.nextInt(3);
        int count = 70;
        int[] sizes = new int[count + 1];
        Arrays.setAll(sizes, level -> level <= boundary ? 1 + random.nextInt(3) : sizes[boundary]);
        int phases = sizes[boundary];
        double[][] up = RandomRates.matrix(random, phases, phases, 1);
        double[][] down = RandomRates.matrix(random, phases, phases, 2);
        IntStream.range(0, phases).forEach(phase -> down[phase][phase] += 2);
        double[][] local = RandomRates.local(random, phases, up, down);

        int size = IntStream.of(sizes).sum();
        SimpleMatrix generator = new SimpleMatrix(size, size);
        Qbd.Builder builder = Qbd.builder();
        for (int level = 0, offset = 0; level < count; offset += sizes[level++]) {
            double[][][] rates = {up, local, down};
            if (level < boundary) {
                rates[0] = RandomRates.matrix(random, sizes[level], sizes[level + 1], 1);
                rates[1] = RandomRates.local(random, sizes[level]);
                IntStream.range(0, sizes[level]).forEach(phase -> rates[1][phase][phase] = 0);
                rates[2] = RandomRates.matrix(random, sizes[level + 1], sizes[level], 1);
                builder.boundaryLevel(rates[0], rates[1], rates[2]);
            }
            generator.insertIntoThis(offset, offset + sizes[level], new SimpleMatrix(rates[0]));
            generator.insertIntoThis(offset, offset, new SimpleMatrix(rates[1]));
            generator.insertIntoThis(offset + sizes[level], offset, new SimpleMatrix(rates[2]));
        }
        QbdDistribution steady = new QbdSolver().solve(builder.build(up, local, down));

        double[][] levels = steady.levels(count + 1);
        assertThat(Stream.of(levels).flatMapToDouble(DoubleStream::of).toArray())
                .containsExactly(stationary(generator), within(1e-11));
        for (int order = 0; order <= 3; order++) {
            double moment = 0;
            for (int level = 0; level < levels.length; level++) {
                moment +=
                        Math.pow(level, order) * DoubleStream.of(levels[level]).sum();
            }
            assertThat(steady.moment(order)).isCloseTo(moment, withinPercentage(1e-8));
        }
        assertThat(steady.level(60)).containsExactly(levels[60], within(1e-12 * steady.probability(60)));
        assertThat(steady.probability(121) / steady.probability(120)).isCloseTo(steady.decay(), within(1e-4));
    }

    @Property(tries = 80, seed = "5")
    void bothMethodsAgreeWithinTheirEstimates(@ForAll long seed) {
        Random random = new Random(seed);
        int phases = 1 + random.nextInt(25);
        double speed = Math.pow(10, -3 + 9 * random.nextDouble());
        double[] arrivals = random.doubles(phases, 0.1, 2).toArray();
        double[] services =
                random.doubles(phases, -0.5, 2).map(rate -> Math.max(0, rate)).toArray();
        services[0] += 0.1;
        double[] births = random.doubles(phases - 1, 0.3 * speed, speed).toArray();
        double[] deaths = random.doubles(phases - 1, 0.3 * speed, speed).toArray();
        double factor = (0.05 + 0.94 * random.nextDouble())
                / Qbd.modulatedQueue(arrivals, services, births, deaths).drift().load();
        Qbd qbd = Qbd.modulatedQueue(
                DoubleStream.of(arrivals).map(rate -> factor * rate).toArray(), services, births, deaths);

        QbdDistribution spectral = solver(Method.SPECTRAL, 1e-7).solve(qbd);
        QbdDistribution geometric = solver(Method.MATRIX_GEOMETRIC, 1e-7).solve(qbd);
        double error = spectral.accuracy().error() + geometric.accuracy().error();
        assertThat(spectral.mean()).isCloseTo(geometric.mean(), withinPercentage(100 * error));
        assertThat(spectral.variance()).isCloseTo(geometric.variance(), withinPercentage(100 * error));
        assertThat(spectral.decay()).isCloseTo(geometric.decay(), within(error));
        for (int level : new int[] {0, 1, 7, 200}) {
            assertThat(spectral.level(level)).containsExactly(geometric.level(level), within(error));
            assertThat(spectral.probabilityAbove(level)).isCloseTo(geometric.probabilityAbove(level), within(error));
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"SPECTRAL", "MATRIX_GEOMETRIC"})
    void nearlyUnstableLoadsGetAnHonestError(Method method) {
        for (int bits = 10; bits <= 40; bits += 10) {
            double slack = Math.scalb(1.0, -bits);
            // The phase changes nothing, so the level is that of M/M/1.
            Qbd qbd = Qbd.modulatedQueue(
                    new double[] {1 - slack, 1 - slack}, new double[] {1, 1}, new double[] {0.3}, new double[] {0.7});
            QbdDistribution steady = solver(method, 0.1).solve(qbd);
            assertThat(steady.accuracy().kind()).isEqualTo(Accuracy.Kind.ESTIMATE);
            assertThat(steady.accuracy().error()).isLessThan(2e-14 / slack);
            assertThat(steady.mean())
                    .isCloseTo(
                            1 / slack - 1,
                            withinPercentage(100 * steady.accuracy().error()));
            if (bits > 20) {
                assertThatThrownBy(() -> solver(method, 1e-9).solve(qbd))
                        .isInstanceOf(AccuracyException.class)
                        .hasMessageContaining("Options.withTolerance");
            }
        }
    }

    @Test
    void autoFallsBackWhereTheSpectralExpansionFails() {
        Qbd qbd = Qbd.modulatedQueue(
                new double[] {1e-300, 1e-300}, new double[] {2, 2}, new double[] {1}, new double[] {1});
        assertThatThrownBy(() -> solver(Method.SPECTRAL, 1e-9).solve(qbd)).isInstanceOf(AccuracyException.class);
        assertThat(new QbdSolver().solve(qbd).mean()).isCloseTo(0.5e-300, withinPercentage(1e-10));
    }

    @Test
    void aQueueWithoutArrivalsIsEmpty() {
        QbdDistribution steady = new QbdSolver().solve(Qbd.of(scalar(0), scalar(-1), scalar(1)));
        assertThat(List.of(steady.probability(0), steady.mean(), steady.decay()))
                .containsExactly(1.0, 0.0, 0.0);
    }

    @Test
    void refusesWhatItCannotSolve() {
        Qbd unstable = Qbd.of(scalar(3), scalar(-5), scalar(2));
        assertThat(unstable.drift()).isEqualTo(new Qbd.Drift(3, 2));
        assertThatThrownBy(() -> new QbdSolver().solve(unstable))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("load is 1.5", "limit is 2");
        assertThatThrownBy(() -> new QbdSolver().solve(Qbd.of(scalar(1), scalar(0), scalar(1))))
                .hasMessageContaining("unstable");
        assertThatThrownBy(() -> Qbd.of(scalar(1), scalar(-2), scalar(2)))
                .hasMessageContaining("row 0 of up + local + down");
        assertThatThrownBy(() -> Qbd.builder()
                        .boundaryLevel(scalar(1), scalar(0), scalar(1))
                        .build(new double[2][2], new double[2][2], new double[2][2]))
                .hasMessageContaining("leads up to 1 phases");
        Qbd oneWay =
                Qbd.builder().boundaryLevel(scalar(1), scalar(0), scalar(0)).build(scalar(1), scalar(0), scalar(2));
        assertThatThrownBy(() -> new QbdSolver().solve(oneWay)).hasMessageContaining("never comes down");
        assertThatThrownBy(() -> solver(Method.SPECTRAL, 1e-9).solve(oneWay))
                .hasMessageContaining("use matrix-geometric");
        assertThatThrownBy(() -> solver(Method.RK4, 1e-9)).isInstanceOf(InputException.class);
    }

    private static QbdSolver solver(Method method, double tolerance) {
        return new QbdSolver(Options.defaults().withMethod(method).withTolerance(tolerance));
    }

    private static double[][] scalar(double rate) {
        return new double[][] {{rate}};
    }

    /** Solves the balance equations of the rates off the diagonal, with the first replaced by the normalisation. */
    private static double[] stationary(SimpleMatrix rates) {
        SimpleMatrix unit = new SimpleMatrix(rates.getNumRows(), 1);
        unit.set(0, 1);
        for (int row = 0; row < rates.getNumRows(); row++) {
            rates.set(row, row, rates.get(row, row) - rates.getRow(row).elementSum());
            rates.set(row, 0, 1);
        }
        return rates.transpose().solve(unit).getDDRM().getData();
    }
}
