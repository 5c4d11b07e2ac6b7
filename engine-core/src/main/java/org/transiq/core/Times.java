package org.transiq.core;

import java.math.BigDecimal;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The ascending times, slots or arrival numbers at which results are wanted. Immutable. */
public final class Times {
    private static final int DEFAULT_INTERVALS = 100;

    private final int size;
    private final IntToDoubleFunction times;

    private Times(int size, IntToDoubleFunction times) {
        this.size = size;
        this.times = times;
    }

    /** Returns exactly these times, which must ascend from 0 or more. */
    public static Times of(double... times) {
        double[] copy = times.clone();
        if (copy.length == 0) {
            throw new InputException("at least one time is needed");
        }
        for (int i = 0; i < copy.length; i++) {
            requireTime("a time", copy[i]);
            if (i > 0 && copy[i] <= copy[i - 1]) {
                throw new InputException("times must ascend, but " + Numbers.format(copy[i]) + " follows "
                        + Numbers.format(copy[i - 1]));
            }
        }
        return new Times(copy.length, i -> copy[i]);
    }

    /** Returns 100 equal intervals from 0 to {@code until}. */
    public static Times until(double until) {
        requireTime("until", until);
        double interval = BigDecimal.valueOf(until)
                .divide(BigDecimal.valueOf(DEFAULT_INTERVALS))
                .doubleValue();
        return until == 0 ? of(0) : interval < Double.MIN_NORMAL ? of(0, until) : every(interval, until);
    }

    /** Returns 0, {@code interval}, twice that and so on, and {@code until} itself. */
    public static Times every(double interval, double until) {
        return range(0, interval, until);
    }

    /** Returns {@code first}, {@code first + interval} and so on, and {@code until} itself. */
    public static Times range(double first, double interval, double until) {
        requireTime("the first time", first);
        requireTime("until", until);
        if (!(interval > 0 && Double.isFinite(interval))) {
            throw new InputException("every must be positive and finite, not " + Numbers.format(interval));
        }
        if (until < first) {
            throw new InputException(
                    "until must be at least " + Numbers.format(first) + ", not " + Numbers.format(until));
        }
        // A grid point within rounding of the end is the end.
        double quotient = (until - first) / interval;
        double intervals = until == first ? 0 : Math.max(1, Math.ceil(quotient * (1 - 1e-14)));
        if (intervals >= 1e9) {
            Limits.defaults().with(Limits.Kind.ROWS, 1e9).require(Limits.Kind.ROWS, intervals + 1, "the table");
        }
        int last = (int) intervals;
        // Counting in whole decimal units makes the third multiple of 0.1 come out as 0.3.
        int digits = Math.max(decimals(first), decimals(interval));
        double unit = Math.pow(10, digits);
        if (digits > 15 || until * unit > 1e15) {
            return new Times(last + 1, i -> i == last ? until : first + i * interval);
        }
        double firstUnits = Math.rint(first * unit);
        double intervalUnits = Math.rint(interval * unit);
        return new Times(last + 1, i -> i == last ? until : (firstUnits + i * intervalUnits) / unit);
    }

    /** Returns how many times there are. */
    public int size() {
        return size;
    }

    /** Returns one time. */
    public double get(int index) {
        return times.applyAsDouble(Objects.checkIndex(index, size));
    }

    /** Returns the last time. */
    public double last() {
        return get(size - 1);
    }

    /** Returns all times. */
    public double[] toArray() {
        return IntStream.range(0, size).mapToDouble(times).toArray();
    }

    /** Returns these times if all are whole numbers, as counts of {@code unit} must be; else throws. */
    public Times requireWhole(String unit) {
        for (int i = 0; i < size; i++) {
            if (get(i) != Math.rint(get(i))) {
                throw new InputException("this model counts " + unit + ", so times must be whole numbers, not "
                        + Numbers.format(get(i)));
            }
        }
        return this;
    }

    private static int decimals(double value) {
        return Math.max(0, BigDecimal.valueOf(value).stripTrailingZeros().scale());
    }

    private static void requireTime(String name, double time) {
        if (!(time >= 0 && Double.isFinite(time))) {
            throw new InputException(name + " must be finite and at least 0, not " + Numbers.format(time));
        }
    }
}
