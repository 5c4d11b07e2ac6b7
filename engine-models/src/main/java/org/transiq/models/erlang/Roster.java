package org.transiq.models.erlang;

import java.util.stream.Stream;
import org.transiq.core.Options;
import org.transiq.core.internal.budget.Tolerances;
import org.transiq.sparse.Distribution;
import org.transiq.sparse.Start;

/** Agents for all shifts, and what happens with them. Not thread-safe. */
final class Roster {
    private static final double[] EMPTY = {1};

    /** Two distributions have merged if they are within this share of the tolerance. */
    private static final double MERGED = 0.05;

    /** A round that shrinks the distance between two starts by this factor has forgotten them. */
    private static final double FORGOTTEN = 1e-3;

    final int[] agents;
    final ShiftSolver.Outcome[] outcomes;
    private final ShiftSolver solver;
    private final Forecast forecast;
    private double errorOfStart;

    /** Follows the desk through all shifts: from an empty start, or in its periodic regime. */
    Roster(ShiftSolver solver, int[] agents) {
        this.solver = solver;
        this.agents = agents;
        forecast = solver.forecast;
        outcomes = new ShiftSolver.Outcome[agents.length];
        followAll(EMPTY);
        if (forecast.repeats() && !closesByItself()) {
            Desk desk = forecast.repeating(agents);
            Options options = Tolerances.share(solver.options, MERGED);
            Distribution regime = Start.periodic().resolve(desk.model().explore(options), options);
            errorOfStart = solver.count(regime);
            double[] masses = new double[regime.chain().size()];
            for (int state = 0; state < masses.length; state++) {
                masses[regime.chain().state(state).get(0)] = regime.probability(state);
            }
            followAll(masses);
        }
    }

    int agents(int shift) {
        return agents[forecast.row(shift)];
    }

    ShiftSolver.Outcome outcome(int shift) {
        return outcomes[forecast.row(shift)];
    }

    double[] start(int shift) {
        return shift == 0 && !forecast.repeats() ? EMPTY : outcome(shift - 1).end();
    }

    double error() {
        return errorOfStart
                + Stream.of(outcomes).mapToDouble(ShiftSolver.Outcome::error).sum();
    }

    boolean haveMerged(double distance) {
        return distance <= MERGED * solver.options.tolerance();
    }

    /** Returns the most by which two distributions can differ in the probability of anything. */
    static double distance(double[] first, double[] second) {
        double sum = 0;
        for (int n = 0; n < Math.max(first.length, second.length); n++) {
            sum += Math.abs((n < first.length ? first[n] : 0) - (n < second.length ? second[n] : 0));
        }
        return sum / 2;
    }

    private void followAll(double[] first) {
        for (int shift = 0; shift < agents.length; shift++) {
            outcomes[shift] = solver.follow(shift, shift == 0 ? first : start(shift), this::agents);
        }
    }

    /** Most desks forget their start within hours. A second round then joins the first, which makes it periodic. */
    private boolean closesByItself() {
        double apart = distance(EMPTY, start(0));
        for (int shift = 0; shift < agents.length; shift++) {
            double[] before = outcomes[shift].end();
            outcomes[shift] = solver.follow(shift, start(shift), this::agents);
            errorOfStart = distance(before, outcomes[shift].end());
            if (haveMerged(errorOfStart) && (errorOfStart <= FORGOTTEN * apart || haveMerged(apart))) {
                return true;
            }
        }
        return false;
    }
}
