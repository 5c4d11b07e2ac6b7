package org.transiq.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.BitSet;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.transiq.core.Accuracy;
import org.transiq.core.InputException;
import org.transiq.core.Numbers;
import org.transiq.core.Table;
import org.transiq.core.Times;

class UnboundedSteadyStateTest {
    private final SteadySolver solver = new SteadySolver();

    private static Chain queue(ToDoubleFunction<State> arrivals, ToDoubleFunction<State> service) {
        ModelBuilder model = Model.continuous();
        Variable n = model.unbounded("n");
        model.transition("arrive").at(arrivals).add(n, 1);
        model.transition("serve").when(s -> s.get(n) > 0).at(service).add(n, -1);
        model.mean("mean", n).mean("square", s -> Math.pow(s.get(n), 2));
        return model.initial(1).build().explore();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.1, 0.7, 0.9, 0.99})
    void twoMomentsOfTheSingleServerQueueMeetTheTolerance(double load) {
        Distribution steady = solver.solve(queue(s -> load, s -> 1));
        double square = load * (1 + load) / ((1 - load) * (1 - load));
        assertThat(steady.measure("mean")).isCloseTo(load / (1 - load), within(1e-9));
        assertThat(steady.measure("square"))
                .isCloseTo(square, within(steady.accuracy().error() + 1e-13 * square));
        assertThat(steady.accuracy().kind()).isEqualTo(load == 0 ? Accuracy.Kind.BOUND : Accuracy.Kind.ESTIMATE);
        assertThat(steady.accuracy().error()).isLessThan(1e-9);
    }

    @Test
    void manyServersCatchUpWithAnyLoad() {
        assertThat(solver.solve(queue(s -> 150_000, s -> s.get(0))).measure("mean"))
                .isCloseTo(150_000, withinPercentage(1e-10));
    }

    @Test
    void serviceMayBeginFarBeyondTheFirstCut() {
        assertThat(solver.solve(queue(s -> 1, s -> s.get(0) > 3000 ? 2 : 0)).measure("mean"))
                .isCloseTo(3001, within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 1.2})
    void refusesAnUnstableQueueWithItsLoad(double load) {
        assertThatThrownBy(() -> solver.solve(queue(s -> load, s -> 1)))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("unstable", "load there is " + Numbers.brief(load) + ",");
    }

    @Test
    void noticesMassThatEscapesBeforeItIsAbsorbed() {
        assertThat(solver.solve(queue(s -> s.get(0) > 0 ? 0.9 : 0, s -> 1)).measure("mean"))
                .isZero();
        assertThatThrownBy(() -> solver.solve(queue(s -> s.get(0) > 0 ? 2 : 0, s -> 1)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("unstable");
    }

    private static Chain tandem(double arrivals) {
        ModelBuilder model = Model.continuous();
        Variable first = model.unbounded("first");
        Variable second = model.unbounded("second");
        model.transition("arrive").at(arrivals).add(first, 1);
        model.transition("pass")
                .when(s -> s.get(first) > 0)
                .at(4)
                .add(first, -1)
                .add(second, 1);
        model.transition("leave").when(s -> s.get(second) > 0).at(1.25).add(second, -1);
        return model.mean("first", first).mean("second", second).build().explore();
    }

    @Test
    void aTandemIsStableJustIfItsSecondQueueIs() {
        assertThat(solver.solve(tandem(1.2)).measure("second")).isCloseTo(24, within(1e-9));
        assertThatThrownBy(() -> solver.solve(tandem(1.5)))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("unstable", "second keeps growing");
    }

    /** Schlögl's reaction. Nearly all of its mass lies in a second well, behind a pass of about 1e-12. */
    @Test
    void findsTheSecondWell() {
        IntToDoubleFunction birth = n -> 120 + 11.0 * n * (n - 1) / 60;
        IntToDoubleFunction death = n -> 20.0 * n + n * (n - 1.0) * (n - 2) / 3600;
        double weight = 1;
        double total = 1;
        double moment = 0;
        for (int n = 1; n < 2000; n++) {
            weight *= birth.applyAsDouble(n - 1) / death.applyAsDouble(n);
            total += weight;
            moment += n * weight;
        }
        Chain chain = queue(s -> birth.applyAsDouble(s.get(0)), s -> death.applyAsDouble(s.get(0)));
        assertThat(solver.solve(chain).measure("mean")).isCloseTo(moment / total, within(1e-9));
    }

    @Test
    void eachQueueOfATandemGetsItsOwnCut() {
        Chain chain = tandem(1);
        Distribution steady = solver.solve(chain, Start.parse("second=70"));
        assertThat(steady.measure("first")).isCloseTo(1.0 / 3, within(1e-9));
        assertThat(steady.measure("second")).isCloseTo(4, within(1e-9));
        Table later = new TransientSolver().run(chain, Start.steady(), Times.of(1));
        assertThat(later.number(0, 2)).isCloseTo(4, within(1e-8));
    }

    @Test
    void aBatchMayJumpOverTheWholeFirstRange() {
        ModelBuilder model = Model.discrete();
        Variable n = model.unbounded("n");
        model.transition("batch").at(0.002).add(n, 100);
        model.transition("serve").at(0.998).update((s, next) -> next.set(n, Math.max(0, s.get(n) - 1)));
        assertThat(solver.solve(model.build().explore()).probability(s -> s.get(n) == 0))
                .isCloseTo(1 - 0.2 / 0.998, within(1e-9));
    }

    @Test
    void valuesForAllStatesNeedAFiniteChain() {
        Chain chain = queue(s -> 0.5, s -> 1);
        assertThatThrownBy(() -> new AbsorptionSolver().probability(chain, new BitSet()))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("upper limit");
    }
}
