package org.transiq.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.ReadOnlyBufferException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.transiq.core.Accuracy;
import org.transiq.core.CancelledException;
import org.transiq.core.InputException;
import org.transiq.core.Options;
import org.transiq.core.Schedule;
import org.transiq.core.Table;
import org.transiq.core.Times;
import org.transiq.sparse.internal.csr.CsrArrays;

class PropagatorTest {
    private static final Options OPTIONS = Options.defaults();
    /** State 0 goes to 1 at the rate 3, entry 1; state 1 goes back at the rate 2, entry 2. */
    private static final CsrGenerator SWITCH = CsrGenerator.of(
                    new int[] {0, 2, 4}, new int[] {0, 1, 0, 1}, new double[] {-3, 3, 2, -2})
            .withGroup("up", BitSet.valueOf(new long[] {0b0011}));

    private static final double[] OFF = {1, 0};
    private static final double[] ON = {0, 1};

    @Property(tries = 60, seed = "4")
    void scalesAndNewRatesMatchPlainCsr(
            @ForAll RandomChains.Kind kind, @ForAll @IntRange(min = 1, max = 1200) int size, @ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        CsrArrays given = untidy(CsrGenerator.of(RandomChains.of(kind, size, seed, Schedule.ONE)), random);
        int entries = given.rates().length;
        BitSet[] groups = {new BitSet(), new BitSet()};
        IntStream.range(0, 2 * entries).forEach(i -> groups[i % 2].set(i / 2, random.nextInt(3) == 0));
        Propagator p = new Propagator(
                CsrGenerator.of(given.rowStarts(), given.columns(), given.rates())
                        .withGroup("0", groups[0])
                        .withGroup("1", groups[1]),
                OPTIONS);
        double[] expected = RandomChains.distribution(size, seed);
        p.reset(0, expected);
        double[] rates = given.rates();
        double[] factors = {1, 1};
        for (int round = 0; round < 8; round++) {
            if (round % 3 == 2) {
                rates = random.doubles(entries).toArray();
                p.setRates(rates);
            } else {
                factors[round % 2] = random.nextInt(4) * 0.4;
                p.scale(Integer.toString(round % 2), factors[round % 2]);
            }
            double[] scaled = rates.clone();
            Arrays.setAll(
                    scaled, e -> scaled[e] * (groups[0].get(e) ? factors[0] : 1) * (groups[1].get(e) ? factors[1] : 1));
            Chain plain = Chain.fromCsr(given.rowStarts(), given.columns(), scaled);
            p.step(0.02);
            expected = RandomChains.plainRk4(plain, expected, 0.02, 1);
            assertThat(RandomChains.distance(vector(p, size), expected)).isLessThan(1e-14);
        }
    }

    @Test
    void aScaleReplacesTheEarlierOneAndLasts() {
        Propagator p = new Propagator(SWITCH, OPTIONS);
        p.scale("up", 7);
        p.scale("up", 0.5);
        p.reset(4, OFF);
        p.advanceTo(5);
        assertThat(p.dot(ON)).isCloseTo(switchedOn(1.5, 2, 1), within(1e-10));

        p.setRates(new double[] {Double.NaN, 8, 1, 99});
        p.reset(0, OFF);
        assertThat(p.accuracy()).isEqualTo(Accuracy.EXACT);
        p.advanceTo(0.3);
        assertThat(p.dot(ON))
                .isCloseTo(switchedOn(4, 1, 0.3), within(p.accuracy().error()));
        assertThat(p.accuracy().kind()).isEqualTo(Accuracy.Kind.BOUND);
        p.advanceTo(1e9);
        assertThat(p.dot(ON)).isCloseTo(0.8, within(1e-10));
        p.step(0.1);
        assertThat(p.accuracy().kind()).isEqualTo(Accuracy.Kind.NONE);
    }

