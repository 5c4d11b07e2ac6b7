package org.transiq.models.erlang;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.transiq.core.Accuracy;
import org.transiq.core.AccuracyException;
import org.transiq.core.Numbers;
import org.transiq.core.Options;
import org.transiq.core.Result;
import org.transiq.core.Statistics;
import org.transiq.core.Table;
import org.transiq.core.Times;
import org.transiq.core.internal.budget.Tolerances;
import org.transiq.sparse.Chain;
import org.transiq.sparse.Distribution;
import org.transiq.sparse.Measure;
import org.transiq.sparse.Observer;
import org.transiq.sparse.PassageSolver;
import org.transiq.sparse.Start;
import org.transiq.sparse.TransientSolver;
import org.transiq.sparse.family.Workspace;

/** Finds the mean or the quantiles of an arrival's wait, by following its {@link Places} forward. Not thread-safe. */
final class WaitObserver implements Observer {
    private static final int LOST = 0;
    private static final int SERVED = 1;
    private static final Measure WAITED = Measure.total("waited", Measure.expected("waiting", Places.WAITING));

    /** The share of the tolerance for each span of time, and for the arrivals who are still waiting at the end. */
    private static final double SHARE = 1e-3;

    private static final int MOST_DOUBLINGS = 200;

    private final Desk desk;
    private final Workspace workspace;
    private final double[] levels;
    private final boolean ofAdmitted;
    private final double negligible;
    private final TransientSolver solver;
    private final Table.Builder table;
    private Statistics statistics = Statistics.NONE;
    private double error;
    private double leastAdmitted = 1;

    /** Where the arrivals of one instant are at a later time, and the mean time that they have waited so far. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Cohort(double time, double[] places, double waited, double error) {
        double waiting() {
            return Arrays.stream(places, SERVED + 1, places.length).sum();
        }
    }

    /**
     * Without levels it finds the mean. That is of the time until service, or for the admitted of the time until they
     * are served or give up.
     */
    WaitObserver(Desk desk, Workspace workspace, double[] levels, boolean ofAdmitted) {
        this.ofAdmitted = ofAdmitted;
        this.desk = desk;
        this.workspace = workspace;
        this.levels = levels;
        Options options = workspace.options();
        double outermost =
                DoubleStream.of(levels).map(level -> Math.min(level, 1 - level)).reduce(1, Math::min);
        negligible = SHARE * Math.min(options.tolerance(), SHARE * outermost);
        solver = new TransientSolver(Tolerances.near(options, negligible)
                .withProgress(fraction -> {})
                .withNotes(note -> {}));
        table = Table.builder(levels.length == 0 ? List.of("t", "mean") : List.of("t", "q", "quantile"));
    }

    @Override
    public void observe(Distribution found) {
        Cohort arrivals = arrive(found);
        if (ofAdmitted) {
            addMeanOfAdmitted(arrivals);
        } else if (levels.length == 0) {
            table.addAll(found.time(), mean(arrivals));
        }
        for (double level : levels) {
            table.addAll(found.time(), level, quantile(arrivals, level));
        }
    }

    Table toTable(Result run) {
        Accuracy conditioned = new Accuracy(
                run.accuracy().error() / leastAdmitted, run.accuracy().kind());
        if (conditioned.error() > workspace.options().tolerance()) {
            throw new AccuracyException("at times an arrival is admitted with a probability of only "
                    + Numbers.brief(leastAdmitted) + ", too small for its mean wait; lower Options.withTolerance");
        }
        return table.build(conditioned.plus(Accuracy.estimate(error)), statistics.plus(run.statistics()));
    }

    private Cohort arrive(Distribution found) {
        Chain desks = found.chain();
        int last = Places.needed(desk, desks);
        double[] places = new double[Places.index(last, last) + 1];
        for (int state = 0; state < desks.size(); state++) {
            int n = desks.state(state).get(0);
            int place = n - desk.staff().at(found.time()) + 1;
            places[n < desk.capacity().at(found.time()) ? Places.index(place, last) : LOST] += found.probability(state);
        }
        return new Cohort(found.time(), places, 0, 0);
    }

