package org.transiq.models.erlang;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.transiq.core.Accuracy;
import org.transiq.core.Limits;
import org.transiq.core.Result;
import org.transiq.core.Statistics;
import org.transiq.core.Table;
import org.transiq.core.Times;
import org.transiq.core.internal.budget.Tolerances;
import org.transiq.sparse.Distribution;
import org.transiq.sparse.Observer;
import org.transiq.sparse.family.Workspace;

/** Follows the arrivals at each time of a run, for each of some waiting times. Not thread-safe. */
final class ServiceLevelObserver implements Observer {
    /** The share of the work limit spent before forecasting. The first arrival costs more than most later ones. */
    private static final double SHARE_BEFORE_FORECAST = 0.005;

    private static final int WORK_PER_STEP = 300;

    private final Desk desk;
    private final Workspace workspace;
    private final int times;
    private final Times durations;
    private final List<ServiceChance> chances = new ArrayList<>();
    private final List<String> measures;
    private final Table.Builder table;
    private int seen;
    private double least = 1;

    ServiceLevelObserver(Desk desk, Workspace workspace, int times, Times durations, List<String> measures) {
        workspace.options().limits().require(Limits.Kind.ROWS, (double) times * durations.size(), "the table");
        this.desk = desk;
        this.workspace = workspace;
        this.times = times;
        this.durations = durations;
        this.measures = measures;
        table = Table.builder(
                Stream.concat(Stream.of("t", "x"), measures.stream()).toList());
    }

    @Override
    public void observe(Distribution found) {
        int states = found.chain().size();
        if (seen++ == 0) {
            Limits.requireMemory((Double.BYTES * (double) states + 2000) * durations.size(), "the table of waits");
            DoubleStream.of(durations.toArray())
                    .forEach(x -> measures.forEach(name -> chances.add(
                            new ServiceChance(desk, workspace, x, name.equals(DeskScenario.SERVICE_LEVEL)))));
        }
        double work = 0;
        for (int i = 0; i < chances.size(); i++) {
            if (i % measures.size() == 0) {
                table.addAll(found.time(), durations.get(i / measures.size()));
            }
            double chance = chances.get(i).chance(found);
            least = Math.min(least, found.time() > 0 ? chance : 1);
            table.add(chance);
            Statistics spent = chances.get(i).statistics();
            work += (double) spent.steps() * (spent.states() + spent.transitions() + WORK_PER_STEP);
        }
        Limits limits = workspace.options().limits();
        if (work > SHARE_BEFORE_FORECAST * limits.get(Limits.Kind.WORK)) {
            limits.require(Limits.Kind.WORK, work / seen * times, "following the arrivals at all times");
        }
    }

    /** Returns the columns t, x and the measures, with the error and the work of the run added. */
    Table toTable(Result run) {
        Table result = table.build(
                chances.stream()
                        .map(ServiceChance::accuracy)
                        .reduce(Accuracy.EXACT, Accuracy::worst)
                        .plus(run.accuracy()),
                chances.stream().map(ServiceChance::statistics).reduce(run.statistics(), Statistics::plus));
        if (least < result.accuracy().error()) {
            workspace.options().note(Tolerances.BELOW_THE_ERROR);
        }
        return result;
    }
}