    @Test
    void resumingKeepsTheClockOfTheSchedules() {
        Chain chain = Chains.queue(40, Schedule.pulse(0.5, 6, 10, 100));
        Distribution whole = new TransientSolver().solve(chain, Start.empty(), 15);
        double[] empty = Start.empty().resolve(chain, OPTIONS).toArray();
        Propagator advanced = new Propagator(CsrGenerator.of(chain), OPTIONS);
        Propagator stepped = new Propagator(CsrGenerator.of(chain), OPTIONS);
        advanced.reset(0, empty);
        stepped.reset(0, empty);
        Distribution resumed = Start.empty().resolve(chain, OPTIONS);
        TransientSolver solver = new TransientSolver();
        for (int time = 1; time <= 15; time++) {
            advanced.advanceTo(time);
            resumed = solver.withStartTime(time - 1).solve(chain, Start.of(resumed), time);
        }
        // No step ends on the break at 10.
        IntStream.range(0, 5000).forEach(step -> stepped.step(0.003));

        assertThat(stepped.time()).isEqualTo(15);
        assertThat(RandomChains.distance(vector(advanced, 41), whole.toArray())).isLessThan(1e-9);
        assertThat(RandomChains.distance(vector(stepped, 41), whole.toArray())).isLessThan(1e-9);
        assertThat(RandomChains.distance(resumed.toArray(), whole.toArray())).isLessThan(1e-9);
    }

    @Test
    void aLaterSteadyStartIsUnderTheRatesOfItsTime() {
        Chain chain = Chains.twoState(Schedule.steps(0, 1, 5, 6, 8, 0), 2);
        TransientSolver late = new TransientSolver().withStartTime(6);
        Table table = late.run(chain, Start.steady(), Times.of(6, 9));
        assertThat(table.number(0, "on")).isCloseTo(0.75, within(1e-12));
        assertThat(table.number(1, "on")).isCloseTo(0.75 * Math.exp(-2), within(1e-9));
        assertThatThrownBy(() -> late.solve(chain, Start.empty(), 5)).hasMessageContaining("starts at time 6");
    }

    @Test
    void aNamedScheduleIsScaledWhereverItStands() {
        Schedule load = Schedule.sine(1, 0.5, 2);
        Chain chain = Chains.queue(9, load.named("load").plus(Schedule.constant(0.25)));
        BitSet all = new BitSet();
        all.set(0, 18);
        Propagator p = new Propagator(CsrGenerator.of(chain), OPTIONS);
        Propagator frozen = new Propagator(CsrGenerator.of(chain).withGroup("all", all), OPTIONS);
        double[] initial = RandomChains.distribution(10, 1);
        double[] expected = new TransientSolver()
                .solve(chain.withSchedules(Map.of("load", Schedule.sine(0.8, 0.4, 2))), Start.of(initial), 3)
                .toArray();
        for (Propagator each : List.of(p, frozen)) {
            each.reset(0, initial);
            each.scale("load", 0.8);
            each.advanceTo(3);
        }
        frozen.scale("all", 0);
        frozen.advanceTo(4);
        assertThat(RandomChains.distance(vector(p, 10), expected)).isLessThan(2e-9);
        assertThat(RandomChains.distance(vector(frozen, 10), expected)).isLessThan(2e-9);
        assertThatThrownBy(() -> p.setRates(new double[18])).hasMessageContaining("discard the schedule");
    }

    @Test
    void theGeneratorIsACopyThatOffersItsArraysAndProduct() {
        double[] rates = {3, 2};
        CsrGenerator q = CsrGenerator.of(new int[] {0, 1, 2}, new int[] {1, 0}, rates);
        rates[0] = 100;
        double[] slope = {9, 9};
        q.multiply(new double[] {0.5, 0.25}, slope);
        assertThat(slope).containsExactly(-1, 1);
        assertThat(q.rates().get(0)).isEqualTo(3);
        assertThatThrownBy(() -> q.columns().put(0, 0)).isInstanceOf(ReadOnlyBufferException.class);
    }

    @Test
    void badGeneratorsNameTheEntry() {
        int[] starts = {0, 1, 2};
        refused(() -> CsrGenerator.of(starts, new int[] {1, 2}, OFF), "entry 1 has the target 2");
        refused(() -> CsrGenerator.of(starts, new int[] {1, 0}, new double[] {1, -1}), "entry 1, from state 1 to 0");
        refused(() -> CsrGenerator.of(starts, new int[] {0, 0}, new double[] {-1, 1}), "row 0 has the diagonal -1");
        refused(() -> CsrGenerator.of(new int[] {0, 3, 2}, new int[] {1, 0}, OFF), "row 1 ends before");
        refused(() -> CsrGenerator.of(new int[0], new int[0], new double[0]), "there is no row");
        refused(() -> SWITCH.withGroup("far", BitSet.valueOf(new long[] {16})), "holds entry 4");
        refused(() -> SWITCH.withGroup("up", new BitSet()), "'up' already");
    }

