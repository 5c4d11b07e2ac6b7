package org.transiq.models.erlang;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.transiq.sparse.Chain;
import org.transiq.sparse.family.Workspace;
import org.transiq.sparse.internal.sensitivity.PassageDerivatives;
import org.transiq.sparse.internal.sensitivity.Tangent;

/** The derivatives of an arrival's wait, from following its {@link Places} forward. */
record WaitDerivatives(Desk desk, Workspace workspace, Tangent found) {
    double[] ofServiceWithin(double target) {
        Tangent later = follow(arrive(found), found.time() + target).end();
        return DoubleStream.of(later.probability(state -> state.get(0) == 0))
                .skip(1)
                .toArray();
    }

    double[] ofMeanWait() {
        Tangent admitted = found.given(state -> state.get(0) < desk.capacity().at(found.time()));
        return PassageDerivatives.ofMean(arrive(admitted), state -> state.get(0) > 0, this::follow);
    }

    private Tangent arrive(Tangent finding) {
        int servers = desk.staff().at(found.time());
        return finding.moved(places(), state -> new int[] {
            state.get(0) < desk.capacity().at(found.time()) ? place(state.get(0) - servers + 1L) : Places.GONE
        });
    }

    /** Goes on to a time, and counts the time spent waiting. Servers who come at that time are too late. */
    private Tangent.Leg follow(Tangent first, double end) {
        Tangent cohort = first;
        double[] waited = first.probability(state -> false);
        for (double shift : desk.staff().shiftStarts(first.time(), end - first.time())) {
            int coming = shift == found.time()
                    ? 0
                    : desk.staff().at(shift) - desk.staff().at(Math.nextDown(shift));
            cohort = cohort.moved(places(), state ->
                    new int[] {state.get(0) > 0 ? place((long) state.get(0) - coming) : state.get(0)});
            double stop = Math.min(end, desk.staff().schedule().nextBreak(shift));
            Tangent.Leg leg = cohort.advancedTo(stop, Places.WAITING);
            Arrays.setAll(waited, layer -> waited[layer] + leg.earned()[layer]);
            cohort = leg.end();
        }
        return new Tangent.Leg(cohort, waited);
    }

    private Chain places() {
        return Places.chain(desk, Places.needed(desk, found.chain()), workspace);
    }

    private int place(long place) {
        return (int) Math.max(0, Math.min(place, Places.needed(desk, found.chain())));
    }
}
