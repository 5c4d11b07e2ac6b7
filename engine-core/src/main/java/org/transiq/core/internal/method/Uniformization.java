package org.transiq.core.internal.method;

import org.transiq.core.internal.poisson.PoissonWeights;
import org.transiq.core.internal.sweep.Pass;
import org.transiq.core.internal.sweep.Probe;
import org.transiq.core.internal.sweep.StateVectors;

/** Uniformization for constant rates, whose terms are the powers of I + A/q. */
final class Uniformization extends PoissonMixture {
    private static final double LARGEST_MEAN = 1e7;

    /** A shorter series would not repay the product that tests for rest. */
    private static final double SMALLEST_MEAN_TO_TEST = 8;

    /** Even under a loose tolerance, a start at rest keeps about all its digits. */
    private static final double LARGEST_DRIFT = 1e-12;

    private static final double ROUNDING = 1e-15;

    private double[] table = {};
    private double[] next = {};
    private double rate;
    private double source;

    Uniformization(RunContext run) {
        super(run);
    }

    @Override
    public boolean applies(Piece piece) {
        return piece.flat;
    }

    @Override
    public double work(Piece piece) {
        return piece.rate * piece.span() * run.sweep().workPerPass();
    }

    @Override
    public void advance(Piece piece) {
        double[] factors = run.rates().factors(piece.anchor, piece.anchor);
        rate = Math.min(Double.MAX_VALUE, Math.max(RATE_MARGIN * piece.rate, 1e-3 / piece.span()));
        source = run.generator().largestSource(factors);
        table = run.rates().table(factors);
        if (run.ledger().steps() == 0 && source == 0 && staysAtRest(piece)) {
            run.outputs().emitDue(piece.to);
            return;
        }
        for (double now = piece.from; now < piece.to; ) {
            double end = chooseEnd(now, Math.min(piece.to, now + LARGEST_MEAN / rate));
            expand(now, end);
            run.outputs().emitDue(end);
            now = end;
        }
    }

    /** Tells whether the start is so near a steady state, as many are, that it does for the piece. Books that error. */
    private boolean staysAtRest(Piece piece) {
        double mean = rate * piece.span();
        double drift = Math.min(LARGEST_DRIFT, run.ledger().seriesBudget(piece.span()) / run.magnitude());
        double share = Math.log1p(drift) / mean;
        if (mean < SMALLEST_MEAN_TO_TEST || share < ROUNDING) {
            return false;
        }
        StateVectors vectors = run.vectors();
        vectors.takeBackAll();
        double[] start = vectors.current();
        double[] after = vectors.borrow();
        run.sweep().add(table, 1 / rate, start, start, after);
        run.ledger().addWork(1, run.sweep().run(), piece.from);
        for (int i = vectors.from(); i < vectors.to(); i++) {
            if (!(Math.abs(after[i] - start[i]) <= share * start[i])) {
                return false;
            }
        }
        // If one jump moves no element by more than a share ε of it, the mixture moves none by over e^(mean·ε) − 1.
        run.ledger().addBound(drift * run.magnitude());
        run.ledger().addWork(0, 0, piece.to);
        return true;
    }

    /** Each expansion pays for a Poisson tail. Returns the cheapest end among the 1st, 2nd, 4th ... output. */
    private double chooseEnd(double now, double latest) {
        OutputCursor outputs = run.outputs();
        Probe probe = outputs.probe();
        double best = outputs.nextStop(latest);
        if (best == latest) {
            return best;
        }
        if (probe == null) {
            return run.hasRoomFor(4) && outputs.time(1) > best ? Math.min(latest, outputs.time(1)) : best;
        }
        double product = run.sweep().workPerPass();
        double epsilon = run.ledger().seriesBudget(best - now);
        double leastCost = PoissonWeights.terms(rate * (best - now), epsilon) * product / (best - now);
        double end = best;
        for (int served = 2; end < latest; served *= 2) {
            end = Math.min(latest, outputs.time(served - 1));
            double terms = PoissonWeights.terms(rate * (end - now), epsilon);
            if (terms * (probe.size() + 1) > MOST_STORED_VALUES) {
                break;
            }
            double mixing = 2 * PoissonWeights.spread(rate * (end - now), epsilon) * (probe.size() + 50);
            double cost = (terms * (product + probe.work()) + served * mixing) / (end - now);
            if (cost < leastCost) {
                leastCost = cost;
                best = end;
            }
        }
        return best;
    }

    private void expand(double from, double to) {
        double mean = rate * (to - from);
        // With a source the powers grow, by at most source / rate each. The factor 2 pays for rescaling the weights.
        double magnitude = 2 * (run.magnitude() + source / rate * (2 * mean + 1000));
        double epsilon = Math.max(1e-290, run.ledger().seriesBudget(to - from) / magnitude);
        run.vectors().takeBackAll();
        next = run.vectors().borrow();
        begin(from, to, rate, epsilon / 2, epsilon / 2);
        sumTerms(poisson.last(), 1);
        // Each term that is left out is at most its Poisson weight times the magnitude.
        run.ledger().addBound(magnitude * finish());
    }

    @Override
    Pass addTerm(int k) {
        double[] previous = run.vectors().current();
        Pass pass = run.sweep().add(table, 1 / rate, previous, previous, next);
        next = run.vectors().exchange(next);
        return pass;
    }

    @Override
    double trim(double budget, double[][] sums) {
        return run.vectors().trim(budget, sums);
    }
}
