package org.transiq.sparse.internal.linear;

import java.util.Arrays;

/**
 * The linear equations of a set of states that is left sooner or later. Their matrix M is minus the generator on that
 * set. Its diagonal is never stored, as it would round small leaks away: it is the sum of a state's rates and its leak.
 */
public final class Equations {
    /** What is asked for. */
    public enum Kind {
        /** M x = source: the value that is collected from each state until the set is left. */
        VALUES,
        /** x M = source: the time spent in each state by the mass that enters, of which the outflow matters. */
        OUTFLOW,
        /** x M = source: the same times, of which the proportions matter. */
        PROPORTIONS
    }

    final Kind kind;
    final Block block;

    /** The rate of each edge of the block. */
    final double[] rates;

    /** The rate at which each state leaves the set. */
    final double[] leaks;

    /** Not negative. */
    final double[] source;

    public Equations(Kind kind, Block block, double[] distinctRates, double[] leaks, double[] source) {
        this.kind = kind;
        this.block = block;
        this.leaks = leaks;
        this.source = source;
        rates = new double[block.out.edges()];
        setRates(distinctRates);
    }

    /** Creates equations whose rates, leaks and source are yet to be filled in. */
    Equations(Kind kind, Block block) {
        this.kind = kind;
        this.block = block;
        leaks = new double[block.size];
        source = new double[block.size];
        rates = new double[block.out.edges()];
    }

    void setRates(double[] distinctRates) {
        int[] labels = block.out.labels;
        for (int edge = 0; edge < rates.length; edge++) {
            rates[edge] = distinctRates[labels[edge]];
        }
    }

    /**
     * Returns the equations of the time spent in each state of a closed class between two entries into one of them,
     * the anchor. Those times are in proportion to the stationary vector. Entering the anchor counts as leaving.
     */
    static Equations cycle(Block block, double[] distinctRates, int anchor) {
        double[] none = new double[block.size];
        return new Equations(Kind.PROPORTIONS, block, distinctRates, none, none).cycle(anchor);
    }

    /** Returns the equations of the time spent in each state on a trip from the anchor, until it returns or leaves. */
    Equations cycle(int anchor) {
        Equations cycle = endingAt(anchor, Kind.PROPORTIONS);
        cycle.source[anchor] = 1;
        return cycle;
    }

    /** Returns equations, as yet without a source, in which entering the anchor counts as leaving too. */
    Equations endingAt(int anchor, Kind wanted) {
        Equations ending = new Equations(wanted, block);
        System.arraycopy(rates, 0, ending.rates, 0, rates.length);
        double[] entering = ratesInto(anchor);
        Arrays.setAll(ending.leaks, state -> leaks[state] + entering[state]);
        for (int entry = block.in.starts[anchor]; entry < block.in.starts[anchor + 1]; entry++) {
            ending.rates[block.in.labels[entry]] = 0;
        }
        return ending;
    }

    /** Returns the rate from each state into one. */
    double[] ratesInto(int target) {
        double[] entering = new double[block.size];
        for (int entry = block.in.starts[target]; entry < block.in.starts[target + 1]; entry++) {
            entering[block.in.ends[entry]] += rates[block.in.labels[entry]];
        }
        return entering;
    }

    /** Tells whether the unknown is a row vector, which follows the mass forward in time. */
    boolean isForward() {
        return kind != Kind.VALUES;
    }

    /** Turns unknowns into the answer, in place. For {@link Kind#OUTFLOW} that is the mass that leaves each state. */
    double[] answer(double[] unknowns) {
        if (kind == Kind.OUTFLOW) {
            Arrays.setAll(unknowns, state -> unknowns[state] * leaks[state]);
        }
        return unknowns;
    }

    /** Returns an entry of the diagonal of M. */
    double exitRate(int state) {
        double exit = leaks[state];
        for (int edge = block.out.starts[state]; edge < block.out.starts[state + 1]; edge++) {
            exit += rates[edge];
        }
        return exit;
    }
}
