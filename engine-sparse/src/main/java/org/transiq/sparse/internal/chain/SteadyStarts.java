package org.transiq.sparse.internal.chain;

import java.nio.DoubleBuffer;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;

/**
 * The latest steady states of a finite structure. The points of a study often differ only in what happens later, and
 * then begin alike. Thread-safe.
 */
public final class SteadyStarts {
    private static final int MOST_PROBABILITIES = 1 << 19;
    private static final int MOST_STARTS = 256;

    private final Map<DoubleBuffer, ChainDistribution> known = new LinkedHashMap<>();
    private final int room;

    SteadyStarts(int states) {
        room = Math.min(MOST_STARTS, MOST_PROBABILITIES / states);
    }

    /** Returns the steady state for all the numbers that decide it, which is solved for unless it is known. */
    public ChainDistribution get(double[] numbers, Supplier<ChainDistribution> solve) {
        DoubleBuffer key = DoubleBuffer.wrap(numbers);
        ChainDistribution steady;
        synchronized (known) {
            steady = known.get(key);
        }
        if (steady == null) {
            steady = solve.get();
            synchronized (known) {
                known.put(key, steady);
                if (known.size() > room) {
                    known.remove(known.keySet().iterator().next());
                }
            }
        }
        return steady;
    }
}
