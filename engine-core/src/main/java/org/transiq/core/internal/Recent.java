package org.transiq.core.internal;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;

/** The latest few results of a costly function. Thread-safe; two threads may compute the same one at once. */
public final class Recent<K, V> {
    private final Map<K, V> known = new LinkedHashMap<>();
    private final int room;

    public Recent(int room) {
        this.room = room;
    }

    /** Returns the result for a key, which must never change, and computes it unless it is known. */
    public V get(K key, Supplier<V> compute) {
        V result;
        synchronized (known) {
            result = known.get(key);
        }
        if (result == null) {
            result = compute.get();
            synchronized (known) {
                known.put(key, result);
                if (known.size() > room) {
                    known.remove(known.keySet().iterator().next());
                }
            }
        }
        return result;
    }
}