    @Test
    void aRefusedCallChangesNothing() {
        int[] polls = {0};
        Options cancelling = OPTIONS.withCancellation(() -> --polls[0] == 0);
        Propagator tried = new Propagator(SWITCH, cancelling);
        Propagator untouched = new Propagator(SWITCH, OPTIONS);
        assertThatThrownBy(() -> tried.step(0.1)).hasMessageContaining("call reset first");
        tried.reset(1, OFF);
        untouched.reset(1, OFF);
        for (int round = 0; round < 2; round++) {
            refused(() -> tried.reset(0, new double[] {2, -1}), "probability 1");
            refused(() -> tried.reset(0, new double[] {1}), "has 1 probabilities");
            refused(() -> tried.reset(Double.NaN, ON), "not NaN");
            refused(() -> tried.scale("upp", 2), "'up'");
            refused(() -> tried.scale("up", -1), "not -1");
            refused(() -> tried.setRates(new double[] {0, 1, Double.NaN, 0}), "entry 2");
            refused(() -> tried.setRates(ON), "has 4 entries");
            refused(() -> tried.step(0.5), "3, in row 0, so the largest safe step is 0.4633");
            refused(() -> tried.step(0), "move the clock");
            refused(() -> tried.advanceTo(0.5), "at least 1");
            refused(() -> tried.dot(new double[] {0, Double.NaN}), "weight 1");
            refused(() -> tried.copyInto(new double[3]), "3 elements");
            polls[0] = 3;
            assertThatThrownBy(() -> tried.advanceTo(100)).isInstanceOf(CancelledException.class);
            for (Propagator each : List.of(tried, untouched)) {
                each.step(0.1);
                each.setRates(new double[] {0, 3, 1, 0});
            }
            assertThat(tried.time()).isEqualTo(untouched.time());
            assertThat(vector(tried, 2)).isEqualTo(vector(untouched, 2));
        }
    }

    @Test
    void aSecondThreadGetsAnExceptionAndTheFirstItsAnswer() {
        Runnable[] intruder = new Runnable[1];
        int[] refusals = {0};
        Options options = OPTIONS.withProgress(fraction -> {
            assertThatThrownBy(CompletableFuture.runAsync(intruder[0])::join)
                    .hasCauseInstanceOf(IllegalStateException.class);
            refusals[0]++;
        });
        Chain chain = Chains.twoState(Schedule.constant(3), 2);
        Propagator p = new Propagator(SWITCH, options);
        TransientSolver forward = new TransientSolver(options);
        HorizonSolver backward = new HorizonSolver(options);

        intruder[0] = () -> p.scale("up", 0);
        p.reset(0, OFF);
        p.advanceTo(1);
        intruder[0] = () -> forward.withStartTime(1).solve(chain, Start.uniform(), 2);
        double ahead = forward.solve(chain, Start.empty(), 1).probability(1);
        intruder[0] = () -> backward.expected(chain, 0, 2, OFF);
        double back = backward.expected(chain, 0, 1, ON).get(0);

        assertThat(refusals[0]).isGreaterThanOrEqualTo(3);
        for (double on : new double[] {p.dot(ON), ahead, back}) {
            assertThat(on).isCloseTo(switchedOn(3, 2, 1), within(1e-9));
        }
    }

    /** Reverses each row, and adds a self-loop and a repeated entry to some. */
    private static CsrArrays untidy(CsrGenerator q, SplittableRandom random) {
        int[] starts = new int[q.size() + 1];
        IntStream.Builder columns = IntStream.builder();
        DoubleStream.Builder rates = DoubleStream.builder();
        for (int row = 0; row < q.size(); row++) {
            starts[row + 1] = starts[row];
            for (int entry = q.rowStarts().get(row + 1) - 1;
                    entry >= q.rowStarts().get(row);
                    entry--) {
                for (int copy = random.nextInt(8) == 0 ? 0 : 2; copy < 3; copy++, starts[row + 1]++) {
                    columns.add(copy == 0 ? row : q.columns().get(entry));
                    rates.add(q.rates().get(entry));
                }
            }
        }
        return new CsrArrays(starts, columns.build().toArray(), rates.build().toArray());
    }

    private static void refused(Runnable call, String message) {
        assertThatThrownBy(call::run).isInstanceOf(InputException.class).hasMessageContaining(message);
    }

    private static double switchedOn(double up, double down, double time) {
        return up / (up + down) * (1 - Math.exp(-(up + down) * time));
    }

    private static double[] vector(Propagator p, int size) {
        double[] out = new double[size];
        p.copyInto(out);
        return out;
    }
}
