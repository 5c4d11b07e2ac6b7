package org.transiq.sparse.internal.linear;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.transiq.core.Options;

/**
 * A chain and the ever smaller ones that arise by merging its {@link Aggregates}. The rates out of a group depend on
 * how the time in it is shared among its states. Those times, the weights, are found by the multilevel method of
 * Horton and Leutenegger, which never subtracts. They solve w M = source roughly. Not thread-safe.
 */
final class Level {
    private static final int MOST_CYCLES = 8;

    /** Weights are good enough once a cycle changes none by more than this factor. */
    private static final double SETTLED = 1.3;

    /** A chain that is this many times smaller can be visited twice, and the cycle's work still shrinks with depth. */
    private static final double CHEAP_RATIO = 2.8;

    private static final int LARGEST_ELIMINATED = 4000;
    private static final int ALWAYS_ELIMINATED = 4;

    Equations equations;
    final double[] weights;

    /** Each state's part of the weight of its group. */
    final double[] shares;

    private double[] source;
    private final double[] stays;
    private final Options options;

    /** The multiply-adds that an elimination may cost in place of this level and those below it. */
    private final double eliminationBudget;

    private @Nullable Link link;

    /** The way to the next smaller chain, which is either eliminated or merged further. */
    static final class Link {
        final Aggregates aggregates;
        final Level coarser;
        final @Nullable Elimination elimination;

        /** How often a cycle goes on to the smaller chain: twice where that is cheap. */
        final int visits;

        Link(Level finer) {
            aggregates = new Aggregates(finer.equations, finer.weights);
            Block block = new Block(aggregates.graph, aggregates.graph.size);
            Equations merged = new Equations(Equations.Kind.OUTFLOW, block);
            double budget = block.size <= ALWAYS_ELIMINATED ? Double.POSITIVE_INFINITY : finer.eliminationBudget;
            Plan plan = block.size <= LARGEST_ELIMINATED ? new Dissection(block, finer.options).plan(budget) : null;
            elimination = plan == null ? null : new Elimination(plan, true);
            visits = plan == null && CHEAP_RATIO * block.passWork() <= finer.equations.block.passWork() ? 2 : 1;
            coarser = new Level(merged, merged.source, finer.options, budget / visits);
        }
    }

    /** Creates the finest level, with a source of 1 in every state. */
    Level(Equations equations, Options options) {
        this(equations, new double[equations.block.size], options, equations.rates.length);
        Arrays.fill(source, 1);
    }

    private Level(Equations equations, double[] source, Options options, double eliminationBudget) {
        this.equations = equations;
        this.source = source;
        this.options = options;
        this.eliminationBudget = eliminationBudget;
        weights = new double[source.length];
        shares = new double[source.length];
        stays = new double[source.length];
    }

    /** Goes on with similar equations of the same block, and a source that is positive everywhere. The groups stay. */
    void turnTo(Equations similar, double[] positiveSource) {
        equations = similar;
        source = positiveSource;
    }

    /** Returns the link, and groups the states by their present weights if there is none. */
    Link link() {
        if (link == null) {
            link = new Link(this);
        }
        return link;
    }

    /** Forgets the groups, so that they are made anew from weights that have since become better. */
    void ungroup() {
        link = null;
    }

    /** Brings the weights and all smaller chains up to date with the equations, and returns the cycles it took. */
    int settle(double[] scratch) {
        findStays();
        for (int cycle = 1; ; cycle++) {
            System.arraycopy(weights, 0, scratch, 0, weights.length);
            cycle();
            if (cycle == MOST_CYCLES || largestRatio(weights, scratch) <= SETTLED) {
                return cycle;
            }
        }
    }

    /** Returns the work of passing once over each chain that a cycle visits, in passes over this one. */
    double complexity() {
        Link down = link();
        double below = down.elimination != null ? 1 : down.visits * down.coarser.complexity();
        return 1 + below * down.coarser.equations.block.passWork() / equations.block.passWork();
    }

    /** Returns the largest factor by which two positive vectors differ in an entry. */
    static double largestRatio(double[] first, double[] second) {
        double largest = 1;
        for (int i = 0; i < first.length; i++) {
            double ratio = first[i] > second[i] ? first[i] / second[i] : second[i] / first[i];
            largest = ratio <= largest ? largest : ratio;
        }
        return largest;
    }

    /** Returns the state that is entered most often. */
    int busiestState() {
        int busiest = 0;
        for (int state = 1; state < weights.length; state++) {
            busiest = weights[state] / stays[state] > weights[busiest] / stays[busiest] ? state : busiest;
        }
        return busiest;
    }

    /** Returns about how many jumps the mass of the source makes before it leaves. */
    double meanJumps() {
        double jumps = 0;
        double mass = 0;
        for (int state = 0; state < weights.length; state++) {
            jumps += weights[state] / stays[state];
            mass += source[state];
        }
        return jumps / mass;
    }

    private void findStays() {
        for (int state = 0; state < stays.length; state++) {
            stays[state] = 1 / Math.max(Double.MIN_NORMAL, equations.exitRate(state));
        }
    }

    private void cycle() {
        options.checkCancelled();
        sweep(true);
        for (int extra = link == null ? 3 : 0; extra > 0; extra--) {
            sweep(extra % 2 == 0);
        }
        Link down = link();
        Level coarser = down.coarser;
        merge(down.aggregates, coarser);
        if (down.elimination != null) {
            down.elimination.factorise(coarser.equations, options);
            System.arraycopy(coarser.source, 0, coarser.weights, 0, coarser.weights.length);
            down.elimination.apply(coarser.weights, true);
        } else {
            coarser.findStays();
            for (int visit = 0; visit < down.visits; visit++) {
                coarser.cycle();
            }
        }
        for (int state = 0; state < weights.length; state++) {
            weights[state] = shares[state] * coarser.weights[down.aggregates.groupOf[state]];
        }
        sweep(false);
    }

    private void sweep(boolean ascending) {
        Graph in = equations.block.in;
        double[] rates = equations.rates;
        for (int i = 0; i < weights.length; i++) {
            int state = ascending ? i : weights.length - 1 - i;
            double inflow = source[state];
            for (int entry = in.starts[state]; entry < in.starts[state + 1]; entry++) {
                inflow += rates[in.labels[entry]] * weights[in.ends[entry]];
            }
            weights[state] = inflow * stays[state] + Double.MIN_NORMAL;
        }
    }

    private void merge(Aggregates aggregates, Level coarser) {
        Equations merged = coarser.equations;
        Graph out = equations.block.out;
        int[] groupOf = aggregates.groupOf;
        Arrays.fill(coarser.weights, 0);
        Arrays.fill(merged.source, 0);
        Arrays.fill(merged.leaks, 0);
        Arrays.fill(merged.rates, 0);
        for (int state = 0; state < weights.length; state++) {
            coarser.weights[groupOf[state]] += weights[state];
        }
        for (int state = 0; state < weights.length; state++) {
            double share = weights[state] / coarser.weights[groupOf[state]];
            shares[state] = share;
            merged.source[groupOf[state]] += source[state];
            merged.leaks[groupOf[state]] += share * equations.leaks[state];
            for (int edge = out.starts[state]; edge < out.starts[state + 1]; edge++) {
                if (aggregates.coarseEdgeOf[edge] >= 0) {
                    merged.rates[aggregates.coarseEdgeOf[edge]] += share * equations.rates[edge];
                }
            }
        }
    }
}
