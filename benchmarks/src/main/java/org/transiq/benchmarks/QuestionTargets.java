package org.transiq.benchmarks;

import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.transiq.core.Options;
import org.transiq.core.Schedule;
import org.transiq.core.Times;
import org.transiq.sparse.Chain;
import org.transiq.sparse.Distribution;
import org.transiq.sparse.Measure;
import org.transiq.sparse.SensitivitySolver;
import org.transiq.sparse.Start;
import org.transiq.sparse.State;
import org.transiq.sparse.TransientSolver;

/** What quantiles, totals, sensitivities and the periodic regime cost, against plain runs of 100,000 states. */
final class QuestionTargets {
    private static final Options ONE_THREAD = Options.defaults().withThreads(1);
    private static final Times ROWS = Times.until(200);
    private static final double PERIOD = 75;

    private QuestionTargets() {}

    static void run() {
        Chain store = Workload.commonStore(316);
        List<Measure> usual = store.model().measures();
        ToDoubleFunction<State> present = state -> state.get(0) + state.get(1);
        List<Measure> quantiles = IntStream.rangeClosed(1, 10)
                .mapToObj(i -> Measure.quantile("q" + i, present, i / 11.0))
                .toList();
        List<Measure> totals = usual.stream()
                .map(measure -> Measure.total(measure.name(), measure))
                .toList();
        TransientSolver solver = new TransientSolver(ONE_THREAD);
        List<String> rates = List.of("lambda1", "lambda2", "mu1", "mu2");
        // From the uniform start all states take part.
        Start start = Start.uniform();
        double[] seconds = Timing.best(
                8,
                () -> solver.run(store, start, ROWS, usual),
                () -> solver.run(store, start, ROWS, quantiles),
                () -> solver.run(store, start, ROWS, totals),
                () -> new SensitivitySolver(rates.subList(0, 1), ONE_THREAD).run(store, start, ROWS, usual),
                () -> new SensitivitySolver(rates, ONE_THREAD).run(store, start, ROWS, usual));
        Report.figure("common-store, " + store.size() + " states, six measures at 100 times", seconds[0], "s");
        Report.atMost("  ten quantiles in their place", seconds[1] / seconds[0], 1.5);
        Report.figure("  their six totals", seconds[2] / seconds[0], "x");
        Report.atMost("  the measures with one sensitivity", seconds[3] / seconds[0], 3);
        Report.atMost("  the measures with four", seconds[4] / seconds[0], 9);
        periodic(store, solver);
    }

    private static void periodic(Chain store, TransientSolver solver) {
        Chain daily = store.withSchedules(Map.of("lambda1", Schedule.sine(0.8, 0.6, PERIOD)));
        Distribution regime = Start.periodic().resolve(daily, ONE_THREAD);
        Start from = Start.of(regime.toArray());
        Report.requireAgreement("the regime", AnswerJob.distance(solver.solve(daily, from, PERIOD), regime), 0, 2e-9);
        double[] seconds = Timing.best(
                3,
                () -> solver.solve(daily, from, PERIOD),
                () -> Start.periodic().resolve(daily, ONE_THREAD));
        Distribution early = solver.solve(daily, Start.empty(), 60 * PERIOD);
        double before = AnswerJob.distance(early, regime);
        double after = AnswerJob.distance(solver.solve(daily, Start.of(early.toArray()), 20 * PERIOD), regime);
        Report.figure(
                "A daily sine near load 1: periods to settle to 1e-9, by its decay",
                60 + 20 * Math.log(1e-9 / before) / Math.log(after / before),
                "");
        Report.atMost("  the periodic regime, against one period", seconds[1] / seconds[0], 60);
    }
}
