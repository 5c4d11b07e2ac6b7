package org.transiq.models.feedback;

import java.util.HashMap;
import java.util.Map;
import org.transiq.models.internal.law.Masses;
import org.transiq.models.internal.law.Mixture;

/**
 * Carries the loop from the first of a series of equal messages to the crossing that they bring about, for one law of
 * the queue at that first message. Where each index leads is kept, so further laws of the index cost next to nothing.
 */
final class RampStep {
    /** The largest share of a path's own mass that one cut may drop, however unlikely the path is. */
    private static final double COARSEST_CUT = 1e-3;
    /** A path is followed again once its weight has grown by this factor, as it was cut too coarsely for that. */
    private static final double REGROWTH = 100;

    private static final int CUTS_PER_MESSAGE = 4;

    private final FeedbackLoop loop;
    private final Source source;
    private final Stretches stretches;
    private final boolean congested;
    private final Masses initialQueue;
    private final double negligible;
    private final Map<Integer, Ramp> byIndex = new HashMap<>();
    private final Mixture extremeIndex = new Mixture();
    private final Mixture extremeQueue = new Mixture();
    private final Snapshot extreme;
    private double dropped;

    private record Ramp(double weight, Masses crossing) {}

    /** The part of the queue's law that has not crossed. */
    private record Rest(Masses part, double mass) {}

    /** Follows the ramp from the given laws. Each cut of a tail drops at most {@code negligible} of the whole mass. */
    RampStep(Stretches stretches, boolean congested, Snapshot start, double negligible) {
        loop = stretches.loop;
        source = stretches.source;
        this.stretches = stretches;
        this.congested = congested;
        this.negligible = negligible;
        initialQueue = start.queue().trimmed(Stretches.NEGLIGIBLE);
        crossing(start.index());
        extreme = new Snapshot(extremeIndex.law(), extremeQueue.law());
    }

    /** Returns the laws at the moment when the drift turns, for the start that this step was made with. */
    Snapshot extreme() {
        return extreme;
    }

    /** Returns about how much mass has been cut off. */
    double dropped() {
        return dropped;
    }

    /** Returns the law of the index at the crossing. */
    Masses crossing(Masses atFirstMessage) {
        Mixture crossing = new Mixture();
        for (int from = (int) atFirstMessage.first(); from <= atFirstMessage.last(); from++) {
            double weight = atFirstMessage.at(from);
            if (weight <= negligible) {
                dropped += weight;
                continue;
            }
            Ramp ramp = byIndex.get(from);
            if (ramp == null || weight > REGROWTH * ramp.weight()) {
                ramp = new Ramp(weight, follow(from, weight));
                byIndex.put(from, ramp);
            }
            crossing.add(weight, ramp.crossing());
        }
        return crossing.law().trimmed(negligible).normalised();
    }

    private Masses follow(int from, double weight) {
        Mixture crossing = new Mixture();
        Masses queue = initialQueue;
        Rest rest = rest(uncrossedPart(queue), uncrossedPart(queue).mass());
        double setting = from;
        double uncrossed = 1;
        boolean turned = false;
        while (true) {
            double next = source.next(setting, congested);
            int index = Source.index(next);
            if (!turned && source.obeys(index, congested)) {
                turned = true;
                extremeIndex.add(weight, Source.index(setting));
                extremeQueue.add(weight, queue);
            }
            setting = next;
            // Once the source rests, it no longer matters when the queue crosses.
            if (source.next(setting, congested) == setting) {
                source.requireObedience(index, congested);
                return crossing.add(uncrossed, index).sum();
            }
            if (turned && weight * uncrossed <= negligible) {
                dropped += weight * uncrossed;
                return crossing.add(uncrossed, index).sum();
            }
            double cut = Math.min(COARSEST_CUT, negligible / (turned ? weight * uncrossed : weight));
            // The queue is conditioned on not having crossed; it is cheaper to divide the change, which is shorter.
            Masses change = stretches.at(index).whole().trimmed(cut).divided(rest.mass());
            queue = stretches.convolver.sum(rest.part(), change).reflected().trimmed(cut);
            dropped += CUTS_PER_MESSAGE * negligible;
            Masses part = uncrossedPart(queue);
            double mass = part.mass();
            double crossed = crossedPart(queue).mass();
            crossing.add(uncrossed * crossed / (crossed + mass), index);
            uncrossed *= mass / (crossed + mass);
            rest = rest(part, mass);
        }
    }

    /** If the cuts have left no uncrossed mass, continues from just before the threshold. */
    private Rest rest(Masses part, double mass) {
        return mass > 0
                ? new Rest(part, mass)
                : new Rest(Masses.point(congested ? loop.low() + 1L : loop.high() - 1L), 1);
    }

    private Masses uncrossedPart(Masses queue) {
        return congested ? queue.within(loop.low() + 1L, Long.MAX_VALUE) : queue.within(0, loop.high() - 1L);
    }

    private Masses crossedPart(Masses queue) {
        return congested ? queue.within(0, loop.low()) : queue.within(loop.high(), Long.MAX_VALUE);
    }
}
