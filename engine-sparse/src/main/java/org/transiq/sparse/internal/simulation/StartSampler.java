package org.transiq.sparse.internal.simulation;

import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.Supplier;
import org.transiq.core.Options;
import org.transiq.core.Statistics;
import org.transiq.sparse.State;
import org.transiq.sparse.internal.chain.BoundChain;
import org.transiq.sparse.internal.chain.ChainDistribution;
import org.transiq.sparse.internal.start.StartRule;

/** Draws the first states of simulated runs. Immutable. */
public final class StartSampler {
    private final Function<SplittableRandom, State> source;
    private final Statistics statistics;

    private StartSampler(Function<SplittableRandom, State> source, Statistics statistics) {
        this.source = source;
        this.statistics = statistics;
    }

    /** Asks for the chain only if the start is more than a single state. */
    public static StartSampler of(StartRule start, Supplier<BoundChain> chain, Options options) {
        return start instanceof StartRule.Single single
                ? new StartSampler(random -> single.state(), Statistics.NONE)
                : of(start.resolve(chain.get(), 0, options));
    }

    public State draw(SplittableRandom random) {
        return source.apply(random);
    }

    /** Returns what it took to find the start. */
    public Statistics statistics() {
        return statistics;
    }

    private static StartSampler of(ChainDistribution distribution) {
        double[] cumulative = distribution.probabilities().clone();
        for (int state = 0; state < cumulative.length; state++) {
            cumulative[state] = Math.max(0, cumulative[state]) + (state == 0 ? 0 : cumulative[state - 1]);
        }
        BoundChain chain = distribution.chain();
        return new StartSampler(
                random -> chain.state(firstAbove(cumulative, random.nextDouble() * cumulative[cumulative.length - 1])),
                distribution.statistics());
    }

    private static int firstAbove(double[] ascending, double level) {
        int low = 0;
        int high = ascending.length - 1;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (ascending[middle] > level) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }
}
