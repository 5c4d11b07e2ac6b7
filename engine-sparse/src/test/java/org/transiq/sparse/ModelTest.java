package org.transiq.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.transiq.core.InputException;
import org.transiq.core.LimitException;
import org.transiq.core.Limits;
import org.transiq.core.Options;
import org.transiq.core.Schedule;

/** Building and exploring models. */
class ModelTest {
    @Test
    void parallelTransitionsAddAndSelfLoopsVanish() {
        ModelBuilder model = Model.continuous();
        Variable x = model.variable("x", 0, 9);
        model.transition("fixed").when(s -> s.get(x) == 0).at(1).set(x, 1);
        model.transition("loop").at(1e9);
        model.transition("scheduled")
                .when(s -> s.get(x) == 0)
                .at(s -> 2, Schedule.pulse(0, 3, 1, 2))
                .set(x, 1);
        model.transition("never").at(0).set(x, 5);
        Chain chain = model.build().explore();

        assertThat(chain.size()).isEqualTo(2);
        assertThat(transitions(chain, 0)).containsExactly("0>1:1.0");
        assertThat(transitions(chain, 1)).containsExactly("0>1:7.0");
        assertThat(chain.largestExitRate()).isEqualTo(7);
    }

    @Test
    void longDimensionsGoOutermostAndInnermost() {
        ModelBuilder model = Model.continuous();
        Variable flag = model.variable("flag", 0, 1);
        Variable longest = model.variable("longest", 0, 99);
        Variable second = model.variable("second", -5, 24);
        for (Variable variable : List.of(flag, longest, second)) {
            model.transition("up")
                    .when(s -> s.get(variable) < variable.high())
                    .at(1)
                    .add(variable, 1);
        }
        Chain chain = model.build().explore();
        assertThat(List.of(chain.indexOf(0, 1, -5), chain.indexOf(1, 0, -5), chain.indexOf(0, 0, -4)))
                .containsExactly(1, 100, 200);
        assertThat(chain.indexOf(0, 100, 0)).isEqualTo(-1);
    }

    @Test
    void statesWiderThanOneWordAreNumberedLexicographically() {
        ModelBuilder model = Model.continuous();
        for (int i = 0; i < 7; i++) {
            Variable wide = model.variable("v" + i, -2_000_000_000, 2_000_000_000);
            model.transition("jump").when(s -> s.get(wide) < 0).at(1).set(wide, 2_000_000_000);
        }
        Chain chain = model.build().explore();
        assertThat(chain.size()).isEqualTo(128);
        for (int index = 0; index < 128; index++) {
            for (int i = 0; i < 7; i++) {
                assertThat(chain.state(index).get(i) > 0).isEqualTo((index >> (6 - i) & 1) == 1);
            }
        }
    }

    @Test
    void replacedSchedulesReachRatesAndMeasures() {
        ModelBuilder model = Model.continuous();
        Variable x = model.variable("x", 0, 1);
        Schedule rate = Schedule.constant(0).named("rate");
        model.transition("fire").when(s -> s.get(x) == 0).at(rate).set(x, 1);
        model.measure(Measure.expected("flow", Reward.of(s -> 1 - s.get(x), rate)));
        Chain chain = model.build().explore().withSchedules(Map.of("rate", Schedule.constant(2)));
        assertThat(new TransientSolver().solve(chain, Start.initial(), 1).measure("flow"))
                .isCloseTo(2 * Math.exp(-2), within(1e-10));
    }

    @Test
    void csrAndTripletsGiveTheSameChain() {
        Chain csr = Chain.fromCsr(new int[] {0, 2, 3, 3}, new int[] {0, 2, 0}, new double[] {-4, 4, 0.5});
        Chain triplets = Chain.fromTriplets(3, new int[] {1, 0, 0}, new int[] {0, 2, 2}, new double[] {0.5, 1, 3});
        assertThat(transitions(csr, 0)).containsExactly("0>2:4.0", "1>0:0.5").isEqualTo(transitions(triplets, 0));
        assertThatThrownBy(() -> Chain.fromCsr(new int[] {0, 2, 2}, new int[] {0, 1}, new double[] {-4, 3}))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("row 0");
    }

    @Test
    void faultyTransitionsNameThemselvesAndTheState() {
        assertRefused(move -> move.at(-1), "transition 'move': the rate is -1 in state x=0");
        assertRefused(move -> move.at(Double.NaN), "the rate is NaN");
        assertRefused(move -> move.at(1), "x would become 4, outside its range 0..3, from state x=3");
        assertRefused(move -> {}, "transition 'move' has no rate");
    }

    @Test
    void probabilitiesMustSumToOne() {
        ModelBuilder model = Model.discrete();
        model.transition("half").at(0.5).set(model.variable("x", 0, 1), 1);
        assertThatThrownBy(() -> model.build().explore())
                .isInstanceOf(InputException.class)
                .hasMessageContaining("x=0 sum to 0.5");
    }

    @Test
    void oversizedModelsAreRefused() {
        ModelBuilder model = Model.continuous();
        model.transition("up").at(1).add(model.variable("x", 0, 2_000_000_000), 1);
        Options small = Options.defaults().withLimits(Limits.defaults().with(Limits.Kind.STATES, 10_000));
        assertThatThrownBy(() -> model.build().explore(small))
                .isInstanceOf(LimitException.class)
                .hasMessageContaining("Limits.with(STATES)");
        assertThatThrownBy(() -> model.expectSize(1e12, 3e12).build().explore())
                .isInstanceOf(LimitException.class)
                .hasMessageContaining("GiB of memory");
    }

    private static void assertRefused(Consumer<Transition> description, String message) {
        ModelBuilder model = Model.continuous();
        description.accept(model.transition("move").add(model.variable("x", 0, 3), 1));
        assertThatThrownBy(() -> model.build().explore())
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    private static List<String> transitions(Chain chain, double time) {
        List<String> list = new ArrayList<>();
        chain.forEachTransition(time, (source, target, rate) -> list.add(source + ">" + target + ":" + rate));
        return list;
    }
}
