package org.transiq.models.multiserver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.transiq.core.InputException;
import org.transiq.core.LimitException;
import org.transiq.core.Limits;
import org.transiq.core.Method;
import org.transiq.core.Options;
import org.transiq.core.Parameters;
import org.transiq.core.Table;
import org.transiq.dense.QbdDistribution;
import org.transiq.sparse.Distribution;
import org.transiq.sparse.Start;
import org.transiq.sparse.TransientSolver;
import org.transiq.sparse.family.Query;
import org.transiq.sparse.family.Scenario;

class AbrMultiserverTest {
    private static final String SMALL =
            "servers=3 reserved=1 waiting=2 lambda_high=2 mu_high=0.8 lambda_low=1 mu_low=1.1";
    private static final List<String> ALL_IN_TRANSIENTS =
            List.of("mean_low", "variance_low", "mean_high", "loss_high", "empty_low");

    @ParameterizedTest
    @EnumSource(names = {"AUTO", "SPECTRAL", "MATRIX_GEOMETRIC"})
    void matchesTheReferenceTable(Method method) {
        Table steady = scenario(
                        "servers=10 reserved=2 waiting=4 lambda_high=4 mu_high=0.5 lambda_low=6 mu_low=2", method)
                .steady(Query.defaults());
        double[] expected = {
            7.706038593322,
            111.6879627259,
            1.284339765554,
            8.186898283463,
            0.03871032408303,
            0.9173864576242,
            0.2228794120032
        };
        assertThat(steady.columns()).hasSize(expected.length);
        for (int column = 0; column < expected.length; column++) {
            assertThat(steady.number(0, column)).isCloseTo(expected[column], withinPercentage(1e-9));
        }
    }

    @Property(tries = 60, seed = "6")
    void methodsAgreeOnRandomParameters(@ForAll long seed) {
        Random random = new Random(seed);
        int servers = 1 + random.nextInt(30);
        double muHigh = Math.pow(10, -2 + 5 * random.nextDouble());
        Parameters parameters = Parameters.none()
                .with("servers", servers)
                .with("reserved", random.nextInt(3))
                .with("waiting", random.nextInt(6))
                .with("mu_high", muHigh)
                .with("lambda_high", muHigh * servers * (0.01 + random.nextDouble()))
                .with("mu_low", 0.5 + random.nextDouble())
                .with("lambda_low", 1);
        double limit = Servers.of(parameters, Limits.defaults())
                .qbd(parameters)
                .drift()
                .down();
        Parameters loaded = parameters.with("lambda_low", limit * (0.01 + 0.97 * random.nextDouble()));
        Table spectral =
                new AbrMultiserver().scenario(loaded, options(Method.SPECTRAL)).steady(Query.defaults());
        Table geometric = new AbrMultiserver()
                .scenario(loaded, options(Method.MATRIX_GEOMETRIC))
                .steady(Query.defaults());
        for (String measure : spectral.columns()) {
            assertThat(spectral.number(0, measure)).isCloseTo(geometric.number(0, measure), withinPercentage(1e-7));
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"SPECTRAL", "MATRIX_GEOMETRIC"})
    void limitsOfTheHighClassSpeedAreAsKnown(Method method) {
        assertThat(measure("mu_high=1e4 lambda_high=76609.482133", method, "mean_low"))
                .isCloseTo(4.50036, within(1e-5));
        assertThat(measure("mu_high=1e12 lambda_high=7.6609482133e12", method, "mean_low"))
                .isCloseTo(4.5, within(1e-8));
        assertThat(measure("mu_high=1e-4 lambda_high=7.6609482133e-4", method, "mean_low"))
                .isCloseTo(17926, within(1.0));
    }

    @ParameterizedTest
    @EnumSource(names = {"SPECTRAL", "MATRIX_GEOMETRIC"})
    void phasesWhoseProbabilityUnderflowsDoNoHarm(Method method) {
        // The high class is all but absent, which leaves M/M/1 at load 1/2.
        String rare = "servers=80 lambda_high=1e-12 lambda_low=40";
        assertThat(measure(rare, method, "mean_low")).isCloseTo(1, within(1e-11));
        assertThat(measure(rare, method, "decay")).isCloseTo(0.5, within(1e-9));
        assertThat(measure("servers=2 lambda_high=1e-20 lambda_low=1", method, "loss_high"))
                .isCloseTo(0.5e-40, withinPercentage(1e-11));
    }

    @Test
    void theJointDistributionIsWhereTheTransientSettles() {
        QbdDistribution joint = new AbrMultiserver().jointDistribution(parameters(SMALL), Options.defaults());
        Distribution late =
                new TransientSolver().solve(scenario(SMALL, Method.AUTO).chain(), Start.empty(), 1500);
        for (int low = 0; low < 20; low++) {
            for (int high = 0; high <= 5; high++) {
                assertThat(joint.level(low)[high])
                        .isCloseTo(late.probability(late.chain().indexOf(high, low)), within(1e-9));
            }
        }
    }

