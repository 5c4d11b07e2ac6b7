package org.transiq.formats.prism;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.transiq.formats.prism.Models.assertValue;
import static org.transiq.formats.prism.Models.ctmc;
import static org.transiq.formats.prism.Models.dtmc;
import static org.transiq.formats.prism.Models.scenario;
import static org.transiq.formats.prism.Models.text;

import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.transiq.core.InputException;
import org.transiq.core.Parameters;
import org.transiq.core.Table;
import org.transiq.sparse.Model;
import org.transiq.sparse.ModelBuilder;
import org.transiq.sparse.Reward;
import org.transiq.sparse.Variable;
import org.transiq.sparse.family.Scenario;

class PropertyTest {
    /** From 0 to 1 at rate 1 and to the dead end 3 at rate 3, with a loop of rate 4; from 1 to 2 and back. */
    private static final String BRANCHES = ctmc("""
            x : [0..3];
            [] x=0 -> 1 : (x'=1) + 3 : (x'=3);
            [loop] x=0 -> 4 : true;
            [] x=1 -> 2 : (x'=2);
            [] x=2 -> 6 : (x'=1);
            """, """
            formula done = x=3; label "cycle" = x=1 | x=2;
            rewards "time" true : 1; endrewards
            rewards "loops" [loop] true : -2; x=2 : 8; endrewards
            """);

    private final Scenario branches = scenario(BRANCHES);

