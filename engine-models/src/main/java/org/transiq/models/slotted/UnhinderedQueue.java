package org.transiq.models.slotted;

import org.transiq.models.internal.law.CompensatedSum;
import org.transiq.models.internal.law.Masses;
import org.transiq.models.internal.law.Tails;

/**
 * The total, or class 1, slot by slot: a queue that has the server to itself.
 *
 * <p>By Lagrange inversion it is empty after k slots with probability E[1 − S/k; start + S ≤ k], where S counts the
 * arrivals so far. Without the condition that mean is 1 − rate, so either side of the condition gives the answer. The
 * unlikelier side is summed: it has no cancellation, and it vanishes as the queue settles or runs away.
 */
final class UnhinderedQueue {
    private final Inlets inlets;
    private final double rate;
    private final Masses start;
    private final Tails startTails;
    private final double startMean;
    private final double negligible;
    private final CompensatedSum mean;
    private final CompensatedSum variance;
    private long slot;
    private Masses arrived = Masses.NONE;
    private boolean settled;
    private double empty;
    /** The growth of the mean in the coming slot: rate − 1 + empty. */
    private double drift;

    UnhinderedQueue(Inlets inlets, double rate, Masses start, SlotMeasures.Marginal initial, double negligible) {
        this.inlets = inlets;
        this.rate = rate;
        this.start = start;
        this.negligible = negligible;
        startTails = new Tails(start);
        startMean = initial.mean();
        mean = new CompensatedSum(initial.mean());
        variance = new CompensatedSum(initial.variance());
        empty = initial.empty();
        drift = rate - (1 - empty);
    }

    void advance() {
        variance.add(inlets.variance(rate) + empty * (1 - empty - 2 * mean.value()));
        mean.add(drift);
        slot++;
        Binomial law = inlets.over((double) slot, rate);
        double least = law.least(negligible);
        double greatest = law.greatest(negligible);
        settled = rate < 1 && greatest < slot - start.last();
        boolean matters = (least <= slot + 1 && greatest >= slot)
                || (least <= slot + 1 - start.first() && greatest >= slot - start.last());
        arrived = matters ? law.masses(negligible) : Masses.NONE;
        boolean backlogged = isBacklogged();
        CompensatedSum side = new CompensatedSum(0);
        for (long count = arrived.first(); count <= arrived.last(); count++) {
            long spare = slot - count;
            side.add(arrived.at(count) * spare * (backlogged ? startTails.atMost(spare) : startTails.above(spare)));
        }
        drift = backlogged ? rate - 1 + side.value() / slot : -side.value() / slot;
        empty = backlogged ? side.value() / slot : 1 - rate + drift;
    }

    /** Tells whether the start and the arrivals so far, on average, exceed what could have been sent. */
    boolean isBacklogged() {
        return startMean + slot * rate >= slot;
    }

    /** Tells whether the start is forgotten, but for a negligible probability. */
    boolean isSettled() {
        return settled;
    }

    /** Returns the law of the arrivals so far; none if they lie too far from the number of slots to matter. */
    Masses arrived() {
        return arrived;
    }

    Tails startTails() {
        return startTails;
    }

    double empty() {
        return empty;
    }

    double drift() {
        return drift;
    }

    double mean() {
        return mean.value();
    }

    SlotMeasures.Marginal marginal() {
        return new SlotMeasures.Marginal(empty, mean.value(), variance.value());
    }
}
