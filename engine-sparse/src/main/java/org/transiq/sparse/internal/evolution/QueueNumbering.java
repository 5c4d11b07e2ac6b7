package org.transiq.sparse.internal.evolution;

import org.transiq.core.Options;
import org.transiq.sparse.internal.chain.BoundChain;
import org.transiq.sparse.internal.chain.ChainDistribution;
import org.transiq.sparse.internal.chain.Truncation;

/**
 * With a single variable, callers count on state n having the number n. A region that has moved on with the mass breaks
 * that, so this gives a distribution back the states that were left behind.
 */
final class QueueNumbering {
    private final Options options;
    private BoundChain whole;

    QueueNumbering(BoundChain first, Options options) {
        whole = first;
        this.options = options;
    }

    ChainDistribution restore(ChainDistribution seen) {
        BoundChain region = seen.chain();
        if (!whole.isOpen() || whole.model().variables().size() > 1 || lowest(region) <= lowest(whole)) {
            return seen;
        }
        if (highest(region) >= highest(whole)) {
            long ahead = highest(region) + (highest(region) - lowest(whole)) / 4;
            whole = Truncation.covering(whole, whole.model().variables().get(0), lowest(whole), ahead, options);
        }
        ChainDistribution placed = seen.onto(whole, options);
        return new ChainDistribution(
                placed.chain(), seen.time(), placed.probabilities(), seen.accuracy(), seen.statistics());
    }

    private static long lowest(BoundChain chain) {
        return chain.state(0).get(0);
    }

    private static long highest(BoundChain chain) {
        return chain.state(chain.size() - 1).get(0);
    }
}
