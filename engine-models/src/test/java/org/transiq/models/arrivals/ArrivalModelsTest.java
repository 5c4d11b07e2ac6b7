package org.transiq.models.arrivals;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.transiq.core.InputException;
import org.transiq.core.LimitException;
import org.transiq.core.Parameters;
import org.transiq.core.Table;
import org.transiq.dense.ArrivalSolver;
import org.transiq.sparse.Chain;
import org.transiq.sparse.Distribution;
import org.transiq.sparse.Measure;
import org.transiq.sparse.Start;
import org.transiq.sparse.TransientSolver;
import org.transiq.sparse.family.Query;
import org.transiq.sparse.family.Scenario;

class ArrivalModelsTest {
    private static final String MMPP = "C0=[[-0.6,0.1],[0.3,-2.8]] D0=[[0.5,0],[0,2.5]] buffer=8 mu=1.2";
    private static final String CONTROLLED =
            MMPP + " C1=[[-0.35,0.1],[0.3,-1.3]] D1=[[0.25,0],[0,1]] onset=5 abatement=2";
    private static final String TWO_STEPS =
            "sources=6 steps=2 rates=[0.25,0.12,0.05] timer=40 onset=14 abatement=8 buffer=20";

    @Test
    void matchTheReferenceTables() throws IOException {
        assertMatches("map-queue-mmpp", mapQueue(CONTROLLED).run(from("status=0,level=0,phase=0", 50)));
        assertMatches(
                "ss7-steps2",
                ss7(TWO_STEPS).run(from("status=0,level=5,phase=[1,2]", 501).withEvery(10)));
        assertMatches(
                "ss7-fig4-L20",
                ss7("abatement=20").run(from("status=1,level=41,phase=[1]", 501).withEvery(10)));
    }

    @Test
    void steadyIsTheLimitFromEveryStart() {
        Scenario scenario = ss7(TWO_STEPS);
        Table limit = scenario.steady(Query.defaults());
        for (String start : List.of("empty", "uniform", "level=20,phase2=6")) {
            assertLastRowsAgree(limit, scenario.run(from(start, 3000).withEvery(3000)));
        }
        assertLastRowsAgree(limit, scenario.run(from("steady", 1)));
        assertThat(ss7("mu=1").steady(Query.defaults()).number(0, "loss")).isCloseTo(2.5190e-8, within(1e-12));
    }

    @Test
    void withoutCongestionParametersTheQueueIsPlain() {
        Table limit = mapQueue("C0=-1 D0=1 buffer=4 mu=2").steady(Query.defaults());
        assertThat(limit.number(0, "loss")).isCloseTo(1.0 / 31, within(1e-15));
        assertLastRowsAgree(
                mapQueue(MMPP).run(from("empty", 30)),
                mapQueue(MMPP + " C1=[[-0.6,0.1],[0.3,-2.8]] D1=[[0.5,0],[0,2.5]] onset=5 abatement=1")
                        .run(from("empty", 30)));
    }

    @Test
    void aSavedDistributionResumesTheRun() {
        List<Distribution> saved = new ArrayList<>();
        ss7(TWO_STEPS).run(from("level=5,phase=[1,2]", 40).withFinalObserver(saved::add));
        assertLastRowsAgree(
                ss7(TWO_STEPS).run(from("level=5,phase=[1,2]", 70)),
                ss7(TWO_STEPS)
                        .run(Query.defaults().withStart(Start.of(saved.get(0))).withUntil(30)));
    }

    @Test
    void infoDescribesTheExportedChain() {
        for (Scenario scenario :
                List.of(ss7(TWO_STEPS), ss7("mu=1"), mapQueue(CONTROLLED), mapQueue(MMPP + " buffer=1"))) {
            Chain chain = scenario.chain();
            assertThat(scenario.info().number(0, "states")).isEqualTo(chain.size());
            assertThat(scenario.info().number(0, "transitions")).isEqualTo(chain.transitionCount());
            assertThat(scenario.info().number(0, "largest_exit_rate"))
                    .isCloseTo(chain.largestExitRate(), within(1e-12));
        }
        assertThat(ss7("mu=1").chain().size()).isEqualTo(726);
    }

    @Test
    void theExportedChainLosesWhatTheArrivalsDo() {
        Chain chain = mapQueue(CONTROLLED).chain();
        Distribution late = new TransientSolver().solve(chain, Start.empty(), 500);
        double[][] rates = {{0.5, 2.5}, {0.25, 1}};
        double offered = late.measure(Measure.mean("offered", s -> rates[s.get(0)][s.get(2)]));
        double lost = late.measure(Measure.mean("lost", s -> s.get(1) == 8 ? rates[1][s.get(2)] : 0));
        assertThat(mapQueue(CONTROLLED).steady(Query.defaults()).number(0, "loss"))
                .isCloseTo(lost / offered, within(1e-8));
    }

