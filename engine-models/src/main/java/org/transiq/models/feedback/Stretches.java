package org.transiq.models.feedback;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.transiq.models.internal.law.Masses;
import org.transiq.models.internal.law.Mixture;
import org.transiq.models.internal.law.Tails;

/**
 * How the queue of a busy server changes between messages, for each index, when the arrivals form a stationary renewal
 * process. Each index is worked out when it is first needed. Not thread-safe.
 */
final class Stretches {
    /** The mass that each operation on these laws, which are made once, may drop from either end. */
    static final double NEGLIGIBLE = 1e-19;

    final FeedbackLoop loop;
    final Source source;
    final Convolver convolver;
    private final Map<Integer, Stretch> known = new HashMap<>();

    /**
     * The laws of arrivals less departures. From a crossing, the wait for the next message to arrive is uniform over
     * one period; the last two laws split its cases, and have the mass 1 together.
     *
     * @param whole over one period
     * @param shortWait over that wait, where only the delay's whole periods follow before the new message
     * @param longWait over that wait, where one more stale message comes first
     */
    record Stretch(Masses whole, Masses shortWait, Masses longWait) {}

    Stretches(FeedbackLoop loop, Source source, Convolver convolver) {
        this.loop = loop;
        this.source = source;
        this.convolver = convolver;
        Masses.requireRoom((double) loop.period(), "the period of the messages, service times interval,");
    }

    Stretch at(int index) {
        return known.computeIfAbsent(index, this::compute);
    }

    /**
     * Follows, count by count, the probability of exactly that many arrivals as a function of time. One more arrival
     * convolves that function with the gap, so nothing is subtracted.
     */
    private Stretch compute(int index) {
        long period = loop.period();
        Masses gap = source.gap(index);
        double mean = source.meanGap(index);
        double counts = period / mean;
        double support = Math.min(period, gap.size());
        convolver.expect(counts
                * support
                * Math.min((double) period, 10 * Math.sqrt(counts * gap.variance()) + mean)
                / 2);
        Tails tails = new Tails(gap);
        Masses survival = tabulate(gap, tails::above);
        Masses firstArrival = survival.shifted(1).divided(mean).trimmed(0);
        Masses step = gap.within(1, period).trimmed(NEGLIGIBLE);
        Mixture whole = new Mixture();
        Mixture shortWait = new Mixture();
        Mixture longWait = new Mixture();
        // No arrival comes in t slots with the probability E max(gap − t, 0) / E gap.
        Masses byTime = tabulate(gap, time -> tails.excess(time) / mean);
        for (long count = 0; count == 0 || byTime.size() > 0; count++) {
            whole.add(byTime.at(period), count - loop.interval());
            addWaits(byTime, count, shortWait, longWait);
            byTime = count == 0
                    ? convolver.sumUpTo(firstArrival, survival, period)
                    : convolver.sumUpTo(byTime, step, period);
            byTime = byTime.trimmed(NEGLIGIBLE);
        }
        return new Stretch(
                convolver.retain(whole.law().trimmed(NEGLIGIBLE)),
                convolver.retain(shortWait.sum().trimmed(NEGLIGIBLE)),
                convolver.retain(longWait.sum().trimmed(NEGLIGIBLE)));
    }

    /** Adds the waits in which a count occurs, in groups that hold the same number of departures. */
    private void addWaits(Masses byTime, long count, Mixture shortWait, Mixture longWait) {
        long period = loop.period();
        long remainder = loop.delay() % period;
        for (long wait = Math.max(1, byTime.first()); wait <= byTime.last(); ) {
            long departures = wait / loop.service();
            boolean oneMoreMessage = wait <= remainder;
            long last = Math.min((departures + 1) * loop.service() - 1, oneMoreMessage ? remainder : period);
            double mass = 0;
            for (; wait <= last; wait++) {
                mass += byTime.at(wait);
            }
            (oneMoreMessage ? longWait : shortWait).add(mass / period, count - departures);
        }
    }

    /** Tabulates a function of the time, from 0 to the period or to the longest gap. */
    private Masses tabulate(Masses gap, IntToDoubleFunction value) {
        double[] values = new double[(int) Math.min(loop.period(), gap.last()) + 1];
        Arrays.setAll(values, value);
        return new Masses(0, values);
    }
}
