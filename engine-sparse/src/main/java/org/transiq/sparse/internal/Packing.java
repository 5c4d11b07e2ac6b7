package org.transiq.sparse.internal;

/**
 * Packs a state into bit fields of one or more non-negative words, so that keys sort as the states do in a chosen
 * order of the variables.
 */
final class Packing {
    private static final int BITS_PER_WORD = 63;

    final int words;
    final int bits;
    final int[] order;
    final int[] low;

    /** The greatest value that is stored: for an unbounded variable, the one just past its cut. */
    final int[] high;

    private final int[] word;
    private final int[] shift;
    private final long[] mask;

    /** Lays out the variables in the given order, from the slowest to the fastest. */
    Packing(int[] low, int[] high, int[] order) {
        this.low = low;
        this.high = high;
        this.order = order;
        word = new int[low.length];
        shift = new int[low.length];
        mask = new long[low.length];
        int wordsAfter = 0;
        int used = 0;
        for (int place = order.length - 1; place >= 0; place--) {
            int variable = order[place];
            int width = Long.SIZE - Long.numberOfLeadingZeros((long) high[variable] - low[variable]);
            if (used + width > BITS_PER_WORD) {
                wordsAfter++;
                used = 0;
            }
            word[variable] = wordsAfter;
            shift[variable] = used;
            mask[variable] = (1L << width) - 1;
            used += width;
        }
        words = wordsAfter + 1;
        bits = wordsAfter * BITS_PER_WORD + used;
        for (int variable = 0; variable < low.length; variable++) {
            word[variable] = words - 1 - word[variable];
        }
    }

    Packing inOrder(int[] newOrder) {
        return new Packing(low, high, newOrder);
    }

    boolean holds(int variable, int value) {
        return value >= low[variable] && value <= high[variable];
    }

    void set(long[] key, int variable, int value) {
        int at = word[variable];
        key[at] =
                (key[at] & ~(mask[variable] << shift[variable])) | (((long) value - low[variable]) << shift[variable]);
    }

    void pack(int[] values, long[] key) {
        for (int variable = 0; variable < values.length; variable++) {
            set(key, variable, values[variable]);
        }
    }

    void unpack(long[] keys, int at, int[] values) {
        for (int variable = 0; variable < values.length; variable++) {
            values[variable] = (int) ((keys[at + word[variable]] >>> shift[variable]) & mask[variable]) + low[variable];
        }
    }
}
