package org.transiq.models;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.transiq.core.Options;
import org.transiq.core.Parameters;
import org.transiq.core.Table;
import org.transiq.sparse.family.ModelFamily;
import org.transiq.sparse.family.Query;
import org.transiq.sparse.family.Scenario;
import org.transiq.sparse.family.Workspace;

/** The event simulator and the solvers share nothing but the models, so each checks the other. */
class SimulatedModelsTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "two-level; lambda=pulse(0.5,6,10,40)",
                "two-level; lambda=sine(2,1.5,25)",
                "fg-bg; lambda1=pulse(0.2,3,10,40)",
                "common-store; lambda1=ramp(0,0.2,30,3,60,0.2)",
                "slotted-priority; lambda1=0.7"
            })
    void intervalsCoverTheTransient(String family, String parameter) {
        Scenario scenario = Catalogue.get(family).scenario(Parameters.parse(parameter));
        Query query = Query.defaults().withUntil(60).withEvery(4);
        int runs = 2000;
        Table exact = scenario.run(query);
        Table simulated = scenario.simulate(query.withRuns(runs));
        assertThat(simulated.columns()).hasSize(2 * exact.columns().size() - 1);
        int compared = 0;
        int covered = 0;
        for (String measure : exact.columns().subList(1, exact.columns().size())) {
            assertThat(simulated.indexOf(measure + "_halfwidth")).isEqualTo(simulated.indexOf(measure) + 1);
            for (int row = 1; row < exact.rowCount(); row++) {
                double miss = Math.abs(simulated.number(row, measure) - exact.number(row, measure));
                double halfWidth = simulated.number(row, measure + "_halfwidth");
                // An event that was seen a few times or never has no trustworthy interval.
                assertThat(miss).as("%s in row %d", measure, row).isLessThan(2.2 * halfWidth + 10.0 / runs);
                compared += halfWidth > 0 ? 1 : 0;
                covered += halfWidth > 0 && miss <= halfWidth ? 1 : 0;
            }
        }
        // Rows come from the same runs, so misses come in clusters.
        assertThat(covered).isGreaterThan(compared * 2 / 3);
    }

    @Test
    void usesEachScenariosOwnRatesOnASharedChain() {
        Workspace workspace = new Workspace(Options.defaults(), Set.of("lambda"));
        ModelFamily family = Catalogue.get("two-level");
        Query query = Query.defaults().withUntil(5).withRuns(200);
        family.scenario(Parameters.parse("lambda=0.1"), workspace).simulate(query);
        Parameters second = Parameters.parse("lambda=3");
        assertThat(family.scenario(second, workspace).simulate(query))
                .hasToString(family.scenario(second).simulate(query).toString());
    }
}
