package org.transiq.models.congestion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.offset;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.transiq.core.LimitException;
import org.transiq.core.Limits;
import org.transiq.core.Options;
import org.transiq.core.Parameters;
import org.transiq.core.Schedule;
import org.transiq.core.Table;
import org.transiq.core.internal.budget.Tolerances;
import org.transiq.sparse.Chain;
import org.transiq.sparse.Start;
import org.transiq.sparse.TransientSolver;
import org.transiq.sparse.family.Query;
import org.transiq.sparse.family.Scenario;
import org.transiq.sparse.family.Workspace;

class StoreScenarioTest {
    private static final Query FROM_EMPTY =
            Query.defaults().withStart(Start.empty()).withUntil(40).withEvery(10);

    @ParameterizedTest
    @ValueSource(
            strings = {
                "foreground=320 background=0 lambda1=12 lambda2=0.2",
                "foreground=320 background=0 lambda1=sine(0.3,0.2,7) lambda2=pulse(0,30,20,35) mu1=1e-3",
                "foreground=320 background=50 reserved=100 lambda1=0.1 lambda2=0.3 mu1=1e-3 mu2=1e-3",
                "foreground=320 background=0 lambda1=pulse(0,12,1,39) lambda2=0",
                "foreground=30 background=2000 reserved=30 lambda1=2 lambda2=3"
            })
    void aCutStoreAnswersAsTheWholeOne(String parameters) {
        Scenario scenario = CongestionModelsTest.scenario("fg-bg", parameters);
        Table cut = scenario.run(FROM_EMPTY);
        Table whole = new TransientSolver().run(scenario.chain(), Start.empty(), FROM_EMPTY.times());

        assertThat(cut.accuracy().kind()).isEqualTo(whole.accuracy().kind());
        assertThat(cut.accuracy().error()).isLessThanOrEqualTo(1e-9);
        assertThat(cut.statistics().states()).isEqualTo(whole.statistics().states());
        assertThat(cut.statistics().transitions()).isEqualTo(whole.statistics().transitions());
        for (int row = 0; row < whole.rowCount(); row++) {
            for (String column : whole.columns()) {
                double expected = whole.number(row, column);
                assertThat(cut.number(row, column)).isCloseTo(expected, offset(1e-10 * Math.max(1, expected)));
            }
        }
    }

    @Test
    void aLossThatTheCutMakesZeroIsNotPassedOffAsExact() {
        List<String> notes = new ArrayList<>();
        Table table =
                largeStore(Options.defaults().withNotes(notes::add)).run(FROM_EMPTY.withMeasures(List.of("loss1")));

        assertThat(table.number(4, "loss1")).isZero();
        assertThat(notes).containsExactly(Tolerances.BELOW_THE_ERROR);
    }

    @Test
    void theLimitsStillJudgeTheWholeStore() {
        Options options = Options.defaults().withLimits(Limits.defaults().with(Limits.Kind.STATES, 500_000));

        assertThatThrownBy(() -> largeStore(options).run(FROM_EMPTY)).isInstanceOf(LimitException.class);
    }

    @Test
    void theTransitionsAreCountedWithoutExploring() {
        PriorityStore.Rates rates = new PriorityStore.Rates(Schedule.ONE, Schedule.ONE, Schedule.ONE, Schedule.ONE);
        for (int foreground = 1; foreground <= 5; foreground++) {
            for (int background = 0; background <= 3; background++) {
                for (int reserved = 0; reserved <= foreground && reserved < foreground + background; reserved++) {
                    PriorityStore store = new PriorityStore(foreground, background, reserved);
                    Chain chain = store.model(rates).explore();
                    assertThat(store.transitionCount()).as("%s", store).isEqualTo(chain.transitionCount());
                }
            }
        }
    }

    private static Scenario largeStore(Options options) {
        return new CommonStore().scenario(Parameters.parse("capacity=1000", "lambda1=1"), new Workspace(options));
    }
}
