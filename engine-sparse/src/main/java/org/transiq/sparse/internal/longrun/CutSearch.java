package org.transiq.sparse.internal.longrun;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.transiq.core.InputException;
import org.transiq.core.Options;
import org.transiq.sparse.Variable;
import org.transiq.sparse.internal.chain.BoundChain;
import org.transiq.sparse.internal.chain.ChainDistribution;
import org.transiq.sparse.internal.chain.Truncation;
import org.transiq.sparse.internal.explore.RegionSearch;

/** Widens the region of an infinite chain until the steady state no longer feels its edge. */
final class CutSearch {
    /** The edge's share of the tolerance. It is small, as a transient run may start from the result. */
    private static final double SHARE = 0.05;

    /** A queue is called unstable only in a region this large, because service may begin at a high threshold. */
    private static final int STATES_TO_BE_SURE = 100_000;

    /** How many times the mass that crosses the edge is taken to lie beyond it, until a widening has shown that. */
    private static final double FIRST_AMPLIFICATION = 100;

    private static final double SAFETY = 8;
    private static final int SMALL_REGION = 4096;
    private static final int LEAST_REACH = 64;

    private final Options options;
    private final Map<Heading, Heading.Tail> earlierTails = new HashMap<>();

    private CutSearch(Options options) {
        this.options = options;
    }

    static ChainDistribution solve(BoundChain first, @Nullable ChainDistribution start, Options options, long began) {
        List<int[]> initial = first.seeds().initial();
        boolean lacksStart = start == null
                && initial.stream()
                        .mapToInt(first::indexOf)
                        .anyMatch(
                                state -> state < 0 || first.structure().states().isFrontier(state));
        return new CutSearch(options)
                .search(lacksStart ? Truncation.including(first, initial, options) : first, start, began);
    }

    private ChainDistribution search(BoundChain first, @Nullable ChainDistribution start, long began) {
        double allowed = SHARE * options.tolerance();
        BoundChain chain = first;
        CutSteadyState before = null;
        while (true) {
            ChainDistribution initial = start == null ? null : start.onto(chain, options);
            chain = initial == null ? chain : initial.chain();
            CutSteadyState steady = new CutSteadyState(chain, initial, options);
            List<Heading> headings = Heading.all(chain.model());
            double weight = SAFETY * amplification(before, steady) * weight(chain);
            double[] errors = IntStream.range(0, chain.size())
                    .mapToDouble(state -> weight * steady.crossing[state] + 2 * steady.escaped[state])
                    .toArray();
            double error = DoubleStream.of(errors).sum();
            if (error > allowed) {
                headings.forEach(heading -> requireStable(heading, steady));
                chain = widened(chain, errors, allowed);
            } else {
                BoundChain wider = withFurtherWell(steady, headings);
                if (wider == null) {
                    return steady.distribution(error, began);
                }
                chain = wider;
            }
            before = steady;
        }
    }

    /** Returns how far the last widening moved the distribution, for each unit of mass that crossed the edge. */
    private double amplification(@Nullable CutSteadyState before, CutSteadyState after) {
        double crossed = before == null ? 0 : DoubleStream.of(before.crossing).sum();
        if (before == null || !(crossed > 0)) {
            return FIRST_AMPLIFICATION;
        }
        double[] earlier = ChainDistribution.exact(before.chain, before.limit)
                .onto(after.chain, options)
                .probabilities();
        double added = 0;
        double moved = 0;
        for (int state = 0; state < earlier.length; state++) {
            added += earlier[state] == 0 ? after.limit[state] : 0;
            moved += Math.abs(after.limit[state] - earlier[state]);
        }
        double noise =
                1e-13 + before.accuracyWithin().error() + after.accuracyWithin().error();
        return Math.min(1e100, Math.max(1, Math.max(added, (moved - noise) / 2) / crossed));
    }

    /** Means and variances are to meet the tolerance too, whichever measures are asked for later. */
    private static double weight(BoundChain chain) {
        double weight = Truncation.weightOfLoss(chain, chain.model().measures());
        for (Variable variable : Truncation.unbounded(chain.model())) {
            weight = Math.max(
                    weight,
                    chain.frontier()
                            .mapToDouble(state -> Math.pow(chain.state(state).get(variable), 2))
                            .max()
                            .orElse(0));
        }
        return weight;
    }

    private BoundChain widened(BoundChain chain, double[] errors, double allowed) {
        DoubleUnaryOperator credit = Truncation.creditOfLeaks(errors, allowed);
        // A dead end is widened at the frontier that it leads to.
        double[] pressure = errors.clone();
        chain.forEachTransition(
                chain.settledTime(),
                (source, target, rate) -> pressure[target] = Math.max(pressure[target], errors[source]));
        double least = DoubleStream.of(errors).max().orElseThrow() * 1e-100;
        RegionSearch search = Truncation.beyond(chain, options);
        // Without a horizon some ways cost nothing, and the search would run along them as a needle.
        for (Heading heading : Heading.all(chain.model())) {
            long edge = heading.extreme(chain);
            long reach =
                    Math.max(LEAST_REACH, Math.abs(edge - heading.opposite().extreme(chain)));
            search.admitOnly(state -> heading.sign() * (state.get(heading.variable()) - edge) <= reach);
        }
        chain.frontier()
                .forEach(state -> search.seed(state, credit.applyAsDouble(Math.max(least, pressure[state])), 0));
        int size = chain.size();
        search.run(size < SMALL_REGION ? size : size / 4.0, 3.0 * size);
        return chain.on(search.finish().states(), options);
    }

    private void requireStable(Heading heading, CutSteadyState steady) {
        if (steady.chain.size() < STATES_TO_BE_SURE / 4) {
            return;
        }
        Heading.Tail tail = heading.tail(steady);
        Heading.Tail earlier = earlierTails.putIfAbsent(heading, tail);
        if (earlier == null || tail.range() < 1.2 * earlier.range()) {
            return;
        }
        earlierTails.put(heading, tail);
        boolean staysFarOut = tail.farMass() > options.tolerance() && tail.farMass() >= 0.98 * earlier.farMass();
        boolean relieved = tail.load() < 0.99 || tail.load() < 0.9 * earlier.load();
        if (steady.chain.size() >= STATES_TO_BE_SURE && staysFarOut && !relieved) {
            new DriftScout(steady, heading).requireRelief(tail, options);
        }
    }

    /** Returns a region that takes in a further place where mass may gather; null if none is found. */
    private @Nullable BoundChain withFurtherWell(CutSteadyState steady, List<Heading> headings) {
        for (Heading heading : steady.chain.isOpen() ? headings : List.<Heading>of()) {
            OptionalLong well = new DriftScout(steady, heading).furtherWell();
            if (well.isEmpty()) {
                continue;
            }
            Variable variable = heading.variable();
            if (Truncation.unbounded(steady.chain.model()).size() > 1) {
                throw new InputException("the steady state may have a second peak, or none at all: near "
                        + variable.name() + "=" + well.getAsLong() + " the model drifts away from the first; bound "
                        + "its variables, or run a transient");
            }
            long opposite = heading.opposite().extreme(steady.chain);
            return Truncation.covering(
                    steady.chain,
                    variable,
                    Math.min(opposite, well.getAsLong()),
                    Math.max(opposite, well.getAsLong()),
                    options);
        }
        return null;
    }
}
