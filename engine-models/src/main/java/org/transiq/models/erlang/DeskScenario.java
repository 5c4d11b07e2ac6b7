package org.transiq.models.erlang;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.transiq.core.InputException;
import org.transiq.core.Method;
import org.transiq.core.Options;
import org.transiq.core.Table;
import org.transiq.core.Times;
import org.transiq.core.internal.ResultTables;
import org.transiq.core.internal.budget.Tolerances;
import org.transiq.models.internal.scenario.SharedChainScenario;
import org.transiq.sparse.Distribution;
import org.transiq.sparse.Observer;
import org.transiq.sparse.Start;
import org.transiq.sparse.TransientSolver;
import org.transiq.sparse.family.Description;
import org.transiq.sparse.family.Query;
import org.transiq.sparse.family.Workspace;
import org.transiq.sparse.internal.sensitivity.ArrivalMeasures;
import org.transiq.sparse.internal.sensitivity.Tangent;

/** The analyses of a {@link Desk}. The service level is among the default measures once there is a target. */
final class DeskScenario extends SharedChainScenario implements ArrivalMeasures {
    static final String SERVICE_LEVEL = "service_level";
    static final String MEAN_WAIT = "mean_wait";
    static final String TAIL = "tail";

    /** The share of the tolerance for the desk's run, where results are divided by the chance of admission. */
    private static final double SHARE_BEFORE_CONDITIONING = 1e-6;

    private final Desk desk;
    private final OptionalDouble target;

    DeskScenario(Description description, Workspace workspace, Desk desk, OptionalDouble target) {
        super(description, workspace, Start.empty(), desk.shape(), desk::model, desk.schedules());
        this.desk = desk;
        this.target = target;
    }

    @Override
    public Table run(Query query) {
        List<String> names = chosen(query);
        requireStartExists(query);
        Table table = super.run(query.withMeasures(stateMeasures(names)));
        return withWaits(table, names, query, times(query)).select(ResultTables.columns("t", names));
    }

    @Override
    public Table steady(Query query) {
        List<String> names = chosen(query);
        noteSchedules("parameters");
        return new DeskScenario(description(), workspace(), desk.frozen(), target)
                .equilibrium(query, names)
                .select(names);
    }

    @Override
    public Table passage(Query query) {
        requireStartExists(query);
        if (!asksForOwnPassage(query)) {
            return super.passage(query);
        }
        if (!query.passageResult().equals(TAIL)) {
            query.measures(List.of(query.passageResult()), List.of());
            WaitObserver arrivals = new WaitObserver(desk, workspace(), query.levels(), false);
            return arrivals.toTable(observeArrivals(query, query.at(), arrivals, 0.5));
        }
        List<String> names = query.measures(List.of(TAIL, SERVICE_LEVEL), List.of(TAIL));
        return waits(query, query.at(), query.within(), names);
    }

    @Override
    public Table simulate(Query query) {
        List<String> names = query.measures(measureNames(query), List.of());
        if (!stateMeasures(names).equals(names)) {
            throw new InputException(
                    "simulate estimates only measures of the state; get service_level and mean_wait from run");
        }
        requireStartExists(query);
        return super.simulate(query);
    }

    @Override
    public double[] derivatives(String measure, double value, Tangent found) {
        WaitDerivatives wait = new WaitDerivatives(desk, workspace(), found);
        return measure.equals(MEAN_WAIT) ? wait.ofMeanWait() : wait.ofServiceWithin(target.getAsDouble());
    }

    private Table equilibrium(Query query, List<String> names) {
        Options options = workspace().options();
        Optional<ErlangC> patient = ErlangC.of(desk);
        patient.ifPresent(ErlangC::requireStable);
        if (patient.isPresent()
                && query.finalObserver().isEmpty()
                && query.definitions().isEmpty()
                && options.method() == Method.AUTO
                && options.step().isEmpty()) {
            return patient.get().measures(target.orElse(0), options);
        }
        Table table = super.steady(query.withMeasures(stateMeasures(names)));
        return withWaits(table, names, query.withStart(Start.steady()), Times.of(0));
    }

    private Table withWaits(Table states, List<String> names, Query query, Times at) {
        Table table = states;
        if (names.contains(SERVICE_LEVEL)) {
            List<String> column = List.of(SERVICE_LEVEL);
            table = table.beside(
                    waits(query, at, Times.of(target.getAsDouble()), column).select(column));
        }
        if (names.contains(MEAN_WAIT)) {
            WaitObserver arrivals = new WaitObserver(desk, workspace(), new double[0], true);
            boolean fine =
                    !desk.capacity().isUnlimited() && workspace().options().method() != Method.RK4;
            Table means =
                    arrivals.toTable(observeArrivals(query, at, arrivals, fine ? SHARE_BEFORE_CONDITIONING : 0.1));
            table = table.beside(ResultTables.renamed(means.select(List.of("mean")), "mean", MEAN_WAIT));
        }
        return table;
    }

    private Table waits(Query query, Times at, Times within, List<String> names) {
        ServiceLevelObserver arrivals = new ServiceLevelObserver(desk, workspace(), at.size(), within, names);
        return arrivals.toTable(observeArrivals(query, at, arrivals, 0.5));
    }

    private Distribution observeArrivals(Query query, Times at, Observer arrivals, double share) {
        return new TransientSolver(Tolerances.share(workspace().options(), share))
                .observe(chain(), start(query), at, arrivals);
    }

    private void requireStartExists(Query query) {
        if (start(query).name().equals(Start.steady().name())) {
            ErlangC.of(desk).ifPresent(ErlangC::requireStable);
        }
    }

    private List<String> chosen(Query query) {
        List<String> known = measureNames(query);
        List<String> defaults = known.stream()
                .filter(name -> !name.equals(TAIL) && !name.equals(MEAN_WAIT))
                .filter(name -> target.isPresent() || !name.equals(SERVICE_LEVEL))
                .toList();
        List<String> names = query.measures(known, defaults);
        if (names.contains(TAIL)) {
            throw new InputException("measure tail needs durations; ask for it with passage, using Query.withPassage");
        }
        if (names.contains(SERVICE_LEVEL) && target.isEmpty()) {
            throw new InputException("service_level needs a waiting time; set it with Parameters.with(target=VALUE)");
        }
        return names;
    }

    private static List<String> stateMeasures(List<String> names) {
        return names.stream()
                .filter(name -> !name.equals(SERVICE_LEVEL) && !name.equals(MEAN_WAIT))
                .toList();
    }
}
