package org.transiq.models.erlang;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.transiq.core.InputException;
import org.transiq.core.Options;
import org.transiq.core.Parameters;
import org.transiq.core.Schedule;
import org.transiq.core.Table;
import org.transiq.core.Times;
import org.transiq.models.Catalogue;
import org.transiq.models.erlang.Staffing.Interval;
import org.transiq.sparse.family.Query;
import org.transiq.sparse.family.Scenario;

class StaffingTest {
    private static final Options OPTIONS = Options.defaults();
    private static final int MINUTE = 60;

    /** Random intervals, of which some have gaps after them, no calls, or no agents. */
    private static List<Interval> forecast(long seed, int size) {
        SplittableRandom random = new SplittableRandom(seed);
        List<Interval> rows = new ArrayList<>();
        double start = 0;
        for (int row = 0; row < size; row++) {
            double length = 5 * MINUTE * random.nextInt(1, 4);
            double load = random.nextInt(6) == 0 && row > 0 ? 0 : random.nextDouble(0.5, 6);
            double handling = random.nextInt(100, 400);
            int agents = random.nextInt(8) == 0 && row + 1 < size ? 0 : (int) load + random.nextInt(1, 4);
            rows.add(new Interval("row " + row, start, length, load * length / handling, handling, agents));
            start += length + (random.nextInt(4) == 0 ? 5 * MINUTE : 0);
        }
        return rows;
    }

    private static List<Interval> staffed(List<Interval> rows, IntUnaryOperator agents) {
        return IntStream.range(0, rows.size())
                .mapToObj(i -> {
                    Interval row = rows.get(i);
                    return new Interval(
                            row.label(), row.start(), row.length(), row.calls(), row.handling(), agents.applyAsInt(i));
                })
                .toList();
    }

    private static Staffing staffing(double target, double patience) {
        return patience > 0 ? Staffing.within(target).withPatience(patience) : Staffing.within(target);
    }

    private static double lowest(Table table) {
        return IntStream.range(0, table.rowCount())
                .filter(row -> !table.isText(row, 3))
                .mapToDouble(row -> table.number(row, "service_level"))
                .reduce(1, Math::min);
    }

    @ParameterizedTest
    @CsvSource({"1, 20, 180", "2, 45, 0", "3, 1000, 900", "4, 400, 0", "5, 20, 10"})
    void theReportMatchesASimulationOfEachCaller(long seed, double target, double patience) {
        List<Interval> rows = forecast(seed, 5);
        Table report = staffing(target, patience).solve(rows, OPTIONS);
        CallSimulation simulation = new CallSimulation(rows, target, patience, seed, 20_000);
        List<String> columns = List.of("service_level", "abandoned", "mean_wait", "utilization");
        for (int row = 0; row < rows.size(); row++) {
            for (int measure = 0; measure < columns.size(); measure++) {
                if (!report.isText(row, report.indexOf(columns.get(measure)))) {
                    assertThat(report.number(row, columns.get(measure)))
                            .as("%s in row %d", columns.get(measure), row)
                            .isCloseTo(
                                    simulation.mean(row, measure),
                                    within(4.5 * simulation.standardError(row, measure) + 1e-4));
                }
            }
        }
    }

    /** Between whole minutes the instants' figures are smooth, so Gauss's rule of three nodes nearly sums them. */
    @ParameterizedTest
    @CsvSource({"6, 60, 180", "7, 720, 0", "8, 1200, 600"})
    void theReportIsTheAverageOfTheInstants(long seed, double target, double patience) {
        List<Interval> rows = forecast(seed, 4);
        Table report = staffing(target, patience).solve(rows, OPTIONS);
        Scenario desk = Catalogue.get("erlang")
                .scenario(Parameters.none()
                        .with("lambda", steps(rows, row -> row.calls() / row.length(), true))
                        .with("mu", steps(rows, row -> 1 / row.handling(), false))
                        .with("servers", steps(rows, Interval::agents, false))
                        .with("theta", patience > 0 ? 1 / patience : 0));
        Interval first = rows.get(0);
        double half = MINUTE / 4.0;
        Times nodes = Times.of(IntStream.range(0, (int) (3 * first.length() / 2 / half))
                .mapToDouble(i -> half * (2 * Math.floorDiv(i, 3) + 1 + (i % 3 - 1) * Math.sqrt(0.6)))
                .toArray());
        double[] tails = desk.passage(Query.defaults().withPassage(nodes, Times.of(target)))
                .column("tail");
        double mean = IntStream.range(0, tails.length)
                        .mapToDouble(i -> (i % 3 == 1 ? 8 : 5) / 6.0 * tails[i])
                        .sum()
                / tails.length;
        assertThat(report.number(0, "service_level")).isCloseTo(1 - mean, within(1e-7));
    }

    private static Schedule steps(List<Interval> rows, ToDoubleFunction<Interval> value, boolean ends) {
        TreeMap<Double, Double> points = new TreeMap<>();
        for (Interval row : rows) {
            points.put(row.start(), value.applyAsDouble(row));
            points.put(row.start() + row.length(), ends ? 0 : value.applyAsDouble(row));
        }
        return Schedule.steps(points.entrySet().stream()
                .flatMapToDouble(point -> DoubleStream.of(point.getKey(), point.getValue()))
                .toArray());
    }

