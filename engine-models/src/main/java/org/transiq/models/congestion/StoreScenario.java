package org.transiq.models.congestion;

import java.util.List;
import org.transiq.core.Accuracy;
import org.transiq.core.Options;
import org.transiq.core.Schedule;
import org.transiq.core.Statistics;
import org.transiq.core.Table;
import org.transiq.core.Times;
import org.transiq.core.internal.ResultTables;
import org.transiq.core.internal.budget.Tolerances;
import org.transiq.core.internal.schedule.Curve;
import org.transiq.sparse.Chain;
import org.transiq.sparse.Model;
import org.transiq.sparse.TransientSolver;
import org.transiq.sparse.family.Description;
import org.transiq.sparse.family.Query;
import org.transiq.sparse.family.Workspace;

/**
 * A {@link PriorityStore}. One that starts empty holds no more packets than have arrived, so a run of a large store
 * builds only the states that its arrivals can fill.
 */
final class StoreScenario extends FlowScenario {
    /** A smaller chain is built in no time. */
    private static final double FEWEST_STATES_TO_CUT = 100_000;

    /** Tails are thin, so a small share of the tolerance costs few states. */
    private static final double SHARE_OF_CUT = 1e-6;

    private final PriorityStore store;
    private final PriorityStore.Rates rates;

    StoreScenario(
            Description description,
            Workspace workspace,
            List<FlowMeasure> flows,
            PriorityStore store,
            PriorityStore.Rates rates,
            PacketRoute route) {
        super(description, workspace, flows, store, () -> store.model(rates), rates.byName(), route);
        this.store = store;
        this.rates = rates;
    }

    @Override
    Table runWithoutFlows(Query query) {
        if (store.stateCount() < FEWEST_STATES_TO_CUT || needsWholeChain(query)) {
            return super.runWithoutFlows(query);
        }
        // The cut chain follows the whole one until either class exceeds its count. Mass that then goes astray is
        // missing in one state and too much in another, so the error in the 1-norm is at most four such chances.
        double error = SHARE_OF_CUT * workspace().options().tolerance();
        Times times = times(query);
        double most1 = mostArrivals(rates.lambda1(), times.last(), error / 4);
        double most2 = mostArrivals(rates.lambda2(), times.last(), error / 4);
        if (Math.min(most1, most2) > store.capacity() / 3.0) {
            return super.runWithoutFlows(query);
        }
        return runCut(store.model(rates, (int) most1, (int) most2), query, Accuracy.bound(error));
    }

    /** The points of a study share it, a saved distribution refers to it, and a user's measure may be huge far out. */
    private boolean needsWholeChain(Query query) {
        return !List.of("empty", "initial").contains(start(query).name().orElse(""))
                || !workspace().varied().isEmpty()
                || workspace().options().step().isPresent()
                || query.finalObserver().isPresent()
                || !query.definitions().isEmpty();
    }

    private Table runCut(Model model, Query query, Accuracy ofCut) {
        Options options = workspace().options();
        Chain chain = model.explore(options);
        // A measure that is 0 in all states of the cut chain need not be exact, so the solver cannot judge it.
        Options rest = Tolerances.share(options, 1 - 2 * SHARE_OF_CUT).withNotes(note -> {
            if (!note.equals(Tolerances.BELOW_THE_ERROR)) {
                options.note(note);
            }
        });
        Table table = new TransientSolver(rest).run(chain, start(query), times(query), measures(model, query));
        Accuracy accuracy = table.accuracy().plus(ofCut);
        if (hasValueBelow(table, accuracy.error())) {
            options.note(Tolerances.BELOW_THE_ERROR);
        }
        Statistics run = table.statistics();
        return ResultTables.with(
                table,
                accuracy,
                new Statistics(
                        (long) store.stateCount(),
                        store.transitionCount(),
                        run.method(),
                        run.kernel(),
                        run.threads(),
                        run.steps(),
                        run.buildSeconds(),
                        run.solveSeconds()));
    }

    /** Returns a count that Poisson arrivals exceed with at most this chance, by Bernstein's inequality. */
    private static double mostArrivals(Schedule rate, double horizon, double chance) {
        double mean = Math.max(0, Curve.of(rate).ceiling(0, horizon)) * horizon;
        if (!Double.isFinite(mean)) {
            return Double.POSITIVE_INFINITY;
        }
        double logarithm = -Math.log(chance);
        return Math.ceil(mean + Math.sqrt(2 * mean * logarithm) + 2 * logarithm / 3);
    }

    private static boolean hasValueBelow(Table table, double error) {
        for (int row = table.number(0, 0) == 0 ? 1 : 0; row < table.rowCount(); row++) {
            for (int column = 1; column < table.columns().size(); column++) {
                if (Math.abs(table.number(row, column)) < error) {
                    return true;
                }
            }
        }
        return false;
    }
}
