package org.transiq.models.slotted;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.transiq.core.InputException;
import org.transiq.core.LimitException;
import org.transiq.core.Method;
import org.transiq.core.Options;
import org.transiq.core.Parameters;
import org.transiq.core.Table;
import org.transiq.sparse.Distribution;
import org.transiq.sparse.Start;
import org.transiq.sparse.family.Query;
import org.transiq.sparse.family.Scenario;

class SlottedPriorityTest {
    private static Scenario scenario(Method method, String parameters) {
        return new SlottedPriority()
                .scenario(
                        Parameters.parse(parameters.split(" ", -1)),
                        Options.defaults().withMethod(method));
    }

    private static Table run(Method method, String parameters, String start, double slots) {
        return scenario(method, parameters)
                .run(Query.defaults().withStart(Start.parse(start)).withUntil(slots));
    }

    private static void assertRowsAgree(Table actual, int row, Table expected, int expectedRow, double tolerance) {
        for (String name : SlotMeasures.NAMES) {
            double value = expected.number(expectedRow, name);
            if (Double.isNaN(value)) {
                assertThat(actual.number(row, name))
                        .as("%s in row %d", name, row)
                        .isNaN();
            } else {
                // A correlation magnifies the errors of variances that are nearly 0.
                double scale = name.equals("correlation") ? 100 : Math.max(1, Math.abs(value));
                assertThat(actual.number(row, name))
                        .as("%s in row %d", name, row)
                        .isCloseTo(value, within(tolerance * scale));
            }
        }
    }

    private static void assertAgree(Table actual, Table expected) {
        assertThat(actual.columns()).isEqualTo(expected.columns());
        assertThat(actual.rowCount()).isEqualTo(expected.rowCount());
        for (int row = 0; row < expected.rowCount(); row++) {
            assertRowsAgree(actual, row, expected, row, 1e-9);
        }
    }

