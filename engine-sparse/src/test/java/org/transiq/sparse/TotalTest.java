package org.transiq.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.transiq.core.Method;
import org.transiq.core.Options;
import org.transiq.core.Schedule;
import org.transiq.core.Table;
import org.transiq.core.Times;

/** Totals, averages and quantiles against conservation and closed forms. */
class TotalTest {
    @ParameterizedTest
    @CsvSource({
        "'pulse(0.5,6,10,17)', AUTO",
        "'sine(1,0.9,3)', AUTO",
        "'ramp(0,0,40,3)', RK4",
        "'repeat(0.7,pulse(0,3,0,0.2))', AUTO"
    })
    void arrivalsAreDeparturesLossesAndWhatIsLeft(String schedule, Method method) {
        Schedule arrivals = Schedule.parse(schedule);
        List<Measure> measures = List.of(
                total("offered", Reward.of(state -> 1, arrivals)),
                total("served", Reward.of(state -> Math.min(1, state.get(0)))),
                total("lost", Reward.of(state -> state.get(0) == 12 ? 1 : 0, arrivals)),
                Measure.mean("left", state -> state.get(0)));
        Table table = new TransientSolver(Options.defaults().withMethod(method))
                .run(Chains.queue(12, arrivals), Start.empty(), Times.of(33, 50), measures);
        for (int row = 0; row < 2; row++) {
            assertThat(table.number(row, "served") + table.number(row, "lost") + table.number(row, "left"))
                    .isCloseTo(table.number(row, "offered"), within(1e-8));
        }
        assertThat(table.number(1, "lost")).isPositive();
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-3, 1, 1e4, 1e10})
    void oneRowIsEnoughAtAnyHorizon(double end) {
        Measure busy = Measure.probability("busy", state -> state.get(0) == 1);
        Table table = new TransientSolver()
                .run(
                        Chains.queue(1, Schedule.constant(3)),
                        Start.empty(),
                        Times.of(0, end),
                        List.of(Measure.average("mean", busy)));
        assertThat(table.column("mean"))
                .containsExactly(new double[] {0, 0.75 * (1 + Math.expm1(-4 * end) / 4 / end)}, within(1e-9));
    }

    /** A counter spends one unit of time in each state, on average, however narrow the wave that passes it. */
    @Test
    void aNarrowWaveIsNotMissed() {
        ModelBuilder counter = Model.continuous();
        Variable n = counter.unbounded("n");
        counter.transition("count").at(1).add(n, 1);
        Measure passing = total("passing", Reward.of(state -> state.get(n) == 29_000 ? 1 : 0));
        Table table =
                new TransientSolver().run(counter.build().explore(), Start.empty(), Times.of(40_000), List.of(passing));
        assertThat(table.number(0, "passing")).isCloseTo(1, within(1e-7));
    }

    @Test
    void inDiscreteTimeEachStepUsesTheValueAtItsBeginning() {
        Schedule up = Schedule.ramp(0.5, 0, 4.5, 1);
        ModelBuilder walk = Model.discrete();
        Variable n = walk.variable("n", 0, 9);
        walk.transition("up").when(state -> state.get(n) < 9).at(up).add(n, 1);
        walk.transition("stay")
                .when(state -> state.get(n) < 9)
                .at(Schedule.ONE.plus(Schedule.constant(-1).times(up)));
        Model model = walk.mean("n", n).build();
        Chain chain = model.explore();
        Table table = new TransientSolver()
                .run(
                        chain,
                        Start.empty(),
                        Times.of(3, 6),
                        List.of(model.measure("n"), Measure.total("sum", model.measure("n"))));

        // The steps rise with the chances 0, 1/8, 3/8, 5/8, 7/8 and 1.
        assertThat(table.column("n")).containsExactly(new double[] {0.5, 3}, within(1e-14));
        assertThat(table.column("sum")).containsExactly(new double[] {0.125, 3.75}, within(1e-14));
        double[] heights = chain.values(Reward.of(state -> state.get(n)), 0);
        assertThat(new HorizonSolver().expected(chain, 0, 6, heights).get(0)).isCloseTo(3, within(1e-14));
        assertThat(new Simulator().run(model, Start.empty(), Times.of(6)).number(0, "n"))
                .isCloseTo(3, within(0.05));
    }

    @Test
    void probabilitiesThatStopSummingToOneAreRefused() {
        ModelBuilder flip = Model.discrete();
        Variable x = flip.variable("x", 0, 1);
        flip.transition("flip").at(Schedule.steps(0, 1, 4, 0.5)).update((state, next) -> next.set(x, 1 - state.get(x)));
        Chain chain = flip.build().explore();
        assertThat(new TransientSolver().solve(chain, Start.empty(), 3).probability(1))
                .isOne();
        assertThatThrownBy(() -> new TransientSolver().solve(chain, Start.empty(), 5))
                .hasMessageContaining("sum to 0.5");
    }

    @Test
    void quantilesOfAGeometricLaw() {
        ToDoubleFunction<State> length = state -> state.get(0);
        List<Measure> quantiles = DoubleStream.of(0.3, 0.5, 0.75, 0.76, 1 - 1e-6)
                .mapToObj(level -> Measure.quantile("q" + level, length, level))
                .toList();
        Table table = new TransientSolver()
                .run(Chains.queue(80, Schedule.constant(0.5)), Start.steady(), Times.of(1), quantiles);
        assertThat(IntStream.rangeClosed(1, 5).mapToDouble(column -> table.number(0, column)))
                .containsExactly(0.0, 0.0, 1.0, 2.0, 19.0);
        assertThatThrownBy(() -> Measure.total("sum", quantiles.get(0))).hasMessageContaining("added up over time");
    }

    private static Measure total(String name, Reward rate) {
        return Measure.total(name, Measure.expected(name, rate));
    }
}
