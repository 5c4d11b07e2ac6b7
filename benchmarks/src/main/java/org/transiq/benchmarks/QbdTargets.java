package org.transiq.benchmarks;

import org.transiq.core.Method;
import org.transiq.core.Options;
import org.transiq.core.Parameters;
import org.transiq.core.Table;
import org.transiq.models.multiserver.AbrMultiserver;
import org.transiq.sparse.family.Query;

/** Both steady-state methods of {@code abr-multiserver} at 301 phases. */
final class QbdTargets {
    private static final Parameters PARAMETERS =
            Parameters.parse("servers=280", "reserved=10", "waiting=20", "lambda_high=240", "lambda_low=40");

    private QbdTargets() {}

    static void run() {
        Table geometric = steady(Method.MATRIX_GEOMETRIC);
        Table spectral = steady(Method.SPECTRAL);
        for (String measure : spectral.columns()) {
            Report.requireAgreement(measure, spectral.number(0, measure), geometric.number(0, measure), 1e-10);
        }
        double[] seconds = Timing.best(3, () -> steady(Method.MATRIX_GEOMETRIC), () -> steady(Method.SPECTRAL));
        Report.figure("abr-multiserver, 301 phases: matrix-geometric", seconds[0], "s");
        Report.figure("abr-multiserver, 301 phases: spectral", seconds[1], "s");
    }

    private static Table steady(Method method) {
        return new AbrMultiserver()
                .scenario(PARAMETERS, Options.defaults().withMethod(method))
                .steady(Query.defaults());
    }
}