    @Property(tries = 25, seed = "4", shrinking = ShrinkingMode.OFF)
    void methodsAgreeOnRandomParameters(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int inlets = random.nextInt(1, 5);
        double load = random.nextDouble() * Math.min(inlets, 2.2);
        double lambda1 = random.nextDouble() * load;
        String parameters = "lambda1=" + lambda1 + " lambda2=" + (load - lambda1) + " inlets=" + inlets;
        String start = load < 0.8 && random.nextBoolean()
                ? "fifo-steady"
                : "u1=" + random.nextInt(9) + ",u2=" + random.nextInt(9);
        assertAgree(run(Method.TRANSFORM, parameters, start, 40), run(Method.DIRECT, parameters, start, 40));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "lambda1=0 lambda2=0; u1=2,u2=3; 60",
                "lambda1=0; u1=4; 30",
                "lambda1=0; fifo-steady; 10",
                "lambda2=0; u1=2,u2=3; 12",
                "lambda2=0; empty; 300",
                "inlets=1; fifo-steady; 200",
                "inlets=1 lambda1=0.7 lambda2=0.3; u2=4; 30",
                "inlets=1 lambda1=1 lambda2=0; u2=2; 10",
                "lambda1=0.9 lambda2=1.1; empty; 30",
                "lambda1=2 lambda2=0; u2=1; 10",
                "lambda1=1 lambda2=0.5; u2=2; 60",
                "lambda1=0.5 lambda2=0.5; empty; 300",
                "lambda1=0.6 lambda2=0.6; empty; 1000",
                "lambda1=0.3 lambda2=0.2; u1=100,u2=120; 1200",
                "lambda1=0.4; u1=90,u2=100; 20",
                "inlets=inf; fifo-steady; 12",
                "inlets=inf lambda1=1.2; u2=3; 12",
                "lambda1=0.3; steady; 5"
            })
    void methodsAgreeAtTheEdges(String parameters, String start, int slots) {
        Table direct = run(Method.DIRECT, parameters, start, slots);
        assertAgree(run(Method.TRANSFORM, parameters, start, slots), direct);
        assertThat(direct.accuracy().error()).isLessThanOrEqualTo(1e-9);
    }

    @ParameterizedTest
    @CsvSource({"inlets=2", "inlets=1", "inlets=5 lambda1=0.1", "lambda1=0", "lambda2=0", "inlets=inf lambda1=0.2"})
    void steadyClosedFormsEqualTheSolvedChain(String parameters) {
        assertAgree(
                scenario(Method.AUTO, parameters).steady(Query.defaults()),
                scenario(Method.DIRECT, parameters).steady(Query.defaults()));
    }

    @Test
    void hasThePapersLimitsAndAFlatTotalFromFifo() {
        Table steady = scenario(Method.AUTO, "inlets=inf").steady(Query.defaults());
        assertThat(steady.number(0, "empty2")).isCloseTo(0.315943, within(1e-6));
        assertThat(steady.number(0, "variance2")).isCloseTo(5.001481, within(1e-6));
        Table fifo = run(Method.AUTO, "inlets=2", "fifo-steady", 50);
        assertThat(fifo.number(0, "empty1")).isCloseTo(16.0 / 35, within(1e-14));
        assertThat(fifo.number(0, "correlation")).isCloseTo(1.0 / 11, within(1e-13));
        assertThat(fifo.number(50, "variance")).isCloseTo(1.92, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {"lambda1=0.5; empty", "inlets=inf; u1=700,u2=2000"})
    void recursionDoesNotDriftBeforeItSettles(String parameters, String start) {
        Scenario scenario = scenario(Method.TRANSFORM, parameters);
        Query query = Query.defaults().withStart(Start.parse(start));
        long settled =
                scenario.run(query.withUntil(3e4).withEvery(3e4)).statistics().steps();
        long slots = settled * 9 / 10;
        Table late = scenario.run(query.withUntil(slots).withEvery(slots));
        assertThat(late.statistics().steps()).isEqualTo(slots).isGreaterThan(5000);
        Table endless = scenario.run(query.withUntil(1e300).withEvery(1e300));
        assertRowsAgree(late, 1, endless, 1, 1e-9);
        assertRowsAgree(late, 1, scenario.steady(Query.defaults()), 0, 1e-9);
    }

    @Test
    void hugeBacklogsAndOverloadKeepTheirDigits() {
        Table table = run(Method.AUTO, "lambda1=1.5 inlets=inf", "u1=2000000000,u2=2000000000", 10_000);
        assertThat(table.number(10_000, "mean1")).isCloseTo(2e9 + 5000, within(1e-6));
        assertThat(table.number(10_000, "variance2")).isCloseTo(4000, within(1e-9));
        assertThat(table.number(10_000, "correlation")).isCloseTo(0, within(1e-12));
        Table flooded = run(Method.AUTO, "lambda1=1e20 inlets=inf", "empty", 2000);
        assertThat(flooded.number(2000, "mean2")).isCloseTo(800, within(1e-10));
        assertThat(flooded.number(2000, "empty2")).isZero();
    }

    @Test
    void takesAnyJointLaw() {
        double[][] twoInlets = {{0.36, 0.24, 0.04}, {0.24, 0.08}, {0.04}};
        Scenario listed = new SlottedPriority().scenario(twoInlets, Options.defaults());
        assertAgree(listed.run(Query.defaults().withUntil(30)), run(Method.TRANSFORM, "inlets=2", "empty", 30));
        Scenario inPairs = new SlottedPriority().scenario(new double[][] {{0.7}, {0, 0.3}}, Options.defaults());
        assertThat(inPairs.run(Query.defaults().withUntil(1)).number(1, "correlation"))
                .isCloseTo(1, within(1e-12));
        assertThat(inPairs.steady(Query.defaults()).number(0, "empty")).isCloseTo(0.4, within(1e-9));
        assertThatThrownBy(() -> new SlottedPriority().scenario(new double[][] {{0.5}}, Options.defaults()))
                .hasMessageContaining("sum to 0.5");
    }

    @Test
    void goesOnFromASavedDistributionByEitherMethod() {
        List<Distribution> saved = new ArrayList<>();
        scenario(Method.AUTO, "inlets=3").run(Query.defaults().withUntil(10).withFinalObserver(saved::add));
        Query rest = Query.defaults().withStart(Start.of(saved.get(0))).withUntil(15);
        Table whole = run(Method.TRANSFORM, "inlets=3", "empty", 25);
        for (Method method : List.of(Method.DIRECT, Method.TRANSFORM)) {
            assertRowsAgree(scenario(method, "inlets=3").run(rest), 15, whole, 25, 1e-9);
        }
    }

    @Test
    void refusesWhatDoesNotExist() {
        assertThatThrownBy(() -> scenario(Method.AUTO, "lambda1=0.7").steady(Query.defaults()))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("unstable", "1.1", "below 1");
        for (String start : List.of("steady", "fifo-steady")) {
            assertThatThrownBy(() -> run(Method.AUTO, "lambda1=0.6", start, 5)).hasMessageContaining("unstable");
        }
        assertThatThrownBy(() -> scenario(Method.AUTO, "lambda1=1.7")).hasMessageContaining("inlets = 2");
        assertThatThrownBy(() -> scenario(Method.AUTO, "inlets=2.5")).hasMessageContaining("whole number");
        assertThatThrownBy(() -> run(Method.RK4, "inlets=2", "empty", 5)).hasMessageContaining("direct or transform");
        assertThatThrownBy(() -> run(Method.AUTO, "inlets=2", "fifo", 5)).hasMessageContaining("fifo-steady");
        assertThatThrownBy(() -> run(Method.AUTO, "inlets=2", "u1=-1", 5)).hasMessageContaining("at least 0");
        for (Method method : List.of(Method.DIRECT, Method.TRANSFORM)) {
            assertThatThrownBy(() -> scenario(method, "lambda1=0.7")
                            .run(Query.defaults().withUntil(1e300).withEvery(1e299)))
                    .isInstanceOf(LimitException.class);
        }
    }
}