    private void addMeanOfAdmitted(Cohort arrivals) {
        double admitted = arrivals.places[SERVED] + arrivals.waiting();
        table.add(arrivals.time);
        if (admitted <= 0) {
            table.add(PassageSolver.UNDEFINED);
            return;
        }
        leastAdmitted = Math.min(leastAdmitted, admitted);
        double[] places =
                DoubleStream.of(arrivals.places).map(mass -> mass / admitted).toArray();
        places[LOST] = 0;
        Cohort cohort = new Cohort(arrivals.time, places, 0, 0);
        for (int stage = 0; cohort.waiting() > negligible; stage++) {
            boolean patient = desk.theta().highest(cohort.time, Double.POSITIVE_INFINITY) == 0;
            if ((patient || stage > MOST_DOUBLINGS) && isStuck(cohort, stage)) {
                table.add(Double.POSITIVE_INFINITY);
                return;
            }
            cohort = advance(cohort, endOfStage(arrivals, stage));
        }
        error = Math.max(error, cohort.error + cohort.waiting());
        table.add(cohort.waited);
    }

    private double mean(Cohort arrivals) {
        Cohort cohort = arrivals;
        for (int stage = 0; cohort.places[LOST] == 0 && cohort.waiting() > negligible; stage++) {
            if (isStuck(cohort, stage)) {
                return Double.POSITIVE_INFINITY;
            }
            cohort = advance(cohort, endOfStage(arrivals, stage));
        }
        // Those who give up may be too few to show, but there are some.
        boolean impatient = cohort.waiting() > 0 && desk.theta().highest(cohort.time, Double.POSITIVE_INFINITY) > 0;
        error = Math.max(error, cohort.error + (cohort.places[LOST] > 0 ? 0 : cohort.waiting()));
        return cohort.places[LOST] > 0 || impatient ? Double.POSITIVE_INFINITY : cohort.waited;
    }

    private double quantile(Cohort arrivals, double level) {
        Cohort early = arrivals;
        Cohort late = arrivals;
        for (int stage = 0; late.places[SERVED] < level; stage++) {
            if (1 - late.places[LOST] < level || late.waiting() <= negligible || isStuck(late, stage)) {
                error = Math.max(error, late.error + Math.min(negligible, late.waiting()));
                return Double.POSITIVE_INFINITY;
            }
            early = late;
            late = advance(early, endOfStage(arrivals, stage));
        }
        for (double middle;
                late.places[SERVED] - early.places[SERVED] > negligible
                        && (middle = early.time + (late.time - early.time) / 2) > early.time
                        && middle < late.time; ) {
            Cohort between = advance(early, middle);
            early = between.places[SERVED] < level ? between : early;
            late = between.places[SERVED] < level ? late : between;
        }
        error = Math.max(error, late.error + negligible);
        return late.time - arrivals.time;
    }

    private double endOfStage(Cohort arrivals, int stage) {
        double rate = desk.mu().at(0) * Math.max(1, desk.staff().at(arrivals.time));
        return arrivals.time + Math.scalb(1 / rate, stage);
    }

    /** Tells whether nobody will be served any more. */
    private boolean isStuck(Cohort cohort, int stage) {
        return stage > MOST_DOUBLINGS || desk.staff().schedule().highest(cohort.time, Double.POSITIVE_INFINITY) == 0;
    }

    private Cohort advance(Cohort given, double end) {
        Cohort cohort = given;
        int last = given.places.length - 2;
        Chain chain = Places.chain(desk, last, workspace);
        List<Measure> waited = levels.length == 0 ? List.of(WAITED) : List.of();
        while (cohort.time < end) {
            double stop = Math.min(end, desk.staff().schedule().nextBreak(cohort.time));
            int coming = desk.staff().at(stop) - desk.staff().at(cohort.time);
            double[] moved = new double[given.places.length];
            Table run = solver.withStartTime(cohort.time)
                    .run(chain, Start.of(cohort.places), Times.of(stop), waited, found -> {
                        for (int state = 0; state < moved.length; state++) {
                            int to = state <= SERVED ? state : Places.index((long) state + Places.GONE - coming, last);
                            moved[to] += found.probability(state);
                        }
                    });
            statistics = statistics.plus(run.statistics());
            double total = cohort.waited + (waited.isEmpty() ? 0 : run.number(0, 1));
            cohort =
                    new Cohort(stop, moved, total, cohort.error + run.accuracy().error());
        }
        return cohort;
    }
}
