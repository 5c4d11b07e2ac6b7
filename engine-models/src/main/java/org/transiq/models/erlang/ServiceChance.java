package org.transiq.models.erlang;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.transiq.core.Accuracy;
import org.transiq.core.LimitException;
import org.transiq.core.Numbers;
import org.transiq.core.Options;
import org.transiq.core.Statistics;
import org.transiq.core.internal.budget.Tolerances;
import org.transiq.sparse.Chain;
import org.transiq.sparse.Distribution;
import org.transiq.sparse.HorizonSolver;
import org.transiq.sparse.Model;
import org.transiq.sparse.ModelBuilder;
import org.transiq.sparse.State;
import org.transiq.sparse.StateValues;
import org.transiq.sparse.Variable;
import org.transiq.sparse.family.Workspace;

/**
 * The chance that an arrival reaches a server within a given time, or that it does not. Not thread-safe.
 *
 * <p>It follows the arrival's place in the queue, where 1 is the head and 0 means served. Between changes of staff
 * that is a Markov chain, solved backwards for all places at once. At a change, all who wait move up by the servers who
 * come, or back by those who go.
 */
final class ServiceChance {
    private static final int GONE = -1;
    private static final int MOST_CHANGES = 1_000_000;

    /** A change this near the deadline is on it, whichever way their sum and difference were rounded. */
    private static final int ULPS_OF_DEADLINE = 4;

    private final Desk desk;
    private final Options options;
    private final double duration;
    private final Workspace workspace;

    /** What being served counts for. The opposite chance is computed as such, as 1 - p would lose a small one. */
    private final double ifServed;

    private int lastPlace;
    private double[] chances = {};
    private double solvedAt;
    private Accuracy accuracy = Accuracy.EXACT;
    private Statistics statistics = Statistics.NONE;

    ServiceChance(Desk desk, Workspace workspace, double duration, boolean ofService) {
        this.desk = desk;
        this.workspace = workspace;
        this.duration = duration;
        ifServed = ofService ? 1 : 0;
        options = workspace.options().withProgress(fraction -> {});
    }

    /** Returns the chance for an arrival who finds this distribution. Its time must not be before the last one's. */
    double chance(Distribution found) {
        double time = found.time();
        Chain desks = found.chain();
        int needed = Math.max(
                1, desks.state(desks.size() - 1).get(0) + 1 - desk.staff().fewest());
        if (needed > lastPlace || changesBetween(solvedAt, time + duration)) {
            // An unlimited queue may spread, so leave room.
            lastPlace = needed <= lastPlace ? lastPlace : Math.max(needed, lastPlace + lastPlace / 4);
            solve(time);
        }
        int servers = desk.staff().at(time);
        double chance = 0;
        for (int state = 0; state < desks.size(); state++) {
            int n = desks.state(state).get(0);
            chance += found.probability(state) * (n < desk.capacity() ? chances[index(n - servers + 1)] : 1 - ifServed);
        }
        return Math.max(0, Math.min(1, chance));
    }

    Accuracy accuracy() {
        return accuracy;
    }

    Statistics statistics() {
        return statistics;
    }

    private boolean changesBetween(double from, double to) {
        return Stream.of(desk.mu(), desk.theta(), desk.staff().servers())
                .anyMatch(schedule ->
                        schedule.constantFrom() > from && (!schedule.isStepwise() || schedule.nextBreak(from) < to));
    }

    private void solve(double time) {
        double[] shifts = shiftStarts(time);
        HorizonSolver solver = new HorizonSolver(Tolerances.share(options, 0.5 / shifts.length));
        Accuracy total = Accuracy.EXACT;
        int last = lastPlace;
        Chain places = workspace.chain(List.of(ServiceChance.class, last), () -> model(desk, last), desk.schedules());
        chances = new double[places.size()];
        Arrays.fill(chances, 1 - ifServed);
        chances[index(0)] = ifServed;
        double end = Math.min(time + duration, desk.staff().servers().nextBreak(shifts[shifts.length - 1]));
        for (int shift = shifts.length - 1; shift >= 0; shift--) {
            StateValues values = solver.expected(places, shifts[shift], end, chances);
            total = total.plus(values.accuracy());
            statistics = statistics.plus(values.statistics());
            int coming = shift == 0
                    ? 0
                    : desk.staff().at(shifts[shift]) - desk.staff().at(shifts[shift - 1]);
            for (int place = 1; place <= lastPlace; place++) {
                chances[index(place)] = values.get(index((long) place - coming));
            }
            end = shifts[shift];
        }
        solvedAt = time;
        accuracy = accuracy.worst(total);
    }

    /** Returns the time of arrival, and each change of staff before the deadline. One on the deadline is too late. */
    private double[] shiftStarts(double time) {
        double deadline = time + duration - ULPS_OF_DEADLINE * Math.ulp(time + duration);
        double[] starts = DoubleStream.iterate(
                        time,
                        start -> start == time || start < deadline,
                        desk.staff().servers()::nextBreak)
                .limit(MOST_CHANGES)
                .toArray();
        if (starts.length == MOST_CHANGES) {
            throw new LimitException("the staff changes " + MOST_CHANGES + " times or more within a wait of "
                    + Numbers.format(duration) + "; choose a shorter one");
        }
        return starts;
    }

    /** Returns the state of a place. Nobody who is followed can be moved back beyond the last one. */
    private int index(long place) {
        return (int) Math.max(0, Math.min(lastPlace, place)) - GONE;
    }

    private static Model model(Desk desk, int lastPlace) {
        ModelBuilder wait = Model.continuous().includeAll();
        Variable place = wait.variable("place", GONE, lastPlace);
        Predicate<State> waiting = state -> state.get(place) > 0;
        wait.transition("a service ends")
                .when(waiting)
                .at(desk.staff().servers().times(desk.mu()))
                .add(place, -1);
        wait.transition("someone ahead gives up")
                .when(waiting)
                .at(state -> state.get(place) - 1, desk.theta())
                .add(place, -1);
        wait.transition("give up").when(waiting).at(desk.theta()).set(place, GONE);
        return wait.build();
    }
}
