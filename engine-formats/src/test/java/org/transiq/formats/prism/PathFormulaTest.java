package org.transiq.formats.prism;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.transiq.formats.prism.Models.assertValue;
import static org.transiq.formats.prism.Models.ctmc;
import static org.transiq.formats.prism.Models.dtmc;
import static org.transiq.formats.prism.Models.properties;
import static org.transiq.formats.prism.Models.scenario;
import static org.transiq.formats.prism.Models.text;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.transiq.core.LimitException;
import org.transiq.core.Options;
import org.transiq.core.Parameters;
import org.transiq.core.Table;

/**
 * Quantifiers, totals, times and the spellings of a path formula; and what becomes of a property that is beyond them.
 */
class PathFormulaTest {
    /** From 0 to 1 at rate 1 and to the dead end 3 at rate 3; from 1 to the dead end 2 at rate 2. */
    private static final String RACE = ctmc(
            "x : [0..3]; [] x=0 -> 1 : (x'=1) + 3 : (x'=3); [] x=1 -> 2 : (x'=2);",
            "rewards x<2 : 4; endrewards rewards x=2 : 1; endrewards rewards x=3 : -1; endrewards");

    private static final String COIN = dtmc("n : [0..2]; [] n<2 -> 0.5 : (n'=n+1) + 0.5 : true;", "");

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            R=? [ C ]                      # 1.5
            T=? [ F x>=2 ]                 # 0.375
            Tmin=? [ (F x>0) ]             # 0.25
            P=? [ ((x<2 U x=2)) ]          # 0.25
            P=? [ !(F x=3) ]               # 0.25
            P=? [ !(X x=1) ]               # 0.75
            P=? [ x=max(0) ]               # 1
            R=? [ x=0 ]                    # 0
            filter(print, x+2, x>0)        # 2
            """)
    void valuesMatchClosedForms(String property, double expected) {
        assertValue(scenario(RACE), property, expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            race # R{2}=? [ C ]            # Infinity
            race # R=? [ x=1 ]             # Infinity
            race # A [ F x>=2 ]            # true
            race # A [ F x=2 ]             # false
            race # E [ G x<3 ]             # true
            race # E [ G x<2 ]             # false
            race # A [ x<3 W x=3 ]         # true
            race # E [ X x=2 ]             # false
            coin # P>=1 [ F n=2 ]          # true
            coin # A [ F n=2 ]             # false
            coin # E [ G n=0 ]             # true
            coin # E [ F<=1 n=2 ]          # false
            coin # E [ F[2,3] n=2 ]        # true
            coin # A [ G E [ F n=2 ] ]     # true
            """)
    void theGraphDecides(String model, String property, String expected) {
        assertThat(text(scenario(model.equals("race") ? RACE : COIN), property)).isEqualTo(expected);
    }

    @Test
    void aPropertyWithoutAnAnswerLeavesTheOthersTheirs() {
        List<String> notes = new ArrayList<>();
        Options options = Options.defaults().withNotes(notes::add);
        Table table = PrismModel.parse("m.sm", RACE, options)
                .scenario(Parameters.none(), options)
                .check(properties("P=? [ F<=1 (X x=1) ]; P=? [ F[2,1] x=1 ]; R{3}=? [ C ];"
                        + " filter(printall, x=1, x<2); P=? [ F x=2 ]"));

        assertThat(IntStream.range(0, 5).mapToObj(row -> table.text(row, 1)))
                .containsExactly("", "", "", "false", "0.25");
        assertThat(String.join("\n", notes))
                .contains("LTL", "leave no time", "negative rewards", "x=0: false", "x=1: true");
    }

    @Test
    void deepTemporalNestingIsRefusedBeforeItOverflows() {
        for (String operator : List.of("X ", "F ", "x=0 U<=1 ")) {
            assertThatThrownBy(() -> text(scenario(RACE), "P=? [ " + operator.repeat(50_000) + "x=1 ]"))
                    .isInstanceOf(LimitException.class);
        }
    }
}
