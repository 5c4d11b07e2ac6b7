package org.transiq.formats.prism;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.transiq.formats.prism.Models.ctmc;
import static org.transiq.formats.prism.Models.scenario;
import static org.transiq.formats.prism.Models.text;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.transiq.sparse.family.Scenario;

class ExpressionTest {
    private static final String MODEL = ctmc("x : [-5..5] init 2; b : bool; round : [0..3] init 3;", "");

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            -2^2                           # 4
            2^3^2                          # 512
            -x^x                           # 4
            2.0^-1                         # 0.5
            7/x                            # 3.5
            8/x/x                          # 2
            10-x-3+1                       # 6
            1+x*3                          # 7
            6*x/4*x                        # 6
            !x=2                           # false
            !b & x=2 | false               # true
            true | true & b                # true
            b => b => b                    # true
            b <=> b | true                 # false
            b <=> b => true                # true
            x<3 = true                     # true
            b ? 1 : x=1 ? 2 : 3            # 3
            !b ? x=2 ? 4 : 5 : 6           # 4
            round(-1.5)                    # -1
            round(0.49999999999999994)     # 0
            round + round (x/4)            # 4
            floor(-x/4) + ceil(x/4)        # 0
            func(floor, 2.5)               # 2
            func(max, 1, x, 0)             # 2
            mod(-1,3)                      # 2
            mod(min(x,7,3),2)              # 0
            log(8,x)                       # 3
            pow(x,30)                      # 1073741824
            .5 + 1e3 + 2.5E-1              # 1000.75
            1/0 > 1e308                    # true
            1/-(x-2) > 0                   # true
            x=2 ? 1 : mod(1,0)             # 1
            """)
    void evaluates(String expression, String expected) {
        assertThat(text(scenario(MODEL), expression)).isEqualTo(expected);
    }

    /** Guards become tables of bounds and init blocks are searched by intervals; properties use neither. */
    @Property(tries = 150, seed = "5")
    void guardsAndInitBlocksAgreeWithPlainEvaluation(@ForAll long seed) {
        String condition = condition(new Random(seed), 3);
        String variables = "x : [-4..4]; y : [0..5]; b : bool;";
        Scenario all = scenario(ctmc(variables + "[] " + condition + " -> true;", "init true endinit"));
        assertThat(text(all, "filter(forall, \"deadlock\" = !(" + condition + "))"))
                .isEqualTo("true");
        int count = Integer.parseInt(text(all, "filter(count, " + condition + ")"));
        Scenario some = scenario(ctmc(variables, "init " + condition + " endinit"));
        if (count == 0) {
            assertThatThrownBy(some::chain).hasMessageContaining("no state satisfies");
        } else {
            assertThat(some.chain().size()).isEqualTo(count);
            assertThat(text(some, condition)).isEqualTo("true");
        }
    }

    private static String condition(Random random, int depth) {
        return switch (random.nextInt(depth == 0 ? 2 : 7)) {
            case 0 -> pick(random, "b", "!b", "true");
            case 1, 2, 3 -> number(random, depth) + pick(random, "<", "<=", "=", "!=", ">=", ">") + number(random, 0);
            case 4 -> "!(" + condition(random, depth - 1) + ")";
            default ->
                "(" + condition(random, depth - 1) + pick(random, "&", "&", "|", "=>", "<=>")
                        + condition(random, depth - 1) + ")";
        };
    }

    private static String number(Random random, int depth) {
        if (depth == 0 || random.nextInt(3) == 0) {
            return pick(random, "x", "y", "x", "y", "0", "2", "-3", "1.5");
        }
        String form = pick(
                random,
                "(@+#)",
                "(@-#)",
                "(@*#)",
                "(@/#)",
                "min(@,#)",
                "max(@,#)",
                "pow(@*1.0,2)",
                "pow(y*1.0,#)",
                "pow(@*1.0,-1)",
                "mod(x*y,3)",
                "floor(x/3)",
                "(b?@:#)",
                "log(@,2)");
        return form.replace("@", number(random, depth - 1)).replace("#", number(random, depth - 1));
    }

    private static String pick(Random random, String... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
