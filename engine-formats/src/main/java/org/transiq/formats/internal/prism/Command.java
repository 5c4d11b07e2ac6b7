package org.transiq.formats.internal.prism;

import java.util.stream.Stream;
import org.transiq.core.Numbers;
import org.transiq.core.Schedule;
import org.transiq.formats.internal.expression.Guard;
import org.transiq.formats.internal.expression.Place;
import org.transiq.formats.internal.expression.TermCompiler;
import org.transiq.sparse.Dynamics;
import org.transiq.sparse.State;

/** A compiled command. */
@SuppressWarnings("ArrayRecordComponent")
record Command(Place place, Guard guard, Amount[] rates, Update[] updates, boolean discrete, TermCompiler compiler) {
    /** Wide enough for 0.333333 three times; the probabilities are then scaled to sum to 1. */
    private static final double PROBABILITY_TOLERANCE = 1e-5;

    /** Tells whether {@link #emit} applies. */
    boolean hasPlainRates() {
        return !discrete && Stream.of(rates).noneMatch(Amount::usesTime);
    }

    /** Emits the transitions of the command by itself, and tells whether there were any. */
    boolean emit(State state, Dynamics.Moves moves) {
        boolean any = false;
        for (int i = 0; i < rates.length; i++) {
            double rate = rates[i].at(state);
            if (rate != 0) {
                updates[i].apply(state, moves);
                moves.emit(rate, Schedule.ONE);
                any = true;
            }
        }
        return any;
    }

    void addAlternatives(State state, Summands summands) {
        int first = summands.size;
        boolean timed = false;
        for (int i = 0; i < rates.length; i++) {
            timed |= rates[i].usesTime();
            rates[i].addTo(summands, state, updates[i]);
        }
        // The sum of probabilities that follow schedules is checked in each step.
        if (discrete && !timed) {
            normalise(summands.weights, first, summands.size, state);
        }
    }

    private void normalise(double[] probabilities, int from, int to, State state) {
        double total = 0;
        for (int i = from; i < to; i++) {
            total += probabilities[i];
        }
        if (!(Math.abs(total - 1) <= PROBABILITY_TOLERANCE)) {
            throw place.error("the probabilities of the command sum to " + Numbers.brief(total) + compiler.where(state)
                    + ", but must sum to 1");
        }
        for (int i = from; total != 1 && i < to; i++) {
            probabilities[i] /= total;
        }
    }
}
