package org.transiq.models.feedback;

import java.util.Arrays;
import org.transiq.core.Limits;
import org.transiq.core.Options;

/** Convolves laws, which is nearly all the work of the cycle analysis, and holds that work to its limit. */
final class Convolver {
    private static final String SUBJECT = "the cycle analysis";
    private static final int OUTPUTS_BETWEEN_CHECKS = 1 << 12;
    /** What a value costs beside its products: it is copied, trimmed and summed. */
    private static final int WORK_PER_VALUE = 20;

    private final Options options;
    private double work;
    private double retained;

    Convolver(Options options) {
        this.options = options;
    }

    /** Refuses in advance a piece of work that would pass the limit. */
    void expect(double more) {
        options.limits().require(Limits.Kind.WORK, work + more, SUBJECT);
    }

    /** Notes that a law is kept until the analysis ends. */
    IntegerLaw retain(IntegerLaw law) {
        retained += Double.BYTES * (law.masses().length + 16.0);
        Limits.requireMemory(2 * retained, SUBJECT);
        return law;
    }

    /** Returns the law of the sum of two independent numbers. */
    IntegerLaw sum(IntegerLaw first, IntegerLaw second) {
        return sumUpTo(first, second, first.greatest() + second.greatest());
    }

    /** Returns the part of that law up to a value. */
    IntegerLaw sumUpTo(IntegerLaw first, IntegerLaw second, long greatest) {
        if (first.masses().length < second.masses().length) {
            return sumUpTo(second, first, greatest);
        }
        double[] taps = second.masses();
        long least = first.least() + second.least();
        long length = Math.min(greatest, first.greatest() + second.greatest()) - least + 1;
        if (length <= 0 || taps.length == 0) {
            return new IntegerLaw(least, new double[0]);
        }
        IntegerLaw.requireRoom(length, SUBJECT);
        double cost = (double) length * (taps.length + WORK_PER_VALUE);
        expect(cost);
        work += cost;
        return new IntegerLaw(least, convolve(first.masses(), taps, (int) length));
    }

    /** Makes four outputs at a time, so that each value loaded serves four products with independent sums. */
    private double[] convolve(double[] values, double[] taps, int length) {
        int margin = 4;
        double[] padded = new double[values.length + 2 * margin];
        System.arraycopy(values, 0, padded, margin, values.length);
        double[] result = new double[length + margin];
        for (int at = 0; at < length; at += 4) {
            if (at % OUTPUTS_BETWEEN_CHECKS == 0) {
                options.checkCancelled();
            }
            int firstTap = Math.max(0, at - values.length + 1);
            int endTap = Math.min(taps.length, at + 4);
            int base = at + margin;
            double second = padded[base + 1 - firstTap];
            double third = padded[base + 2 - firstTap];
            double fourth = padded[base + 3 - firstTap];
            double sum1 = 0;
            double sum2 = 0;
            double sum3 = 0;
            double sum4 = 0;
            for (int tap = firstTap; tap < endTap; tap++) {
                double weight = taps[tap];
                double first = padded[base - tap];
                sum1 += weight * first;
                sum2 += weight * second;
                sum3 += weight * third;
                sum4 += weight * fourth;
                fourth = third;
                third = second;
                second = first;
            }
            result[at] = sum1;
            result[at + 1] = sum2;
            result[at + 2] = sum3;
            result[at + 3] = sum4;
        }
        return Arrays.copyOf(result, length);
    }
}
