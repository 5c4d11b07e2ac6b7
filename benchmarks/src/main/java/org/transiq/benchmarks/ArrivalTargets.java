package org.transiq.benchmarks;

import java.util.stream.IntStream;
import org.transiq.core.Parameters;
import org.transiq.models.arrivals.Ss7;
import org.transiq.sparse.Start;
import org.transiq.sparse.family.Query;
import org.transiq.sparse.family.Scenario;

/** The block recursion of {@code ss7}: linear in the buffer, and quick with many phases. */
final class ArrivalTargets {
    private static final int ARRIVALS = 500;

    private ArrivalTargets() {}

    static void run() {
        // A uniform start leaves no level without mass, so none can be skipped.
        Query query = Query.defaults().withStart(Start.uniform()).withUntil(ARRIVALS);
        Scenario small = withBuffer(50);
        Scenario large = withBuffer(500);
        // Ten small runs last about as long as one large one, so interruptions hit both alike.
        Runnable tenSmall = () -> IntStream.range(0, 10).forEach(run -> small.run(query));
        double[] seconds = Timing.best(10, tenSmall, () -> large.run(query));
        double oneSmall = seconds[0] / 10;
        Report.figure("ss7, buffer 50: one arrival", 1e6 * oneSmall / ARRIVALS, "us");
        Report.atMost("ss7: an arrival with ten times the buffer", seconds[1] / oneSmall, 12);

        Parameters manyPhases = Parameters.parse("sources=30", "steps=2", "rates=[0.04,0.02,0.01]");
        double[] whole = Timing.best(3, () -> new Ss7().scenario(manyPhases).run(query));
        Report.figure("ss7, 30 sources and 2 steps (496 phases): 500 arrivals", whole[0], "s");
        double[] limit = Timing.best(1, () -> new Ss7().scenario(manyPhases).steady(Query.defaults()));
        Report.figure("ss7, 496 phases: the limit", limit[0], "s");
    }

    private static Scenario withBuffer(int buffer) {
        return new Ss7()
                .scenario(Parameters.none()
                        .with("buffer", buffer)
                        .with("onset", 0.8 * buffer)
                        .with("abatement", 0.5 * buffer));
    }
}
