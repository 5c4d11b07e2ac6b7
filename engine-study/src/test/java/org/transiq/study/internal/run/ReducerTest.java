package org.transiq.study.internal.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.transiq.core.Accuracy;
import org.transiq.core.Statistics;
import org.transiq.core.Table;
import org.transiq.study.Analysis;
import org.transiq.study.Reduction;

class ReducerTest {
    private static final double NAN = Double.NaN;

    @Test
    void extremesComeWithTheirFirstTimeAndPassOverUndefinedValues() {
        Table run = table("t,a", 0, NAN, 1, 5, 2, 5, 3, -1);

        assertThat(reduce(Reduction.MAX, Analysis.RUN, run))
                .hasToString(table("a,a_at", 5, 1).toString());
        assertThat(reduce(Reduction.MIN, Analysis.RUN, run))
                .hasToString(table("a,a_at", -1, 3).toString());
        assertThat(reduce(Reduction.FINAL, Analysis.RUN, run))
                .hasToString(table("a", -1).toString());
    }

    @Test
    void theMeanWeighsTimeButCountsSlots() {
        assertThat(reduce(Reduction.MEAN, Analysis.RUN, table("t,a", 0, 0, 4, 4, 5, 5))
                        .column("a"))
                .containsExactly(2.5);
        assertThat(reduce(Reduction.MEAN, Analysis.RUN, table("k,a", 0, 0, 4, 4, 5, 5))
                        .column("a"))
                .containsExactly(3);
        assertThat(reduce(Reduction.MEAN, Analysis.RUN, table("t,a", 0, 7)).column("a"))
                .containsExactly(7);
    }

    @Test
    void aPassageIsReducedForEachDuration() {
        Table passage = table("t,x,tail", 0, 1, 0.5, 0, 2, 0.4, 9, 1, 0.6, 9, 2, 0.3);

        assertThat(reduce(Reduction.MAX, Analysis.PASSAGE, passage))
                .hasToString(table("x,tail,tail_at", 1, 0.6, 9, 2, 0.4, 0).toString());
    }

    @Test
    void aHalfwidthStaysWithItsEstimate() {
        Table simulated = table("t,a,a_halfwidth", 0, 1, 0.9, 1, 3, 0.2);

        assertThat(reduce(Reduction.MAX, Analysis.SIMULATE, simulated))
                .hasToString(table("a,a_at,a_halfwidth", 3, 1, 0.2).toString());
    }

    @Test
    void needsRowsOverTime() {
        assertThatThrownBy(() -> reduce(Reduction.MAX, Analysis.STEADY, table("a", 1)))
                .hasMessageContaining("steady has none");
        assertThatThrownBy(() -> Reduction.parse("maxx")).hasMessageContaining("did you mean 'max'");
    }

    private static Table reduce(Reduction reduction, Analysis analysis, Table table) {
        return new Reducer(reduction, analysis, false).reduce(table);
    }

    private static Table table(String header, double... cells) {
        return Table.builder(List.of(header.split(","))).addAll(cells).build(Accuracy.EXACT, Statistics.NONE);
    }
}
