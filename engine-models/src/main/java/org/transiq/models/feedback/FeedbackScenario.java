package org.transiq.models.feedback;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.transiq.core.Accuracy;
import org.transiq.core.InputException;
import org.transiq.core.Numbers;
import org.transiq.core.Options;
import org.transiq.core.Parameters;
import org.transiq.core.Statistics;
import org.transiq.core.Table;
import org.transiq.core.internal.ResultTables;
import org.transiq.sparse.family.Description;
import org.transiq.sparse.family.Description.Item;
import org.transiq.sparse.family.Description.Parameter;
import org.transiq.sparse.family.Query;
import org.transiq.sparse.family.Scenario;

/** What the two feedback families share: the parameters of the queue, the measures and the analyses. */
record FeedbackScenario(Description description, FeedbackLoop loop, Options options) implements Scenario {
    private static final List<String> MEANS = List.of("index_mean", "queue_mean");

    /** Describes a family from the defaults of its queue and the parameters of its source. */
    static Description describe(String name, String summary, Parameters queue, Parameter... source) {
        BiFunction<String, String, Parameter> parameter =
                (key, meaning) -> new Parameter(key, Optional.of(queue.get(key)), meaning);
        Stream<Parameter> common = Stream.of(
                parameter.apply("service", "slots per service"),
                parameter.apply("low", "queue length that clears the congestion flag"),
                parameter.apply("high", "queue length that sets the flag"),
                parameter.apply("interval", "departures per message"),
                parameter.apply("delay", "slots that a message takes"),
                parameter.apply("levels", "greatest index of the source"));
        return new Description(
                name,
                summary,
                Stream.concat(common, Stream.of(source)).toList(),
                List.of(
                        new Item("index", "the source's level, from 1 to levels"),
                        new Item("queue", "customers, the one in service included")),
                List.of(
                        new Item("index_mean", "mean index at the instant"),
                        new Item("index_low", "0.001 quantile of the index"),
                        new Item("index_high", "0.999 quantile of the index"),
                        new Item("queue_mean", "mean queue length at the instant"),
                        new Item("queue_low", "0.001 quantile of the queue length"),
                        new Item("queue_high", "0.999 quantile of the queue length")),
                "transiq cycle " + name);
    }

    static int levels(Parameters parameters) {
        int levels = parameters.integer("levels", 2);
        parameters.require(levels <= ControlLaw.MOST_LEVELS, "levels", "at most " + ControlLaw.MOST_LEVELS);
        return levels;
    }

    /** Requires the least {@code cv} for which the gaps have a negative binomial law; rounding may undercut it. */
    static double variation(Parameters parameters, double least, String reason) {
        double cv = parameters.number("cv");
        parameters.require(
                cv >= least * (1 - 1e-12) && Double.isFinite(cv),
                "cv",
                "finite and at least " + Numbers.format(least) + " (" + reason + ")");
        return cv;
    }

    /** Returns the loop, if the service time lies between the mean gaps of the fastest and the slowest source. */
    static FeedbackLoop loop(Parameters parameters, double fastest, double slowest, ControlLaw law) {
        int service = parameters.integer("service", 1);
        if (service <= fastest || service >= slowest) {
            throw new InputException("the queue cannot cycle with service = " + service + ": "
                    + (service <= fastest
                            ? "even the fastest source cannot fill it"
                            : "no source is slow enough to drain it")
                    + "; service must lie strictly between the mean gaps " + Numbers.format(fastest) + " and "
                    + Numbers.format(slowest));
        }
        return new FeedbackLoop(
                service,
                parameters.integer("low", 0),
                parameters.integer("high", 1),
                parameters.integer("interval", 1),
                parameters.integer("delay", 0),
                law);
    }

    @Override
    public Table info() {
        Source source = new Source(loop);
        return Table.builder(List.of("message_period", "lowest_load", "highest_load"))
                .add((double) loop.period())
                .add(loop.service() / source.meanGap(source.slowest()))
                .add(loop.service() / source.meanGap(source.fastest()))
                .build(Accuracy.EXACT, Statistics.NONE);
    }

    @Override
    public Table cycle(Query query) {
        requireSuitable(query);
        if (query.cycles().isPresent()) {
            throw new InputException("Query.withCycles does not apply to the cycle analysis; use simulate");
        }
        List<String> columns =
                ResultTables.columns("instant", query.measures(ControlCycle.MEASURES, ControlCycle.MEASURES));
        return new CycleSolver(options).solve(loop).toTable().select(columns);
    }

    @Override
    public Table simulate(Query query) {
        requireSuitable(query);
        List<String> columns = new ArrayList<>(List.of("instant"));
        query.measures(MEANS, MEANS).forEach(mean -> columns.addAll(List.of(mean, mean.replace("mean", "halfwidth"))));
        return new CycleSimulator(options)
                .withSeed(query.seed())
                .withCycles(query.cycles().orElse(CycleSimulator.DEFAULT_CYCLES))
                .run(loop)
                .select(columns);
    }

    private void requireSuitable(Query query) {
        if (query.runs().isPresent()) {
            throw new InputException(
                    "Query.withRuns does not apply to " + description.name() + "; simulate it with Query.withCycles");
        }
        if (query.start().isPresent()) {
            throw new InputException(
                    "Query.withStart does not apply to " + description.name() + ", which is in equilibrium");
        }
        if (query.finalObserver().isPresent()) {
            throw new InputException(description.name() + " has no distribution over states to save");
        }
    }
}