    @Test
    void timeBoundedFormsMatchClosedForms() {
        double left = -Math.expm1(-4 * 0.5);
        assertValue(branches, "P=? [ F<=0.5 done ]", 0.75 * left);
        assertValue(branches, "P=? [ F<1/2 (x=3 & true) ]", 0.75 * left);
        assertValue(branches, "P=? [ x=0 U<=2*0.25 x=1 ]", 0.25 * left);
        assertValue(branches, "P=? [ F=0.5 x=0 ]", 1 - left);
        assertValue(branches, "P=? [ F[0.5,0.5] x=0 ]", 1 - left);
        assertValue(branches, "P=? [ x=0 U[0.5,1] done ]", 0.75 * left * (1 - left));
        assertValue(branches, "P=? [ x=0 U>=0.5 done ]", 0.75 * (1 - left));
        assertValue(branches, "P=? [ G<=0.5 !done ]", 1 - 0.75 * left);
        assertValue(branches, "R{\"time\"}=? [ C<=3 ]", 3);
        assertValue(branches, "R{2}=? [ I=0 ]", 0);
        assertValue(branches, "R{2}=? [ I=40 ]", 0.5);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            P=? [ F "cycle" ]                            # 0.25
            P=? [ x!=1 U x=2 ]                           # 0
            P=? [ G x<3 ]                                # 0.25
            P=? [ x<3 W false ]                          # 0.25
            P=? [ x=1 R x!=2 ]                           # 1
            P=? [ X x=0 ]                                # 0.5
            Pmax=? [ F done ]                            # 0.75
            P=? [ F "deadlock" ]                         # 0.75
            filter(state, P=? [ X done ], done)          # 1
            S=? [ x=2 ]                                  # 0.0625
            R{"loops"}=? [ S ]                           # 0.5
            R{"loops"}=? [ F x>0 ]                       # -2
            R=? [ F "init" ]                             # 0
            P=? [ F P>=1 [ G "cycle" ] ]                 # 0.25
            P=? [ F S>0.5 [ x=1 ] ]                      # 0.25
            -P=? [ F x=1 ] / P=? [ F done ]              # -0.333333333333
            filter(max, P=? [ F x=2 ])                   # 1
            filter(avg, P=? [ F x=2 ], x!=1)             # 0.416666666667
            filter(+, x, "cycle")                        # 3
            filter(count, P>0 [ F done ])                # 2
            filter(first, x, x>0)                        # 1
            filter(min, x, filter(argmax, S=? [ x=1 ]))  # 1
            S=? [ x=2 {"cycle"}{max} ]                   # 0.25
            """)
    void otherFormsMatchClosedForms(String property, double expected) {
        assertValue(branches, property, expected);
    }

    @Test
    void resultsThatAreNoFiniteNumbers() {
        assertThat(branches.check(Models.properties("R=? [ F done ]")).number(0, 1))
                .isInfinite();
        assertThat(text(branches, "filter(range, x, \"cycle\")")).isEqualTo("[1,2]");
        assertThat(text(branches, "filter(exists, done) & !filter(forall, done)"))
                .isEqualTo("true");
        assertThat(text(branches, "P>=0.25 [ F<=1000 x=1 ] & !P>0.25 [ F x=1 ] & R<=3 [ C<=3 ]"))
                .isEqualTo("true");
    }

    @Test
    void certaintyIsDecidedFromTheGraph() {
        Scenario leak = scenario(ctmc("x : [0..2]; [] x=0 -> 1 : (x'=1) + 1e-200 : (x'=2);", ""));
        for (String property : List.of(
                "P<1 [ F x=1 ]",
                "P>0 [ F<=1e-9 x=2 ]",
                "S>0 [ x=2 ]",
                "S<=0 [ x=0 ]",
                "P<1 [ X x=1 ]",
                "P>=1 [ F x>0 ]",
                "P<1 [ F<=1e6 x>0 ]")) {
            assertThat(text(leak, property)).as(property).isEqualTo("true");
        }
        Scenario ring = scenario(dtmc("x : [0..2]; [] true -> (x'=mod(x+1,3));", ""));
        assertThat(text(ring, "P>=1 [ F=1000000000 x=1 ]")).isEqualTo("true");
    }

    @Test
    void aPropertyThatMagnifiesErrorsStillMeetsTheTolerance() {
        assertValue(branches, "P=? [ F=5 x=0 ] / P=? [ F=4 x=0 ]", Math.exp(-4));
        assertThat(text(branches, "P>1e-12 [ F=6 x=0 ] & P<1e-12 [ F=7 x=0 ]")).isEqualTo("true");
    }

    @Test
    void propertyFilesHaveConstantsLabelsAndNames() {
        String file = """
                const double T; const k = 3; // set from outside
                label "end" = x=k;
                "soon": P=? [ F<=T "end" ];
                2 * "soon" // no semicolon
                P=? [ F<=U0
                      "end" ]
                """;
        Table table = scenario(BRANCHES, "T=0.5", "k=1", "U0=0").check(Models.properties(file));
        assertThat(IntStream.range(0, 3).mapToObj(row -> table.text(row, 0)))
                .containsExactly("soon", "2 * \"soon\"", "P=? [ F<=U0 \"end\" ]");
        double soon = -0.25 * Math.expm1(-2);
        assertThat(table.column("value")).containsExactly(new double[] {soon, 2 * soon, 0}, within(1e-9));
    }

    /** Sums over all paths of a random DTMC, straight from the definition of until. */
    @Property(tries = 60, seed = "11")
    void boundedUntilInDiscreteTimeMatchesItsDefinition(@ForAll long seed) {
        Random random = new Random(seed);
        int[][] successors = new int[5][];
        StringBuilder body = new StringBuilder("x : [0..4];");
        for (int x = 0; x < 5; x++) {
            successors[x] = random.ints(2, 0, 5).toArray();
            body.append("[] x=%d -> 0.25 : (x'=%d) + 0.75 : (x'=%d);".formatted(x, successors[x][0], successors[x][1]));
        }
        int allowed = random.nextInt(5);
        int from = random.nextInt(3);
        int to = from + random.nextInt(4);
        double expected = until(successors, 0, allowed, from, to);
        Scenario model = scenario(dtmc(body.toString(), ""));
        String path = "[ x<=" + allowed + " U[" + from + "," + to + "] mod(x,2)=1 ]";
        assertValue(model, "P=? " + path, expected);
        assertThat(text(model, "P>0 " + path)).isEqualTo(String.valueOf(expected > 0));
        assertThat(text(model, "P>=1 " + path)).isEqualTo(String.valueOf(expected == 1));
        assertValue(model, "P=? [ F<" + (to + 1) + " mod(x,2)=1 ]", until(successors, 0, 4, 0, to));
    }

    @Test
    void aSmallChanceOfAlwaysKeepsItsDigits() {
        Scenario decay = scenario(ctmc("up : [0..1] init 1; [] up=1 -> 1 : (up'=0);", ""));
        assertValue(decay, "P=? [ G<=41 up=1 ] / P=? [ G<=40 up=1 ]", Math.exp(-1));
        assertValue(decay, "filter(max, P=? [ G[1,41] up=1 ] / P=? [ up=1 W<=40 false ], up=1)", Math.exp(-1));
        Scenario ruin = scenario(ctmc("n : [0..30] init 1; [] n>0 & n<30 -> 1 : (n'=n+1) + 5 : (n'=n-1);", ""));
        assertValue(ruin, "1 / P=? [ G n>0 ]", (Math.pow(5, 30) - 1) / 4);
        assertThatThrownBy(() -> text(ruin, "1 / (1 - P=? [ F n=0 ])")).hasMessageContaining("magnifies");
    }

    private static double until(int[][] successors, int x, int allowed, int from, int to) {
        if (from <= 0 && x % 2 == 1) {
            return 1;
        }
        return to == 0 || x > allowed
                ? 0
                : 0.25 * until(successors, successors[x][0], allowed, from - 1, to - 1)
                        + 0.75 * until(successors, successors[x][1], allowed, from - 1, to - 1);
    }

    @Test
    void anyChainCanBeChecked() {
        ModelBuilder builder = Model.continuous();
        Variable n = builder.variable("n", 0, 2);
        Variable odd = builder.variable("odd", 0, 1);
        builder.transition("up")
                .when(state -> state.get(n) < 2)
                .at(2.0)
                .add(n, 1)
                .update((state, next) -> next.set(odd, 1 - state.get(odd)));
        Table table = new PropertyChecker(builder.build().explore())
                .withLabel("top", state -> state.get(n) == 2)
                .withBooleans(Set.of("odd"))
                .withRewards("cost", Reward.of(state -> 1), Reward.of(state -> state.get(n)))
                .withParameters(Parameters.parse("T=1"))
                .check("P=? [ F<=T odd & n=1 ]", "R{\"cost\"}=? [ F \"top\" ]", "S=? [ \"deadlock\" ]");
        assertThat(table.column("value")).containsExactly(new double[] {-Math.expm1(-2), 1.5, 1}, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            P=? [ F "cycel" ]          # column 9: unknown label 'cycel'; did you mean 'cycle'
            P=? [ F y=1 ]              # column 9: unknown name 'y'
            P=? [ F x ]                # column 9: type error
            P=? [ F x=1                # expected
            P=? [ G F done ]           # LTL is not supported
            P=? [ F<=x done ]          # a time bound must be constant
            P=? [ F<=-1 done ]         # must be 0 or more
            P=? [ F[2,1] done ]        # leave no time
            P>2 [ F done ]             # between 0 and 1
            R{"cost"}=? [ S ]          # unknown reward structure 'cost'
            R{3}=? [ S ]               # no reward structure 3
            R=? [ C<=1/0 ]             # must be finite
            filter(mean, x)            # unknown filter 'mean'
            filter(state, x)           # exactly one state, but 4
            filter(min, x, false)      # at least one state
            filter(count, x)           # type error
            1 + filter(range, x)       # whole property
            const T; P=? [ F<=T done ] # constant T has no value; set it with Parameters.with(T=VALUE)
            label "a" = !"a"; "a"      # in terms of itself
            label "cycle" = true; 1    # declared twice
            x=0 done                   # a ';' between two properties
            0/x                        # undefined
            """)
    void mistakesNameTheirPlace(String property, String message) {
        assertThatThrownBy(() -> text(branches, property))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("p.csl, line 1, column", message);
    }

    @Test
    void aParameterThatNothingKnowsIsRefused() {
        Scenario model = scenario(BRANCHES, "t=1");
        assertThatThrownBy(() -> text(model, "const T = 2; P=? [ F<=T done ]"))
                .hasMessageContaining("unknown parameter 't'; did you mean 'T'");
        assertThatThrownBy(model::info).hasMessageContaining("unknown parameter 't'");
    }
}
