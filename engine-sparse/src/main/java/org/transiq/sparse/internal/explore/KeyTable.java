package org.transiq.sparse.internal.explore;

import java.util.Arrays;
import org.agrona.collections.Hashing;
import org.transiq.core.internal.Capacity;

/** A hash table of keys of any length, numbered in the order in which they came. */
final class KeyTable implements KeySet {
    private static final int MOST_SLOTS = 1 << 30;

    private final int words;
    private long[] keys;

    /** Each slot holds a key's number plus one, or 0. */
    private int[] slots;

    private int size;

    KeyTable(int words, int expected) {
        this.words = words;
        keys = new long[Math.multiplyExact(words, Math.max(16, expected))];
        slots = new int[(int) Math.min(MOST_SLOTS, 4L * Integer.highestOneBit(Math.max(16, expected)))];
    }

    @Override
    public boolean add(long[] key) {
        int before = size;
        return intern(key) == before;
    }

    /** Returns the number of a key, which is added if it is new. */
    int intern(long[] key) {
        int slot = find(key, 0);
        if (slots[slot] != 0) {
            return slots[slot] - 1;
        }
        if (size * words == keys.length) {
            keys = Arrays.copyOf(keys, Capacity.require(words * (size + size / 2L), 16, "the state space"));
        }
        System.arraycopy(key, 0, keys, size * words, words);
        slots[slot] = ++size;
        if (size > slots.length / 2 && slots.length < MOST_SLOTS) {
            slots = new int[2 * slots.length];
            for (int index = 0; index < size; index++) {
                slots[find(keys, index * words)] = index + 1;
            }
        }
        return size - 1;
    }

    long word(int number, int word) {
        return keys[number * words + word];
    }

    @Override
    public boolean contains(long[] key) {
        return indexOf(key) >= 0;
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public long[] number() {
        if (keys.length != size * words) {
            keys = Arrays.copyOf(keys, size * words);
        }
        return keys;
    }

    @Override
    public int indexOf(long[] key) {
        return slots[find(key, 0)] - 1;
    }

    /** Returns the slot that holds the key, or else the free one where it belongs. */
    private int find(long[] source, int at) {
        long mixed = 0;
        for (int word = 0; word < words; word++) {
            mixed = (Long.rotateLeft(mixed, 29) + source[at + word]) * 0x9E3779B97F4A7C15L;
        }
        int mask = slots.length - 1;
        int slot = Hashing.hash(mixed, mask);
        while (slots[slot] != 0 && !matches(slots[slot] - 1, source, at)) {
            slot = (slot + 1) & mask;
        }
        return slot;
    }

    private boolean matches(int index, long[] source, int at) {
        for (int word = 0; word < words; word++) {
            if (keys[index * words + word] != source[at + word]) {
                return false;
            }
        }
        return true;
    }
}
