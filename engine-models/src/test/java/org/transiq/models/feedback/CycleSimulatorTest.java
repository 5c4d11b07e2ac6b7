package org.transiq.models.feedback;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.List;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.transiq.core.LimitException;
import org.transiq.core.Options;
import org.transiq.core.Parameters;
import org.transiq.core.Table;
import org.transiq.sparse.family.ModelFamily;
import org.transiq.sparse.family.Query;

class CycleSimulatorTest {
    @ParameterizedTest
    @CsvSource({"feedback-base-simulated", "abr-feedback-cv1-simulated"})
    void agreesWithASeparateSimulation(String name) throws IOException {
        Table expected = Tables.read(name);
        ModelFamily family = name.startsWith("abr") ? new AbrFeedback() : new DelayedFeedback();
        Table table =
                family.scenario(Parameters.none()).simulate(Query.defaults().withCycles(2010));
        assertThat(table.columns()).isEqualTo(expected.columns());
        for (int row = 0; row < expected.rowCount(); row++) {
            for (int mean : new int[] {1, 3}) {
                // The expected table has twenty times the cycles.
                double halfWidth = expected.number(row, mean + 1) * Math.sqrt(20);
                assertThat(table.number(row, mean)).isCloseTo(expected.number(row, mean), within(2 * halfWidth));
                assertThat(table.number(row, mean + 1)).isBetween(halfWidth / 2, 2 * halfWidth);
            }
        }
    }

    @Test
    void followsACycleWithoutChance() {
        // Gaps of 1 or 4 slots, a service of 2, and every departure reported at once. From t1 and t2 at slot 0, with
        // the queue at 2: arrivals at 1, 2 and 3 (t3, queue 4), a message at 4 (t4), arrivals at 4, 5 (the highest, 5)
        // and 9, and the next t1 at 12.
        ControlLaw switching = new ControlLaw() {
            @Override
            public IntegerLaw gap(int index) {
                return IntegerLaw.point(index == 1 ? 1 : 4);
            }

            @Override
            public double next(double setting, boolean congested) {
                return congested ? 2 : 1;
            }
        };
        Table table = new CycleSimulator().withCycles(7).run(new FeedbackLoop(2, 2, 4, 1, 0, switching));
        assertThat(table.column("queue_mean")).containsExactly(2, 2, 4, 4, 2, 5);
        assertThat(table.column("index_mean")).containsExactly(2, 2, 1, 1, 2, 2);
        assertThat(table.accuracy().error()).isZero();
    }

    @Test
    void dependsOnTheSeedButNotOnTheThreads() {
        FeedbackLoop loop = new DelayedFeedback().loop(Parameters.parse("low=3", "high=4", "interval=8", "delay=5"));
        IntFunction<CycleSimulator> on =
                threads -> new CycleSimulator(Options.defaults().withThreads(threads)).withCycles(123);
        String alone = on.apply(1).run(loop).toString();
        assertThat(on.apply(7).run(loop)).hasToString(alone);
        assertThat(on.apply(1).withSeed(2).run(loop).toString()).isNotEqualTo(alone);
    }

    @Test
    void refusesOversizedWork() {
        DelayedFeedback family = new DelayedFeedback();
        for (String parameter : List.of("high=2000000000", "interval=2000000000")) {
            assertThatThrownBy(() -> new CycleSimulator().run(family.loop(Parameters.parse(parameter))))
                    .isInstanceOf(LimitException.class);
        }
        assertThatThrownBy(() -> family.scenario(Parameters.none())
                        .simulate(Query.defaults().withRuns(10)))
                .hasMessageContaining("Query.withCycles");
    }
}
