package org.transiq.models.feedback;

import java.util.Arrays;
import org.transiq.core.Limits;
import org.transiq.core.Options;
import org.transiq.models.internal.law.Masses;

/** Convolves laws, which is nearly all the work of the cycle analysis, and holds that work to its limit. */
final class Convolver {
    private static final String SUBJECT = "the cycle analysis";
    private static final int GROUP = 4;
    private static final int TAPS_BETWEEN_CHECKS = 1 << 8;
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
    Masses retain(Masses law) {
        retained += Double.BYTES * (law.size() + 16.0);
        Limits.requireMemory(2 * retained, SUBJECT);
        return law;
    }

    /** Returns the law of the sum of two independent numbers. */
    Masses sum(Masses first, Masses second) {
        return sumUpTo(first, second, first.last() + second.last());
    }

    /** Returns the part of that law up to a value. */
    Masses sumUpTo(Masses first, Masses second, long greatest) {
        if (first.size() < second.size()) {
            return sumUpTo(second, first, greatest);
        }
        double[] taps = second.masses();
        long least = first.first() + second.first();
        long length = Math.min(greatest, first.last() + second.last()) - least + 1;
        if (length <= 0 || taps.length == 0) {
            return new Masses(least, new double[0]);
        }
        Masses.requireRoom((double) length, SUBJECT);
        double cost = (double) length * (taps.length + WORK_PER_VALUE);
        expect(cost);
        work += cost;
        return new Masses(least, convolve(first.masses(), taps, (int) length));
    }

    /**
     * Takes the taps four at a time, from the last, and shifts the sum in between as in Horner's scheme. With shifted
     * copies of the values, all arrays of the inner loop share one index, which lets the JIT compiler vectorise it.
     */
    private double[] convolve(double[] values, double[] taps, int length) {
        int width = values.length + GROUP - 1;
        double[][] copies = new double[GROUP][width];
        for (int shift = 0; shift < GROUP; shift++) {
            System.arraycopy(values, 0, copies[shift], shift, values.length);
        }
        double[] weights = Arrays.copyOf(taps, taps.length + GROUP);
        double[] window = new double[width + GROUP];
        double[] result = new double[width + weights.length];
        for (int tap = (taps.length - 1) / GROUP * GROUP; tap >= 0; tap -= GROUP) {
            if (tap % TAPS_BETWEEN_CHECKS == 0) {
                options.checkCancelled();
            }
            System.arraycopy(window, 0, window, GROUP, width);
            System.arraycopy(window, width, result, tap + width, GROUP);
            Arrays.fill(window, 0, GROUP, 0);
            addGroup(window, copies, weights, tap, Math.min(width, length - tap));
        }
        System.arraycopy(window, 0, result, 0, width);
        return Arrays.copyOf(result, length);
    }

    private static void addGroup(double[] sum, double[][] copies, double[] weights, int tap, int count) {
        double[] first = copies[0];
        double[] second = copies[1];
        double[] third = copies[2];
        double[] fourth = copies[3];
        double a = weights[tap];
        double b = weights[tap + 1];
        double c = weights[tap + 2];
        double d = weights[tap + 3];
        for (int i = 0; i < count; i++) {
            sum[i] += a * first[i] + b * second[i] + c * third[i] + d * fourth[i];
        }
    }
}
