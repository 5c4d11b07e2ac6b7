package org.transiq.models.slotted;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.transiq.core.Accuracy;
import org.transiq.core.InputException;
import org.transiq.core.Limits;
import org.transiq.core.Method;
import org.transiq.core.Options;
import org.transiq.core.Parameters;
import org.transiq.core.Statistics;
import org.transiq.core.Table;
import org.transiq.core.Times;
import org.transiq.sparse.Chain;
import org.transiq.sparse.Distribution;
import org.transiq.sparse.Measure;
import org.transiq.sparse.Model;
import org.transiq.sparse.Start;
import org.transiq.sparse.State;
import org.transiq.sparse.SteadySolver;
import org.transiq.sparse.TransientSolver;
import org.transiq.sparse.family.ChainScenario;
import org.transiq.sparse.family.Description;
import org.transiq.sparse.family.Query;
import org.transiq.sparse.family.Workspace;

/** The slotted priority queue under one law of arrivals: chooses the method, and prepares the start for it. */
final class SlottedScenario extends ChainScenario {
    private static final String FIFO_STEADY = "fifo-steady";
    private static final List<String> STARTS = List.of("empty", FIFO_STEADY, "steady", "initial");
    /** The truncation of the arrivals, and that of the start, may each use this share of the tolerance. */
    private static final double SHARE = 0.01;
    /** Below this, a probability left out of the arrivals is lost in the rounding of the others. */
    private static final double UNNOTICED = 1e-18;

    private final Arrivals arrivals;
    private final Options options;
    private @Nullable Chain chain;

    SlottedScenario(Description description, Workspace workspace, Arrivals arrivals) {
        super(description, workspace, Start.empty());
        this.arrivals = arrivals;
        options = workspace.options();
    }

    @Override
    public Chain chain() {
        if (chain == null) {
            chain = explore(arrivals.outcomes(steadyNegligible()), Pairs.point(0, 0), 0);
        }
        return chain;
    }

    @Override
    protected Optional<Model> unexploredModel() {
        return Optional.of(PriorityModel.of(arrivals.outcomes(UNNOTICED), Pairs.point(0, 0)));
    }

    @Override
    public Table run(Query query) {
        Times times = query.counts(0, "slots");
        Start start = checked(start(query));
        List<String> columns = new ArrayList<>(List.of("k"));
        columns.addAll(query.measures(Contents.NAMES, Contents.NAMES));
        return forTransform(query)
                .map(inlets -> transform(inlets, start, times).select(columns))
                .orElseGet(() -> iterate(query, start, times));
    }

    @Override
    public Table steady(Query query) {
        long began = System.nanoTime();
        arrivals.requireStable("a steady state");
        List<String> columns = query.measures(Contents.NAMES, Contents.NAMES);
        Optional<Inlets> inlets = forTransform(query);
        if (inlets.isPresent()) {
            return Table.builder(Contents.NAMES)
                    .addAll(Equilibrium.of(inlets.get()).values())
                    .build(Accuracy.EXACT, Statistics.since(began, Method.TRANSFORM.toString(), 0, 0))
                    .select(columns);
        }
        Distribution steady = new SteadySolver(options.withMethod(Method.AUTO)).solve(chain());
        query.finalObserver().ifPresent(observer -> observer.observe(steady));
        return withError(
                steady.toTable(measures(chain().model(), query)), Accuracy.estimate(SHARE * options.tolerance()));
    }

    @Override
    public Table simulate(Query query) {
        Start start = checked(start(query));
        return super.simulate(query.withStart(
                isNamed(start, FIFO_STEADY) ? fifoSteady(UNNOTICED).toStart() : start));
    }

