package org.transiq.sparse;

import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.Supplier;
import org.transiq.core.Options;
import org.transiq.core.Statistics;

/** Draws the first states of simulated runs. Immutable. */
final class StartSampler {
    private final Function<SplittableRandom, State> source;
    private final Statistics statistics;

    private StartSampler(Function<SplittableRandom, State> source, Statistics statistics) {
        this.source = source;
        this.statistics = statistics;
    }

    /** Asks for the chain only if the start is more than a single state. */
    static StartSampler of(Model model, Start start, Supplier<Chain> chain, Options options) {
        return start.meantBy(model)
                .singleState(model)
                .map(values -> new StartSampler(random -> index -> values[index], Statistics.NONE))
                .orElseGet(() -> of(start.resolve(chain.get(), options)));
    }

    State draw(SplittableRandom random) {
        return source.apply(random);
    }

    /** Returns what it took to find the start. */
    Statistics statistics() {
        return statistics;
    }

    private static StartSampler of(Distribution distribution) {
        double[] cumulative = distribution.toArray();
        for (int state = 0; state < cumulative.length; state++) {
            cumulative[state] = Math.max(0, cumulative[state]) + (state == 0 ? 0 : cumulative[state - 1]);
        }
        Chain chain = distribution.chain();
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
