package org.transiq.models.erlang;

import java.util.Arrays;
import java.util.stream.Stream;
import org.transiq.core.Accuracy;
import org.transiq.core.Options;
import org.transiq.core.Statistics;
import org.transiq.core.internal.budget.Tolerances;
import org.transiq.sparse.Chain;
import org.transiq.sparse.Distribution;
import org.transiq.sparse.HorizonSolver;
import org.transiq.sparse.StateValues;
import org.transiq.sparse.family.Workspace;

/**
 * The chance that an arrival reaches a server within a given time, or that it does not. Not thread-safe.
 *
 * <p>It solves the chain of {@link Places} backwards, for all places at once.
 */
final class ServiceChance {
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
        int needed = Places.needed(desk, desks);
        if (needed > lastPlace || changesBetween(solvedAt, time + duration)) {
            // An unlimited queue may spread, so leave room.
            lastPlace = needed <= lastPlace ? lastPlace : Math.max(needed, lastPlace + lastPlace / 4);
            solve(time);
        }
        int servers = desk.staff().at(time);
        int capacity = desk.capacity().at(time);
        double chance = 0;
        for (int state = 0; state < desks.size(); state++) {
            int n = desks.state(state).get(0);
            chance += found.probability(state) * (n < capacity ? chances[index(n - servers + 1)] : 1 - ifServed);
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
        return Stream.of(desk.mu(), desk.theta(), desk.staff().schedule())
                .anyMatch(schedule ->
                        schedule.constantFrom() > from && (!schedule.isStepwise() || schedule.nextBreak(from) < to));
    }

    private void solve(double time) {
        double[] shifts = desk.staff().shiftStarts(time, duration);
        HorizonSolver solver = new HorizonSolver(Tolerances.share(options, 0.5 / shifts.length));
        Accuracy total = Accuracy.EXACT;
        Chain places = Places.chain(desk, lastPlace, workspace);
        chances = new double[places.size()];
        Arrays.fill(chances, 1 - ifServed);
        chances[index(0)] = ifServed;
        double end = Math.min(time + duration, desk.staff().schedule().nextBreak(shifts[shifts.length - 1]));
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

    private int index(long place) {
        return Places.index(place, lastPlace);
    }
}
