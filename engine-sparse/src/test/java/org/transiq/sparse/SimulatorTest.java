package org.transiq.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.transiq.core.CancelledException;
import org.transiq.core.LimitException;
import org.transiq.core.Method;
import org.transiq.core.Options;
import org.transiq.core.Schedule;
import org.transiq.core.Table;
import org.transiq.core.Times;

class SimulatorTest {
    private static final Times TIMES = Times.every(2, 20);
    private final Simulator simulator = new Simulator().withRuns(2000);

    /** The M/M/∞ queue, whose length is Poisson at all times. */
    private static Model infiniteServers(Schedule arrivals) {
        ModelBuilder queue = Model.continuous();
        Variable n = queue.unbounded("n");
        queue.transition("arrive").at(arrivals).add(n, +1);
        queue.transition("leave").at(s -> s.get(n)).add(n, -1);
        queue.transition("idle").at(3);
        return queue.mean("mean", n)
                .measure(Measure.variance("variance", s -> s.get(n)))
                .measure(Measure.expected("offered", Reward.of(s -> s.get(n) + 1, arrivals)))
                .build();
    }

    private static void assertCovers(Table simulated, Table exact) {
        for (String name : exact.columns().subList(1, exact.columns().size())) {
            for (int row = 0; row < exact.rowCount(); row++) {
                assertThat(simulated.number(row, name))
                        .as("%s in row %d", name, row)
                        .isCloseTo(
                                exact.number(row, name), within(2 * simulated.number(row, name + "_halfwidth") + 1e-8));
            }
        }
    }

    @Test
    void followsEveryKindOfSchedule() {
        for (String text : List.of(
                "4",
                "pulse(2,9,3,7)",
                "sine(5,5,7)",
                "ramp(0,0,20,9)",
                "repeat(3,ramp(0,0,3,8))",
                "repeat(0.00390625,steps(0,1,0.001,6))")) {
            Model model = infiniteServers(Schedule.parse(text));
            assertCovers(
                    simulator.run(model, Start.empty(), TIMES),
                    new TransientSolver().run(model.explore(), Start.empty(), TIMES));
        }
    }

    @Test
    void intervalsCoverNineteenTimesInTwenty() {
        Model model = infiniteServers(Schedule.constant(3));
        double exact = 3 * (1 - Math.exp(-1));
        List<Table> tables = IntStream.range(0, 400)
                .mapToObj(seed -> new Simulator(Options.defaults().withThreads(1))
                        .withRuns(500)
                        .withSeed(seed)
                        .run(model, Start.empty(), Times.of(1)))
                .toList();
        for (String name : List.of("mean", "variance")) {
            assertThat(tables.stream()
                            .filter(t -> Math.abs(t.number(0, name) - exact) <= t.number(0, name + "_halfwidth"))
                            .count())
                    .isBetween(364L, 392L);
        }
    }

    @Test
    void varianceFarFromZeroKeepsItsHalfWidth() {
        Model model = infiniteServers(Schedule.constant(3));
        Variable n = model.variable("n");
        Table table = simulator.run(
                model,
                Start.empty(),
                Times.of(5),
                List.of(Measure.variance("near", s -> s.get(n)), Measure.variance("far", s -> s.get(n) + 1e5)));
        assertThat(table.number(0, "far_halfwidth")).isCloseTo(table.number(0, "near_halfwidth"), withinPercentage(1));
    }

    @Test
    void usesTheSchedulesBoundToAChainAndDrawsItsStart() {
        Chain chain = infiniteServers(Schedule.constant(1).named("lambda"))
                .explore()
                .withSchedules(Map.of("lambda", Schedule.sine(4, 2, 9)));
        Start start = Start.of(List.of("n"), List.of(new int[] {2}, new int[] {90}), new double[] {0.25, 0.75});
        assertCovers(simulator.run(chain, start, TIMES), new TransientSolver().run(chain, start, TIMES));
    }