    @Property(tries = 30, seed = "1")
    void aPlanMeetsItsGoalWithNoAgentToSpare(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 9) int size, @ForAll boolean repeats) {
        SplittableRandom random = new SplittableRandom(seed);
        List<Interval> rows = forecast(seed, size);
        Staffing once =
                staffing(random.nextBoolean() ? 20 : 500, List.of(0, 40, 600).get(random.nextInt(3)));
        Staffing staffing = repeats ? once.withRepeat(rows.get(size - 1).start() + 15 * MINUTE) : once;
        double goal = random.nextDouble(0.6, 0.97);
        Table plan = staffing.withGoal(goal).solve(rows, OPTIONS);
        assertThat(lowest(plan)).isGreaterThanOrEqualTo(goal);
        for (int row = 0; row < size; row++) {
            int cut = row;
            if (plan.number(cut, "agents") > 0) {
                List<Interval> fewer = staffed(rows, i -> (int) plan.number(i, "agents") - (i == cut ? 1 : 0));
                assertThat(lowestIfAny(staffing, fewer))
                        .as("without an agent of row %d", cut)
                        .isLessThan(goal);
            }
        }
    }

    private static double lowestIfAny(Staffing staffing, List<Interval> rows) {
        try {
            return lowest(staffing.solve(rows, OPTIONS));
        } catch (InputException e) {
            assertThat(e).hasMessageMatching(".*(grows for ever|no agents).*");
            return 0;
        }
    }

    @ParameterizedTest
    @CsvSource({"2, 600, 0.95, 0", "96, 900, 0.8, 0", "3, 1800, 1.3, 200", "1, 10, 0.9, 0"})
    void aFlatForecastThatRepeatsIsInItsSteadyState(int size, double length, double load, double patience) {
        double lambda = load * 10 / 300;
        List<Interval> rows = IntStream.range(0, size)
                .mapToObj(row -> new Interval("", row * length, length, lambda * length, 300, 10))
                .toList();
        Table report = staffing(20, patience).withRepeat(size * length).solve(rows, OPTIONS);
        Table steady = Catalogue.get("erlang")
                .scenario(Parameters.parse("mu=" + 1.0 / 300, "servers=10", "target=20")
                        .with("lambda", lambda)
                        .with("theta", patience > 0 ? 1 / patience : 0))
                .steady(Query.defaults().withMeasures(List.of("service_level", "mean_wait")));
        assertThat(report.column("service_level")).containsOnly(new double[] {steady.number(0, 0)}, within(1e-8));
        assertThat(report.column("erlang_service_level"))
                .containsOnly(new double[] {steady.number(0, 0)}, within(1e-8));
        assertThat(report.column("mean_wait")).containsOnly(new double[] {steady.number(0, 1)}, within(1e-5));
    }

    @Test
    void aLargeDeskLosesNoCaller() {
        // Where giving up is as quick as service, the number present is Poisson whatever the staff.
        List<Interval> rows =
                List.of(new Interval("", 0, 900, 9000, 300, 4000), new Interval("", 900, 900, 3000, 300, 4000));
        Table report = staffing(600, 300).solve(rows, OPTIONS);
        double atChange = 3000 * -Math.expm1(-3);
        assertThat(4000 * report.number(1, "utilization"))
                .isCloseTo(1000 + (atChange - 1000) * -Math.expm1(-3) / 3, within(1e-7));
        assertThat(lowest(report)).isCloseTo(1, within(1e-9));
    }

    @Test
    void callersWhoAreLeftWithoutAgentsWaitForEver() {
        List<String> notes = new ArrayList<>();
        List<Interval> rows = List.of(
                new Interval("early", 0, 900, 9, 100, 3),
                new Interval("late", 9000, 900, 9, 100, 2),
                new Interval("shut", 9900, 900, 0, 100, 0));
        Table report = Staffing.within(20).solve(rows, OPTIONS.withNotes(notes::add));
        assertThat(report.number(0, "mean_wait")).isBetween(0.1, 10.0);
        assertThat(report.number(1, "mean_wait")).isInfinite();
        assertThat(notes).singleElement().asString().contains("for ever");
    }

    @Test
    void eachToleranceIsMet() {
        List<Interval> rows = forecast(9, 30);
        DoubleFunction<Double> level = tolerance -> Staffing.within(20)
                .solve(rows, OPTIONS.withTolerance(tolerance))
                .number(30, "service_level");
        for (double tolerance : new double[] {1e-2, 1e-5, 1e-9}) {
            assertThat(level.apply(tolerance)).isCloseTo(level.apply(1e-12), within(tolerance));
        }
    }

    @Test
    void nonsenseIsRefused() {
        Interval first = new Interval("first", 0, 900, 9, 300, 2);
        assertThatThrownBy(() ->
                        Staffing.within(20).solve(List.of(first, new Interval("second", 600, 900, 9, 300, 2)), OPTIONS))
                .hasMessageContainingAll("first", "overlaps", "second");
        assertThatThrownBy(() -> Staffing.within(20).withRepeat(900).solve(List.of(first), OPTIONS))
                .hasMessageContaining("grows for ever");
        assertThatThrownBy(() -> Staffing.within(20).withRepeat(600).solve(List.of(first), OPTIONS))
                .hasMessageContaining("more than one period");
        assertThatThrownBy(() -> new Interval("", 0, 900, -1, 300, 2)).isInstanceOf(InputException.class);
    }
}
