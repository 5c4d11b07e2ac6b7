package org.transiq.sparse.internal.explore;

/** A bit for each possible key. It numbers keys in ascending order by counting bits, with no hashing or sorting. */
final class KeyBits implements KeySet {
    private static final int MOST_BITS = 36;
    private static final int MOST_KEYS_PER_MEMBER = 64;

    private final long[] present;
    private int[] before = {};
    private int size;

    KeyBits(int bits) {
        present = new long[1 << Math.max(0, bits - 6)];
    }

    static boolean suits(Packing packing, double count) {
        return packing.bits <= MOST_BITS && (1L << packing.bits) <= MOST_KEYS_PER_MEMBER * count;
    }

    @Override
    public boolean add(long[] key) {
        int word = (int) (key[0] >>> 6);
        long bit = 1L << key[0];
        if ((present[word] & bit) != 0) {
            return false;
        }
        present[word] |= bit;
        size++;
        return true;
    }

    @Override
    public boolean contains(long[] key) {
        return (present[(int) (key[0] >>> 6)] & (1L << key[0])) != 0;
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public long[] number() {
        long[] keys = new long[size];
        before = new int[present.length];
        int count = 0;
        for (int word = 0; word < present.length; word++) {
            before[word] = count;
            for (long rest = present[word]; rest != 0; rest &= rest - 1) {
                keys[count++] = ((long) word << 6) | Long.numberOfTrailingZeros(rest);
            }
        }
        return keys;
    }

    @Override
    public int indexOf(long[] key) {
        int word = (int) (key[0] >>> 6);
        long bit = 1L << key[0];
        return (present[word] & bit) == 0 ? -1 : before[word] + Long.bitCount(present[word] & (bit - 1));
    }
}
