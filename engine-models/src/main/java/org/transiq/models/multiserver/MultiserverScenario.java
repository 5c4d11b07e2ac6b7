package org.transiq.models.multiserver;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.transiq.core.Accuracy;
import org.transiq.core.InputException;
import org.transiq.core.Method;
import org.transiq.core.Options;
import org.transiq.core.Parameters;
import org.transiq.core.Schedule;
import org.transiq.core.Table;
import org.transiq.core.internal.ResultTables;
import org.transiq.models.internal.scenario.SharedChainScenario;
import org.transiq.sparse.Distribution;
import org.transiq.sparse.Start;
import org.transiq.sparse.family.Description;
import org.transiq.sparse.family.Query;
import org.transiq.sparse.family.Workspace;

/** The analyses of {@code abr-multiserver}: transients on the truncated chain, and the steady state as a QBD. */
final class MultiserverScenario extends SharedChainScenario {
    private static final List<String> USUAL_IN_TRANSIENTS = List.of("mean_low", "variance_low", "mean_high");
    private static final List<String> STEADY_ONLY = List.of("sojourn_low", "decay");
    /** The share of the tolerance that cutting off the steady state may use. */
    private static final double SHARE = 0.01;

    private final Parameters given;
    private final Servers servers;

    MultiserverScenario(Description description, Servers servers, Parameters given, Workspace workspace) {
        super(description, workspace, Start.empty(), servers, () -> servers.model(given), rates(given));
        this.given = given;
        this.servers = servers;
    }

    private static Map<String, Schedule> rates(Parameters given) {
        Map<String, Schedule> rates = new HashMap<>();
        for (String name : Servers.RATES) {
            Schedule rate = given.rate(name);
            // A schedule may switch a stream or the servers off for a while.
            given.require(rate.highest(0, Double.POSITIVE_INFINITY) > 0, name, "positive");
            rates.put(name, rate);
        }
        return rates;
    }

    @Override
    public Table run(Query query) {
        return transientAnalysis(query, super::run);
    }

    @Override
    public Table simulate(Query query) {
        return transientAnalysis(query, super::simulate);
    }

    @Override
    public Table steady(Query query) {
        Options options = workspace().options();
        if (options.step().isPresent()) {
            throw new InputException("Options.withStep does not apply to a steady state; leave it out");
        }
        List<String> names = query.measures(measureNames(query), measureNames(query));
        if (names.contains("sojourn_low")) {
            given.require(
                    given.rate(Servers.LAMBDA_LOW).at(0) > 0, Servers.LAMBDA_LOW, "positive at time 0 for sojourn_low");
        }
        noteSchedules("rates");
        Equilibrium steady = equilibrium(options);
        Supplier<Distribution> listed = () -> list(steady).start().resolve(chain(), options);
        query.finalObserver().ifPresent(observer -> observer.observe(listed.get()));
        Table own = query.definitions().isEmpty() ? null : listed.get().toTable(query.definitions());
        return Table.builder(names)
                .addAll(names.stream()
                        .mapToDouble(name -> own != null && own.columns().contains(name)
                                ? own.number(0, name)
                                : steady.measure(name))
                        .toArray())
                .build(
                        steady.joint()
                                .accuracy()
                                .plus(
                                        own == null
                                                ? Accuracy.EXACT
                                                : list(steady).accuracy()),
                        steady.joint().statistics());
    }

    Equilibrium equilibrium(Options options) {
        return Equilibrium.of(servers.qbd(given), options);
    }

    /** Runs an analysis of the chain with this model's default measures, and its own steady start. */
    private Table transientAnalysis(Query query, Function<Query, Table> analysis) {
        List<String> names = query.measures(measureNames(query), USUAL_IN_TRANSIENTS);
        names.stream().filter(STEADY_ONLY::contains).findFirst().ifPresent(name -> {
            throw new InputException("measure " + name + " exists only in the steady state; ask for it with steady");
        });
        Query chosen = query.withMeasures(names);
        if (!start(query).name().equals(Optional.of("steady"))) {
            return analysis.apply(chosen);
        }
        Equilibrium.Listed steady = list(equilibrium(workspace().options().withMethod(Method.AUTO)));
        return ResultTables.withError(analysis.apply(chosen.withStart(steady.start())), steady.accuracy());
    }

    private Equilibrium.Listed list(Equilibrium steady) {
        Options options = workspace().options();
        return steady.list(SHARE * options.tolerance(), options.limits());
    }
}
