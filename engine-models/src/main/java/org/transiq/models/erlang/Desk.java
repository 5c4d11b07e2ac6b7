package org.transiq.models.erlang;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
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
record Desk(Schedule lambda, Schedule mu, Schedule theta, Levels staff, Levels capacity) {
    static Desk of(Parameters parameters) {
        return new Desk(
                parameters.rate("lambda"),
                parameters.positiveRate("mu"),
                parameters.rate("theta"),
                Levels.of(parameters, "servers", 0),
                Levels.of(parameters, "capacity", 1));
    }

    /** Returns all that shapes the chain apart from the schedules. */
    List<Object> shape() {
        return List.of(Desk.class, staff.levels(), capacity.levels());
    }

    Map<String, Schedule> schedules() {
        return Map.of(
                "lambda",
                lambda,
                "mu",
                mu,
                "theta",
                theta,
                "servers",
                staff.schedule(),
                "capacity",
                capacity.schedule());
    }

    /** Returns the desk that stays as this one is at time 0. */
    Desk frozen() {
        return new Desk(
                frozen(lambda, "lambda"), frozen(mu, "mu"), frozen(theta, "theta"), staff.frozen(), capacity.frozen());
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

        List<Schedule> full = capacity.perLevel((n, limit) -> n >= limit ? 1 : 0);
        List<Schedule> open = capacity.perLevel((n, limit) -> n < limit ? 1 : 0);
        List<Schedule> admitted = open.stream().map(lambda::times).toList();
        Map<List<Integer>, Schedule> busyButOpen = new ConcurrentHashMap<>();

        ModelBuilder desk = Model.continuous();
        Variable n = capacity.isUnlimited() ? desk.unbounded("n") : desk.variable("n", 0, capacity.most());
        if (!capacity.isUnlimited()) {
            desk.expectSize(capacity.most() + 1.0, 2.0 * capacity.most());
        }
        desk.transition("arrive")
                .when(state -> state.get(n) < capacity.fewest())
                .at(lambda)
                .add(n, +1);
        for (int level = 0; level + 1 < admitted.size(); level++) {
            int own = level;
            desk.transition("arrive above " + capacity.levels().get(level))
                    .when(state -> capacity.levelUpTo(state.get(n)) == own)
                    .at(admitted.get(level))
                    .add(n, +1);
        }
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
                    int servers = staff.levelUpTo(state.get(n));
                    int limit = capacity.levelUpTo(state.get(n));
                    if (servers >= 0 && state.get(n) < capacity.most()) {
                        terms.add(
                                1,
                                limit < 0
                                        ? allBusy.get(servers)
                                        : busyButOpen.computeIfAbsent(
                                                List.of(servers, limit),
                                                both -> allBusy.get(servers).times(open.get(limit))));
                    }
                }))
                .measure(
                        capacity.levels().size() == 1 && !capacity.isUnlimited()
                                ? Measure.probability("loss", state -> state.get(n) == capacity.most())
                                : Measure.expected("loss", (state, terms) -> {
                                    if (state.get(n) >= capacity.fewest()) {
                                        terms.add(1, full.get(capacity.levelUpTo(state.get(n))));
                                    }
                                }))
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
