package org.transiq.sparse.internal.linear;

import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.transiq.core.Limits;
import org.transiq.core.Options;

/** The transitions inside a set of states, without the values of their rates. Thread-safe. */
public final class Block {
    /** The multiply-adds that a chain may spend beyond the cost of iterating, for the sake of relative accuracy. */
    private static final double SPARE_WORK = 5e9;

    private static final double SPARE_WORK_OF_ANY_BLOCK = 5e7;

    /** What an iteration costs for each edge and each level of the graph's depth, in multiply-adds of elimination. */
    private static final double ITERATION_WORK = 100;

    final int size;

    /** Labelled with the numbers of the rates. */
    final Graph out;

    /** Labelled with the numbers of the edges in {@link #out}. */
    final Graph in;

    private final double spareWork;
    private boolean planned;
    private @Nullable Plan plan;

    Block(Graph out, int statesOfChain) {
        this.out = out;
        size = out.size;
        in = out.reversed();
        spareWork = Math.max(SPARE_WORK_OF_ANY_BLOCK, SPARE_WORK * size / statesOfChain);
    }

    /** Returns about how much memory is taken before a method sets to work. */
    double bytes() {
        return BlockSolver.memoryNeeded(size, out.edges());
    }

    /** Returns what one pass over the matrix costs, in multiply-adds. */
    double passWork() {
        return out.edges() + 10.0 * size;
    }

    /** Returns a plan of elimination, unless iterating promises to be much quicker. */
    synchronized @Nullable Plan economicalPlan(Options options) {
        if (!planned) {
            Dissection dissection = new Dissection(this, options);
            plan = dissection.plan(spareWork + ITERATION_WORK * out.edges() * dissection.depth());
            planned = true;
        }
        return plan;
    }

    /** Returns a plan of elimination, unless it would exceed the limit on work. */
    synchronized @Nullable Plan permittedPlan(Options options) {
        return plan != null
                ? plan
                : new Dissection(this, options).plan(options.limits().get(Limits.Kind.WORK));
    }

    /** Returns the state that a random walk visits most: a cheap and repeatable guess at where the mass lies. */
    int busiestState(double[] rates) {
        SplittableRandom random = new SplittableRandom(1);
        int[] visits = new int[size];
        int busiest = 0;
        int state = 0;
        long length = size + Math.min(50L * size, 200_000);
        for (long step = 0; step < length; step++) {
            double exit = 0;
            for (int edge = out.starts[state]; edge < out.starts[state + 1]; edge++) {
                exit += rates[out.labels[edge]];
            }
            int edge = out.starts[state];
            double rest = exit * random.nextDouble() - rates[out.labels[edge]];
            while (rest > 0 && edge + 1 < out.starts[state + 1]) {
                rest -= rates[out.labels[++edge]];
            }
            state = out.ends[edge];
            if (++visits[state] >= visits[busiest]) {
                busiest = state;
            }
        }
        return busiest;
    }
}
