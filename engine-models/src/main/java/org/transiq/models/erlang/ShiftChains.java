package org.transiq.models.erlang;

import org.transiq.sparse.ModelBuilder;
import org.transiq.sparse.Chain;
import org.transiq.sparse.Model;
import java.util.stream.IntStream;
import org.transiq.sparse.State;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.transiq.core.Options;
import org.transiq.core.internal.schedule.Gauss;
import org.transiq.core.Schedule;
import java.util.Map;
import org.transiq.sparse.Variable;
import java.util.HashMap;
/** The chains that a shift needs. Shifts of the same shape share one, and differ in its rates. Not thread-safe. */
final class ShiftChains {
    /** The phases of {@link #tagging}. */
    static final int UNTAGGED = 0;

    static final int WAITING = 1;
    static final int COUNTED = 2;
    private static final int DONE = 3;

    private static final int MOST_STATES_KEPT = 1_000_000;
    private static final int GRAIN = 16;
    private static final Schedule LAMBDA = Schedule.ONE.named("lambda");
    private static final Schedule MU = Schedule.ONE.named("mu");
    private static final Schedule THETA = Schedule.ONE.named("theta");

    private final Options options;
    private final Map<List<Object>, Chain> kept = new HashMap<>();
    private long statesKept;

    ShiftChains(Options options) {
        this.options = options;
    }

    /** Rounds a size up by at most half, so that few shapes occur. */
    static int rounded(double size) {
        int wanted = (int) Math.min(1 << 30, Math.max(GRAIN, Math.ceil(size)));
        int unit = Math.max(GRAIN, Integer.highestOneBit(wanted) / 2);
        return (wanted + unit - 1) / unit * unit;
    }

    /** Returns the number present, from 0 to a last state that keeps whatever reaches it. */
    Chain desk(Shift shift, double lambda, int last) {
        return chain(List.of("desk", shift.agents(), last), last, rates(shift, lambda, 0), model -> {
            Variable n = model.variable("n", 0, last);
            addDesk(model, n, state -> state.get(n) < last, shift.agents());
        });
    }

    /**
     * Returns the desk with a clock that ticks at random, on average once in a span. The first tick tags an arrival,
     * whose n is then the number ahead of it. The second counts the arrival if it still waits, and the third ends all.
     * So each phase is a step of the linear equations for the total wait, damped by the same factor.
     */
    Chain tagging(Shift shift, double lambda, int last, double span) {
        int agents = shift.agents();
        return chain(List.of("tagging", agents, last), 2.0 * last, rates(shift, lambda, 1 / span), model -> {
            Variable n = model.variable("n", 0, last);
            Variable phase = model.variable("phase", UNTAGGED, DONE);
            addDesk(model, n, state -> state.get(phase) == UNTAGGED && state.get(n) < last, agents);
            Schedule tick = Schedule.ONE.named("tick");
            model.include(0, UNTAGGED).transitions((state, moves) -> {
                int ahead = state.get(n);
                int now = state.get(phase);
                Entry enter = (next, number, weight, rate) -> {
                    boolean waits = next == WAITING && number >= agents;
                    moves.set(phase, next == WAITING && !waits ? DONE : next);
                    moves.set(n, waits ? number : 0);
                    moves.emit(weight, rate);
                };
                if (now == WAITING) {
                    enter.at(WAITING, ahead - 1, agents, MU);
                    enter.at(WAITING, ahead - 1, ahead - agents, THETA);
                    enter.at(DONE, 0, 1, THETA);
                }
                if (now != DONE) {
                    enter.at(now + 1, ahead, 1, tick);
                }
            });
        });
    }

    @FunctionalInterface
    private interface Entry {
        void at(int phase, int ahead, double weight, Schedule rate);
    }

    /**
     * Returns a copy of the places in the queue for each of Gauss's nodes, numbered node by node. Place 0 is served,
     * and the last one is that of those who gave up. In one unit of time, the copies cover durations from that for
     * the first instant to that for the last.
     */
    Chain nodes(Shift shift, int places, double first, double last) {
        double service = shift.agents() * shift.mu();
        List<String> names = List.of("mu first", "mu last", "theta first", "theta last");
        double[] values = {service * first, service * last, shift.theta() * first, shift.theta() * last};
        Map<String, Schedule> rates = new HashMap<>();
        IntStream.range(0, values.length).forEach(i -> rates.put(names.get(i), Schedule.constant(values[i])));
        return chain(List.of("nodes", places), (double) Gauss.NODES * places, rates, model -> {
            List<Schedule> factors = names.stream().map(Schedule.ONE::named).toList();
            Variable index = model.includeAll().variable("index", 0, Gauss.NODES * places - 1);
            model.transitions((state, moves) -> {
                int place = state.get(index) % places;
                double late = Gauss.place(state.get(index) / places);
                for (int end = 0; end < 2 && place > 0 && place < places - 1; end++) {
                    double share = end == 0 ? 1 - late : late;
                    moves.set(index, state.get(index) - 1);
                    moves.emit(share, factors.get(end));
                    moves.set(index, state.get(index) - 1);
                    moves.emit(share * (place - 1), factors.get(2 + end));
                    moves.set(index, state.get(index) - place + places - 1);
                    moves.emit(share, factors.get(2 + end));
                }
            });
        });
    }

    private static void addDesk(ModelBuilder model, Variable n, Predicate<State> open, int agents) {
        Predicate<State> occupied = open.and(state -> state.get(n) > 0);
        model.transition("arrive").when(open).at(LAMBDA).add(n, +1);
        model.transition("serve").when(occupied).at(state -> Math.min(state.get(n), agents), MU).add(n, -1);
        model.transition("give up").when(occupied).at(state -> Math.max(0, state.get(n) - agents), THETA).add(n, -1);
    }

    private static Map<String, Schedule> rates(Shift shift, double lambda, double tick) {
        return Map.of(
                "lambda", Schedule.constant(lambda),
                "mu", Schedule.constant(shift.mu()),
                "theta", Schedule.constant(shift.theta()),
                "tick", Schedule.constant(tick));
    }

    private Chain chain(List<Object> shape, double states, Map<String, Schedule> rates, Consumer<ModelBuilder> recipe) {
        Chain chain = kept.get(shape);
        if (chain == null) {
            ModelBuilder model = Model.continuous().expectSize(states, 2 * states);
            recipe.accept(model);
            chain = model.build().explore(options);
            statesKept += chain.size();
            if (statesKept > MOST_STATES_KEPT) {
                kept.clear();
                statesKept = chain.size();
            }
            kept.put(shape, chain);
        }
        return chain.withSchedulesWhereUsed(rates);
    }
}
