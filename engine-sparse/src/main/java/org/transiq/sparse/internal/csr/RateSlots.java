package org.transiq.sparse.internal.csr;

import java.util.Arrays;
import java.util.stream.Stream;
import org.agrona.collections.IntArrayList;
import org.agrona.collections.Long2LongHashMap;
import org.transiq.core.internal.Capacity;
import org.transiq.core.internal.sweep.Layout;

/** The layout of a table of rates: which rate each slot holds, and which slots a curve affects. Immutable. */
final class RateSlots {
    private final RateTerms terms;
    /** For each curve, the rates that it affects: each as ~rate, followed by its slots. */
    private final int[][] updates;

    RateSlots(RateTerms terms, int[] rates) {
        this.terms = terms;
        IntArrayList[] lists = new IntArrayList[terms.curves().size()];
        Arrays.setAll(lists, curve -> new IntArrayList());
        int[] lastSlot = new int[terms.size()];
        int[] earlierSlot = new int[rates.length];
        for (int slot = lists.length; slot < rates.length; slot++) {
            earlierSlot[slot] = lastSlot[rates[slot]];
            lastSlot[rates[slot]] = slot;
        }
        for (int rate = 0; rate < lastSlot.length; rate++) {
            for (int term = rate; lastSlot[rate] > 0 && term != RateTerms.ZERO; term = terms.rest(term)) {
                lists[terms.curve(term)].addInt(~rate);
                for (int slot = lastSlot[rate]; slot > 0; slot = earlierSlot[slot]) {
                    lists[terms.curve(term)].addInt(slot);
                }
            }
        }
        updates = Stream.of(lists).map(IntArrayList::toIntArray).toArray(int[][]::new);
    }

    /** A table begins with the factors that it was filled for, so only the rates that have changed are rewritten. */
    void fill(double[] table, double[] factors) {
        for (int curve = 0; curve < updates.length; curve++) {
            if (table[curve] != factors[curve]) {
                table[curve] = factors[curve];
                double value = 0;
                for (int update : updates[curve]) {
                    if (update < 0) {
                        value = terms.value(~update, factors);
                    } else {
                        table[update] = value;
                    }
                }
            }
        }
    }

    /** A dictionary that stores each distinct rate, and each distinct vector of rates, once. */
    static final class Builder {
        /** Where vectors do not repeat, a larger dictionary would only cost time. */
        private static final int MOST_VECTORS_REMEMBERED = 1 << 17;

        private final int[] slotOfRate;
        private final Long2LongHashMap slotOfHash = new Long2LongHashMap(-1);
        private int[] rates;
        private int size;

        Builder(RateTerms terms) {
            slotOfRate = new int[terms.size()];
            size = terms.curves().size();
            rates = new int[size + 1024];
        }

        int slotOf(int rate) {
            if (slotOfRate[rate] == 0) {
                int slot = reserve(1);
                rates[slot] = rate;
                slotOfRate[rate] = slot;
            }
            return slotOfRate[rate];
        }

        /** Returns the first slot of a vector of rates. */
        int slotOf(int[] vector, int width) {
            long hash = width;
            for (int lane = 0; lane < width; lane++) {
                hash = (hash + vector[lane]) * 0x9E3779B97F4A7C15L;
            }
            int known = (int) slotOfHash.get(hash >>> 1);
            if (known >= 0 && known + width <= size && Arrays.equals(rates, known, known + width, vector, 0, width)) {
                return known;
            }
            // As with the states, a vector then lies within one cache line wherever the array is aligned.
            reserve((Layout.PADDING - size) & (Math.min(width, Form.LANES) - 1));
            int slot = reserve(width);
            System.arraycopy(vector, 0, rates, slot, width);
            if (slotOfHash.size() < MOST_VECTORS_REMEMBERED) {
                slotOfHash.put(hash >>> 1, slot);
            }
            return slot;
        }

        /** Returns the rate of each slot. */
        int[] build() {
            return Arrays.copyOf(rates, size);
        }

        private int reserve(int count) {
            if (size + count > rates.length) {
                rates = Arrays.copyOf(rates, Capacity.require(2L * (size + count), 16, "the table of rates"));
            }
            size += count;
            return size - count;
        }
    }
}
