package org.transiq.models.erlang;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.offset;

import java.util.List;
import java.util.SplittableRandom;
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
import org.transiq.sparse.Start;
import org.transiq.sparse.family.Query;
import org.transiq.sparse.family.Scenario;

class ErlangTest {
    @Test
    void anUnlimitedDeskWhoseQueueMovesFarHasTheServiceLevelOfALargeOne() {
        Query query = Query.defaults().withUntil(10).withEvery(10).withMeasures(List.of("service_level"));
        Parameters desk = Parameters.parse("lambda=3000", "mu=1", "servers=3010", "target=0.01");
        double limited = Catalogue.get("erlang")
                .scenario(desk.with("capacity", 5000))
                .run(query)
                .number(1, 1);
        assertThat(Catalogue.get("erlang").scenario(desk).run(query).number(1, 1))
                .isCloseTo(limited, offset(2e-9))
                .isLessThan(0.6);
    }

    @Test
    void aRareLongWaitKeepsItsDigits() {
        Table tails = Catalogue.get("erlang")
                .scenario(
                        Parameters.parse("lambda=0", "mu=1", "servers=1"),
                        Options.defaults().withTolerance(1e-30))
                .passage(Query.defaults().withStart(Start.parse("n=1")).withPassage(Times.of(0), Times.of(50)));
        assertThat(tails.number(0, "tail") / Math.exp(-50)).isCloseTo(1, offset(1e-6));
    }

    @Test
    void unlimitedServersLeaveAPoissonNumberAndNoWait() {
        Table table = desk("lambda=pulse(0,500,0,1) mu=2 servers=inf target=1")
                .run(Query.defaults()
                        .withUntil(1)
                        .withEvery(1)
                        .withMeasures(List.of("occupancy", "p_wait", "service_level", "mean_wait")));
        assertThat(IntStream.rangeClosed(1, 4)
                        .mapToDouble(column -> table.number(1, column))
                        .toArray())
                .containsExactly(new double[] {250 * -Math.expm1(-2), 0, 1, 0}, offset(1e-8));
    }

    @Test
    void thosePresentStayWhenTheCapacityFalls() {
        // With no servers n is Poisson(t) until it is 3. From time 1 on, only those with n = 0 still admit anyone.
        Table table = desk("lambda=1 mu=1 servers=0 capacity=steps(0,3,1,1)")
                .run(Query.defaults().withUntil(2).withEvery(0.5));
        double e = Math.exp(-1);
        assertThat(table.number(1, "loss")).isCloseTo(1 - 1.625 * Math.exp(-0.5), offset(1e-9));
        assertThat(table.number(2, "loss")).isCloseTo(1 - e, offset(1e-9));
        assertThat(table.number(4, "p_wait")).isCloseTo(e * e, offset(1e-9));
        assertThat(table.number(4, "occupancy")).isCloseTo(3 - 5.5 * e + e * (1 - e), offset(1e-9));
    }

    @Test
    void theMeanWaitEndsWhenServersCome() {
        Table table = desk("lambda=0 mu=1 theta=1 servers=steps(0,0,2,1)")
                .run(Query.defaults().withUntil(3).withEvery(1.5).withMeasures(List.of("mean_wait")));
        assertThat(table.column("mean_wait"))
                .containsExactly(new double[] {-Math.expm1(-2), -Math.expm1(-0.5), 0}, offset(1e-9));
    }

    private static Scenario desk(String parameters) {
        return Catalogue.get("erlang").scenario(Parameters.parse(parameters.split(" ", -1)));
    }

    private static double serviceLevelAtZero(String parameters, int present) {
        return desk(parameters)
                .run(Query.defaults().withUntil(0).withStart(Start.parse("n=" + present)))
                .number(0, "service_level");
    }

    @ParameterizedTest
    @CsvSource({
        "lambda=10 mu=1 servers=14, p_wait, 0.1741319336",
        "lambda=10 mu=1 servers=14 target=0.1111111111111111, service_level, 0.8883500192",
        "lambda=180 mu=1 servers=200, p_wait, 0.0944712182",
        "lambda=3 mu=1 theta=1 servers=2, p_wait, 0.8008517265",
        "lambda=3 mu=1 theta=1 servers=2, occupancy, 3",
        "lambda=2 mu=1 servers=2 capacity=2, loss, 0.4",
        "lambda=2 mu=1 servers=2 capacity=2 target=1, service_level, 0.6",
        "lambda=0.999 mu=1 servers=1, occupancy, 999",
        "lambda=0.5 mu=1 servers=1, mean_wait, 1",
        "lambda=1 mu=1 servers=1 capacity=2, mean_wait, 0.5",
        "lambda=1 mu=1 servers=0 theta=4, mean_wait, 0.25",
        "lambda=7 mu=2 servers=inf, occupancy, 3.5",
        "lambda=7 mu=2 servers=inf theta=1 target=1, service_level, 1",
        "lambda=2 mu=1 servers=inf capacity=2, loss, 0.4",
        "lambda=0 mu=1 servers=0 target=1, service_level, 0",
        "lambda=2 mu=1 theta=0.5 servers=0, queue, 4",
        "lambda=1 mu=1 servers=2e9, occupancy, 1"
    })
    void steadyStateMatchesTheClassicalFormulas(String parameters, String measure, double expected) {
        assertThat(desk(parameters)
                        .steady(Query.defaults().withMeasures(List.of(measure)))
                        .number(0, measure))
                .isCloseTo(expected, offset(1e-9));
    }

