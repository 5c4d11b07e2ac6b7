package org.transiq.models.erlang;

import java.util.Arrays;
import org.transiq.core.AccuracyException;
import org.transiq.sparse.Chain;
import java.util.stream.IntStream;
import org.transiq.sparse.State;
import org.transiq.sparse.StateValues;
import org.transiq.sparse.Reward;
/** Finds the mean wait of each interval's calls, in one sweep of the backward equation. Not thread-safe. */
final class ShiftWaits {
    private static final int MOST_ROUNDS = 1000;

    private final ShiftSolver solver;
    private final Forecast forecast;
    private final Roster roster;

    ShiftWaits(ShiftSolver solver, Roster roster) {
        this.solver = solver;
        this.roster = roster;
        forecast = solver.forecast;
    }

    /** A mean is infinite if a caller may be left without agents, with a chance above the tolerance. */
    double[] means() {
        int end = forecast.size() - 1;
        Shift closing = solver.shift(end, roster.agents(end));
        int last = roster.outcome(end).last();
        double[] means = new double[forecast.size()];
        double[] waits = closing.meanWaits(last);
        if (forecast.repeats()) {
            settle(means);
            return means;
        }
        sweep(waits, true, means);
        if (closing.leaving(last) == 0) {
            double[] stranded = new double[means.length];
            Arrays.fill(waits, 1);
            sweep(waits, false, stranded);
            Arrays.setAll(means, shift -> stranded[shift] > solver.options.tolerance() ? Double.POSITIVE_INFINITY : means[shift]);
        }
        return means;
    }

    /** Each round follows the callers for one more period. */
    private void settle(double[] means) {
        double[] waits = {0};
        for (int round = 0; round < MOST_ROUNDS; round++) {
            double[] before = waits;
            double[] after = sweep(before, true, means);
            if (IntStream.range(0, after.length).allMatch(ahead ->
                    Math.abs(after[ahead] - at(before, ahead)) <= solver.options.tolerance() * Math.max(1, after[ahead]) / 10)) {
                return;
            }
            waits = after;
        }
        throw new AccuracyException("some callers wait for hundreds of periods; add agents, or set Staffing.withPatience");
    }

    /**
     * Takes what is left after the last shift for each number ahead, and returns the same before the first. It writes
     * each interval's mean, with or without the time that passes.
     */
    private double[] sweep(double[] atEnd, boolean timed, double[] means) {
        double[] left = atEnd;
        for (int number = means.length - 1; number >= 0; number--) {
            if (forecast.gap(number) > 0) {
                left = goBack(number, 0, forecast.gap(number), left, timed)[ShiftChains.WAITING];
            }
            double[][] values = goBack(number, forecast.lambda(number), forecast.interval(number).length(), left, timed);
            double[] start = roster.start(number);
            means[number] = IntStream.range(0, Math.min(start.length, values[ShiftChains.UNTAGGED].length))
                    .mapToDouble(n -> start[n] * values[ShiftChains.UNTAGGED][n])
                    .sum();
            left = values[ShiftChains.WAITING];
        }
        return left;
    }

    /** Returns the values at the start of a span, by phase and number. The clock damps them by a factor of e. */
    private double[][] goBack(int number, double lambda, double span, double[] left, boolean timed) {
        int last = roster.outcome(number).last();
        Chain chain = solver.chains.tagging(solver.shift(number, roster.agents(number)), lambda, last, span);
        double[] atEnd = chain.values(
                Reward.of(state -> switch (state.get(1)) {
                    case ShiftChains.WAITING -> at(left, state.get(0));
                    case ShiftChains.COUNTED -> timed ? span : 0;
                    default -> 0;
                }),
                0);
        StateValues atStart = solver.backward.expected(chain, 0, span, atEnd);
        solver.count(atStart);
        double[][] values = new double[ShiftChains.COUNTED][last + 1];
        for (int index = 0; index < chain.size(); index++) {
            State state = chain.state(index);
            if (state.get(1) < values.length) {
                values[state.get(1)][state.get(0)] = Math.E * atStart.get(index);
            }
        }
        return values;
    }

    /** Hardly anyone is further back than the list reaches. */
    private static double at(double[] values, int ahead) {
        return values[Math.min(ahead, values.length - 1)];
    }
}
