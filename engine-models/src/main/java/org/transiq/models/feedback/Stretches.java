package org.transiq.models.feedback;

import java.util.HashMap;
import java.util.Map;

/**
 * How the queue of a busy server changes between messages, for each index, when the arrivals form a stationary renewal
 * process. Each index is worked out when it is first needed. Not thread-safe.
 */
final class Stretches {
    /** The mass that each operation on these laws, which are made once, may drop from either end. */
    static final double NEGLIGIBLE = 1e-19;

    private final FeedbackLoop loop;
    private final Source source;
    private final Convolver convolver;
    private final Map<Integer, Stretch> known = new HashMap<>();

    /**
     * The laws of arrivals less departures. From a crossing, the wait for the next message to arrive is uniform over
     * one period; the last two laws split its cases, and have the mass 1 together.
     *
     * @param whole over one period
     * @param shortWait over that wait, where only the delay's whole periods follow before the new message
     * @param longWait over that wait, where one more stale message comes first
     */
    record Stretch(IntegerLaw whole, IntegerLaw shortWait, IntegerLaw longWait) {}

    Stretches(FeedbackLoop loop, Source source, Convolver convolver) {
        this.loop = loop;
        this.source = source;
        this.convolver = convolver;
        IntegerLaw.requireRoom((double) loop.period(), "the period of the messages, service times interval,");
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
        IntegerLaw gap = source.gap(index);
        double mean = source.meanGap(index);
        double counts = period / mean;
        double support = Math.min(period, gap.masses().length);
        convolver.expect(counts
                * support
                * Math.min((double) period, 10 * Math.sqrt(counts * gap.variance()) + mean)
                / 2);
        IntegerLaw survival = survival(gap, period);
        IntegerLaw firstArrival =
                new Mixture().add(1 / mean, survival.shifted(1)).sum();
        IntegerLaw step = gap.within(1, period).trimmed(NEGLIGIBLE);
        Mixture whole = new Mixture();
        Mixture shortWait = new Mixture();
        Mixture longWait = new Mixture();
        IntegerLaw byTime = noArrival(gap, mean, survival);
        for (long count = 0; count == 0 || byTime.masses().length > 0; count++) {
            whole.add(byTime.probability(period), count - loop.interval());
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
    private void addWaits(IntegerLaw byTime, long count, Mixture shortWait, Mixture longWait) {
        long period = loop.period();
        long remainder = loop.delay() % period;
        for (long wait = Math.max(1, byTime.least()); wait <= byTime.greatest(); ) {
            long departures = wait / loop.service();
            boolean oneMoreMessage = wait <= remainder;
            long last = Math.min((departures + 1) * loop.service() - 1, oneMoreMessage ? remainder : period);
            double mass = 0;
            for (; wait <= last; wait++) {
                mass += byTime.probability(wait);
            }
            (oneMoreMessage ? longWait : shortWait).add(mass / period, count - departures);
        }
    }

    /** Returns P(gap > t) for t from 0 to the period. */
    private static IntegerLaw survival(IntegerLaw gap, long period) {
        double[] above = new double[(int) Math.min(period, gap.greatest()) + 1];
        double tail = gap.within(above.length, Long.MAX_VALUE).mass();
        for (int time = above.length - 1; time >= 0; time--) {
            above[time] = tail;
            tail += gap.probability(time);
        }
        return new IntegerLaw(0, above);
    }

    /** Returns the probability of no arrival in t slots, E max(gap − t, 0) / E gap, for t from 0 to the period. */
    private static IntegerLaw noArrival(IntegerLaw gap, double mean, IntegerLaw survival) {
        double[] none = new double[survival.masses().length];
        double excess = 0;
        for (long value = gap.greatest(); value > none.length && value >= gap.least(); value--) {
            excess += (value - none.length) * gap.probability(value);
        }
        for (int time = none.length - 1; time >= 0; time--) {
            excess += survival.probability(time);
            none[time] = excess / mean;
        }
        return new IntegerLaw(0, none);
    }
}
