package org.transiq.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What can be asked on the spot, through the command line. */
class QuestionsTest {
    private static final String DESK = "erlang -p mu=1 -p servers=2 ";
    private static final String SHOP = "../examples/repair-shop.sm ";

    @TempDir
    private Path directory;

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            100/30/10                  # 0.3333333333333333
            2^3^2/1024                 # 0.5
            1-2^-1                     # 0.5
            1+-0.5^2                   # 0.75
            log(8,2)*log(exp(0.5))-1   # 0.5
            max(sqrt(0.25),1e-3,x-y)   # 0.5
            2*mu*x-y/4                 # 1.5
            """)
    void arithmeticHasItsUsualMeaning(String text, double load) {
        String command = "steady erlang -p mu=1 -p servers=90 -p x=y-1 -p y=2 -p target=x --measure occupancy -p";
        assertThat(Invocation.of(command, "lambda=" + text).lastNumber()).isCloseTo(load, within(1e-12));
    }

    /** With servers to spare, the mean is the integral of the arrivals that have not left. */
    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            t                          # 2.049787068367864
            exp(t)                     # 10.017874927409903
            exp(-t)*pulse(0,t,1,2)     # 0.07468060255179591
            """)
    void theTimeIsASchedule(String text, double mean) {
        String command = "run erlang -p mu=1 -p servers=90 --until 3 --measure occupancy -p";
        assertThat(Invocation.of(command, "lambda=" + text).lastNumber()).isCloseTo(mean, within(1e-7));
    }

    @Test
    void writtenMeasuresKeepTheirTextAsTheirName() {
        Invocation steady = Invocation.of(
                "steady erlang -p lambda=0.5 -p mu=1 -p servers=1 --measure quantile(n,0.9),big=P(n>=servers+1),sd(n)");
        assertThat(steady.lines().get(0)).isEqualTo("\"quantile(n,0.9)\",big,sd(n)");
        assertThat(Stream.of(steady.lines().get(1).split(","))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .containsExactly(new double[] {3, 0.25, Math.sqrt(2)}, within(1e-8));
    }

    @Test
    void anUnboundedDistributionEndsWithinTheTolerance() {
        List<String> rows = Invocation.of("steady erlang -p lambda=0.5 -p mu=1 -p servers=1 --distribution n")
                .lines();
        assertThat(rows).startsWith("n,probability").hasSize(1 + 31);
    }

    /** An arrival waits with probability 1/3, and then for a time with the rate 1. */
    @ParameterizedTest
    @CsvSource({
        "--mean, 0.3333333333333333",
        "--quantile 0.5, 0",
        "--quantile 0.99, 3.506557897319982",
        "--mean -p theta=1e-3, Infinity"
    })
    void anArrivalsWaitMatchesErlangC(String question, double expected) {
        assertThat(Invocation.of("passage " + DESK + "-p lambda=1 --start steady --at 0 " + question)
                        .lastNumber())
                .isCloseTo(expected, within(1e-6));
    }

    @Test
    void aWaitEndsWhenTheServersCome() {
        String closed = "passage erlang -p lambda=0 -p mu=1 -p servers=steps(0,0,7,1) --at 2 ";
        assertThat(Invocation.of(closed + "--mean").lastNumber()).isCloseTo(5, within(1e-9));
        assertThat(Invocation.of(closed + "--quantile 0.3").lastNumber()).isCloseTo(5, within(1e-9));
    }

    @Test
    void aBuiltInChainTakesPropertiesAndTargets() {
        String pure = DESK + "-p lambda=0 --start n=2 ";
        assertThat(Invocation.of("passage " + pure + "-p capacity=5 --target n=0 --at 0 --mean")
                        .lastNumber())
                .isCloseTo(1.5, within(1e-9));
        assertThat(Invocation.of("check " + pure + "--vary T=1 --property", "P=? [ F<=T n<2 ]")
                        .lastNumber())
                .isCloseTo(-Math.expm1(-2), within(1e-9));
        assertThat(Invocation.of("passage fg-bg --at 0 --mean").lines().get(0)).isEqualTo("t,mean1,mean2_approx,mean2");
    }

    @Test
    void aSearchFindsTheValueThatJustMeetsTheGoal() {
        String lossy = "steady erlang -p mu=1 -p servers=1 -p capacity=1 --measure loss ";
        assertThat(Double.parseDouble(Invocation.of(lossy + "--find lambda=0:10 --goal loss<=0.2")
                        .lines()
                        .get(1)
                        .split(",", -1)[0]))
                .isBetween(0.25 - 1e-6, 0.25);
        assertThat(Invocation.of("steady erlang -p mu=1 --vary lambda=1,5.5 --measure p_wait"
                                + " --find servers=1:1000 --goal p_wait<=0.34")
                        .lines())
                .map(row -> row.substring(0, row.lastIndexOf(',')))
                .containsExactly("lambda,servers", "1,2", "5.5,8");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "run erlang -p lambda=sine(2,A,5) -p mu=1/sqrt(A) -p servers=3 -p theta=0.1"
                        + " --until 9 --measure average(queue)",
                "run common-store -p lambda1=0.4*A*exp(-t/A) -p mu1=A --until 9 --measure throughput1",
                "run abr-multiserver -p lambda_low=A/10 --until 2 --measure variance_low",
                "steady erlang -p lambda=repeat(4,steps(0,A,1,0.5)) -p mu=1 -p servers=1"
                        + " --periodic --measure occupancy",
                "steady " + SHOP + "-p failure=A/50 --measure short",
                "run erlang -p lambda=3 -p mu=A -p theta=0.3 -p servers=steps(0,4,2.2,1,2.4,3) -p target=0.5"
                        + " --until 2 --every 1",
                "steady erlang -p lambda=A -p mu=1 -p servers=2 -p target=0.5",
                "run erlang -p lambda=3 -p mu=A -p theta=0.3 -p servers=steps(0,4,2.2,1,2.4,3)"
                        + " -p capacity=steps(0,9,1,5) --until 2 --every 1 --measure mean_wait",
                "run fg-bg -p mu2=A --until 20 --every 10 --measure flow2",
                "run common-store -p mu1=A --until 20 --every 10 --measure flow1_p95",
                "steady two-level -p lambda=0.8 -p mu=A --measure flow",
                "check erlang -p lambda=A -p mu=1 -p servers=2 -p capacity=9 --property P=?[(n<3)U[1,2](n=3)]",
                "check erlang -p lambda=A -p mu=1 -p servers=2 -p capacity=5 --start steady --property T=?[F(n=5)]",
                "check erlang -p lambda=A -p mu=1 -p servers=2 -p capacity=5 --start n=1 --property P=?[X(n=2)]",
                "check erlang -p lambda=A -p mu=1 -p servers=2 -p capacity=5 --property P=?[(n<4)U>=1(n=0)]",
                "check erlang -p lambda=A -p mu=1 -p servers=2 -p capacity=5 --start n=2 --property P=?[(n>0)W(n=4)]",
                "check erlang -p lambda=A -p mu=1 -p servers=2 -p capacity=5 --property filter(max,T=?[F(n=0)])",
                "check erlang -p lambda=A -p mu=1 -p servers=2 -p capacity=5 --property filter(sum,T=?[F(n=0)],n>2)",
                "check erlang -p lambda=A -p mu=1 -p servers=2 -p capacity=20"
                        + " --property (P=?[F<=2(n=13)])/(P=?[F<=2(n=12)])",
                "check " + SHOP + "-p failure=A/50 --property T=?[F\"short\"]",
                "check " + SHOP + "-p failure=A/50 --property P=?[G<=30!\"short\"]",
                "check " + SHOP + "-p failure=A/50 --property R{\"repairs\"}=?[C<=30]"
            })
    void sensitivitiesMatchCentralDifferences(String command) {
        DoubleUnaryOperator at =
                a -> Invocation.of(command + " --tolerance 1e-10 -p A=" + a).lastNumber();
        double expected = (at.applyAsDouble(1.2002) - at.applyAsDouble(1.1998)) / 4e-4;
        assertThat(Invocation.of(command + " -p A=1.2 --sensitivity A").lastNumber())
                .isCloseTo(expected, within(2e-6 * Math.max(1, Math.abs(expected))));
        assertThat(Math.abs(expected)).isGreaterThan(1e-4);
    }

    @Test
    void theMeanOfAPassageNeedsNoUpperLimit() {
        String queue = "passage erlang -p lambda=0.5 -p mu=1 -p servers=1 --at 0 --mean ";
        assertThat(Invocation.of(queue + "--start n=3 --target n=0").lastNumber())
                .isCloseTo(6, within(1e-8));
        assertThat(Invocation.of(queue + "--target n=2").lastNumber()).isCloseTo(8, within(1e-8));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"P=?[X(x=1)] | 1", "P=?[(x=0)U[2,2](x=1)] | 0.4", "P=?[X(x=1)]*T=?[F(x=1)] | 0"})
    void propertiesInDiscreteTimeHaveSensitivities(String property, double expected) throws IOException {
        Path model = Files.writeString(
                directory.resolve("coin.pm"),
                "dtmc const double a; module m x : [0..1]; [] true -> a : (x'=1) + 1-a : (x'=0); endmodule");
        assertThat(Invocation.of("check -p a=0.3 --sensitivity a --property " + property, model)
                        .lastNumber())
                .isCloseTo(expected, within(1e-7));
    }

    @Test
    void twoUnboundedVariablesHaveSensitivities() throws IOException {
        Path model = Files.writeString(
                directory.resolve("two.sm"),
                "ctmc const double a; module m x : int; y : int; [] true -> a : (x'=x+1) + 2*a : (y'=y+1); endmodule");
        assertThat(Invocation.of("run -p a=9 --until 5 --every 5 --measure mean(x+y) --sensitivity a", model)
                        .lastNumber())
                .isCloseTo(15, within(1e-6));
    }

    @Test
    void aPropertyWithoutAnAnswerGivesExitCode3() {
        Invocation partly =
                Invocation.of("check " + SHOP + "--property", "S=? [ true ]", "--property", "P=? [ G F \"short\" ]");
        assertThat(partly.exitCode()).isEqualTo(3);
        assertThat(partly.err()).contains("LTL");
        assertThat(partly.out().lines()).hasSize(3);
    }

    @Test
    void aFileRepeatsOnlyWhenAsked() throws IOException {
        Path day = Files.writeString(directory.resolve("day.csv"), "t,lambda\n0,1\n2,3\n");
        String command = "run " + DESK + "-p capacity=5 --until 9 --measure occupancy";
        assertThat(Invocation.of(command + " --repeat 4 --schedule", day).lines())
                .isEqualTo(Invocation.of(command + " -p lambda=repeat(4,steps(0,1,2,3))")
                        .lines());
        assertThat(Invocation.of(command + " --schedule", day).err()).contains("outlasts", "--repeat PERIOD");
        Invocation.of(command + " --repeat 1 --schedule", day).assertRefused("beyond the period");
    }

    @Test
    void plotsShowTheClockAndLeaveOutZeros() throws IOException {
        Path plot = directory.resolve("plot.svg");
        String command = "run " + DESK + "-p lambda=1 --time-unit h --time-origin 08:00 --until 12:00 --plot";
        Invocation.of(command, plot).lines();
        assertThat(Files.readString(plot)).contains("09:00", "0 throughout: loss, abandon_rate");
        Invocation.of(command, plot, "--distribution", "n").lines();
        assertThat(Files.readString(plot)).contains("09:00", "probability:");
        assertThat(Invocation.of(command, plot, "--measure", "\uE123=mean(n)").err())
                .contains("the font cannot draw");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            steady -p lambda=a -p a=2*lambda                              # defined in terms of itself
            steady -p lambda=2*lode                                       # 'lode' is neither a number nor set
            steady -p lambda=cos(1)                                       # unknown schedule or function
            steady -p lambda=sqrt(-1)                                     # undefined
            run --until 1 -p lambda=pulse(1,2,t,3)                        # the times of pulse must be numbers
            steady -p lambda=1 --measure total(queue)                     # needs a span of time
            run --until 1 -p lambda=1 --measure total(sd(n))              # added up over time
            run --until 1 -p lambda=1 --measure total(service_level)      # no measure of the state
            run --until 1 -p lambda=1 --measure quantile(n,99)            # such as 0.99
            run --until 1 -p lambda=1 --measure median(n)                 # quantile
            run --until 1 -p lambda=1 --measure P(n)                      # true or false
            run --until 1 -p lambda=1 --measure loss=P(n>1)               # another name
            run --until 1 -p lambda=1 --distribution m                    # unknown name 'm'
            simulate --until 1 -p lambda=1 --measure quantile(n,0.5)      # cannot be simulated
            passage --at 0 -p lambda=1 --mean --within 1                  # one of --mean and --quantile
            steady -p lambda=sine(2,1,5) --periodic                       # unstable
            steady -p lambda=1+t --periodic                               # with a period
            steady --find lambda=0:1                                      # both --find and --goal
            steady --find lambda=0:1 --goal queue<1                       # MEASURE<=VALUE
            steady --find lambda=0:1 --goal queue<=9                      # holds at both ends
            run --until 1 --find lambda=0:1 --goal queue<=1               # --reduce
            steady -p lambda=1 --sensitivity servers                      # it shapes the model
            steady -p lambda=1 -p capacity=9 --sensitivity capacity       # shapes the model
            steady -p lambda=sine(1,1,3) --sensitivity lambda             # give one of its levels a name
            run --until 1 -p lambda=sine(1,1,a) -p a=3 --sensitivity a    # times of sine
            """)
    void aQuestionThatMakesNoSenseSaysWhatWould(String question, String advice) {
        Invocation.of(question.replaceFirst(" ", " " + DESK)).assertRefused(advice);
    }

    @ParameterizedTest
    @ValueSource(strings = {"--measure mean(n)", "--distribution n", "--periodic"})
    void aModelWithoutAChainRefusesByName(String question) {
        Invocation.of("steady slotted-priority " + question).assertRefused("slotted-priority");
    }
}
