package org.transiq.sparse.internal.explore;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Chooses the order in which variables number the states. A long dimension should vary fastest, which makes long runs
 * of like rows, and another long one slowest, which makes a narrow band.
 */
final class VariableOrder {
    private static final int SAMPLES = 1024;

    /** A dimension is long if lines of states along it have this many on average. */
    private static final double LONG = 6;

    /** Dimensions within this ratio count as equally long, and the one declared first wins. */
    private static final double TIE = 0.75;

    private VariableOrder() {}

    /** Returns the likely order, from the ranges alone. Where it is right, the states need not be packed again. */
    static int[] guess(Packing packing) {
        return byLength(IntStream.range(0, packing.low.length)
                .mapToDouble(variable -> range(packing, variable))
                .toArray());
    }

    static int[] choose(Packing packing, KeySet set, long[] keys) {
        return byLength(lineLengths(packing, set, keys));
    }

    private static double range(Packing packing, int variable) {
        return 1.0 + packing.high[variable] - packing.low[variable];
    }

    private static int[] byLength(double[] lengths) {
        List<Integer> order =
                new ArrayList<>(IntStream.range(0, lengths.length).boxed().toList());
        int fastest = takeLongest(lengths);
        int slowest = takeLongest(lengths);
        if (fastest >= 0) {
            order.remove(Integer.valueOf(fastest));
            order.add(fastest);
        }
        if (slowest >= 0) {
            order.remove(Integer.valueOf(slowest));
            order.add(0, slowest);
        }
        return order.stream().mapToInt(Integer::intValue).toArray();
    }

    private static int takeLongest(double[] lengths) {
        double longest = DoubleStream.of(lengths).max().orElse(0);
        for (int variable = 0; variable < lengths.length; variable++) {
            if (lengths[variable] >= Math.max(LONG, TIE * longest)) {
                lengths[variable] = 0;
                return variable;
            }
        }
        return -1;
    }

    /** A line's mean length is the inverse of the share of states that end one, and at most the variable's range. */
    private static double[] lineLengths(Packing packing, KeySet set, long[] keys) {
        int samples = Math.min(SAMPLES, set.size());
        int[] values = new int[packing.low.length];
        int[] ends = new int[values.length];
        long[] key = new long[packing.words];
        SplittableRandom random = new SplittableRandom(1);
        for (int sample = 0; sample < samples; sample++) {
            packing.unpack(keys, (samples == set.size() ? sample : random.nextInt(set.size())) * packing.words, values);
            packing.pack(values, key);
            for (int variable = 0; variable < values.length; variable++) {
                boolean last = values[variable] == packing.high[variable];
                packing.set(key, variable, last ? values[variable] : values[variable] + 1);
                ends[variable] += last || !set.contains(key) ? 1 : 0;
                packing.set(key, variable, values[variable]);
            }
        }
        // Beyond this length a sample cannot tell lines apart, and the kernel does not care.
        double cap = SAMPLES / 16.0;
        return IntStream.range(0, values.length)
                .mapToDouble(variable -> (double) samples / ends[variable] < cap
                        ? (double) samples / ends[variable]
                        : Math.max(cap, range(packing, variable)))
                .toArray();
    }
}
