package org.transiq.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.transiq.core.InputException;
import org.transiq.core.Limits;
import org.transiq.core.Options;
import org.transiq.core.Parameters;
import org.transiq.core.Table;
import org.transiq.core.Times;
import org.transiq.sparse.Start;
import org.transiq.sparse.family.ModelFamily;
import org.transiq.sparse.family.Query;
import org.transiq.sparse.family.Scenario;

class ExplicitFilesTest {
    /** Two actions lead from 0 to 1, at 2 in all; the way back has rate 3, and state 1 also loops. */
    private static final String TRANSITIONS = "# Transitions (CTMC)\n2 4\n0 1 0.5 a\n0 1 1.5 b\n1 1 10 c\n1 0 3\n";

    private static final String STATES = "# States\n(x,busy)\n0:(-4,false)\n1:(6,true)\n";
    private static final String LABELS = "0=\"init\" 1=\"deadlock\" 2=\"up\"\n1: 0 2\n";

    @Test
    void startsWhereTheLabelsSayAndMeasuresLabelsRewardsAndVariables() {
        Table table = scenario(
                        "m.tra",
                        TRANSITIONS,
                        "m.sta",
                        STATES,
                        "m.lab",
                        LABELS,
                        "m1.srew",
                        "# Reward structure \"cost\"\n2 1\n1 7\n",
                        "m2.trew",
                        "2 1\n1 1 0.5\n")
                .run(Query.defaults().withUntil(0.2).withEvery(0.2));
        double up = 0.4 + 0.6 * Math.exp(-1);
        assertThat(table.columns()).containsExactly("t", "up", "cost", "reward.2", "x", "busy");
        double[] last = IntStream.range(1, 6)
                .mapToDouble(column -> table.number(1, column))
                .toArray();
        assertThat(last).containsExactly(new double[] {up, 7 * up, 5 * up, 10 * up - 4, up}, within(1e-8));
    }

    @Test
    void oneRewardForSeveralActionsNeedsTheUsersWord() {
        Table byAction =
                scenario("m.tra", TRANSITIONS, "m.trew", "2 2\n0 1 8\n0 1 4\n").steady(Query.defaults());
        assertThat(byAction.number(0, "reward.1")).isCloseTo(0.6 * 10, within(1e-12));
        assertRefused("m.trew:2:", "2 actions", "m.tra", TRANSITIONS, "m.trew", "2 1\n0 1 5\n");
        List<InputFile> files = List.of(InputFile.of("m.tra", TRANSITIONS), InputFile.of("m.trew", "2 1\n0 1 5\n"));
        Table shared = ModelFiles.parse(files, Options.defaults())
                .scenario(Parameters.parse("shared_rewards=true"))
                .steady(Query.defaults());
        assertThat(shared.number(0, "reward.1")).isCloseTo(0.6 * 10, within(1e-12));
    }

    @Test
    void startsByNumberOrByVariables() {
        Scenario scenario = scenario("m.tra", TRANSITIONS, "m.sta", STATES, "m.lab", LABELS);
        for (String start : List.of("0", "state=0", "x=-4", "busy=false,x=-4", "empty")) {
            assertThat(scenario.run(Query.defaults()
                                    .withStart(Start.parse(start))
                                    .withUntil(1))
                            .number(0, "x"))
                    .isEqualTo(-4);
        }
        assertThatThrownBy(() -> scenario.run(
                        Query.defaults().withStart(Start.parse("x=1")).withUntil(1)))
                .hasMessageContaining("not among the states");
        assertThatThrownBy(() -> scenario.run(
                        Query.defaults().withStart(Start.parse("bussy=1")).withUntil(1)))
                .hasMessageContaining("'busy'");
    }

    @Test
    void checksPropertiesOverVariablesLabelsAndRewards() {
        List<InputFile> files = List.of(
                InputFile.of("m.tra", TRANSITIONS),
                InputFile.of("m.sta", STATES),
                InputFile.of("m.lab", LABELS),
                InputFile.of("m.trew", "2 1\n1 1 0.5\n"));
        Scenario scenario = ModelFiles.parse(files, Options.defaults()).scenario(Parameters.parse("T=0.5"));
        String properties = "const double T; P=? [ F<=T x<0 & !busy ]; S=? [ \"up\" ]; R=? [ F state=0 ];";
        Query query = Query.defaults().withProperties(List.of(new Query.Properties("p", properties)));
        assertThat(scenario.check(query).column("value"))
                .containsExactly(new double[] {1 - Math.exp(-1.5), 0.4, 5.0 / 3}, within(1e-8));
        assertThat(scenario.check(query.withStart(Start.parse("x=-4"))).column("value"))
                .containsExactly(new double[] {1, 0.4, 0}, within(1e-8));
        assertThatThrownBy(() -> scenario.steady(Query.defaults())).hasMessageContaining("unknown parameter 'T'");
    }