    @Test
    void stepsDiscreteModels() {
        ModelBuilder walk = Model.discrete();
        Variable x = walk.variable("x", 0, 5, 2);
        walk.transition("up").when(s -> s.get(x) < 5).at(0.3).add(x, 1);
        walk.transition("reset").when(s -> s.get(x) < 5).at(0.1).set(x, 0);
        walk.transition("stay").when(s -> s.get(x) < 5).at(0.6);
        Model model = walk.mean("x", x).build();
        Times times = Times.every(1, 12);
        Table table = simulator.run(model, Start.initial(), times);
        assertThat(table.columns()).containsExactly("k", "x", "x_halfwidth");
        assertCovers(table, new TransientSolver().run(model.explore(), Start.initial(), times));
        assertThat(simulator.run(model, Start.initial(), Times.of(1e300)).number(0, "x"))
                .isEqualTo(5);
    }

    @Test
    void needsNoStateSpace() {
        ModelBuilder switches = Model.continuous();
        for (int i = 0; i < 100; i++) {
            Variable on = switches.variable("on" + i, 0, 1);
            switches.transition("flip").at(1).update((s, next) -> next.set(on, 1 - s.get(on)));
        }
        Model model = switches.mean("first", s -> s.get(0)).build();
        Table table = simulator.withRuns(500).run(model, Start.parse("on0=1"), Times.of(0.5));
        assertThat(table.number(0, "first"))
                .isCloseTo((1 + Math.exp(-1)) / 2, within(2 * table.number(0, "first_halfwidth")));
    }

    @Test
    void dependsOnTheSeedButNotOnTheThreads() {
        Model model = infiniteServers(Schedule.sine(5, 4, 7));
        IntFunction<Simulator> on = threads -> new Simulator(Options.defaults().withThreads(threads)).withRuns(333);
        String alone = on.apply(1).run(model, Start.empty(), TIMES).toString();
        assertThat(on.apply(5).run(model, Start.empty(), TIMES)).hasToString(alone);
        assertThat(on.apply(1).withSeed(2).run(model, Start.empty(), TIMES).toString())
                .isNotEqualTo(alone);
    }

    @Test
    void halfWidthsAreStudents() {
        assertThat(Replications.halfWidth(1, 2)).isCloseTo(Math.tan(0.475 * Math.PI), within(1e-5));
        assertThat(Replications.halfWidth(1, 11)).isCloseTo(2.228139, within(2e-5));
        assertThat(Replications.halfWidth(2, 40)).isCloseTo(2 * 2.022691, within(2e-5));
    }

    @Test
    void refusesEndlessWorkAndCanBeCancelled() {
        Model model = infiniteServers(Schedule.ONE);
        assertThatThrownBy(() -> simulator.run(model, Start.empty(), Times.of(1e300)))
                .isInstanceOf(LimitException.class)
                .hasMessageContaining("Limits.with(WORK)");
        assertThatThrownBy(() -> simulator.withRuns(Long.MAX_VALUE).run(model, Start.empty(), TIMES))
                .isInstanceOf(LimitException.class);
        AtomicInteger polls = new AtomicInteger();
        Simulator cancelled = new Simulator(Options.defaults().withCancellation(() -> polls.incrementAndGet() > 3));
        assertThatThrownBy(() -> cancelled.run(model, Start.empty(), Times.of(1e300)))
                .isInstanceOf(CancelledException.class);
    }

    @Test
    void namesWhatIsWrong() {
        ModelBuilder overflowing = Model.continuous();
        overflowing.transition("grow").at(1).add(overflowing.variable("n", 0, 3), 1);
        assertThatThrownBy(() -> simulator.run(overflowing.build(), Start.empty(), TIMES))
                .hasMessageContainingAll("'grow'", "n would become 4", "n=3");
        assertThatThrownBy(() -> simulator.run(overflowing.build(), Start.parse("n=9"), TIMES))
                .hasMessageContaining("outside its range 0..3");
        assertThatThrownBy(() -> simulator.run(infiniteServers(Schedule.sine(1, 2, 5)), Start.empty(), TIMES))
                .hasMessageContaining("not negative");
        assertThatThrownBy(() -> simulator.withRuns(1)).hasMessageContaining("at least 2");
        assertThatThrownBy(() -> new Simulator(Options.defaults().withMethod(Method.RK4))
                        .run(overflowing.build(), Start.empty(), TIMES))
                .hasMessageContaining("does not apply");
    }
}
