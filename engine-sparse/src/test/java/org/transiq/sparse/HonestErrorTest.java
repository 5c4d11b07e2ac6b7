package org.transiq.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.transiq.core.AccuracyException;
import org.transiq.core.InputException;
import org.transiq.core.LimitException;
import org.transiq.core.Limits;
import org.transiq.core.Method;
import org.transiq.core.Options;
import org.transiq.core.Schedule;
import org.transiq.core.Times;

/** Cases in which a wrong number could pass for a right one. */
class HonestErrorTest {
    private final List<String> notes = new ArrayList<>();
    private final Options noting = Options.defaults().withNotes(notes::add);

    @Test
    void aPassageWaitsForARateThatWakesAfterThousandsOfPeriods() {
        Schedule speed = Schedule.sine(1, 0.5, 1);
        Schedule crew = Schedule.steps(0, 0, 10_000, 1);
        for (Schedule rate : List.of(crew.times(speed), Schedule.combine(List.of(crew, speed), x -> x[0] * x[1]))) {
            double tail = new PassageSolver(Options.defaults().withTolerance(1e-6))
                    .tails(Chains.twoState(rate, 1), Start.empty(), s -> s.get(0) == 1, Times.of(0), Times.of(10_002))
                    .number(0, "tail");
            assertThat(tail).isCloseTo(Math.exp(-2), within(1e-6));
        }
    }

    @Test
    void aBumpInACallersOwnFunctionIsNotSteppedOver() {
        Schedule bump = Schedule.combine(
                List.of(Schedule.ramp(0, 0, 1000, 1000)), t -> 1e-3 * Math.exp(-Math.pow((t[0] - 370) / 2, 2)));
        assertThat(new TransientSolver()
                        .solve(Chains.twoState(bump, 0), Start.empty(), 1000)
                        .probability(0))
                .isCloseTo(Math.exp(-2e-3 * Math.sqrt(Math.PI)), within(1e-9));
    }

    @Test
    void aStartThatMissesOneIsRescaled() {
        Chain chain = Chains.twoState(Schedule.ONE, 1);
        double[] heavy = {1.0000009, -1e-7};
        assertThat(Start.of(heavy).resolve(chain, noting).toArray()).containsExactly(1, 0);
        assertThat(Start.of(List.of("x"), List.of(new int[] {0}, new int[] {1}), heavy)
                        .resolve(chain, noting)
                        .toArray())
                .containsExactly(1, 0);
        Propagator propagator = new Propagator(CsrGenerator.of(chain), noting);
        propagator.reset(0, heavy);
        assertThat(propagator.dot(new double[] {1, 1})).isEqualTo(1);
    }

    @Test
    void theErrorOfTheStartCountsAgainstTheTolerance() {
        Chain chain = Chains.queue(30, Schedule.sine(1, 0.5, 3));
        Options rough = Options.defaults().withMethod(Method.RK4).withTolerance(1e-4);
        Distribution first = new TransientSolver(rough).solve(chain, Start.empty(), 5);
        assertThatThrownBy(() -> new TransientSolver().solve(chain, Start.of(first), 5))
                .isInstanceOf(AccuracyException.class)
                .hasMessageContaining("the start already has the error");
        Distribution last = first;
        for (int run = 0; run < 8; run++) {
            last = new TransientSolver(rough).solve(chain, Start.of(last), 5);
        }
        assertThat(last.accuracy().error()).isBetween(first.accuracy().error(), 1e-4);
    }

    @Test
    void roundingOverTooManySlotsIsRefusedWhereOnlySteppingFits() {
        ModelBuilder model = Model.discrete();
        Variable n = model.variable("n", 0, 9000);
        model.transition("fail").when(s -> s.get(n) < 9000).at(1e-9).add(n, 1);
        model.transition("stay").when(s -> s.get(n) < 9000).at(1 - 1e-9);
        Options unlimited = noting.withLimits(Limits.defaults().with(Limits.Kind.WORK, 1e14));
        assertThatThrownBy(() -> new TransientSolver(unlimited.withMethod(Method.DIRECT))
                        .solve(model.build().explore(), Start.empty(), 1e8))
                .isInstanceOf(AccuracyException.class)
                .hasMessageContaining("rounding");
    }

