package org.transiq.formats.prism;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.transiq.formats.prism.Models.assertValue;
import static org.transiq.formats.prism.Models.ctmc;
import static org.transiq.formats.prism.Models.dtmc;
import static org.transiq.formats.prism.Models.scenario;
import static org.transiq.formats.prism.Models.text;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.transiq.core.Options;
import org.transiq.core.Parameters;
import org.transiq.core.Schedule;
import org.transiq.core.Table;
import org.transiq.core.Times;
import org.transiq.sparse.Dynamics;
import org.transiq.sparse.Start;
import org.transiq.sparse.State;
import org.transiq.sparse.Variable;
import org.transiq.sparse.family.ModelFamily;
import org.transiq.sparse.family.Query;
import org.transiq.sparse.family.Scenario;

class LanguageTest {
    private static final String QUEUE =
            ctmc("n : [0..K]; [in] n<K -> lambda : (n'=n+1); [] n>0 -> mu : (n'=n-1);", """
            const double mu = 2*lambda; const double lambda = 1; const K = 3;
            label "full" = n=K;
            rewards "carried" [in] true : 1; endrewards
            """);

    @Test
    void parametersOverrideConstantsAndWhatIsDefinedFromThem() {
        Table steady = scenario(QUEUE, "lambda=5", "K=2").steady(Query.defaults());
        assertThat(steady.columns()).containsExactly("full", "carried", "n");
        assertThat(steady.number(0, "full")).isCloseTo(1.0 / 7, within(1e-12));
        assertThat(steady.number(0, "carried")).isCloseTo(5 * 6.0 / 7, within(1e-12));
    }

    @Test
    void defaultsDoNotFreezeDerivedConstants() {
        ModelFamily family = PrismModel.parse("m.sm", QUEUE, Options.defaults());
        Parameters complete = family.description().complete(Parameters.parse("lambda=5"));
        assertThat(complete.asMap()).containsOnlyKeys("lambda", "K");
    }

    @Test
    void passageEndsOnAnyCondition() {
        Query query = Query.defaults().withPassage(Times.of(0), Times.of(2));
        for (String target : List.of("n=1", "\"full\"", "full", "!\"init\"", "P>0.9 [ X n=0 ]")) {
            Table tails = scenario(QUEUE, "K=1").passage(query.withTarget(target));
            assertThat(tails.number(0, "tail")).as(target).isCloseTo(Math.exp(-2), within(1e-9));
        }
    }

    @Test
    void simulationCoversTheTransient() {
        Scenario queue = scenario(QUEUE, "lambda=pulse(1,3,1,2)", "mu=2");
        Query query = Query.defaults().withUntil(2).withEvery(2);
        Table simulated = queue.simulate(query.withRuns(4000));
        assertThat(simulated.number(1, "n"))
                .isCloseTo(queue.run(query).number(1, "n"), within(2 * simulated.number(1, "n_halfwidth")));
    }

    @Test
    void clashingMeasuresTakePrefixes() {
        Scenario model = scenario(ctmc("t : [0..1]; up : bool; k : [0..1];", """
                label "up" = up; label "down" = !up; formula down = !up; const m = 1;
                rewards "down" true : 1; endrewards
                rewards true : 2; endrewards
                """));
        assertThat(model.run(Query.defaults().withUntil(1)).columns())
                .containsExactly("t", "label.up", "label.down", "reward.down", "reward.2", "var.t", "var.up", "k");
    }

    @Test
    void synchronisedRatesMultiplyAndEveryPartnerCanBlock() {
        Scenario model = scenario("""
                stochastic
                module a x : [0..2]; [go] x=0 -> 2 : (x'=1) + 3 : (x'=2); [go] x=0 -> 5 : (x'=1);
                  [never] true -> (x'=7); endmodule
                module b y : [0..1]; [go] y=0 -> 7 : (y'=1); [never] false -> true; endmodule
                module c [go] true -> true; endmodule
                rewards [go] x=0 : 4; [go] true : 1; [] true : 100; endrewards
                """);
        assertValue(model, "P=? [ F<=0.01 x=1 & y=1 ]", 0.7 * -Math.expm1(-0.7));
        assertValue(model, "R=? [ F y=1 ]", 5);
        assertValue(model, "R=? [ S ]", 0);
    }

    @Test
    void choicesOfADtmcAreEquallyLikely() {
        Scenario model = scenario("""
                probabilistic
                module a x : [0..3]; [] x=0 -> (x'=1); [s] x=0 -> (x'=2);
                  [s] x=0 -> 0.5 : (x'=3) + 1-0.5 : true; endmodule
                module b [s] true -> true; endmodule
                rewards [s] true : 3; endrewards
                """);
        assertValue(model, "P=? [ X x=1 ]", 1.0 / 3);
        assertValue(model, "P=? [ X x=0 ]", 1.0 / 6);
        assertValue(model, "R=? [ C<=1 ]", 2);
        assertThat(model.run(Query.defaults().withUntil(1)).columns()).startsWith("k");
    }

