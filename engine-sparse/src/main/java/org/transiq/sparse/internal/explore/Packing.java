package org.transiq.sparse.internal.explore;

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
    final int[] high;
    final Field[] fields;

    /** Where one variable lies. The mask is in place, not shifted down. */
    record Field(int low, int high, int word, int shift, long mask) {
        boolean holds(int value) {
            return value >= low && value <= high;
        }

        long with(long key, int value) {
            return (key & ~mask) | (((long) value - low) << shift);
        }

        int in(long key) {
            return (int) ((key & mask) >>> shift) + low;
        }
    }

    /** Lays out the variables in the given order, from the slowest to the fastest. */
    Packing(int[] low, int[] high, int[] order) {
        this.low = low;
        this.high = high;
        this.order = order;
        int[] wordsAfter = new int[low.length];
        int[] shifts = new int[low.length];
        int filled = 0;
        int used = 0;
        for (int place = order.length - 1; place >= 0; place--) {
            int variable = order[place];
            if (used + width(variable) > BITS_PER_WORD) {
                filled++;
                used = 0;
            }
            wordsAfter[variable] = filled;
            shifts[variable] = used;
            used += width(variable);
        }
        words = filled + 1;
        bits = filled * BITS_PER_WORD + used;
        fields = new Field[low.length];
        for (int variable = 0; variable < low.length; variable++) {
            long mask = ((1L << width(variable)) - 1) << shifts[variable];
            fields[variable] =
                    new Field(low[variable], high[variable], filled - wordsAfter[variable], shifts[variable], mask);
        }
    }

    Packing inOrder(int[] newOrder) {
        return new Packing(low, high, newOrder);
    }

    void set(long[] key, int variable, int value) {
        Field field = fields[variable];
        key[field.word] = field.with(key[field.word], value);
    }

    void pack(int[] values, long[] key) {
        for (int variable = 0; variable < values.length; variable++) {
            set(key, variable, values[variable]);
        }
    }

    /** Returns a variable of the key that starts at {@code keys[at]}. */
    int get(long[] keys, int at, int variable) {
        Field field = fields[variable];
        return field.in(keys[at + field.word]);
    }

    void unpack(long[] keys, int at, int[] values) {
        for (int variable = 0; variable < values.length; variable++) {
            values[variable] = get(keys, at, variable);
        }
    }

    private int width(int variable) {
        return Long.SIZE - Long.numberOfLeadingZeros((long) high[variable] - low[variable]);
    }
}
