package org.transiq.models.congestion;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.transiq.core.InputException;
import org.transiq.core.Schedule;
import org.transiq.core.Table;
import org.transiq.core.Times;
import org.transiq.core.internal.ResultTables;
import org.transiq.models.internal.scenario.SharedChainScenario;
import org.transiq.sparse.Chain;
import org.transiq.sparse.Model;
import org.transiq.sparse.Passage;
import org.transiq.sparse.PassageSolver;
import org.transiq.sparse.Start;
import org.transiq.sparse.family.Description;
import org.transiq.sparse.family.Query;
import org.transiq.sparse.family.Workspace;
import org.transiq.sparse.internal.sensitivity.ArrivalMeasures;
import org.transiq.sparse.internal.sensitivity.PassageDerivatives;
import org.transiq.sparse.internal.sensitivity.Tangent;

/** A congestion model, whose tables may hold flow times beside the measures of its states. */
class FlowScenario extends SharedChainScenario implements ArrivalMeasures {
    private final List<FlowMeasure> flows;
    private final PacketRoute route;

    /** Gives the passage of a packet through the system, with the named schedules set to the given ones. */
    @FunctionalInterface
    interface PacketRoute {
        Passage of(FlowMeasure.Packet packet, Map<String, Schedule> schedules);
    }

    /** Gives the columns that say which row is which, followed by one result. */
    @FunctionalInterface
    private interface Analysis {
        Table of(FlowMeasure flow, Chain system, Passage passage);
    }

    FlowScenario(
            Description description,
            Workspace workspace,
            List<FlowMeasure> flows,
            Object shape,
            Supplier<Model> model,
            Map<String, Schedule> rates,
            PacketRoute route) {
        super(description, workspace, Start.steady(), shape, model, rates);
        this.flows = flows;
        this.route = route;
    }

    @Override
    public Table run(Query query) {
        List<String> names = chosen(query, false);
        List<FlowMeasure> chosenFlows = flowsAmong(names);
        if (chosenFlows.isEmpty()) {
            return runWithoutFlows(query);
        }
        Table table = solve(chosenFlows, schedules, start(query), times(query));
        if (chosenFlows.size() < names.size() || query.finalObserver().isPresent()) {
            Table states = super.run(query.withMeasures(stateMeasuresAmong(names)));
            table = table.beside(
                    states.select(states.columns().subList(1, states.columns().size())));
        }
        return table.select(ResultTables.columns("t", names));
    }

    Table runWithoutFlows(Query query) {
        return super.run(query);
    }

    @Override
    public Table steady(Query query) {
        List<String> names = chosen(query, false);
        Table table = super.steady(query.withMeasures(stateMeasuresAmong(names)));
        List<FlowMeasure> chosenFlows = flowsAmong(names);
        if (chosenFlows.isEmpty()) {
            return table;
        }
        Map<String, Schedule> frozen = new HashMap<>();
        schedules.forEach((name, rate) -> frozen.put(name, Schedule.constant(rate.at(0))));
        return table.beside(solve(chosenFlows, frozen, Start.steady(), Times.of(0)))
                .select(names);
    }

    @Override
    public Table passage(Query query) {
        if (!asksForOwnPassage(query)) {
            return super.passage(query);
        }
        List<FlowMeasure> tails = flowsAmong(chosen(query, true));
        String result = query.passageResult();
        return sideBySide(
                tails,
                schedules,
                (flow, system, passage) -> ResultTables.renamed(
                        passage(query, system, passage),
                        result,
                        result + flow.packet().suffix()));
    }

    @Override
    public Table simulate(Query query) {
        if (!flowsAmong(chosen(query, false)).isEmpty()) {
            throw new InputException("simulate estimates only measures of the state; get flow times from run");
        }
        return super.simulate(query);
    }

    @Override
    public double[] derivatives(String measure, double value, Tangent found) {
        FlowMeasure flow = flowsAmong(List.of(measure)).get(0);
        Passage passage = route.of(flow.packet(), schedules);
        return flow.kind() == FlowMeasure.Kind.MEAN
                ? PassageDerivatives.ofMean(found, passage)
                : PassageDerivatives.ofQuantile(found, passage, value);
    }

    private Table solve(List<FlowMeasure> chosen, Map<String, Schedule> rates, Start start, Times at) {
        PassageSolver solver = new PassageSolver(workspace().options());
        return sideBySide(chosen, rates, (flow, system, passage) -> flow.solve(solver, system, start, passage, at));
    }

    private Table sideBySide(List<FlowMeasure> chosen, Map<String, Schedule> rates, Analysis analysis) {
        // All chains are built before any is solved, so that one that is too large is refused at once.
        List<Passage> passages =
                chosen.stream().map(flow -> route.of(flow.packet(), rates)).toList();
        Chain system = chain().withSchedulesWhereUsed(rates);
        return IntStream.range(0, chosen.size())
                .mapToObj(i -> analysis.of(chosen.get(i), system, passages.get(i)))
                .reduce((table, next) -> table.beside(
                        next.select(List.of(next.columns().get(next.columns().size() - 1)))))
                .orElseThrow();
    }

    /** Returns the names of the columns: tails for a passage, and anything else for the other analyses. */
    private List<String> chosen(Query query, boolean forPassage) {
        List<String> known = measureNames(query);
        List<String> tails = flows.stream()
                .filter(flow -> flow.kind() == FlowMeasure.Kind.TAIL)
                .map(FlowMeasure::name)
                .toList();
        List<String> names = query.measures(known, forPassage ? tails : stateMeasuresAmong(known));
        for (String name : names) {
            if (tails.contains(name) != forPassage) {
                throw new InputException(
                        forPassage
                                ? "measure " + name + " comes from run or steady; passage gives "
                                        + String.join(", ", tails)
                                : "measure " + name
                                        + " needs durations; ask for it with passage, using Query.withPassage");
            }
        }
        return names;
    }

    private List<FlowMeasure> flowsAmong(List<String> names) {
        return names.stream()
                .flatMap(name -> flows.stream().filter(flow -> flow.name().equals(name)))
                .toList();
    }

    private List<String> stateMeasuresAmong(List<String> names) {
        return names.stream()
                .filter(name -> flows.stream().noneMatch(flow -> flow.name().equals(name)))
                .toList();
    }
}
