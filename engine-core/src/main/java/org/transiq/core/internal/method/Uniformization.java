package org.transiq.core.internal.method;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.transiq.core.Method;
import org.transiq.core.internal.poisson.PoissonWeights;
import org.transiq.core.internal.sweep.Pass;
import org.transiq.core.internal.sweep.Probe;
import org.transiq.core.internal.sweep.StateVectors;

/**
 * Uniformization for constant rates: the Poisson mixture of the powers of I + A/q.
 *
 * <p>Each expansion pays for a Poisson tail. So that many outputs do not pay for many tails, one expansion can serve
 * several: the probe is applied to each power, and each output is another mixture of those few numbers.
 */
final class Uniformization implements TransientMethod {
    /** Keeps 1 − exit/q away from 0, where the subtraction would lose small probabilities. */
    static final double RATE_MARGIN = 1.02;

    private static final double LARGEST_MEAN = 1e7;
    private static final double MOST_STORED_VALUES = 1 << 21;

    private final RunContext run;
    private final PoissonWeights poisson = new PoissonWeights();
    private double[] probed = {};
    private double[] mixture = {};
    private double[] table = {};
    private double[] next = {};
    private double rate;
    private double source;

    Uniformization(RunContext run) {
        this.run = run;
    }

    @Override
    public Method name() {
        return Method.UNIFORMIZATION;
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
        for (double now = piece.from; now < piece.to; ) {
            double end = chooseEnd(now, Math.min(piece.to, now + LARGEST_MEAN / rate));
            expand(now, end);
            run.outputs().emitDue(end);
            now = end;
        }
    }

    /** Returns the end, among the 1st, 2nd, 4th ... output from now, that costs least per unit of time. */
    private double chooseEnd(double now, double latest) {
        OutputCursor outputs = run.outputs();
        Probe probe = outputs.probe();
        double best = outputs.nextStop(latest);
        if (probe == null || best == latest) {
            return best;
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
        poisson.compute(mean, epsilon);
        double omitted = poisson.omitted();
        int powers = poisson.last();
        Probe probe = run.outputs().time(0) < to ? run.outputs().probe() : null;
        if (probe != null) {
            if (probed.length < (powers + 1) * probe.size()) {
                probed = new double[(powers + 1) * probe.size()];
            }
            System.arraycopy(run.outputs().probeCurrent(), 0, probed, 0, probe.size());
        }
        sumPowers(from, to, probe);
        while (probe != null && run.outputs().time(0) < to) {
            poisson.compute(rate * (run.outputs().time(0) - from), epsilon);
            omitted = Math.max(omitted, poisson.omitted());
            run.outputs().emit(mix(probe.size(), powers));
        }
        run.ledger().addBound(magnitude * omitted);
    }

    /** Each power in turn is the current vector, and in the end their mixture is. */
    private void sumPowers(double from, double to, @Nullable Probe probe) {
        StateVectors vectors = run.vectors();
        vectors.takeBackAll();
        next = vectors.borrow();
        double[] sum = vectors.clear(vectors.borrow());
        if (poisson.first() == 0) {
            vectors.addScaled(sum, poisson.weight(0), vectors.current());
        }
        int firstBlock = vectors.firstBlock();
        int endBlock = vectors.endBlock();
        int perSweep = run.sweep().preferredPasses();
        for (int done = 0; done < poisson.last(); done += perSweep) {
            int count = Math.min(perSweep, poisson.last() - done);
            double work = sweepPowers(done, count, sum, probe);
            firstBlock =
                    done + count < poisson.first() ? vectors.firstBlock() : Math.min(firstBlock, vectors.firstBlock());
            endBlock = done + count < poisson.first() ? vectors.endBlock() : Math.max(endBlock, vectors.endBlock());
            double budget = run.ledger().windowBudget(to - from) * count / poisson.last();
            run.ledger().addBound(vectors.trim(vectors.current(), budget, sum));
            run.ledger().addWork(count, work, from + (to - from) * (done + count) / poisson.last());
        }
        vectors.widen(firstBlock, endBlock);
        vectors.exchange(sum);
        run.trim(to - from);
    }

    private double sweepPowers(int done, int count, double[] sum, @Nullable Probe probe) {
        for (int k = done + 1; k <= done + count; k++) {
            double[] previous = run.vectors().current();
            Pass pass = run.sweep().add(table, 1 / rate, previous, previous, next);
            next = run.vectors().exchange(next);
            if (k >= poisson.first()) {
                pass.thenAddTo(sum, poisson.weight(k));
            }
            if (probe != null) {
                pass.thenScan(probe);
            }
        }
        double work = run.sweep().run();
        for (int i = 0; probe != null && i < count; i++) {
            run.sweep().pass(i).finishScan(probed, (done + 1 + i) * probe.size());
        }
        return work;
    }

    private double[] mix(int size, int powers) {
        if (mixture.length != size) {
            mixture = new double[size];
        }
        Arrays.fill(mixture, 0);
        for (int k = poisson.first(); k <= Math.min(poisson.last(), powers); k++) {
            double weight = poisson.weight(k);
            for (int i = 0; i < size; i++) {
                mixture[i] += weight * probed[k * size + i];
            }
        }
        return mixture;
    }
}
