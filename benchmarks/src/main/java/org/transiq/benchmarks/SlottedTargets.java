package org.transiq.benchmarks;

import org.transiq.core.Method;
import org.transiq.core.Options;
import org.transiq.core.Parameters;
import org.transiq.core.Table;
import org.transiq.models.slotted.SlottedPriority;
import org.transiq.sparse.Start;
import org.transiq.sparse.family.Query;

/** The generating-function method of {@code slotted-priority} over 10,000 slots. */
final class SlottedTargets {
    private static final int SLOTS = 10_000;

    private SlottedTargets() {}

    static void run() {
        report("load 0.8", "empty", "inlets=2");
        report("load 1, Poisson", "empty", "inlets=inf", "lambda1=0.5", "lambda2=0.5");
        report("load 1.2", "empty", "lambda1=0.6", "lambda2=0.6");
        report("load 0.8, backlog 2,000", "u1=1000,u2=1000", "inlets=2");
        Report.requireAgreement(
                "variance2 in overload",
                solve(Method.TRANSFORM, 1000, "empty", "lambda1=0.7").number(1000, "variance2"),
                solve(Method.DIRECT, 1000, "empty", "lambda1=0.7").number(1000, "variance2"),
                1e-9);
    }

    private static void report(String what, String start, String... parameters) {
        double seconds = Timing.best(5, () -> solve(Method.TRANSFORM, SLOTS, start, parameters))[0];
        Report.figure("slotted-priority, transform for 10,000 slots, " + what, 1e3 * seconds, "ms");
    }

    private static Table solve(Method method, int slots, String start, String... parameters) {
        return new SlottedPriority()
                .scenario(Parameters.parse(parameters), Options.defaults().withMethod(method))
                .run(Query.defaults().withStart(Start.parse(start)).withUntil(slots));
    }
}
