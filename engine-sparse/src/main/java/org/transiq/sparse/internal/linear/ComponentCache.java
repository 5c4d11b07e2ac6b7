package org.transiq.sparse.internal.linear;

import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import org.transiq.sparse.internal.csr.RateMatrix;

/** Keeps a matrix's components, and with them their orderings, for the latest patterns of zero rates. Thread-safe. */
public final class ComponentCache {
    private static final int PATTERNS_KEPT = 4;

    /** The analysis of a larger chain would hold on to memory that a transient run may need. */
    private static final int MOST_TRANSITIONS = 2_000_000;

    private final Map<BitSet, Components> known = new LinkedHashMap<>();

    public Components get(RateMatrix outgoing, double[] rates) {
        if (outgoing.entries() > MOST_TRANSITIONS) {
            return new Components(Graph.of(outgoing, rates));
        }
        BitSet zeros = new BitSet();
        for (int rate = 0; rate < rates.length; rate++) {
            if (rates[rate] == 0) {
                zeros.set(rate);
            }
        }
        synchronized (known) {
            Components components = known.computeIfAbsent(zeros, key -> new Components(Graph.of(outgoing, rates)));
            if (known.size() > PATTERNS_KEPT) {
                known.remove(known.keySet().iterator().next());
            }
            return components;
        }
    }
}
