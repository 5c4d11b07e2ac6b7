package org.transiq.models.arrivals;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.transiq.core.Accuracy;
import org.transiq.core.Limits;
import org.transiq.core.Options;
import org.transiq.core.Statistics;
import org.transiq.core.Table;
import org.transiq.core.Times;
import org.transiq.core.internal.ResultTables;
import org.transiq.dense.ArrivalSolver;
import org.transiq.dense.QueueDistribution;
import org.transiq.dense.ThresholdQueue;
import org.transiq.sparse.Chain;
import org.transiq.sparse.Start;
import org.transiq.sparse.family.Description;
import org.transiq.sparse.family.Query;
import org.transiq.sparse.family.Scenario;

/** The analyses of a {@link ThresholdQueue}, with rows that count arrivals. */
final class ArrivalScenario implements Scenario {
    private final Description description;
    private final ThresholdQueue queue;
    private final QueueStates states;
    private final Options options;
    private final Map<String, ToDoubleFunction<QueueDistribution>> measures = new LinkedHashMap<>();

    ArrivalScenario(
            Description description,
            ThresholdQueue queue,
            Phases phases,
            Map<String, ToDoubleFunction<QueueDistribution>> ownMeasures,
            Options options) {
        this.description = description;
        this.queue = queue;
        this.options = options;
        states = new QueueStates(queue, phases, options);
        measures.put("delay_mean", QueueDistribution::delayMean);
        measures.put("delay_variance", QueueDistribution::delayVariance);
        measures.put("loss", QueueDistribution::loss);
        measures.putAll(ownMeasures);
    }

    /** Describes the measures that every such queue has, followed by a model's own. */
    static List<Description.Item> measures(Description.Item... own) {
        return Stream.concat(
                        Stream.of(
                                new Description.Item("delay_mean", "mean wait of packet n before its service"),
                                new Description.Item("delay_variance", "variance of that wait"),
                                new Description.Item("loss", "probability that packet n finds the buffer full")),
                        Stream.of(own))
                .toList();
    }

    /** Describes the state variables, given what the phase means. */
    static List<Description.Item> variables(String phase) {
        return List.of(
                new Description.Item("status", "1 during congestion, otherwise 0"),
                new Description.Item("level", "packets present, the one in service included"),
                new Description.Item("phase", phase));
    }

    @Override
    public Description description() {
        return description;
    }

    @Override
    public Table info() {
        return Table.builder(List.of("states", "transitions", "largest_exit_rate", "memory_bytes", "kernel", "phases"))
                .addAll((double) queue.states(), (double) queue.transitions())
                .addAll(queue.largestExitRate(), (double) queue.memoryNeeded())
                .add("none")
                .add(queue.phases())
                .build(Accuracy.EXACT, new Statistics(queue.states(), queue.transitions(), "none", "none", 1, 0, 0, 0));
    }

    @Override
    public Table run(Query query) {
        ArrivalSolver solver = new ArrivalSolver(options);
        List<String> names = names(query);
        Times arrivals = query.counts(1, "arrivals");
        options.limits().require(Limits.Kind.ROWS, arrivals.size(), "the table");
        QueueDistribution start = states.resolve(query.start().orElse(Start.empty()), () -> solver.steady(queue));
        Table.Builder table = Table.builder(ResultTables.columns("n", names));
        QueueDistribution last = solver.observe(
                start, arrivals, seen -> table.add(seen.arrival()).addAll(values(names, seen)));
        return finish(table, last, query);
    }

    @Override
    public Table steady(Query query) {
        List<String> names = names(query);
        QueueDistribution limit = new ArrivalSolver(options).steady(queue);
        return finish(Table.builder(names).addAll(values(names, limit)), limit, query);
    }

    @Override
    public Chain chain() {
        return states.chain();
    }

    private List<String> names(Query query) {
        List<String> all = List.copyOf(measures.keySet());
        return query.measures(all, all);
    }

    private double[] values(List<String> names, QueueDistribution distribution) {
        return names.stream()
                .mapToDouble(name -> Objects.requireNonNull(measures.get(name)).applyAsDouble(distribution))
                .toArray();
    }

    private Table finish(Table.Builder table, QueueDistribution last, Query query) {
        query.finalObserver().ifPresent(observer -> observer.observe(states.onChain(last)));
        return table.build(last.accuracy(), last.statistics());
    }
}