    /** Returns the inlets if the generating functions are to be used, as they are wherever they can be. */
    private Optional<Inlets> forTransform(Query query) {
        options.method().requireAutoOr(description().name(), Method.DIRECT, Method.TRANSFORM);
        if (options.step().isPresent()) {
            throw new InputException("--step does not apply to " + description().name() + ", which counts slots");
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

    private Table transform(Inlets inlets, Start start, Times times) {
        TransformMethod method = new TransformMethod(inlets, times, options);
        if (isNamed(start, "steady")) {
            return method.fromSteadyState();
        }
        if (isNamed(start, FIFO_STEADY)) {
            return method.from(FifoEquilibrium.of(inlets, method.negligible(), options), Accuracy.EXACT);
        }
        if (start.name().isPresent() || start.state().isPresent()) {
            return method.fromState(packets(start, "u1"), packets(start, "u2"));
        }
        Distribution given = start.resolve(chain(), options);
        return method.from(new PairList(pairsOf(given)), given.accuracy());
    }

    private Table iterate(Query query, Start start, Times times) {
        Pairs state = Pairs.point(packets(start, "u1"), packets(start, "u2"));
        // A slot or a start that is left out changes a variance by about the square of the queue's length at most.
        double length = typicalLength(times.last()) + state.mean(Double::sum);
        double allowed = Math.max(1e-250, SHARE * options.tolerance() / (2 * length * length));
        double perSlot = Math.min(UNNOTICED, allowed / (1 + times.last()));
        PairList fifo = isNamed(start, FIFO_STEADY) ? fifoSteady(allowed) : null;
        Chain explored = explore(
                arrivals.outcomes(
                        Math.max(1e-250, isNamed(start, "steady") ? Math.min(perSlot, steadyNegligible()) : perSlot)),
                fifo != null ? fifo : state,
                times.last());
        Start begin = fifo != null ? fifo.toStart() : start;
        List<Measure> measures = measures(explored.model(), query);
        TransientSolver solver = workspace().solver();
        Table table = query.finalObserver()
                .map(observer -> solver.run(explored, begin, times, measures, observer))
                .orElseGet(() -> solver.run(explored, begin, times, measures));
        double leftOut = (fifo != null ? allowed : 0) + (arrivals instanceof Inlets ? perSlot * times.last() : 0);
        return withError(table, Accuracy.bound(2 * length * length * leftOut));
    }

    /** Refuses at once a chain that the mean drift alone makes too large. */
    private Chain explore(PairList outcomes, Pairs included, double slots) {
        double growth1 = Math.max(0, arrivals.lambda1() - 1);
        double growth2 = Math.max(0, arrivals.load() - 1) - growth1;
        double states = (1 + included.mean((u1, u2) -> u1) + growth1 * slots + outcomes.mean((a1, a2) -> a1))
                * (1 + included.mean((u1, u2) -> u2) + growth2 * slots + outcomes.mean((a1, a2) -> a2));
        String subject = "direct iteration, unlike the method transform,";
        Limits.requireMemory(states * (60 + 16.0 * outcomes.size()), subject);
        options.limits().require(Limits.Kind.WORK, states * outcomes.size() * slots, subject);
        return PriorityModel.of(outcomes, included).explore(options);
    }

    /** Returns a generous size for the queue over some slots, from an empty or a steady start. */
    private double typicalLength(double slots) {
        double load = arrivals.load();
        return load < 1 ? 100 / (1 - load) : 100 + 2 * load * slots;
    }

    /** The steady state remembers a slot for about the square of its length. */
    private double steadyNegligible() {
        return Math.min(UNNOTICED, SHARE * options.tolerance() / Math.pow(typicalLength(0), 4));
    }

    private PairList fifoSteady(double negligible) {
        if (arrivals instanceof Inlets inlets) {
            return new PairList(FifoEquilibrium.of(inlets, negligible, options));
        }
        throw new InputException("the start fifo-steady needs binomial or Poisson arrivals");
    }

    private Start checked(Start start) {
        start.name().filter(name -> !STARTS.contains(name)).ifPresent(name -> {
            throw InputException.unknown("start", name, STARTS);
        });
        for (String variable : start.state().orElse(Parameters.none()).asMap().keySet()) {
            if (!variable.equals("u1") && !variable.equals("u2")) {
                throw InputException.unknown("state variable", variable, List.of("u1", "u2"));
            }
        }
        if (isNamed(start, "steady")) {
            arrivals.requireStable("the start steady");
        }
        return start;
    }

    private static boolean isNamed(Start start, String name) {
        return start.name().equals(Optional.of(name));
    }

    /** Returns a variable's value in a start that is one state; otherwise 0. */
    private static int packets(Start start, String variable) {
        return start.state()
                .filter(values -> values.asMap().containsKey(variable))
                .map(values -> values.integer(variable, 0))
                .orElse(0);
    }

    private static Pairs pairsOf(Distribution distribution) {
        return visitor -> {
            for (int index = 0; index < distribution.chain().size(); index++) {
                if (distribution.probability(index) > 0) {
                    State state = distribution.chain().state(index);
                    visitor.visit(state.get(0), state.get(1), distribution.probability(index));
                }
            }
        };
    }

    private static Table withError(Table table, Accuracy further) {
        Table.Builder copy = Table.builder(table.columns());
        for (int row = 0; row < table.rowCount(); row++) {
            copy.addCells(table, row);
        }
        return copy.build(table.accuracy().plus(further), table.statistics());
    }
}