    @Test
    void phasesAreNumberedWithoutGaps() {
        Phases phases = Phases.ofSources(5, 4);
        assertThat(phases.count()).isEqualTo(126).isEqualTo((int) Phases.count(5, 4));
        for (int phase = 0; phase < phases.count(); phase++) {
            assertThat(phases.phase(phases.values(phase))).isEqualTo(phase);
        }
    }

    @Test
    void manyPhasesWorkThroughTheApi() {
        Parameters parameters = parameters("sources=30 steps=2 rates=[0.04,0.02,0.01]");
        Ss7 family = new Ss7();
        double[] phases = new ArrivalSolver()
                .solve(family.queue(parameters).state(0, 0, family.phase(parameters, 0, 30)), 1)
                .phases();
        assertThat(phases).hasSize(496);
        // The first packet comes at rate 0.3, in a race with timers that run out at rate 0.3.
        assertThat(phases[family.phase(parameters, 0, 30)]).isCloseTo(0.5, within(1e-14));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "mu=1 | status=0,level=41 | outside the model",
                "mu=1 | status=1,level=25 | levels 26 to 50",
                "mu=1 | status=2 | status 2",
                "mu=1 | phase=[11] | at most 10",
                "mu=1 | phase=[1,0] | must list 1 count",
                "mu=1 | phase=0.5 | whole numbers",
                "mu=1 | levle=3 | did you mean 'level'",
                "mu=1 | full | unknown start",
                "steps=2 | empty | 3 rates",
                "rates=[0,1] | empty | first above 0",
                "rates=[1,-1] | empty | at least 0",
                "timer=0 | empty | timer",
                "abatement=41 | empty | abatement <= onset < buffer",
                "onset=50 | empty | abatement <= onset < buffer",
                "mu=sine(1,0.5,9) | empty | parameter mu"
            })
    void ss7RefusesBadInput(String parameters, String start, String words) {
        assertThatThrownBy(() -> ss7(parameters).run(from(start, 5)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(words);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "D1=[[0.25,0],[0,1.5]] | row 1 of C1 + D1",
                "D0=[[0.6,-0.1],[0,2.5]] | row 0 of D0",
                "C0=[[-0.6,0.1],[0,0]] D0=[[0.5,0],[0,0]] | row 1 of C0",
                "C1=-1 D1=1 | same size as C0",
                "C0=[[-1,1]] | row 0 of C0"
            })
    void mapQueueRefusesMatricesThatAreNoMap(String changes, String words) {
        assertThatThrownBy(() -> mapQueue(CONTROLLED + " " + changes))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(words);
    }

    @Test
    void incompleteAndOversizedModelsAreRefused() {
        assertThatThrownBy(() -> mapQueue(MMPP + " onset=5")).hasMessageContaining("parameter C1 has no value");
        assertThatThrownBy(() -> ss7("sources=2000000000 steps=3 rates=[4,3,2,1]"))
                .isInstanceOf(LimitException.class);
        assertThatThrownBy(() -> ss7("buffer=2000000000").run(from("empty", 1))).isInstanceOf(LimitException.class);
        assertThatThrownBy(() -> ss7("sources=5000").steady(Query.defaults())).isInstanceOf(LimitException.class);
    }

    private static Scenario ss7(String parameters) {
        return new Ss7().scenario(parameters(parameters));
    }

    private static Scenario mapQueue(String parameters) {
        return new MapQueue().scenario(parameters(parameters));
    }

    private static Parameters parameters(String text) {
        return Parameters.parse(text.split(" ", -1));
    }

    private static Query from(String start, int until) {
        return Query.defaults().withStart(Start.parse(start)).withUntil(until);
    }

    private static void assertLastRowsAgree(Table expected, Table actual) {
        for (String column : expected.columns()) {
            if (!column.equals("n")) {
                assertThat(actual.number(actual.rowCount() - 1, column))
                        .isCloseTo(expected.number(expected.rowCount() - 1, column), withinPercentage(1e-9));
            }
        }
    }

    private static void assertMatches(String name, Table table) throws IOException {
        try (InputStream file = ArrivalModelsTest.class.getResourceAsStream(name + ".csv")) {
            List<String> lines = new String(file.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .toList();
            assertThat(String.join(",", table.columns())).isEqualTo(lines.get(0));
            assertThat(table.rowCount()).isEqualTo(lines.size() - 1);
            for (int row = 0; row < table.rowCount(); row++) {
                String[] cells = lines.get(row + 1).split(",", -1);
                for (int column = 0; column < cells.length; column++) {
                    assertThat(table.number(row, column))
                            .isCloseTo(Double.parseDouble(cells[column]), withinPercentage(1e-8));
                }
            }
        }
    }
}
