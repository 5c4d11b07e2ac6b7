package org.transiq.sparse.internal.explore;

/** A radix sort, as the library has none for keys of several words. */
final class KeySort {
    private KeySort() {}

    static long[] sorted(long[] unsorted, int words) {
        int digitBits = 11;
        long[] from = unsorted;
        long[] to = new long[from.length];
        for (int word = words - 1; word >= 0; word--) {
            long usedBits = 0;
            for (int at = word; at < from.length; at += words) {
                usedBits |= from[at];
            }
            for (int shift = 0; shift < Long.SIZE && usedBits >>> shift != 0; shift += digitBits) {
                int mask = (1 << digitBits) - 1;
                int[] next = new int[mask + 2];
                for (int at = word; at < from.length; at += words) {
                    next[((int) (from[at] >>> shift) & mask) + 1] += words;
                }
                for (int digit = 0; digit <= mask; digit++) {
                    next[digit + 1] += next[digit];
                }
                for (int at = 0; at < from.length; at += words) {
                    int digit = (int) (from[at + word] >>> shift) & mask;
                    for (int i = 0; i < words; i++) {
                        to[next[digit]++] = from[at + i];
                    }
                }
                long[] swapped = from;
                from = to;
                to = swapped;
            }
        }
        return from;
    }
}
