package org.transiq.sparse.internal.explore;

import java.util.TreeMap;
import org.agrona.collections.IntArrayQueue;

/**
 * A queue of state numbers, by descending priority. Those of nearly equal priority leave in the order in which they
 * came, which keeps neighbours together in the cache, and a search from running along one line.
 */
final class BestFirst {
    private static final double CLASSES_PER_UNIT = 8;

    private final TreeMap<Long, IntArrayQueue> classes = new TreeMap<>();

    boolean isEmpty() {
        return classes.isEmpty();
    }

    boolean hasPositivePriority() {
        return !classes.isEmpty() && classes.lastKey() > 0;
    }

    void add(int state, double priority) {
        classes.computeIfAbsent((long) Math.ceil(CLASSES_PER_UNIT * priority), key -> new IntArrayQueue(-1))
                .addInt(state);
    }

    int poll() {
        IntArrayQueue best = classes.lastEntry().getValue();
        int state = best.pollInt();
        if (best.isEmpty()) {
            classes.pollLastEntry();
        }
        return state;
    }
}
