package org.transiq.formats.prism;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.transiq.formats.prism.Models.assertValue;
import static org.transiq.formats.prism.Models.ctmc;
import static org.transiq.formats.prism.Models.properties;
import static org.transiq.formats.prism.Models.scenario;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.transiq.core.AccuracyException;
import org.transiq.core.InputException;
import org.transiq.core.Table;
import org.transiq.sparse.Start;
import org.transiq.sparse.family.Query;
import org.transiq.sparse.family.Scenario;

/** Several properties cost one solve, and an infinite chain answers what a forward pass can tell. */
class SharedWorkTest {
    private static Scenario queue(String range, String arrivals) {
        String commands = "; [] n<40 | %b -> lambda : (n'=n+1); [serve] n>0 -> 1 : (n'=n-1);";
        String text = ctmc("n : " + range + commands.formatted(range.equals("int")), """
                const double lambda; label "long" = n>=5;
                rewards true : n; endrewards rewards [serve] true : 1; n=0 : 2; endrewards
                """);
        return scenario(text, "lambda=" + arrivals);
    }

    /** The properties have # for a number, which falls so that they do not come in the order of time. */
    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            S=? [ n># ]                                                  ; 0.9              ; initial
            filter(max, S=? [ n># ] + R{2}=? [ S ])                      ; 0.9              ; initial
            P=? [ F<=1000*# n>=30 ]                                      ; 0.9              ; initial
            P=? [ G<=1000*# n<30 ]                                       ; 0.9              ; uniform
            P=? [ F[100,1000*#] n>=30 ]                                  ; pulse(1,2,10,20) ; n=3
            R{1+mod(#,2)}=? [ I=1000*# ] + P=? [ F=1000*# n=# ]          ; pulse(1,2,10,20) ; initial
            R{1+mod(#,2)}=? [ C<=1000*# ]                                ; 0.9              ; n=3
            R{2}=? [ C<=1000*# ]                                         ; 0.9              ; uniform
            """)
    void tenPropertiesCostLittleMoreThanTheDearest(String pattern, String arrivals, String start) {
        Scenario queue = queue("[0..40]", arrivals);
        List<String> texts = IntStream.range(0, 10)
                .mapToObj(i -> pattern.replace("#", Integer.toString(10 - i)))
                .toList();
        Table together = queue.check(query(String.join(";", texts), start));
        long dearest = 0;
        for (int row = 0; row < texts.size(); row++) {
            // A filter is solved backward, so this is another method too.
            String text = start.equals("uniform") ? "filter(avg, " + texts.get(row) + ")" : texts.get(row);
            Table alone = queue.check(query(text, start));
            assertThat(together.number(row, 1))
                    .isCloseTo(alone.number(0, 1), within(2e-9 * Math.max(1, alone.number(0, 1))));
            dearest = Math.max(dearest, alone.statistics().steps());
        }
        assertThat(together.statistics().steps()).isLessThan(3 * dearest / 2);
        assertThat(together.accuracy().error()).isLessThanOrEqualTo(1e-9);
    }

    private static Query query(String text, String start) {
        return properties(text).withStart(Start.parse(start));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "S=? [ \"long\" ]",
                "R{2}=? [ S ]",
                "R=? [ I=7 ]",
                "P=? [ n<7 U<=9 \"long\" ] / P=? [ G<=3 !\"long\" ]",
                "P=? [ F[2,4] n=3 ]",
                "P>0.5 [ F<=1 n=1 ] ? 1 : exp(1)"
            })
    void anInfiniteQueueAgreesWithOneThatNeverFills(String property) {
        double finite = queue("[0..40]", "0.4").check(properties(property)).number(0, 1);
        assertValue(queue("int", "0.4"), property, finite);
    }

    @ParameterizedTest
    @ValueSource(strings = {"P=? [ F n=3 ]", "R=? [ C<=1 ]", "filter(max, n)", "P=? [ F<=1 P>0.5 [ F<=1 n=0 ] ]"})
    void anInfiniteChainHasNoValueForEachState(String property) {
        assertThatThrownBy(() -> queue("int", "0.4").check(properties(property)))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("p.csl, line 1", "needs a finite chain");
    }

    @Test
    void anInfiniteChainDoesNotGuessWhetherAProbabilityIsZero() {
        assertThatThrownBy(() -> queue("int", "0.4").check(properties("P>0 [ F<=1 n=50 ]")))
                .isInstanceOf(AccuracyException.class)
                .hasMessageContaining("too close");
    }
}
