package org.transiq.formats.prism;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.transiq.formats.prism.Models.assertValue;
import static org.transiq.formats.prism.Models.ctmc;
import static org.transiq.formats.prism.Models.measureAt;
import static org.transiq.formats.prism.Models.scenario;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.transiq.core.InputException;
import org.transiq.core.Options;
import org.transiq.core.Parameters;
import org.transiq.sparse.Model;
import org.transiq.sparse.family.ModelFamily;
import org.transiq.sparse.family.Query;
import org.transiq.sparse.family.Scenario;
import org.transiq.sparse.family.Workspace;

class ScheduledConstantTest {
    private static final String QUEUE = ctmc(
            """
            n : [0..4];
            [in] n<4 -> p*lambda : (n'=n+1) + (1-p)*lambda : (n'=min(4,n+2));
            [] n>0 -> min(n,c)/mean : (n'=n-1);
            """,
            "const double lambda = 1; const double p = 0.5; const double mean = 1; const c = 2;"
                    + " rewards \"paid\" [in] true : mean*p; endrewards");

    /** The chance of no event by time 2 is exp(-integral of the rate), with x=3. */
    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            r                            # ramp(0,0,2,1)      # 1
            twice*x/6 + scaled/3         # ramp(0,0,2,1)      # 2
            1-r                          # ramp(0,0,2,0.5)    # 1.5
            1/(r*x)                      # ramp(0,1,2,3)      # 0.3662040962227032
            x/(r+x)                      # steps(0,3,1,9)     # 0.75
            4*r-x*r                      # sine(1,1,2)        # 2
            (x-4)*(r-1)                  # ramp(0,0,2,0.5)    # 1.5
            min(x,r)/3                   # ramp(0,0,2,6)      # 1.5
            pow(r,x)                     # ramp(0,0,2,1)      # 0.5
            x=3 ? r : 1/0                # pulse(0,5,1,1.1)   # 0.5
            r>x ? 1 : 0.25               # steps(0,1,1,4)     # 1.25
            r>1.2 & r<1.201 ? 1000 : 0   # ramp(0,0,2,2)      # 1
            floor(r)                     # ramp(0,0,2,3)      # 2
            r>0.5 ? 1 : 0                # sine(0,1,1)        # 0.6666666666666667
            r>1 ? 1 : 0                  # repeat(1,ramp(0,0,1,4)) # 1.5
            400*exp(-pow((r-0.74)*1000,2)) # ramp(0,0,2,2)    # 0.7089815403622064
            r/2+1/(1+pow((r-0.74)*1e4,2))  # ramp(0,0,2,2)    # 1.0003141378153376
            pow(r,0.5)                   # ramp(0,0,2,1)      # 1.3333333333333333
            log(r,2)                     # ramp(0,1,2,2)      # 1.1146099182220732
            1e4*max(0,r-0.9999)          # sine(0,1,2)        # 0.006002138784935
            """)
    void aRateMayBeAnyFunctionOfASchedule(String rate, String schedule, double integral) {
        Scenario model = scenario(
                ctmc(
                        "x : [0..3] init 3; [] x=3 -> (" + rate + ") : (x'=0);",
                        "const double r; const double twice = 2*r; formula scaled = r*x; label \"waiting\" = x=3;"),
                "r=" + schedule);
        assertThat(measureAt(model, "waiting", 2)).isCloseTo(Math.exp(-integral), within(2e-9));
        assertValue(model, "P=? [ G<=2 x=3 ]", Math.exp(-integral));
    }

    @Test
    void schedulesMultiplyAcrossModulesAndIntoRewards() {
        Scenario model = scenario("""
                ctmc const double r; const double s;
                module a x : [0..1]; [tick] true -> r : (x'=1-x); endmodule
                module b [tick] true -> 3*s : true; endmodule
                rewards "ticks" [tick] true : -r; true : s; endrewards
                """, "r=ramp(0,0,2,2)", "s=steps(0,1,1,2)");
        assertValue(model, "P=? [ F<=1.5 x=1 ]", -Math.expm1(-1.5 - 3.75));
        assertValue(model, "R=? [ C<=2 ]", -1 - 14 + 3);
        assertValue(model, "R=? [ I=1 ]", 2);
        assertThat(measureAt(model, "ticks", 2)).isCloseTo(-22, within(1e-7));
    }

    @Test
    void aTimeWindowUsesTheRatesOfItsOwnTime() {
        Scenario model = scenario(ctmc("x : [0..1]; [] x=0 -> r : (x'=1);", "const double r;"), "r=steps(0,1,1,3)");
        assertValue(model, "P=? [ x=0 U[1,2] x=1 ]", Math.exp(-1) - Math.exp(-4));
    }

    @Test
    void variedRatesShareAChainAndGiveTheRowsOfSeparateRuns() {
        ModelFamily family = PrismModel.parse("m.sm", QUEUE, Options.defaults());
        Workspace workspace = new Workspace(Options.defaults(), Set.of("lambda", "p", "mean", "c"));
        Query query = Models.properties("R=? [ C<=2 ]; S=? [ n=1 ]; filter(count, true)")
                .withUntil(2)
                .withEvery(1);
        List<Model> models = new ArrayList<>();
        for (String point : List.of("0 0.5 1 2", "2 0.3 1 2", "3 0.9 4 2", "3 0 4 2", "3 0.9 4 1")) {
            String[] values = point.split(" ");
            Parameters parameters =
                    Parameters.parse("lambda=" + values[0], "p=" + values[1], "mean=" + values[2], "c=" + values[3]);
            Scenario shared = family.scenario(parameters, workspace);
            Scenario alone = family.scenario(parameters);
            assertThat(shared.run(query).column("paid"))
                    .containsExactly(alone.run(query).column("paid"), within(1e-12));
            assertThat(shared.run(query).column("n"))
                    .containsExactly(alone.run(query).column("n"), within(1e-12));
            assertThat(shared.check(query).column("value"))
                    .containsExactly(alone.check(query).column("value"), within(1e-9));
            assertThat(shared.chain().transitionCount()).isEqualTo(alone.chain().transitionCount());
            models.add(shared.chain().model());
        }
        assertThat(models.get(2)).isSameAs(models.get(1)).isNotSameAs(models.get(4));
        Parameters invalid = Parameters.parse("lambda=1", "p=2", "mean=1", "c=2");
        assertThatThrownBy(() -> family.scenario(invalid, workspace).chain())
                .hasMessageContainingAll("line 4", "rate is -1", "n=0");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            P=? [ F n=4 ]
            P=? [ F>=1 n=4 ]
            P=? [ X n=1 ]
            P>0 [ G n<4 ]
            S=? [ n=4 ]
            R=? [ S ]
            R=? [ F n=4 ]
            P=? [ F<=1 P>0.5 [ F<=1 n=4 ] ]
            P=? [ F<=1 n>lambda ]
            """)
    void whatNeedsConstantRatesIsRefusedByName(String property) {
        assertThatThrownBy(() -> Models.text(scenario(QUEUE, "lambda=sine(2,1,5)"), property))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("p.csl, line 1", "lambda", "schedule");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            x : [0..1]; [] x<c -> true;             #                        # a guard
            x : [0..9]; [] true -> (x'=d);          # const d = c+1;         # an update
            x : [0..c];                             #                        # the range of x
            x : [0..9] init c;                      #                        # the init value of x
            x : [0..9];                             # init x=c endinit       # the init block
            x : [0..9];                             # label "high" = x>c;    # a label
            """)
    void aScheduleElsewhereIsRefusedByName(String body, String rest, String role) {
        String text = ctmc(body, "const int c;" + Objects.toString(rest, ""));
        assertThatThrownBy(() -> scenario(text, "c=steps(0,1,5,2)").chain())
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("m.sm, line", "constant c follows a schedule", role);
    }

    @Test
    void aRateThatStaysZeroLeadsNowhere() {
        String text = ctmc("x : [0..5]; [] true -> max(0, r-x) : (x'=x+1);", "const double r;");
        for (String schedule : List.of("sine(2,1,5)", "repeat(4,pulse(1,3,1,2))", "ramp(0,0,9,2.5)")) {
            assertThat(scenario(text, "r=" + schedule).chain().size())
                    .as(schedule)
                    .isEqualTo(4);
        }
    }

    @Test
    void jumpsThatCannotBeLocatedAreRefused() {
        String text = ctmc("x : bool; [] true -> (r>s ? 1 : 2) : (x'=!x);", "const double r; const double s;");
        assertThatThrownBy(() ->
                        scenario(text, "r=sine(2,1,5)", "s=sine(2,1,7.0001)").chain())
                .hasMessageContainingAll("line 3", "jumps");
    }

    @Test
    void aScheduleThatMakesARewardInfiniteIsRefused() {
        Scenario model =
                scenario(ctmc("x : bool;", "const double c; rewards true : 1/c; endrewards"), "c=pulse(1,0,3,4)");
        assertThatThrownBy(() -> Models.text(model, "R=? [ C<=5 ]"))
                .hasMessageContainingAll("m.sm, line 5", "the reward reaches Infinity", "x=false");
    }

    @Test
    void aScheduleThatTurnsARateNegativeIsRefused() {
        assertThatThrownBy(() -> scenario(QUEUE, "p=ramp(0,0,10,2)").chain())
                .hasMessageContainingAll("m.sm, line 4", "the rate reaches -1", "n=0");
    }

    @ParameterizedTest
    @CsvSource({"r, some rates follow", "price, some constants follow"})
    void aSteadyStateNotesAScheduleOnceEvenIfOnlyARewardFollowsIt(String constant, String note) {
        List<String> notes = new ArrayList<>();
        String text = ctmc(
                "n : [0..1]; [] true -> r : (n'=1-n);",
                "const double r = 1; const double price = 1; rewards true : price; endrewards");
        Workspace workspace = new Workspace(Options.defaults().withNotes(notes::add));
        PrismModel.parse("m.sm", text, Options.defaults())
                .scenario(Parameters.parse(constant + "=ramp(0,1,1,2)"), workspace)
                .steady(Query.defaults());
        assertThat(notes).singleElement().asString().startsWith(note);
    }
}