    @Test
    void aSteadyStartStaysPutUntilTheRatesMove() {
        Query all = Query.defaults().withMeasures(ALL_IN_TRANSIENTS);
        List<Distribution> saved = new ArrayList<>();
        Table steady = scenario(SMALL, Method.AUTO).steady(all.withFinalObserver(saved::add));
        for (Start start : List.of(Start.steady(), Start.of(saved.get(0)))) {
            Table run = scenario(SMALL + " mu_low=steps(0,1.1,10,0)", Method.AUTO)
                    .run(all.withStart(start).withUntil(20).withEvery(10));
            for (String measure : ALL_IN_TRANSIENTS) {
                assertThat(run.number(1, measure)).isCloseTo(steady.number(0, measure), within(1e-7));
            }
            // Without service, a Poisson number is added.
            assertThat(run.number(2, "variance_low")).isCloseTo(steady.number(0, "variance_low") + 10, within(1e-6));
        }
    }

    @Test
    void aSteadyStartMayHaveStreamsSwitchedOff() {
        Table run = scenario("lambda_low=pulse(0,9,1,2) lambda_high=pulse(0,3,1,2)", Method.RK4)
                .run(Query.defaults().withStart(Start.steady()).withUntil(2).withEvery(1));
        assertThat(run.column("mean_low")).startsWith(0, 0);
        assertThat(run.number(2, "mean_high")).isCloseTo(3 * (1 - Math.exp(-1)), within(1e-8));
    }

    @Test
    void allFourRatesFollowSchedules() {
        // Scaling all rates by one function only changes the clock: at t = 8 it shows 8.
        Table scaled = scenario(
                        SMALL + " lambda_high=sine(2,1,4) mu_high=sine(0.8,0.4,4) lambda_low=sine(1,0.5,4)"
                                + " mu_low=sine(1.1,0.55,4)",
                        Method.AUTO)
                .run(Query.defaults().withUntil(8).withEvery(8));
        Table constant =
                scenario(SMALL, Method.AUTO).run(Query.defaults().withUntil(8).withEvery(8));
        assertThat(scaled.columns()).containsExactly("t", "mean_low", "variance_low", "mean_high");
        for (String measure : scaled.columns()) {
            assertThat(scaled.number(1, measure)).isCloseTo(constant.number(1, measure), within(1e-7));
        }
    }

    @Test
    void anUnstableQueueHasATransientButNoSteadyState() {
        Scenario unstable = scenario("servers=1 lambda_high=1 lambda_low=2", Method.AUTO);
        assertThatThrownBy(() -> unstable.steady(Query.defaults()))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("unstable", "load is 4", "limit of 0.5");
        assertThatThrownBy(() -> unstable.run(Query.defaults().withUntil(1).withStart(Start.steady())))
                .hasMessageContaining("unstable");
        double[] means =
                unstable.run(Query.defaults().withUntil(200).withEvery(100)).column("mean_low");
        assertThat(means[2] - means[1]).isCloseTo(150, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "servers=0 | servers",
                "waiting=-1 | waiting",
                "reserved=0.5 | reserved",
                "mu_low=0 | mu_low must be positive",
                "lambda_high=sine(1,2,3) | turns negative",
                "lambda_low=pulse(0,1,2,3) | positive at time 0",
                "mu_high=1e308 | mu_high"
            })
    void refusesBadParameters(String parameters, String words) {
        assertThatThrownBy(() -> scenario(parameters, Method.AUTO).steady(Query.defaults()))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(words);
    }

    @Test
    void refusesWhatDoesNotApplyOrFit() {
        Query run = Query.defaults().withUntil(1);
        assertThatThrownBy(() -> scenario(SMALL, Method.AUTO).run(run.withMeasures(List.of("decay"))))
                .hasMessageContaining("only in the steady state");
        assertThatThrownBy(() -> scenario(SMALL, Method.SPECTRAL).run(run)).isInstanceOf(InputException.class);
        assertThatThrownBy(() -> scenario(SMALL, Method.RK4).steady(run)).isInstanceOf(InputException.class);
        for (String servers : List.of("servers=100000", "servers=2000000000 waiting=2000000000")) {
            assertThatThrownBy(() -> scenario(servers, Method.AUTO).steady(run)).isInstanceOf(LimitException.class);
        }
    }

    private static double measure(String parameters, Method method, String name) {
        return scenario(parameters, method).steady(Query.defaults()).number(0, name);
    }

    private static Scenario scenario(String parameters, Method method) {
        return new AbrMultiserver().scenario(parameters(parameters), options(method));
    }

    private static Options options(Method method) {
        return Options.defaults().withMethod(method);
    }

    private static Parameters parameters(String text) {
        return Parameters.parse(text.split(" ", -1));
    }
}
