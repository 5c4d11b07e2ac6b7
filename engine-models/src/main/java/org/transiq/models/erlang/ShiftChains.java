package org.transiq.models.erlang;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.transiq.core.Options;
import org.transiq.core.Schedule;
import org.transiq.sparse.Chain;
import org.transiq.sparse.Dynamics;
import org.transiq.sparse.Model;
import org.transiq.sparse.ModelBuilder;
import org.transiq.sparse.Variable;

/** The chains that a shift needs. Shifts of the same shape share one, and differ in its rates. Not thread-safe. */
final class ShiftChains {
    private static final int MOST_STATES_KEPT = 1_000_000;
    private static final int GRAIN = 16;
    private static final List<String> NAMES = List.of("a", "b", "c", "d");
    private static final List<Schedule> RATES =
            NAMES.stream().map(Schedule.ONE::named).toList();

    private final Options options;
    private final Map<List<Object>, Chain> kept = new HashMap<>();
    private long statesKept;

    ShiftChains(Options options) {
        this.options = options;
    }

    /** Rounds a size up by at most a quarter, so that few shapes occur. */
    static int rounded(double size) {
        int wanted = (int) Math.min(1 << 30, Math.max(GRAIN, Math.ceil(size)));
        int unit = Math.max(GRAIN, Integer.highestOneBit(wanted) / 4);
        return (wanted + unit - 1) / unit * unit;
    }

    /**
     * Returns the number present, less the first. The first and the last state keep whatever reaches them; a first of
     * -1 is never reached.
     */
    Chain desk(Shift shift, double lambda, int first, int last) {
        int allBusy = shift.agents() - first;
        int size = last - first + 1;
        double[] rates = {lambda, shift.mu(), shift.theta(), (first + 1) * shift.mu()};
        return chain(List.of("desk", allBusy, size), size, rates, model -> {
            Variable variable = model.variable("above", 0, size - 1);
            model.transitions((state, moves) -> {
                int above = state.get(variable);
                if (above > 0 && above < size - 1) {
                    emit(moves, above + 1, 1, 0);
                    emit(moves, above - 1, Math.min(above, allBusy) - 1, 1);
                    emit(moves, above - 1, Math.max(0, above - allBusy), 2);
                    emit(moves, above - 1, 1, 3);
                }
            });
        });
    }

    /** Returns the places in the queue. Place 0 is served, and the last one is that of those who gave up. */
    Chain places(Shift shift, int places) {
        return chain(
                List.of("places", places), places, new double[] {shift.agents() * shift.mu(), shift.theta()}, model -> {
                    Variable variable = model.variable("place", 0, places - 1);
                    model.transitions((state, moves) -> {
                        int place = state.get(variable);
                        if (place > 0 && place < places - 1) {
                            emit(moves, place - 1, 1, 0);
                            emit(moves, place - 1, place - 1, 1);
                            emit(moves, places - 1, 1, 1);
                        }
                    });
                });
    }

    private static void emit(Dynamics.Moves moves, int target, double weight, int rate) {
        if (weight > 0) {
            moves.set(0, target);
            moves.emit(weight, RATES.get(rate));
        }
    }

    private Chain chain(List<Object> shape, double states, double[] rates, Consumer<ModelBuilder> recipe) {
        Chain chain = kept.get(shape);
        if (chain == null) {
            ModelBuilder model = Model.continuous().includeAll().expectSize(states, 2 * states);
            recipe.accept(model);
            chain = model.build().explore(options);
            statesKept += chain.size();
            if (statesKept > MOST_STATES_KEPT) {
                kept.clear();
                statesKept = chain.size();
            }
            kept.put(shape, chain);
        }
        Map<String, Schedule> values = new HashMap<>();
        for (int rate = 0; rate < rates.length; rate++) {
            values.put(NAMES.get(rate), Schedule.constant(rates[rate]));
        }
        return chain.withSchedulesWhereUsed(values);
    }
}
