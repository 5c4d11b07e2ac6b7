package org.transiq.models.slotted;

import java.util.List;
import java.util.Optional;
import org.transiq.core.Accuracy;
import org.transiq.core.InputException;
import org.transiq.core.Method;
import org.transiq.core.Options;
import org.transiq.core.Statistics;
import org.transiq.core.Table;
import org.transiq.core.Times;
import org.transiq.core.internal.Lazy;
import org.transiq.core.internal.ResultTables;
import org.transiq.sparse.Chain;
import org.transiq.sparse.Distribution;
import org.transiq.sparse.Measure;
import org.transiq.sparse.Model;
import org.transiq.sparse.Start;
import org.transiq.sparse.SteadySolver;
import org.transiq.sparse.TransientSolver;
import org.transiq.sparse.family.ChainScenario;
import org.transiq.sparse.family.Description;
import org.transiq.sparse.family.Query;
import org.transiq.sparse.family.Workspace;
import org.transiq.sparse.internal.inside.CutChain;

/** The slotted priority queue under one law of arrivals, and the choice between its two methods. */
final class SlottedScenario extends ChainScenario implements CutChain {
    private final Arrivals arrivals;
    private final Options options;
    private final DirectMethod direct;
    private final Lazy<Chain> chain;

    SlottedScenario(Description description, Workspace workspace, Arrivals arrivals) {
        super(description, workspace, Start.empty());
        this.arrivals = arrivals;
        options = workspace.options();
        direct = new DirectMethod(arrivals, options);
        chain = new Lazy<>(direct::forSteadyState);
    }

    @Override
    public Chain chain() {
        return chain.get();
    }

    @Override
    protected Optional<Model> unexploredModel() {
        return Optional.of(PriorityModel.of(arrivals.outcomes(DirectMethod.UNNOTICED), JointLaw.point(0, 0)));
    }

    @Override
    public Table run(Query query) {
        Times times = query.counts(0, "slots");
        SlottedStart start = new SlottedStart(start(query), arrivals);
        List<String> columns = ResultTables.columns("k", query.measures(SlotMeasures.NAMES, SlotMeasures.NAMES));
        return forTransform(query)
                .map(inlets -> new TransformMethod(inlets, times, options)
                        .run(start, this::chain)
                        .select(columns))
                .orElseGet(() -> iterate(query, direct.forRun(start, times.last()), times));
    }

    @Override
    public Table steady(Query query) {
        long began = System.nanoTime();
        arrivals.requireStable("a steady state");
        List<String> columns = query.measures(SlotMeasures.NAMES, SlotMeasures.NAMES);
        Optional<Inlets> inlets = forTransform(query);
        if (inlets.isPresent()) {
            return Table.builder(SlotMeasures.NAMES)
                    .addAll(Equilibrium.of(inlets.get()).values())
                    .build(Accuracy.EXACT, Statistics.since(began, Method.TRANSFORM.toString(), 0, 0))
                    .select(columns);
        }
        Distribution steady = new SteadySolver(options.withMethod(Method.AUTO)).solve(chain());
        query.finalObserver().ifPresent(observer -> observer.observe(steady));
        Table table = steady.toTable(measures(chain().model(), query));
        return ResultTables.withError(table, Accuracy.estimate(DirectMethod.SHARE * options.tolerance()));
    }

    @Override
    public Table simulate(Query query) {
        SlottedStart start = new SlottedStart(start(query), arrivals);
        if (!start.is("fifo-steady")) {
            return super.simulate(query);
        }
        ListedLaw fifo = new ListedLaw(start.fifoSteady(DirectMethod.UNNOTICED, options));
        return super.simulate(query.withStart(fifo.toStart()));
    }

    /** Returns the inlets if the generating functions are to be used, as they are wherever they can be. */
    private Optional<Inlets> forTransform(Query query) {
        options.method().requireAutoOr(description().name(), Method.DIRECT, Method.TRANSFORM);
        if (options.step().isPresent()) {
            throw new InputException(
                    "Options.withStep does not apply to " + description().name() + ", which counts slots");
        }
        if (options.method() != Method.DIRECT && query.finalObserver().isEmpty() && arrivals instanceof Inlets inlets) {
            return Optional.of(inlets);
        }
        if (options.method() == Method.TRANSFORM) {
            throw new InputException("method transform "
                    + (arrivals instanceof Inlets ? "gives no distribution" : "needs binomial or Poisson arrivals")
                    + "; use direct");
        }
        return Optional.empty();
    }

    private Table iterate(Query query, DirectMethod.Truncation cut, Times times) {
        List<Measure> measures = measures(cut.chain().model(), query);
        TransientSolver solver = workspace().solver();
        Table table = query.finalObserver()
                .map(observer -> solver.run(cut.chain(), cut.start(), times, measures, observer))
                .orElseGet(() -> solver.run(cut.chain(), cut.start(), times, measures));
        return ResultTables.withError(table, cut.error());
    }
}