    @ParameterizedTest
    @CsvSource({"8", "9.99"})
    void chainAgreesWithTheFormulasUpToHeavyLoad(String lambda) {
        Scenario desk = desk("mu=2 servers=5 target=0.7 lambda=" + lambda);
        Table formulas = desk.steady(Query.defaults());
        Table chain =
                desk.run(Query.defaults().withStart(Start.steady()).withUntil(1).withEvery(1));

        for (String measure : formulas.columns()) {
            double expected = formulas.number(0, measure);
            assertThat(chain.number(1, measure)).as(measure).isCloseTo(expected, offset(1e-9 * Math.max(1, expected)));
        }
    }

    @Test
    void steadyStateHoldsTheStaffOfTimeZeroThroughoutAWait() {
        String common = "lambda=3 mu=1 theta=0.3 target=2 servers=";

        assertThat(desk(common + "steps(0,3,1,9)").steady(Query.defaults()).toString())
                .isEqualTo(desk(common + "3").steady(Query.defaults()).toString());
    }

    @Test
    void unstableQueueHasNoSteadyStateButRuns() {
        Scenario desk = desk("lambda=3 mu=1 servers=2");

        assertThatThrownBy(() -> desk.steady(Query.defaults()))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("is 1.5", "below 1");
        assertThatThrownBy(() -> desk.run(Query.defaults().withUntil(1).withStart(Start.steady())))
                .hasMessageContaining("no steady state");
        assertThatThrownBy(() -> desk.simulate(Query.defaults().withUntil(1).withStart(Start.steady())))
                .hasMessageContaining("no steady state");
        double[] occupancy = desk.run(Query.defaults().withUntil(500)).column("occupancy");
        assertThat(occupancy[100] - occupancy[99]).isCloseTo(5, offset(1e-7));
    }

    /** If customers give up as fast as they are served, the number present is Poisson whatever the staff. */
    @Property(tries = 10, seed = "5")
    void measuresFollowAnyStaff(@ForAll @IntRange(max = 1_000_000) int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Schedule servers =
                Schedule.repeat(3, Schedule.steps(0, random.nextInt(12), 1, random.nextInt(12), 2, random.nextInt(12)));
        Table table = Catalogue.get("erlang")
                .scenario(Parameters.parse("lambda=3", "mu=0.5", "theta=0.5").with("servers", servers))
                .run(Query.defaults().withUntil(7).withEvery(0.5));

        for (int row = 0; row < table.rowCount(); row++) {
            double time = table.number(row, "t");
            double mean = 6 * (1 - Math.exp(-time / 2));
            double queue = 0;
            double waiting = 0;
            double probability = Math.exp(-mean);
            for (int n = 0; n < 80; n++) {
                queue += probability * Math.max(0, n - servers.at(time));
                waiting += n >= servers.at(time) ? probability : 0;
                probability *= mean / (n + 1);
            }
            assertThat(table.number(row, "occupancy")).isCloseTo(mean, offset(1e-9));
            assertThat(table.number(row, "queue")).isCloseTo(queue, offset(1e-9));
            assertThat(table.number(row, "abandon_rate")).isCloseTo(queue / 2, offset(1e-9));
            assertThat(table.number(row, "p_wait")).isCloseTo(waiting, offset(1e-9));
        }
    }

    @Test
    void serversWhoComeServeAtOnceAndThoseWhoGoUndoNoFirstService() {
        String common = "lambda=1 mu=1e-12 theta=0.5 target=3 servers=";

        assertThat(serviceLevelAtZero(common + "pulse(0,1,2,2.001)", 0)).isCloseTo(Math.exp(-1), offset(1e-9));
        assertThat(serviceLevelAtZero(common + "pulse(1,0,1e-9,9)", 0)).isEqualTo(1);
    }

    @Test
    void customersOfServersWhoGoReturnToTheHeadOfTheQueue() {
        // The arrival is first of those who wait until time 1, and then second behind one server.
        double unserved = Math.exp(-2) * Math.exp(-2) * (1 + 2);

        assertThat(serviceLevelAtZero("lambda=1 mu=1 target=3 servers=steps(0,2,1,1)", 2))
                .isCloseTo(1 - unserved, offset(1e-9));
    }

    @Test
    void serversWhoComeOnTheDeadlineAreTooLateHoweverItIsRounded() {
        Table table = desk("lambda=0 mu=1 target=0.2 servers=steps(0,0,0.3,1)")
                .run(Query.defaults().withUntil(0.4).withEvery(0.05));

        assertThat(table.column("service_level"))
                .containsExactly(new double[] {0, 0, 0, 1, 1, 1, 1, 1, 1}, offset(1e-12));
    }

    @Test
    void passageGivesTheTailOfTheWaitUnderAChangingServiceRate() {
        Table tails = desk("lambda=0 mu=ramp(0,1,4,5) servers=1")
                .passage(Query.defaults().withStart(Start.parse("n=1")).withPassage(Times.of(0, 1), Times.of(0, 2)));

        assertThat(tails.columns()).containsExactly("t", "x", "tail");
        assertThat(tails.column("tail"))
                .containsExactly(new double[] {1, Math.exp(-4), Math.exp(-1.5), Math.exp(-7.5)}, offset(1e-9));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "lambda=1 mu=1|servers has no value",
                "lambda=1 mu=1 servers=2.5|whole number",
                "lambda=1 mu=1 servers=steps(0,2,7,-1)|not -1 at time 7",
                "lambda=1 mu=1 servers=ramp(0,1,5,2)|in steps only",
                "lambda=1 mu=1 servers=1 capacity=0|capacity must be",
                "lambda=1 mu=1 servers=1 target=0|target must be positive",
                "lambda=1 mu=1 servers=1|Parameters.with(target=VALUE)"
            })
    void badParametersAreNamed(String parameters, String message) {
        assertThatThrownBy(() -> desk(parameters).steady(Query.defaults().withMeasures(List.of("service_level"))))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }
}