    @Test
    void valuesBelowTheErrorAndNegativeOnesAreNoted() {
        Chain queue = Chains.queue(25, Schedule.constant(2));
        new TransientSolver(noting.withTolerance(1e-40)).run(queue, Start.empty(), Times.of(0, 1));
        new TransientSolver(noting.withStep(0.3)).run(queue, Start.empty(), Times.of(0, 1));
        assertThat(notes).isEmpty();
        new TransientSolver(noting).run(queue, Start.empty(), Times.of(0, 1));
        assertThat(notes).singleElement().asString().contains("Options.withTolerance");
        Chain line = Chain.fromTriplets(5, new int[] {0, 1, 2, 3}, new int[] {1, 2, 3, 4}, new double[] {1, 1, 1, 1});
        double[] coarse = new TransientSolver(noting.withStep(1.2))
                .solve(line, Start.empty(), 1.2)
                .toArray();
        assertThat(DoubleStream.of(coarse).min().orElseThrow()).isNegative();
        assertThat(notes).last().asString().contains("negative", "Options.withStep");
    }

    @Test
    void aMisspeltScheduleIsRefused() {
        ModelBuilder model = Model.continuous();
        Variable x = model.variable("x", 0, 1);
        model.transition("up")
                .when(s -> s.get(x) == 0)
                .at(Schedule.ONE.named("lambda"))
                .set(x, 1);
        model.transition("never")
                .when(s -> false)
                .at(Schedule.ONE.named("idle"))
                .set(x, 0);
        model.measure(Measure.expected("cost", (state, terms) -> terms.add(1, Schedule.ONE.named("price"))));
        Chain chain = model.build().explore();
        Schedule two = Schedule.constant(2);
        assertThat(chain.withSchedules(Map.of("lambda", two, "idle", two, "price", two))
                        .largestExitRate())
                .isEqualTo(2);
        assertThatThrownBy(() -> chain.withSchedules(Map.of("lamda", two)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("did you mean 'lambda'");
        assertThat(chain.withSchedulesWhereUsed(Map.of("lamda", two)).largestExitRate())
                .isEqualTo(1);
    }

    @Test
    void aMatrixKeepsToTheCallersLimits() {
        Options tiny = Options.defaults().withLimits(Limits.defaults().with(Limits.Kind.STATES, 1));
        assertThatThrownBy(() -> Chain.fromTriplets(2, new int[] {0}, new int[] {1}, new double[] {1}, tiny))
                .isInstanceOf(LimitException.class);
        assertThatThrownBy(() -> Chain.fromCsr(new int[] {0, 1, 1}, new int[] {1}, new double[] {1}, tiny))
                .isInstanceOf(LimitException.class);
    }

    @Test
    void stateNOfAQueueKeepsTheNumberNWhenTheMassHasMovedOn() {
        ModelBuilder model = Model.continuous();
        model.transition("count").at(1).add(model.unbounded("n"), 1);
        List<Double> means = new ArrayList<>();
        Observer byNumber = seen -> {
            double mean = 0;
            for (int n = 0; n < seen.chain().size(); n++) {
                mean += n * seen.probability(n);
            }
            means.add(mean - seen.time());
        };
        Chain chain = model.build().explore();
        new TransientSolver().observe(chain, Start.empty(), Times.every(5000, 20_000), byNumber);
        byNumber.observe(new TransientSolver().solve(chain, Start.empty(), 20_000));
        assertThat(means).hasSize(6).allSatisfy(error -> assertThat(error).isCloseTo(0, within(1e-4)));
    }
}
