package org.transiq.sparse.internal;

import org.jspecify.annotations.Nullable;
import org.transiq.core.InputException;
import org.transiq.core.Numbers;
import org.transiq.core.Options;
import org.transiq.core.Schedule;
import org.transiq.core.internal.schedule.Curve;
import org.transiq.sparse.Model;

/** Lists the transitions of numbered states into the matrix of incoming rates. */
final class MatrixAssembler extends MoveListener {
    private static final int STATES_BETWEEN_CHECKS = 1 << 14;
    private static final double PROBABILITY_TOLERANCE = 1e-9;

    /** Neighbouring states mostly list the same rates, so the n-th one of the last state is remembered. */
    private static final int REMEMBERED = 64;

    private final KeySet index;
    private final RateTerms.Builder terms = new RateTerms.Builder();
    private final int[] targets;
    private final int[] rates;
    private final double[] lastWeights = new double[REMEMBERED];
    private final @Nullable Schedule[] lastSchedules = new Schedule[REMEMBERED];
    private final int[] lastRates = new int[REMEMBERED];
    private int state;
    private int listed;
    private int entries;
    private double total;
    private double stay;

    private MatrixAssembler(Model model, StateSpace states, int transitions) {
        super(model, states.packing());
        index = states.index();
        targets = new int[transitions];
        rates = new int[transitions];
    }

    static RateMatrix assemble(Model model, StateSpace states, int transitions, Options options) {
        return new MatrixAssembler(model, states, transitions)
                .outgoing(states, options)
                .transposed();
    }

    private RateMatrix outgoing(StateSpace states, Options options) {
        int[] rowStarts = new int[states.size() + 1];
        int[] diagonal = new int[states.size()];
        for (state = 0; state < states.size(); state++) {
            if (state % STATES_BETWEEN_CHECKS == 0) {
                options.checkCancelled();
            }
            listRow(states, rowStarts, diagonal);
        }
        return new RateMatrix(rowStarts, targets, rates, diagonal, terms.build(), model.isDiscrete());
    }

    private void listRow(StateSpace states, int[] rowStarts, int[] diagonal) {
        listed = 0;
        total = 0;
        stay = 0;
        expand(states.keys(), state * target.length);
        int first = rowStarts[state];
        rowStarts[state + 1] = entries;
        if (model.isDiscrete()) {
            diagonal[state] = stayingProbability();
        } else if (state > 0 && sameRates(rowStarts[state - 1], first)) {
            diagonal[state] = diagonal[state - 1];
        } else if (Double.isFinite(total)) {
            diagonal[state] = terms.negatedSum(rates, first, entries);
        } else {
            throw new InputException("the rates out of state " + source + " add up to infinity");
        }
    }

    private boolean sameRates(int previous, int first) {
        if (entries - first != first - previous) {
            return false;
        }
        for (int i = 0; i < first - previous; i++) {
            if (rates[previous + i] != rates[first + i]) {
                return false;
            }
        }
        return true;
    }

    private int stayingProbability() {
        if (listed == 0) {
            return RateTerms.ONE;
        }
        if (!(Math.abs(total - 1) <= PROBABILITY_TOLERANCE)) {
            throw new InputException(
                    "the probabilities out of state " + source + " sum to " + Numbers.format(total) + ", not 1");
        }
        return stay == 0 ? RateTerms.ZERO : terms.single(stay, Schedule.ONE);
    }

    @Override
    void accept(double weight, Schedule schedule) {
        int successor = index.indexOf(target);
        if (successor < 0 || (entries == targets.length && successor != state)) {
            throw new InputException(
                    "the transitions out of state " + source + " changed between two calls; they must be pure");
        }
        int place = listed++ % REMEMBERED;
        total += weight;
        if (model.isDiscrete() && schedule != Schedule.ONE) {
            throw new InputException("a discrete-time model cannot follow the schedule "
                    + Curve.of(schedule).label());
        }
        if (successor == state) {
            stay += weight;
            return;
        }
        if (lastWeights[place] != weight || lastSchedules[place] != schedule) {
            lastWeights[place] = weight;
            lastSchedules[place] = schedule;
            lastRates[place] = terms.single(weight, schedule);
        }
        targets[entries] = successor;
        rates[entries++] = lastRates[place];
    }
}
