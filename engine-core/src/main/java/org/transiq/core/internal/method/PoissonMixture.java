package org.transiq.core.internal.method;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.transiq.core.Method;
import org.transiq.core.internal.poisson.PoissonWeights;
import org.transiq.core.internal.sweep.Pass;
import org.transiq.core.internal.sweep.Probe;
import org.transiq.core.internal.sweep.StateVectors;

/**
 * What both kinds of uniformization share: the solution over a span is Σ Poisson(k; q·t) xₖ, for terms xₖ that do not
 * depend on t. So one expansion can serve many outputs: the probe is applied to each term, and each output is another
 * mixture of those few numbers.
 */
abstract class PoissonMixture implements TransientMethod {
    /** Keeps 1 − exit/q away from 0, where the subtraction would lose small probabilities. */
    static final double RATE_MARGIN = 1.02;

    static final double MOST_STORED_VALUES = 1 << 21;

    final RunContext run;
    final PoissonWeights poisson = new PoissonWeights();
    /** The last term so far. */
    int terms;

    private final List<Pass> scanning = new ArrayList<>();
    private double[] probed = {};
    private double[] mixture = {};
    private double[] sum = {};
    private @Nullable Probe probe;
    private double from;
    private double to;
    private double rate;
    private double below;
    private double above;
    // The blocks in which the sum may have mass.
    private int firstBlock;
    private int endBlock;
    private double work;

    PoissonMixture(RunContext run) {
        this.run = run;
    }

    @Override
    public final Method name() {
        return Method.UNIFORMIZATION;
    }

    /** Appends the passes of a term, and returns the last. It may {@link #runSweep} between them. */
    abstract Pass addTerm(int k);

    /** Narrows the window around the terms still needed, but not the sum, and returns the error of that. */
    abstract double trim(double budget, double[] sum);

    /** Begins with the current vector as the first term. The Poisson weights leave out two tails. */
    final void begin(double start, double end, double q, double lowerTail, double upperTail) {
        from = start;
        to = end;
        rate = q;
        below = lowerTail;
        above = upperTail;
        terms = 0;
        scanning.clear();
        poisson.compute(rate * (to - from), below, above);
        StateVectors vectors = run.vectors();
        sum = vectors.clear(vectors.borrow());
        if (poisson.first() == 0) {
            vectors.addScaled(sum, poisson.weight(0), vectors.current());
        }
        firstBlock = vectors.firstBlock();
        endBlock = vectors.endBlock();
        probe = run.outputs().time(0) < to ? run.outputs().probe() : null;
        if (probe != null) {
            if (probed.length < (poisson.last() + 1) * probe.size()) {
                probed = new double[(poisson.last() + 1) * probe.size()];
            }
            System.arraycopy(run.outputs().probe(vectors.current()), 0, probed, 0, probe.size());
        }
    }

    final void sumTerms(int last, int passesPerTerm) {
        StateVectors vectors = run.vectors();
        while (terms < last) {
            int before = terms;
            double owed = 0;
            work = 0;
            do {
                Pass pass = addTerm(terms + 1);
                terms++;
                boolean lastOfSweep = terms == last || !run.sweep().hasRoomFor(passesPerTerm);
                double weight = terms >= poisson.first() ? poisson.weight(terms) : 0;
                // A term that is one product has its predecessor at hand, so every other one adds both.
                if (passesPerTerm == 1 && owed == 0 && !lastOfSweep) {
                    owed = weight;
                } else if (terms >= poisson.first()) {
                    pass.thenAddTo(sum, owed, weight);
                    owed = 0;
                }
                if (probe != null) {
                    pass.thenScan(probe);
                    scanning.add(pass);
                }
            } while (terms < last && run.sweep().hasRoomFor(passesPerTerm));
            runSweep();
            boolean empty = terms < poisson.first();
            firstBlock = empty ? vectors.firstBlock() : Math.min(firstBlock, vectors.firstBlock());
            endBlock = empty ? vectors.endBlock() : Math.max(endBlock, vectors.endBlock());
            // What is dropped is measured, and later terms cannot enlarge it.
            run.ledger().addBound(trim(run.ledger().windowBudget(to - from) * (terms - before) / poisson.last(), sum));
            run.ledger().addWork(terms - before, work, from + (to - from) * terms / poisson.last());
        }
    }

    final void runSweep() {
        work += run.sweep().run();
        for (int i = 0; probe != null && i < scanning.size(); i++) {
            scanning.get(i).finishScan(probed, (terms - scanning.size() + 1 + i) * probe.size());
        }
        scanning.clear();
    }

    /** Makes the sum the current vector, emits the outputs inside the span, and returns the most weight left out. */
    final double finish() {
        run.vectors().widen(firstBlock, endBlock);
        run.vectors().exchange(sum);
        run.trim(to - from);
        double omitted = poisson.omitted();
        while (probe != null && run.outputs().time(0) < to) {
            poisson.compute(rate * (run.outputs().time(0) - from), below, above);
            omitted = Math.max(omitted, poisson.omitted());
            run.outputs().emit(mix(probe));
        }
        return omitted;
    }

    private double[] mix(Probe scanned) {
        int size = scanned.size();
        if (mixture.length != size) {
            mixture = new double[size];
        }
        Arrays.fill(mixture, 0);
        for (int k = poisson.first(); k <= Math.min(poisson.last(), terms); k++) {
            double weight = poisson.weight(k);
            for (int i = 0; i < size; i++) {
                mixture[i] += weight * probed[k * size + i];
            }
        }
        for (int i = 0; i < size && run.isDistribution(); i++) {
            mixture[i] = mixture[i] < 0 && scanned.isNeverNegative(i) ? 0 : mixture[i];
        }
        return mixture;
    }
}
