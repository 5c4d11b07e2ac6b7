package org.transiq.models.erlang;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.transiq.core.Parameters;
import org.transiq.core.Schedule;
import org.transiq.sparse.Measure;
import org.transiq.sparse.Model;
import org.transiq.sparse.ModelBuilder;
import org.transiq.sparse.Reward;
import org.transiq.sparse.Variable;

/**
 * The service desk, whose state is the number n of customers present.
 *
 * <p>The numbers in service and waiting, min(n, c) and (n − c)⁺, are linear in n between two neighbouring levels of the
 * staff c. So one schedule for each level, and a mixture of two in each state, gives them exactly.
 */
record Desk(Schedule lambda, Schedule mu, Schedule theta, Staff staff, int capacity) {
    private static final int UNLIMITED = Integer.MAX_VALUE;

    static Desk of(Parameters parameters) {
        return new Desk(
                parameters.rate("lambda"),
                parameters.positiveRate("mu"),
                parameters.rate("theta"),
                Staff.of(parameters),
                parameters.number("capacity") == Double.POSITIVE_INFINITY
                        ? UNLIMITED
                        : parameters.integer("capacity", 1));
    }

    boolean isUnlimited() {
        return capacity == UNLIMITED;
    }

    /** Returns all that shapes the chain apart from the schedules. */
    List<Object> shape() {
        return List.of(Desk.class, staff.levels(), capacity);
    }

    Map<String, Schedule> schedules() {
        return Map.of("lambda", lambda, "mu", mu, "theta", theta, "servers", staff.servers());
    }

    /** Returns the desk that stays as this one is at time 0. */
    Desk frozen() {
        int servers = staff.at(0);
        Staff fixed = new Staff(Schedule.constant(servers).named("servers"), List.of(servers));
        return new Desk(frozen(lambda, "lambda"), frozen(mu, "mu"), frozen(theta, "theta"), fixed, capacity);
    }

    private static Schedule frozen(Schedule schedule, String name) {
        return Schedule.constant(schedule.at(0)).named(name);
    }

    Model model() {
        List<Schedule> busy = staff.perLevel(Math::min);
        List<Schedule> waiting = staff.perLevel((n, servers) -> Math.max(0, n - servers));
        List<Schedule> allBusy = staff.perLevel((n, servers) -> n >= servers ? 1 : 0);
        List<Schedule> givingUp = waiting.stream().map(theta::times).toList();
        List<Schedule> leaving = IntStream.range(0, busy.size())
                .mapToObj(level -> busy.get(level).times(mu).plus(givingUp.get(level)))
                .toList();

        ModelBuilder desk = Model.continuous();
        Variable n = isUnlimited() ? desk.unbounded("n") : desk.variable("n", 0, capacity);
        if (!isUnlimited()) {
            desk.expectSize(capacity + 1.0, 2.0 * capacity);
        }
        desk.transition("arrive")
                .when(state -> state.get(n) < capacity)
                .at(lambda)
                .add(n, +1);
        desk.transitions((state, moves) -> {
            int present = state.get(n);
            Reward.Terms departure = (weight, rate) -> {
                moves.set(n, present - 1);
                moves.emit(weight, rate);
            };
            if (present > staff.fewest()) {
                interpolate(present, leaving, theta, departure);
            } else if (present > 0) {
                departure.add(present, mu);
            }
        });
        return desk.mean("occupancy", n)
                .measure(Measure.expected(
                        "queue", (state, terms) -> interpolate(state.get(n), waiting, Schedule.ONE, terms)))
                .measure(Measure.expected("p_wait", (state, terms) -> {
                    if (state.get(n) >= staff.fewest() && state.get(n) < capacity) {
                        terms.add(1, allBusy.get(staff.levelUpTo(state.get(n))));
                    }
                }))
                .measure(
                        isUnlimited()
                                ? Measure.expected("loss", (state, terms) -> {})
                                : Measure.probability("loss", state -> state.get(n) == capacity))
                .measure(Measure.expected(
                        "abandon_rate", (state, terms) -> interpolate(state.get(n), givingUp, theta, terms)))
                .build();
    }

    /** Lists a quantity for n customers, given its values at the levels and its slope beyond; none below them. */
    private void interpolate(int n, List<Schedule> atLevels, Schedule slopeBeyond, Reward.Terms terms) {
        int below = staff.levelUpTo(n);
        if (below < 0) {
            return;
        }
        int excess = n - staff.levels().get(below);
        if (below + 1 == atLevels.size()) {
            terms.add(1, atLevels.get(below));
            terms.add(excess, slopeBeyond);
        } else {
            double gap = staff.levels().get(below + 1) - staff.levels().get(below);
            terms.add((gap - excess) / gap, atLevels.get(below));
            terms.add(excess / gap, atLevels.get(below + 1));
        }
    }
}
