package org.transiq.formats.prism;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.transiq.formats.prism.Models.ctmc;
import static org.transiq.formats.prism.Models.scenario;
import static org.transiq.formats.prism.Models.text;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.transiq.core.LimitException;
import org.transiq.core.Limits;
import org.transiq.core.Options;
import org.transiq.core.Parameters;
import org.transiq.sparse.family.ModelFamily;
import org.transiq.sparse.family.Scenario;

class ModelLimitTest {
    private static final String EMPTY = ctmc("x : [0..1] init 1;", "");

    @Test
    void deepExpressionsAreRefused() {
        int n = 5000;
        for (String deep : List.of(
                "(".repeat(n) + "x" + ")".repeat(n),
                "floor(".repeat(n) + "x" + ")".repeat(n),
                "-".repeat(n) + "x",
                "!".repeat(n) + "true",
                "x^".repeat(n) + "x",
                "x/".repeat(n) + "x",
                "true=>".repeat(n) + "true",
                "true=".repeat(n) + "true",
                "true?".repeat(n) + "1" + ":1".repeat(n),
                "P>0 [ F ".repeat(n) + "true" + "]".repeat(n),
                lines(n, i -> "\"p" + (i + 1) + "\": P>0 [ F \"p" + i + "\" ];") + "\"p0\": true")) {
            assertRefused(() -> text(scenario(EMPTY), deep), "nesting");
        }
    }

    @Test
    void expressionsWithinTheLimitAndLongChainsAreEvaluated() {
        Scenario model = scenario(EMPTY);
        assertThat(text(model, "x+(".repeat(190) + "x" + ")".repeat(190))).isEqualTo("191");
        assertThat(text(model, "P>0 [ true W ".repeat(60) + "x=1" + "]".repeat(60)))
                .isEqualTo("true");
        assertThat(text(model, "x-x+".repeat(10_000) + "x")).isEqualTo("1");
        assertThat(text(model, "x=0|".repeat(10_000) + "x=1")).isEqualTo("true");
        assertThat(text(model, "x=0?0:".repeat(10_000) + "7")).isEqualTo("7");
    }

    @Test
    void nestingCountsThroughDefinitionsInEitherOrder() {
        assertRefused(
                () -> scenario(EMPTY + "formula f0 = x;" + lines(999, i -> "formula f" + (i + 1) + " = f" + i + "+1;")),
                "nesting");
        assertRefused(
                () -> scenario(
                        EMPTY + lines(9999, i -> "formula f" + i + " = f" + (i + 1) + ";") + "formula f9999 = x;"),
                "nesting");
        String constants = ctmc(
                "[] true -> c999 : true;",
                "const double c0;" + lines(999, i -> "const double c" + (i + 1) + " = c" + i + "+1;"));
        assertThat(text(scenario(constants, "c0=1"), "c999")).isEqualTo("1000");
        assertRefused(() -> scenario(constants, "c0=sine(1,1,1)").chain(), "nesting");
    }

    @Test
    void definitionsThatDoubleAreRefused() {
        IntFunction<String> doubling = i -> "formula f" + (i + 1) + " = f" + i + "+f" + i + ";";
        assertRefused(() -> scenario(EMPTY + "formula f0 = x;" + lines(80, doubling)), "parts");
        String copies = lines(999, i -> "module m" + i + " = m [x=x" + i + "] endmodule");
        assertRefused(
                () -> scenario(ctmc("x : [0..1]; [] f17>0 -> true;", "formula f0 = x;" + lines(17, doubling) + copies)),
                "parts");
    }

    @Test
    void aFileBeyondTheLimitIsRefused() {
        Options small = Options.defaults().withLimits(Limits.defaults().with(Limits.Kind.FILE_BYTES, 10));
        assertRefused(() -> PrismModel.parse("m.sm", EMPTY, small), "Limits.with(FILE_BYTES)");
        assertRefused(() -> scenario(EMPTY + "const " + "n".repeat(1001) + ";"), "1000 characters");
    }

    @Test
    void initBlocksCostWhatTheirSolutionsCost() {
        String variables = lines(30, i -> "v" + i + " : [0..1000000];");
        String sum = lines(30, i -> "+v" + i).substring(1);
        assertThat(scenario(ctmc(variables, "init " + sum + "=1 endinit"))
                        .chain()
                        .size())
                .isEqualTo(30);
        assertRefused(() -> scenario(ctmc(variables, "init v0>5 endinit")).chain(), "the init block");
        Options brief = Options.defaults().withLimits(Limits.defaults().with(Limits.Kind.WORK, 1e10));
        ModelFamily hard = PrismModel.parse("m.sm", ctmc(variables, "init mod(2*(" + sum + "),2)=1 endinit"), brief);
        assertRefused(() -> hard.scenario(Parameters.none(), brief).chain(), "Limits.with(WORK)");
    }

    @Test
    void aSynchronisationThatExplodesIsRefused() {
        String copies = lines(60, i -> "module m" + i + " = m [x=x" + i + "] endmodule");
        assertRefused(
                () -> scenario(ctmc("x : bool; [go] true -> 1 : (x'=!x) + 1 : true;", copies))
                        .chain(),
                "transitions");
    }

    private static String lines(int count, IntFunction<String> line) {
        return IntStream.range(0, count).mapToObj(line).collect(Collectors.joining("\n"));
    }

    private static void assertRefused(Runnable work, String message) {
        assertThatThrownBy(work::run).isInstanceOf(LimitException.class).hasMessageContaining(message);
    }
}
