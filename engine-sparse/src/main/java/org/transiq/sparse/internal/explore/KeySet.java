package org.transiq.sparse.internal.explore;

/** A growing set of packed states. */
interface KeySet {
    /** Adds a key, and tells whether it is new. */
    boolean add(long[] key);

    boolean contains(long[] key);

    int size();

    /** Returns the keys, one after the other, and numbers them in that order. No key may be added afterwards. */
    long[] number();

    /** Returns the number of a key; -1 if it is absent. */
    int indexOf(long[] key);

    /** Returns a set that suits this many keys. */
    static KeySet forKeys(Packing packing, double count) {
        return KeyBits.suits(packing, count) ? new KeyBits(packing.bits) : new KeyTable(packing.words, (int) count);
    }

    static KeySet of(Packing packing, long[] keys) {
        KeySet set = forKeys(packing, (double) keys.length / packing.words);
        long[] key = new long[packing.words];
        for (int at = 0; at < keys.length; at += key.length) {
            System.arraycopy(keys, at, key, 0, key.length);
            set.add(key);
        }
        return set;
    }
}
