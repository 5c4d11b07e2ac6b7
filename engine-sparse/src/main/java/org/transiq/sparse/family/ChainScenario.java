package org.transiq.sparse.family;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.transiq.core.Accuracy;
import org.transiq.core.InputException;
import org.transiq.core.Table;
import org.transiq.core.Times;
import org.transiq.core.internal.ResultTables;
import org.transiq.sparse.Chain;
import org.transiq.sparse.Distribution;
import org.transiq.sparse.Measure;
import org.transiq.sparse.Model;
import org.transiq.sparse.Passage;
import org.transiq.sparse.PassageSolver;
import org.transiq.sparse.Simulator;
import org.transiq.sparse.Start;
import org.transiq.sparse.State;
import org.transiq.sparse.SteadySolver;
import org.transiq.sparse.internal.inside.CutChain;
import org.transiq.sparse.internal.measure.SmallValues;

/**
 * The analyses that any {@link Model} has. A family extends it to supply the chain, and to add its own analyses. Not
 * thread-safe.
 */
public abstract class ChainScenario implements Scenario {
    private final Description description;
    private final Workspace workspace;
    private final Start defaultStart;

    /** Creates a scenario that begins at {@code defaultStart} unless a query says otherwise. */
    protected ChainScenario(Description description, Workspace workspace, Start defaultStart) {
        this.description = description;
        this.workspace = workspace;
        this.defaultStart = defaultStart;
    }

    /** Returns the chain; see {@link Workspace#chain}. */
    @Override
    public abstract Chain chain();

    /**
     * Returns the model, built with this scenario's own schedules, if that is possible without exploring. A simulation
     * then needs no {@link #chain}. By default there is none.
     */
    protected Optional<Model> unexploredModel() {
        return Optional.empty();
    }

    /** Returns the {@link #unexploredModel}, or else the chain's. */
    protected final Model model() {
        return unexploredModel().orElseGet(() -> chain().model());
    }

    @Override
    public final Description description() {
        return description;
    }

    @Override
    public Table info() {
        Chain chain = chain();
        return Table.builder(List.of("states", "transitions", "largest_exit_rate", "memory_bytes", "kernel"))
                .addAll(chain.size(), (double) chain.transitionCount(), chain.largestExitRate(), (double)
                        chain.memoryNeeded())
                .add(chain.statistics().kernel())
                .build(Accuracy.EXACT, chain.statistics());
    }

    @Override
    public Table run(Query query) {
        Times times = times(query);
        Chain chain = chain();
        List<Measure> measures = measures(chain.model(), query);
        return query.finalObserver()
                .map(observer -> workspace.solver().run(chain, start(query), times, measures, observer))
                .orElseGet(() -> workspace.solver().run(chain, start(query), times, measures));
    }

    @Override
    public Table steady(Query query) {
        Chain chain = chain();
        List<Measure> measures = measures(chain.model(), query);
        if (!chain.isConstant()) {
            workspace.options().note("some rates follow schedules; the steady state uses their values at time 0");
        }
        SteadySolver solver = new SteadySolver(workspace.options());
        Distribution steady = query.start().isPresent() ? solver.solve(chain, start(query)) : solver.solve(chain);
        query.finalObserver().ifPresent(observer -> observer.observe(steady));
        Table table = steady.toTable(measures);
        Chain solved = steady.chain();
        new SmallValues(solved.size(), solved::state, solved.isComplete())
                .note(table, measures, 0, workspace.options());
        return table;
    }

    /** Follows the chain itself into the query's {@linkplain Query#withTargetStates target states}. */
    @Override
    public Table passage(Query query) {
        if (this instanceof CutChain) {
            return Scenario.super.passage(query);
        }
        Predicate<State> target = query.targetStates()
                .orElseThrow(() -> new InputException("a passage in " + description.name()
                        + " needs a condition on its variables, such as Query.withTarget("
                        + (description.variables().isEmpty()
                                ? "true"
                                : description.variables().get(0).name() + "=0") + ")"));
        query.measures(List.of(query.passageResult()), List.of());
        return passage(query, chain(), Passage.until(target));
    }

    @Override
    public Table simulate(Query query) {
        if (query.cycles().isPresent()) {
            throw new InputException("Query.withCycles applies only to the feedback models; use Query.withRuns");
        }
        if (query.finalObserver().isPresent()) {
            throw new InputException("a simulation has no distribution to save; use run");
        }
        Simulator simulator = new Simulator(workspace.options())
                .withSeed(query.seed())
                .withRuns(query.runs().orElse(Simulator.DEFAULT_RUNS));
        Times times = times(query);
        Optional<Model> model = unexploredModel();
        if (model.isPresent()) {
            return simulator.run(model.get(), start(query), times, measures(model.get(), query));
        }
        // A shared chain may bind other schedules than its model was built with.
        Chain chain = chain();
        return simulator.run(chain, start(query), times, measures(chain.model(), query));
    }

    /** Returns what a query asks of a passage, with the result in the last column. */
    protected final Table passage(Query query, Chain system, Passage passage) {
        if (query.finalObserver().isPresent()) {
            throw new InputException("a passage has no final distribution to save; use run or steady");
        }
        PassageSolver solver = new PassageSolver(workspace.options());
        return switch (query.passageResult()) {
            case "tail" -> solver.tails(system, start(query), passage, query.at(), query.within());
            case "mean" -> solver.means(system, start(query), passage, query.at());
            default ->
                ResultTables.renamed(
                        solver.quantiles(system, start(query), passage, query.at(), query.levels()), "p", "q");
        };
    }

    /** Returns the workspace. */
    protected final Workspace workspace() {
        return workspace;
    }

    /** Returns the query's start, or else the default one. */
    public Start start(Query query) {
        return query.start().orElse(defaultStart);
    }

    /** Returns the times of the query's rows. */
    protected final Times times(Query query) {
        return model().isDiscrete() ? query.counts(0, "slots") : query.times();
    }

    /** Returns the model's and the query's own measures that the query chooses; all unless it chooses any. */
    protected static List<Measure> measures(Model model, Query query) {
        List<Measure> known = Stream.concat(query.definitions().stream(), model.measures().stream())
                .toList();
        List<String> names = known.stream().map(Measure::name).toList();
        return query.measures(names, names).stream()
                .map(name -> known.get(names.indexOf(name)))
                .toList();
    }
}