    @Test
    void roundedProbabilitiesAreScaled() {
        String thirds = "x : [0..3]; [] x=0 -> 0.333333 : (x'=1) + 0.333333 : (x'=2) + 0.333333 : (x'=3);";
        assertValue(scenario(dtmc(thirds, "")), "P=? [ F x=1 ]", 1.0 / 3);
    }

    @Test
    void updatesSeeTheOldState() {
        Scenario model = scenario(dtmc("x : [1..2]; y : [1..2] init 2; [] true -> (x'=y) & (y'=x);", ""));
        assertValue(model, "P=? [ X x=2 & y=1 ]", 1);
    }

    @Test
    void renamingIsSimultaneousAndReachesIntoFormulas() {
        Scenario model = scenario("""
                ctmc\r
                const one = 1; const two = 2; global g : [0..9];\r
                module a x : [0..one]; [] ready -> one : (x'=x+1) & (g'=g+1); endmodule // a comment\r
                module b = a [x=y, y=x, one=two] endmodule
                formula ready = x<one & x<=y+1;
                """);
        assertThat(model.chain().model().variables()).extracting(Variable::name).containsExactly("g", "x", "y");
        assertThat(model.chain().size()).isEqualTo(6);
        assertValue(model, "P=? [ X y=1 ]", 2.0 / 3);
        assertThat(text(model, "filter(forall, g=3, \"deadlock\")")).isEqualTo("true");
    }

    @Test
    void ratesOfZeroAreDropped() {
        String body = "x : [0..2]; [] x=0 -> r : (x'=1) + 0 : (x'=9);";
        List<String> notes = new ArrayList<>();
        Scenario stopped = PrismModel.parse("m.sm", ctmc(body, "const double r;"), Options.defaults())
                .scenario(Parameters.parse("r=0"), Options.defaults().withNotes(notes::add));
        assertThat(stopped.chain().size()).isEqualTo(1);
        assertThat(notes).singleElement().asString().contains("deadlock", "x=0");
        assertThat(scenario(ctmc(body, "const double r;"), "r=pulse(0,1,5,6)")
                        .chain()
                        .size())
                .isEqualTo(2);
    }

    @Test
    void aStateMachineFindsItsCommandsByIndex() {
        String commands = IntStream.range(0, 300)
                .mapToObj(i -> "[] s=" + (i - 7) + " -> " + (i + 1) + " : (s'=s+1);")
                .collect(Collectors.joining("\n"));
        Scenario model =
                scenario(ctmc("s : [-7..293]; " + commands + "[] s>=0 & s<5 -> true;", "rewards true : 1; endrewards"));
        assertValue(
                model,
                "R=? [ F s=293 ]",
                IntStream.rangeClosed(1, 300).mapToDouble(i -> 1.0 / i).sum());
    }

    @Test
    void severalInitialStatesNeedAStartExceptInCheck() {
        Scenario model =
                scenario(ctmc("x : [0..3]; [] x>0 -> (x'=x-1);", "init x>1 endinit rewards true : 1; endrewards"));
        assertThatThrownBy(() -> model.run(Query.defaults().withUntil(1))).hasMessageContaining("Query.withStart");
        assertThat(text(model, "R=? [ F x=0 ]")).isEqualTo("[2,3]");
        assertThat(text(model, "R>2 [ F x=0 ]")).isEqualTo("false");
        Query uniform = Models.properties("R=? [ F x=0 ]").withStart(Start.uniform());
        assertThat(model.check(uniform).number(0, 1)).isCloseTo(1.5, within(1e-12));
    }

    @Test
    void theStartWeightsTheClosedClassesOfASteadyState() {
        Scenario ruin = scenario(
                ctmc("x : [0..4] init 1; [] x>0 & x<4 -> 1 : (x'=x-1) + 1 : (x'=x+1);", "label \"won\" = x=4;"));
        assertThat(ruin.steady(Query.defaults()).number(0, "won")).isCloseTo(0.25, within(1e-12));
        assertThat(ruin.steady(Query.defaults().withStart(Start.parse("x=3"))).number(0, "won"))
                .isCloseTo(0.75, within(1e-12));
    }

    @Test
    void listingTransitionsAllocatesNothing() {
        Dynamics dynamics = scenario("""
                ctmc const double r;
                module a x : [0..9]; [go] x<9 & mod(x+y,5)!=4 -> r*x : (x'=min(9,x+y));
                  [] x>0 -> x/2 : (x'=x-1); endmodule
                module b y : [0..9]; [go] y<9 | x=0 -> r : (y'=y+1) + 2 : true; endmodule
                """, "r=sine(2,1,5)").chain().model().dynamics();
        int[] emitted = {0};
        Dynamics.Moves counter = new Dynamics.Moves() {
            @Override
            public void set(int index, int value) {}

            @Override
            public void emit(double weight, Schedule schedule) {
                emitted[0]++;
            }
        };
        State state = index -> 3;
        dynamics.list(state, counter);
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long before = threads.getCurrentThreadAllocatedBytes();
        for (int i = 1; i < 5000; i++) {
            dynamics.list(state, counter);
        }
        assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(5000);
        assertThat(emitted[0]).isEqualTo(15_000);
    }
}
