package org.transiq.core.internal;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.transiq.core.Method;
import org.transiq.core.internal.poisson.PoissonWeights;
import org.transiq.core.internal.vector.VectorSupport;

/**
 * Uniformization for constant rates: the Poisson mixture of the powers of I + A/q.
 *
 * <p>Each expansion pays for a Poisson tail. So that many outputs do not pay for many tails, one expansion can serve
 * several: the probe is applied to each power, and each output is another mixture of those few numbers.
 */
final class Uniformization implements Stepper {
    /** Keeps 1 − exit/q away from 0, where the subtraction would lose small probabilities. */
    static final double RATE_MARGIN = 1.02;

    private static final double LARGEST_MEAN = 1e7;
    private static final double MOST_STORED_VALUES = 1 << 21;
    private static final int SUM = 2;

    private final Run run;
    private final PoissonWeights poisson = new PoissonWeights();
    private double[] probed = {};
    private double[] mixture = {};
    private double[] table = {};
    private double rate;
    private double source;

    Uniformization(Run run) {
        this.run = run;
    }

    @Override
    public Method method() {
        return Method.UNIFORMIZATION;
    }

    @Override
    public void advance(double from, double to) {
        double anchor = Run.middle(from, to);
        double[] factors = run.rates().factors(anchor, anchor);
        rate = Math.min(
                Double.MAX_VALUE, Math.max(RATE_MARGIN * run.generator().largestExitRate(factors), 1e-3 / (to - from)));
        source = run.generator().largestSource(factors);
        table = run.rates().table(0, factors);
        for (double now = from; now < to; ) {
            double end = chooseEnd(now, Math.min(to, now + LARGEST_MEAN / rate));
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
        double product = run.generator().shape().entries() + WorkEstimate.PASS_OVERHEAD;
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

    /** The powers alternate between vectors 0 and 1, and their mixture becomes the current vector. */
    private void sumPowers(double from, double to, @Nullable Probe probe) {
        StateVectors vectors = run.vectors();
        double[] sum = vectors.cleared(SUM);
        if (poisson.first() == 0) {
            VectorSupport.ops().addScaled(sum, poisson.weight(0), vectors.current(), vectors.from(), vectors.to());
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
            run.ledger().addBound(vectors.trim(vectors.get((done + count) % 2), budget, sum));
            run.ledger().addWork(count, work, from + (to - from) * (done + count) / poisson.last());
        }
        vectors.widen(firstBlock, endBlock);
        vectors.swap(0, SUM);
        run.trim(to - from);
    }

    private double sweepPowers(int done, int count, double[] sum, @Nullable Probe probe) {
        for (int k = done + 1; k <= done + count; k++) {
            double[] previous = run.vectors().get((k - 1) % 2);
            Pass pass = run.sweep()
                    .add(table, 1 / rate, previous, previous, run.vectors().get(k % 2));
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