    @Test
    void timesPassagesToALabelOrACondition() {
        Scenario scenario = scenario("m.tra", TRANSITIONS, "m.sta", STATES, "m.lab", LABELS);
        Query query = Query.defaults().withStart(Start.empty()).withPassage(Times.of(0), Times.of(0.7));
        for (String target : List.of("up", "\"up\"", "x>0", "state=1")) {
            assertThat(scenario.passage(query.withTarget(target)).number(0, "tail"))
                    .isCloseTo(Math.exp(-1.4), within(1e-8));
        }
        assertThatThrownBy(() -> scenario.passage(query.withTarget("up").withMeasures(List.of("up"))))
                .hasMessageContaining("unknown measure");
    }

    @Test
    void prefixesNamesThatClash() {
        Scenario scenario = scenario("m.tra", TRANSITIONS, "m.sta", STATES.replace("x,busy", "t,up"), "m.lab", LABELS);
        assertThat(scenario.steady(Query.defaults()).columns()).containsExactly("label.up", "var.t", "var.up");
    }

    @Test
    void tellsProbabilitiesFromRates() {
        String thirds = "2 3\n0 0 0.333333\n0 1 0.666666\n1 0 1\n";
        Query query = Query.defaults().withStart(Start.empty()).withUntil(1);
        assertThat(scenario("m.tra", thirds).run(query).column("state"))
                .containsExactly(new double[] {0, 2.0 / 3}, within(1e-15));
        assertThat(scenario("m.tra", "# CTMC\n" + thirds).run(query).columns()).startsWith("t");
        ModelFamily family = ModelFiles.parse(List.of(InputFile.of("m.tra", thirds)), Options.defaults());
        assertThat(family.scenario(Parameters.parse("discrete=false"))
                        .run(query)
                        .columns())
                .startsWith("t");
    }

    @Test
    void findsTheCompanionsAndLeavesOtherModelsAlone(@TempDir Path directory) throws IOException {
        for (String name : List.of("m.tra", "m.STA", "m.lab", "m1.srew", "m2.srew", "m2.tra", "m2.sta", "more.lab")) {
            Files.writeString(directory.resolve(name), "");
        }
        assertThat(ModelFiles.read(directory.resolve("m.tra"), Limits.defaults()))
                .extracting(file -> Path.of(file.name()).getFileName().toString())
                .containsExactly("m.tra", "m.STA", "m.lab", "m1.srew");
    }

    @Test
    void namesTheFileAndTheLine() {
        assertRefused("m.tra:1:", "MDP", "m.tra", "2 2 2\n0 0 1 1\n1 0 0 1\n");
        assertRefused("m.tra:1:", "promises", "m.tra", "2 2000000000\n0 1 1\n");
        assertRefused("m.tra:2:", "from 0 to 1", "m.tra", "2 1\n0 2 1\n");
        assertRefused("m.tra:2:", "not a generator", "m.tra", "2 2\n0 0 -1\n0 1 1\n");
        assertRefused("m.tra:3:", "sum to 0.5", "m.tra", "# Transitions (DTMC)\n2 1\n0 1 0.5\n");
        assertRefused("m.sta:2:", "state 1 is missing", "m.tra", TRANSITIONS, "m.sta", "(x)\n0:(1)\n");
        assertRefused("m.sta:3:", "2 values", "m.tra", TRANSITIONS, "m.sta", "(x)\n0:(1)\n1:(1,2)\n");
        assertRefused("m.lab:2:", "no label", "m.tra", TRANSITIONS, "m.lab", "0=\"init\"\n0: 3\n");
        assertRefused("m.srew:1:", "for 3 states", "m.tra", TRANSITIONS, "m.srew", "3 1\n0 1\n");
        assertRefused("m.trew:2:", "no transition", "m.tra", TRANSITIONS, "m.trew", "2 1\n0 0 1\n");
        assertRefused("m.trew:3:", "more rewards", "m.tra", TRANSITIONS, "m.trew", "2 2\n1 0 1\n1 0 1\n");
    }

    private static void assertRefused(String place, String cause, String... namesAndTexts) {
        assertThatThrownBy(() -> scenario(namesAndTexts))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith(place)
                .hasMessageContaining(cause);
    }

    private static Scenario scenario(String... namesAndTexts) {
        List<InputFile> files = IntStream.range(0, namesAndTexts.length / 2)
                .mapToObj(i -> InputFile.of(namesAndTexts[2 * i], namesAndTexts[2 * i + 1]))
                .toList();
        return ModelFiles.parse(files, Options.defaults()).scenario(Parameters.none());
    }
}
