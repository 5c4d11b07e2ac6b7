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
 * mixture of those few numbers. Without a probe, a second sum serves one output inside the span.
 */
abstract class PoissonMixture implements TransientMethod {
    /** Keeps 1 − exit/q away from 0, where the subtraction would lose small probabilities. */
    static final double RATE_MARGIN = 1.02;

    static final double MOST_STORED_VALUES = 1 << 21;

    final RunContext run;
    private final PoissonSum sum = new PoissonSum();
    final PoissonWeights poisson = sum.weights;
    /** The last term so far. */
    int terms;

    private final List<Pass> scanning = new ArrayList<>();
    private double[] probed = {};
    private double[] mixture = {};
    private final PoissonSum early = new PoissonSum();
    private final double[][] sums = new double[2][];
    private boolean hasEarly;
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

    /** Narrows the window around the terms still needed, but not the sums, and returns the error of that. */
    abstract double trim(double budget, double[][] sums);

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
        sum.begin(vectors);
        hasEarly = run.outputs().probe() == null && run.outputs().time(0) < to;
        if (hasEarly) {
            early.weights.compute(rate * (run.outputs().time(0) - from), below, above);
            early.begin(vectors);
        }
        sums[0] = sum.vector;
        sums[1] = hasEarly ? early.vector : sum.vector;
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
            work = 0;
            do {
                Pass pass = addTerm(terms + 1);
                terms++;
                boolean lastOfSweep = terms == last || !run.sweep().hasRoomFor(passesPerTerm);
                sum.add(terms, pass, passesPerTerm == 1 && !lastOfSweep);
                if (hasEarly) {
                    early.add(terms, pass, passesPerTerm == 1 && !lastOfSweep);
                }
                if (probe != null) {
                    pass.thenScan(probe);
                    scanning.add(pass);
                }
            } while (terms < last && run.sweep().hasRoomFor(passesPerTerm));
            runSweep();
            boolean empty = terms < (hasEarly ? early : sum).weights.first();
            firstBlock = empty ? vectors.firstBlock() : Math.min(firstBlock, vectors.firstBlock());
            endBlock = empty ? vectors.endBlock() : Math.max(endBlock, vectors.endBlock());
            // What is dropped is measured, and later terms cannot enlarge it.
            run.ledger().addBound(trim(run.ledger().windowBudget(to - from) * (terms - before) / poisson.last(), sums));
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
        double omitted = poisson.omitted();
        if (hasEarly) {
            omitted = Math.max(omitted, early.weights.omitted());
            run.outputs().emit(early.vector);
        }
        run.vectors().exchange(sum.vector);
        run.trim(to - from);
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
