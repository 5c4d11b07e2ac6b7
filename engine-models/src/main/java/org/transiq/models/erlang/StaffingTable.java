package org.transiq.models.erlang;

import java.util.List;
import org.transiq.core.Accuracy;
import org.transiq.core.AccuracyException;
import org.transiq.core.Numbers;
import org.transiq.core.Statistics;
import org.transiq.core.Table;

/** The report on a staffing: a row for each interval, and their total. */
@SuppressWarnings("ArrayRecordComponent")
record StaffingTable(ShiftSolver solver, int[] agents) {
    private static final List<String> COLUMNS = List.of(
            "start",
            "calls",
            "agents",
            "service_level",
            "abandoned",
            "mean_wait",
            "utilization",
            "erlang_service_level");

    Table build(long began) {
        Forecast forecast = solver.forecast;
        Roster roster = new Roster(solver, agents);
        double[] waits = new ShiftWaits(solver, roster).means();
        Table.Builder table = Table.builder(COLUMNS);
        Sums total = new Sums();
        for (int shift = 0; shift < agents.length; shift++) {
            Staffing.Interval row = forecast.interval(shift);
            ShiftSolver.Outcome outcome = roster.outcomes[shift];
            Sums own = new Sums();
            double claim = solver.shift(shift, agents[shift])
                    .steadyServiceLevel(forecast.lambda(shift), forecast.target(), solver.options);
            for (Sums sums : List.of(own, total)) {
                sums.add(row, agents[shift], outcome, waits[shift], claim);
            }
            own.addTo(table.add(row.label()).addAll(row.calls(), agents[shift]), forecast.theta());
        }
        total.addTo(table.add("total").addAll(total.calls, total.agentTime / total.time), forecast.theta());
        if (Double.isInfinite(total.waited)) {
            solver.options.note("the last interval has no agents, so callers who still wait then will wait for ever;"
                    + " set Staffing.withPatience, or keep an agent");
        }
        if (roster.error() > solver.options.tolerance()) {
            throw new AccuracyException(
                    "the errors add up to " + Numbers.brief(roster.error()) + "; raise Options.withTolerance");
        }
        Statistics work = solver.statistics();
        return table.build(
                Accuracy.estimate(roster.error()),
                new Statistics(
                        work.states(),
                        work.transitions(),
                        work.method(),
                        work.kernel(),
                        work.threads(),
                        work.steps(),
                        0,
                        (System.nanoTime() - began) * 1e-9));
    }

    /** Shares weighted by calls, and the work of the agents. */
    private static final class Sums {
        double calls;
        double time;
        double agentTime;
        double waited;
        private double served;
        private double claimed;
        private double busyTime;

        void add(Staffing.Interval row, int staff, ShiftSolver.Outcome outcome, double wait, double claim) {
            calls += row.calls();
            time += row.length();
            agentTime += staff * row.length();
            busyTime += outcome.busy() * row.length();
            served += row.calls() * outcome.serviceLevel();
            claimed += row.calls() * claim;
            waited += row.calls() == 0 ? 0 : row.calls() * wait;
        }

        /** Callers give up at a fixed rate while they wait, so their share follows from the wait. */
        void addTo(Table.Builder table, double theta) {
            addRatio(table, served, calls);
            addRatio(table, theta == 0 ? 0 : Math.min(calls, theta * waited), calls);
            addRatio(table, waited, calls);
            addRatio(table, Math.min(busyTime, agentTime), agentTime);
            addRatio(table, claimed, calls);
        }

        private static void addRatio(Table.Builder table, double part, double whole) {
            if (whole > 0) {
                table.add(part / whole);
            } else {
                table.add("");
            }
        }
    }
}
