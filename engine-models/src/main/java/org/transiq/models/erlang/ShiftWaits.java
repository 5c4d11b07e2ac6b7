package org.transiq.models.erlang;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.transiq.core.AccuracyException;
import org.transiq.sparse.Reward;
import org.transiq.sparse.StateValues;

/**
 * Finds the mean wait of each interval's calls. They wait what the queue waits in the interval, plus what those present
 * at its end have still to wait, less what those at its start had. Later arrivals do not matter to these remainders, so
 * one sweep of the backward equation on the places in the queue gives them all. Not thread-safe.
 */
final class ShiftWaits {
    private static final int MOST_ROUNDS = 1000;

    /** A wait is refused if the difference may leave it wrong by more tolerances, against the handling time. */
    private static final double TOLERANCES = 1000;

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
        double[] means = new double[forecast.size()];
        if (forecast.repeats()) {
            settle(means);
            return means;
        }
        int end = means.length - 1;
        Shift closing = solver.shift(end, roster.agents(end));
        double[] waits = closing.meanWaits(roster.outcome(end).end().length);
        sweep(waits, true, means);
        if (closing.leaving(1) == 0) {
            double[] stranded = new double[means.length];
            Arrays.fill(waits, 1);
            sweep(waits, false, stranded);
            Arrays.setAll(
                    means,
                    shift -> stranded[shift] > solver.options.tolerance() ? Double.POSITIVE_INFINITY : means[shift]);
        }
        return means;
    }

    /** Each round follows the callers for one more period. */
    private void settle(double[] means) {
        double[] waits = {0};
        for (int round = 0; round < MOST_ROUNDS; round++) {
            double[] before = waits;
            double[] after = sweep(before, true, means);
            if (IntStream.range(0, after.length)
                    .allMatch(ahead -> Math.abs(after[ahead] - at(before, ahead))
                            <= solver.options.tolerance() * Math.max(1, after[ahead]) / 10)) {
                return;
            }
            waits = after;
        }
        throw new AccuracyException(
                "some callers wait for hundreds of periods; add agents, or set Staffing.withPatience");
    }

    /**
     * Takes what is left after the last shift for each number ahead, and returns the same before the first. It writes
     * each interval's mean, with or without the time that passes.
     */
    private double[] sweep(double[] atEnd, boolean timed, double[] means) {
        double[] left = atEnd;
        for (int number = means.length - 1; number >= 0; number--) {
            Staffing.Interval row = forecast.interval(number);
            ShiftSolver.Outcome outcome = roster.outcome(number);
            double[] start = roster.start(number);
            int size = Math.max(start.length, outcome.atEnd().length);
            left = goBack(number, size, forecast.gap(number), left, timed);
            double owed = remainder(outcome.atEnd(), left) + (timed ? outcome.queue() * row.length() : 0);
            left = goBack(number, size, row.length(), left, timed);
            means[number] = row.calls() == 0 ? 0 : Math.max(0, owed - remainder(start, left)) / row.calls();
            double error = Math.max(outcome.error(), Math.ulp(1.0)) * owed / row.calls();
            if (timed
                    && row.calls() > 0
                    && error > TOLERANCES * solver.options.tolerance() * (row.handling() + means[number])) {
                throw new AccuracyException("the calls at " + row.label()
                        + " are too few beside the queue to tell their wait;" + " round them to 0");
            }
        }
        return left;
    }

    /** Returns what is left at the start of a span, for some numbers ahead. It is 0 for those who are served. */
    private double[] goBack(int number, int size, double span, double[] left, boolean timed) {
        Shift shift = solver.shift(number, roster.agents(number));
        if (shift.clears(size, span)) {
            return timed ? shift.meanWaits(size - 1) : new double[size];
        }
        int waiting = Math.max(0, size - shift.agents());
        int places = ShiftChains.rounded(waiting) + 2;
        double[] values = new double[places];
        for (int place = 1; place < places - 1; place++) {
            values[place] = at(left, shift.agents() + place - 1);
        }
        if (span > 0 && waiting > 0) {
            Reward clock = Reward.of(state -> timed && state.get(0) > 0 && state.get(0) < places - 1 ? 1 : 0);
            StateValues before = solver.backward.expected(solver.chains.places(shift, places), 0, span, values, clock);
            solver.count(before);
            values = before.toArray();
        }
        double[] byAhead = new double[size];
        System.arraycopy(values, 1, byAhead, size - waiting, waiting);
        return byAhead;
    }

    /** Returns the mean sum over all who are present. */
    private static double remainder(double[] masses, double[] left) {
        double sum = 0;
        double present = 0;
        for (int ahead = masses.length - 2; ahead >= 0; ahead--) {
            present += masses[ahead + 1];
            sum += present * left[ahead];
        }
        return sum;
    }

    /** Hardly anyone is further back than the list reaches. */
    private static double at(double[] values, int ahead) {
        return values[Math.min(ahead, values.length - 1)];
    }
}
