package org.transiq.sparse.internal.evolution;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.DoubleUnaryOperator;
import org.transiq.core.Options;
import org.transiq.sparse.internal.chain.BoundChain;
import org.transiq.sparse.internal.chain.Truncation;
import org.transiq.sparse.internal.csr.RateMatrix;
import org.transiq.sparse.internal.explore.RegionSearch;
import org.transiq.sparse.internal.explore.StateSpace;

/** A distribution on a region of an infinite chain, which it moves to where the mass is heading. Not thread-safe. */
final class RegionForecast {
    /** Below this size a rebuild costs more than its states, so a region doubles and leaves nothing behind. */
    static final int SMALL_REGION = 16_384;

    /** The edge of the mass is expected to advance as it last did, and this much faster. */
    private static final double HEADROOM = 1.15;

    /** Credit beyond what the forecast asks for. */
    private static final double MARGIN = 0.5;

    /** A forecast explores at most this many new states for each one that holds mass. */
    private static final double MOST_GROWTH = 2;

    private final Options options;
    private BoundChain chain;
    private double[] masses;

    /** The logarithm of each mass as the stage began, extrapolated where it was negligible. */
    private float[] levels;

    RegionForecast(BoundChain chain, double[] masses, Options options) {
        this.chain = chain;
        this.masses = masses;
        this.options = options;
        levels = new float[masses.length];
        for (int state = 0; state < levels.length; state++) {
            levels[state] = (float) Math.log(Math.max(Math.abs(masses[state]), 1e-9 * options.tolerance()));
        }
    }

    BoundChain chain() {
        return chain;
    }

    double[] masses() {
        return masses;
    }

    /** Returns the masses on the frontier, in its order. */
    double[] leaks(double[] after) {
        return chain.frontier().mapToDouble(state -> Math.abs(after[state])).toArray();
    }

    /** Returns the share of the states that hold mass after a stage and did not before. */
    double shareOfNewStates(double[] after, double threshold) {
        int holding = 0;
        int fresh = 0;
        for (int state = 0; state < after.length; state++) {
            if (after[state] >= threshold) {
                holding++;
                fresh += masses[state] < threshold ? 1 : 0;
            }
        }
        return (double) fresh / Math.max(holding, SMALL_REGION / 2);
    }

    /** Extends the region where a stage has lost more than is allowed, so that the stage can be repeated. */
    void widen(double[] after, double allowed, double from, double to) {
        RegionSearch search = search(from, to);
        StateSpace states = chain.structure().states();
        for (int state = 0; state < masses.length; state++) {
            if (!states.isFrontier(state)) {
                search.keep(state, levels[state]);
            }
        }
        seedLeaks(search, after, allowed);
        int size = chain.size();
        // The leaks show how far to go only once most of the mass stays inside.
        double most = Arrays.stream(leaks(after)).sum() > 1e-4 ? 3 : 8;
        search.run(size < SMALL_REGION ? size : size / 8.0, most * size);
        moveTo(search.finish());
    }

    /**
     * Takes over the result of a stage, and prepares the region for the next.
     *
     * @param threshold masses below it may be dropped
     * @param allowed what the next stage may lose
     * @param stretch how many times as long as the last the next stage is
     * @return the mass dropped
     */
    double advance(double[] after, double threshold, double allowed, double stretch, double from, double to) {
        RegionSearch search = search(from, to);
        BitSet kept = worthKeeping(after, threshold, chain.largestExitRate() * (to - from));
        BitSet edge = edgeOf(kept);
        double floor = Math.log(threshold);
        kept.stream().forEach(state -> {
            double level = Math.log(Math.max(Math.abs(after[state]), Double.MIN_NORMAL));
            if (edge.get(state)) {
                double rise = Math.max(0, level - levels[state]);
                // Where the stage grows much longer the mass is settling, and the rise is not kept up.
                double credit = level < floor ? 0 : level - floor + HEADROOM * Math.min(stretch, 4) * rise + MARGIN;
                search.seed(state, Math.max(Double.MIN_NORMAL, credit), level);
            } else {
                search.keep(state, level);
            }
        });
        if (stretch >= 2) {
            seedLeaks(search, after, allowed / stretch);
        }
        search.run(0, Math.max(SMALL_REGION, MOST_GROWTH * kept.cardinality()));
        accept(after);
        if (!search.hasOutgrownKnown() && search.size() > chain.size() / 2) {
            levels = search.knownLevels();
            return 0;
        }
        if (chain.size() < SMALL_REGION) {
            search.run(chain.size() / 2.0, SMALL_REGION);
        }
        return moveTo(search.finish());
    }

    /** Takes over the result of a stage, without what it has lost. */
    void accept(double[] after) {
        masses = after;
        restore(chain.clearFrontier(after));
    }

    /** Where the mass stays, even a little of it leaks much over many jumps. */
    private BitSet worthKeeping(double[] after, double threshold, double jumps) {
        BitSet kept = new BitSet(after.length);
        for (int state = 0; state < after.length; state++) {
            double mass = Math.abs(after[state]);
            boolean stays = mass < 2 * masses[state] && masses[state] < 2 * mass;
            if (mass >= threshold || (stays && mass * jumps >= threshold) || after.length < SMALL_REGION) {
                kept.set(state);
            }
        }
        chain.frontier().forEach(kept::clear);
        return kept;
    }

    /** Returns the states with a transition out of a set. */
    private BitSet edgeOf(BitSet kept) {
        RateMatrix incoming = chain.structure().matrix();
        BitSet edge = new BitSet(chain.size());
        for (int state = kept.nextClearBit(0); state < chain.size(); state = kept.nextClearBit(state + 1)) {
            for (int entry = incoming.rowStarts()[state]; entry < incoming.rowStarts()[state + 1]; entry++) {
                edge.set(incoming.columns()[entry]);
            }
        }
        return edge;
    }

    private void seedLeaks(RegionSearch search, double[] after, double allowed) {
        DoubleUnaryOperator credit = Truncation.creditOfLeaks(leaks(after), allowed);
        chain.frontier().forEach(state -> search.seed(state, credit.applyAsDouble(after[state]), levels[state]));
    }

    private RegionSearch search(double from, double to) {
        return new RegionSearch(chain.neighbours(from, to), chain.structure().states(), to - from, options);
    }

    private double moveTo(RegionSearch.Region region) {
        double[] moved = new double[region.states().size()];
        double dropped = 0;
        for (int state = 0; state < masses.length; state++) {
            int place = region.places()[state];
            if (place >= 0) {
                moved[place] = masses[state];
            } else {
                dropped += Math.abs(masses[state]);
            }
        }
        masses = moved;
        levels = region.levels();
        chain = chain.on(region.states(), options);
        restore(dropped);
        return dropped;
    }

    /** Scales the rest up, so that it is still a distribution. */
    private void restore(double lost) {
        double factor = 1 / (1 - lost);
        for (int state = 0; factor != 1 && state < masses.length; state++) {
            masses[state] *= factor;
        }
    }
}
