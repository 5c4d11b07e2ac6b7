package org.transiq.benchmarks;

import org.transiq.core.Options;
import org.transiq.core.Parameters;
import org.transiq.core.Table;
import org.transiq.models.feedback.AbrFeedback;
import org.transiq.models.feedback.CycleSimulator;
import org.transiq.models.feedback.CycleSolver;
import org.transiq.models.feedback.DelayedFeedback;
import org.transiq.models.feedback.FeedbackLoop;

/** The cycle analysis beside the simulation that it replaces, each on one thread. */
final class CycleTargets {
    private CycleTargets() {}

    static void run() {
        Options oneThread = Options.defaults().withThreads(1);
        CycleSolver solver = new CycleSolver(oneThread);
        CycleSimulator simulator = new CycleSimulator(oneThread).withCycles(40_000);
        FeedbackLoop base = new DelayedFeedback().loop(Parameters.none());
        Table simulated = simulator.run(base);
        Report.requireAgreement(
                "the mean index at t1",
                solver.solve(base).toTable().number(0, "index_mean"),
                simulated.number(0, "index_mean"),
                0.005);
        double[] seconds = Timing.best(5, () -> solver.solve(base), () -> simulator.run(base));
        Report.figure("delayed-feedback, cycle analysis", 1e3 * seconds[0], "ms");
        Report.figure("delayed-feedback, simulation of 40,000 cycles", 1e3 * seconds[1], "ms");
        Report.figure(
                "  per slot with an event",
                1e9 * seconds[1] / simulated.statistics().steps(),
                "ns");
        Report.atLeast("delayed-feedback, analysis against simulation", seconds[1] / seconds[0], 10);
        FeedbackLoop abr = new AbrFeedback().loop(Parameters.none());
        Report.figure("abr-feedback, cycle analysis", 1e3 * Timing.best(3, () -> solver.solve(abr))[0], "ms");
    }
}
