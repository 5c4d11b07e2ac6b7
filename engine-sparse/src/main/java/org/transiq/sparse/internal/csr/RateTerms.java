package org.transiq.sparse.internal.csr;

import java.util.Arrays;
import java.util.List;
import org.agrona.collections.Hashing;
import org.agrona.collections.IntArrayList;
import org.transiq.core.Schedule;
import org.transiq.core.internal.Capacity;
import org.transiq.core.internal.schedule.Curve;

/**
 * The distinct rates of a matrix, each a sum of terms weight · curve(t). A rate is stored as its last term and the
 * number of the rate before that term, so one pass in order evaluates them all. Immutable.
 */
public final class RateTerms {
    public static final int ZERO = 0;
    public static final int ONE = 1;

    private final int[] rest;
    private final int[] curve;
    private final double[] weight;
    private final List<Curve> curves;

    private RateTerms(Builder builder) {
        rest = Arrays.copyOf(builder.rest, builder.size);
        curve = Arrays.copyOf(builder.curve, builder.size);
        weight = Arrays.copyOf(builder.weight, builder.size);
        curves = builder.curves.list();
    }

    public int size() {
        return weight.length;
    }

    /** Returns the curves; the first is the constant 1. */
    public List<Curve> curves() {
        return curves;
    }

    /** Returns all rates, given the values of the curves. */
    public double[] values(double[] factors) {
        return values(factors, new double[size()]);
    }

    public double[] values(double[] factors, double[] values) {
        for (int rate = 1; rate < values.length; rate++) {
            values[rate] = values[rest[rate]] + weight[rate] * factors[curve[rate]];
        }
        return values;
    }

    public double value(int rate, double[] factors) {
        double value = 0;
        for (int term = rate; term != ZERO; term = rest[term]) {
            value += weight[term] * factors[curve[term]];
        }
        return value;
    }

    /** Returns the curve of a rate's last term. */
    public int curve(int rate) {
        return curve[rate];
    }

    /** Returns the weight of a rate's last term. */
    public double weight(int rate) {
        return weight[rate];
    }

    /** Returns the rate without its last term. */
    public int rest(int rate) {
        return rest[rate];
    }

    /** Returns a builder that goes on from these rates and keeps their numbers. */
    Builder toBuilder() {
        Builder builder = new Builder();
        curves.forEach(builder.curves::numberOf);
        for (int rate = ONE + 1; rate < size(); rate++) {
            builder.intern(rest[rate], curve[rate], weight[rate]);
        }
        return builder;
    }

    /** Gives equal rates equal numbers. */
    public static final class Builder {
        private final CurveNumbers curves = new CurveNumbers();
        private int[] rest = new int[16];
        private int[] curve = new int[16];
        private double[] weight = new double[16];
        private int[] slots = new int[32];
        private int size = 1;
        private double[] sums = new double[1];
        private final IntArrayList summed = new IntArrayList();

        public Builder() {
            single(1, Schedule.ONE);
        }

        public int single(double termWeight, Schedule schedule) {
            return intern(ZERO, curves.numberOf(schedule), termWeight);
        }

        public int sum(int[] rates, int from, int to) {
            return combine(rates, from, to, 1);
        }

        public int negatedSum(int[] rates, int from, int to) {
            return combine(rates, from, to, -1);
        }

        public RateTerms build() {
            return new RateTerms(this);
        }

        /** Adds positive rates curve by curve. */
        private int combine(int[] rates, int from, int to, int sign) {
            if (sums.length < curves.size()) {
                sums = new double[2 * curves.size()];
            }
            for (int entry = from; entry < to; entry++) {
                for (int term = rates[entry]; term != ZERO; term = rest[term]) {
                    if (sums[curve[term]] == 0) {
                        summed.addInt(curve[term]);
                    }
                    sums[curve[term]] += weight[term];
                }
            }
            int total = ZERO;
            for (int i = 0; i < summed.size(); i++) {
                total = intern(total, summed.getInt(i), sign * sums[summed.getInt(i)]);
                sums[summed.getInt(i)] = 0;
            }
            summed.clear();
            return total;
        }

        private int intern(int termRest, int termCurve, double termWeight) {
            int slot = find(termRest, termCurve, termWeight);
            if (slots[slot] != ZERO) {
                return slots[slot];
            }
            rest[size] = termRest;
            curve[size] = termCurve;
            weight[size] = termWeight;
            slots[slot] = size++;
            if (size == weight.length) {
                grow();
            }
            return size - 1;
        }

        private void grow() {
            Capacity.require(4L * size, 24, "the table of distinct rates");
            rest = Arrays.copyOf(rest, 2 * size);
            curve = Arrays.copyOf(curve, 2 * size);
            weight = Arrays.copyOf(weight, 2 * size);
            slots = new int[4 * size];
            for (int rate = 1; rate < size; rate++) {
                slots[find(rest[rate], curve[rate], weight[rate])] = rate;
            }
        }

        private int find(int termRest, int termCurve, double termWeight) {
            int mask = slots.length - 1;
            long mixed = Double.doubleToRawLongBits(termWeight)
                    + Hashing.compoundKey(termRest, termCurve) * 0x9E3779B97F4A7C15L;
            int slot = Hashing.hash(mixed, mask);
            for (int rate; (rate = slots[slot]) != ZERO; slot = (slot + 1) & mask) {
                if (weight[rate] == termWeight && rest[rate] == termRest && curve[rate] == termCurve) {
                    break;
                }
            }
            return slot;
        }
    }
}
