package org.transiq.benchmarks;

import java.util.List;
import org.transiq.core.Options;
import org.transiq.core.Parameters;
import org.transiq.core.Table;
import org.transiq.models.congestion.ForegroundBackground;
import org.transiq.sparse.family.Query;

/** Mean flow times at many arrival times against a few: they share one backward sweep. */
final class FlowTargets {
    private static final double UNTIL = 150;
    private static final int ROUNDS = 12;

    private FlowTargets() {}

    static void run() {
        for (List<String> measures : List.of(List.of("flow1", "flow2_approx", "flow2"), List.of("flow2"))) {
            Report.requireAgreement("the last flow time", lastFlow(measures, 1000), lastFlow(measures, 10), 1e-8);
            double[] seconds = Timing.best(ROUNDS, () -> lastFlow(measures, 10), () -> lastFlow(measures, 1000));
            String what = "fg-bg " + String.join(", ", measures);
            Report.figure(what + " at 10 arrival times", 1e3 * seconds[0], "ms");
            Report.figure(what + " at 1,000 arrival times", 1e3 * seconds[1], "ms");
            Report.atMost(what + ", 1,000 arrival times against 10", seconds[1] / seconds[0], 3);
        }
    }

    /** Does the whole analysis of the default scenario, the building of its chains included. */
    private static double lastFlow(List<String> measures, int times) {
        Query query =
                Query.defaults().withUntil(UNTIL).withEvery(UNTIL / (times - 1)).withMeasures(measures);
        Table table = new ForegroundBackground()
                .scenario(Parameters.none(), Options.defaults().withThreads(1))
                .run(query);
        return table.number(table.rowCount() - 1, "flow2");
    }
}
