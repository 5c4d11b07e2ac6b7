package org.transiq.models.congestion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.offset;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.transiq.core.InputException;
import org.transiq.core.LimitException;
import org.transiq.core.Options;
import org.transiq.core.Parameters;
import org.transiq.core.Table;
import org.transiq.models.Catalogue;
import org.transiq.sparse.Start;
import org.transiq.sparse.family.ModelFamily;
import org.transiq.sparse.family.Query;
import org.transiq.sparse.family.Scenario;
import org.transiq.sparse.family.Workspace;

class CongestionModelsTest {
    static Scenario scenario(String model, String parameters) {
        return Catalogue.get(model).scenario(Parameters.parse(parameters.split(" ", -1)));
    }

    @ParameterizedTest
    @CsvSource({
        "common-store, capacity=20, 421",
        "common-store, capacity=1, 3",
        "fg-bg, background=40, 2021",
        "fg-bg, foreground=5 background=3 reserved=5, 36",
        "two-level, low=16, 114",
        "two-level, capacity=1 high=1 low=0, 5"
    })
    void hasTheStatesOfThePaper(String model, String parameters, int states) {
        assertThat(scenario(model, parameters).chain().size()).isEqualTo(states);
    }

    @Test
    void equalServiceRatesMakeTheCommonStoreOneQueue() {
        Table steady =
                scenario("common-store", "capacity=30 lambda1=0.1 lambda2=0.3").steady(Query.defaults());
        double loss = 0.6 * Math.pow(0.4, 30) / (1 - Math.pow(0.4, 31));

        assertThat(steady.columns())
                .containsExactly("occupancy1", "occupancy2", "loss1", "loss2", "throughput1", "throughput2");
        assertThat(steady.number(0, "loss1")).isCloseTo(loss, withinPercentage(1e-8));
        assertThat(steady.number(0, "throughput2")).isCloseTo(0.3 * (1 - loss), offset(1e-12));
    }

    @Test
    void class2DisplacesClass1DuringAnOverload() {
        Table table = scenario("common-store", "lambda1=pulse(0.2,6,10,200)")
                .run(Query.defaults().withUntil(200));

        assertThat(table.number(100, "occupancy1")).isCloseTo(12.945, offset(5e-4));
        assertThat(table.number(100, "occupancy2")).isCloseTo(6.862, offset(5e-4));
    }

    @Test
    void switchLimitsTheOverloadPeak() {
        Table table = scenario("two-level", "low=4")
                .run(Query.defaults().withUntil(100).withEvery(0.1));

        assertThat(table.columns()).containsExactly("t", "occupancy", "loss_switch", "loss_system");
        assertThat(table.number(183, "occupancy")).isCloseTo(33.5616, offset(5e-5));
        assertThat(table.number(1000, "loss_switch")).isCloseTo(0.799, offset(5e-4));
        assertThat(table.number(1000, "loss_system")).isCloseTo(0.00774, offset(5e-6));
    }

    @Test
    void emptyStartHasTheSourceOn() {
        Table table = scenario("two-level", "delay=2")
                .run(Query.defaults().withUntil(0).withStart(Start.empty()));

        assertThat(table.number(0, "loss_switch")).isZero();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"two-level|flow|delay=3|mu=pulse(2,1,1,2)", "fg-bg|flow2|background=2|mu2=0.5"})
    void scenariosThatShareAWorkspaceKeepTheirOwnRates(String model, String flow, String size, String rate) {
        ModelFamily family = Catalogue.get(model);
        Workspace shared = new Workspace(Options.defaults());
        Query query = Query.defaults().withUntil(3).withEvery(3).withMeasures(List.of(flow));
        family.scenario(Parameters.parse(size), shared).run(query);
        Parameters changed = Parameters.parse(size, rate);

        assertThat(family.scenario(changed, shared).run(query).column(flow))
                .containsExactly(family.scenario(changed).run(query).column(flow));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "two-level|capacity=20|high is 32 (the default) and capacity is 20",
                "two-level|low=32|low < high <= capacity",
                "two-level|delay=0|delay must be positive",
                "two-level|lambda=sine(1,2,5)|lambda turns negative",
                "two-level|lamda=1|lambda",
                "common-store|capacity=0|capacity must be a whole number of at least 1",
                "common-store|mu1=0|mu1 must be positive",
                "fg-bg|reserved=21|at most foreground (20)",
                "fg-bg|background=0 reserved=20|to leave class 2 a buffer",
                "fg-bg|foreground=2e9 background=2e9|background must be below"
            })
    void badParametersAreNamed(String model, String parameters, String message) {
        assertThatThrownBy(() -> scenario(model, parameters))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void hugeModelsAreRefusedWithTheMemoryNeeded() {
        Query flow = Query.defaults().withUntil(1).withMeasures(List.of("flow2"));

        assertThatThrownBy(() -> scenario("common-store", "capacity=1e9").info())
                .isInstanceOf(LimitException.class)
                .hasMessageContaining("of memory");
        assertThatThrownBy(() -> scenario("common-store", "capacity=10000").run(flow))
                .isInstanceOf(LimitException.class)
                .hasMessageContaining("flow2_approx");
    }
}
