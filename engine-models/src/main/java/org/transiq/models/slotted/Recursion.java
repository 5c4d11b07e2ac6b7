package org.transiq.models.slotted;

import org.transiq.models.internal.law.CompensatedSum;
import org.transiq.models.internal.law.Masses;
import org.transiq.models.internal.law.Tails;

/**
 * The measures slot by slot, from the boundary sequences of the generating function. Class 2 needs two of its own: the
 * mean E[u2; u1 = 0] that it has while it may be served, and the probability P(u1 = 0, u2 = 1).
 */
final class Recursion {
    private final Inlets inlets;
    private final StartLaws start;
    private final Tails class2Beside;
    private final UnhinderedQueue total;
    private final UnhinderedQueue class1;
    private final Sequence empties = new Sequence();
    private final CompensatedSum idleSlots = new CompensatedSum(0);
    /** What a slot that found the queue empty adds, r slots later, to the two boundary sequences. */
    private final Sequence exposedKernel = new Sequence();

    private final Sequence lastKernel = new Sequence();
    private final CompensatedSum mean2;
    private final CompensatedSum variance2;
    private double empty2;
    private double exposed;
    private double last;
    private double noise;
    private long slot;

    Recursion(Inlets inlets, StartLaws start, double negligible) {
        this.inlets = inlets;
        this.start = start;
        class2Beside = new Tails(start.class2Beside);
        total = new UnhinderedQueue(inlets, inlets.load(), start.total, start.contents.total(), negligible);
        class1 = new UnhinderedQueue(inlets, inlets.lambda1(), start.class1, start.contents.class1(), negligible);
        mean2 = new CompensatedSum(start.contents.class2().mean());
        variance2 = new CompensatedSum(start.contents.class2().variance());
        empty2 = start.contents.class2().empty();
        exposed = start.class2Beside.at(0);
        last = start.lastOfClass2;
    }

    long slot() {
        return slot;
    }

    /** Tells whether the queue has reached its steady state, but for a negligible probability. */
    boolean isSettled() {
        return total.isSettled();
    }

    SlotMeasures contents() {
        SlotMeasures.Marginal class2 = new SlotMeasures.Marginal(empty2, mean2.value(), variance2.value());
        return new SlotMeasures(total.marginal(), class1.marginal(), class2, noise);
    }

    void advance() {
        double served = class1.empty() - total.empty();
        variance2.add(
                inlets.variance(inlets.lambda2()) + served * (1 - served) - 2 * (exposed - served * mean2.value()));
        // The drifts vanish in a settling queue, but are large and cancel in an overloaded one.
        mean2.add(total.isBacklogged() ? inlets.lambda2() - served : total.drift() - class1.drift());
        empty2 = (1 - inlets.any(inlets.lambda2())) * (empty2 + last);
        empty2 = empty2 < Double.MIN_NORMAL ? 0 : empty2;
        noise += Math.ulp(class1.empty() * total.mean());
        empties.set(slot, total.empty());
        idleSlots.add(total.empty());
        slot++;
        total.advance();
        class1.advance();
        exposedKernel.set(slot, exposedTerm());
        lastKernel.set(slot, weight(slot) - weight(slot + 1) + weightWithoutClass2(slot + 1));
        exposed = mean2.value() > 0 ? exposedMean() : 0;
        last = mean2.value() > 0 ? lastProbability() : 0;
    }

    /**
     * Returns E[u2; u1 = 0]. Summed over all counts of arrivals, its terms have a closed form in which those that grow
     * with the slot cancel exactly; so, as for an {@link UnhinderedQueue}, only the unlikelier side is summed.
     */
    private double exposedMean() {
        double lambda1 = inlets.lambda1();
        double lambda2 = inlets.lambda2();
        boolean backlogged = class1.isBacklogged();
        Masses arrived = class1.arrived();
        Tails start1 = class1.startTails();
        // Each inlet and slot without a packet of class 1 may have brought one of class 2.
        double perUnusedInlet = lambda2 == 0 ? 0 : lambda2 / Math.max(lambda2, inlets.count() - lambda1);
        CompensatedSum side = new CompensatedSum(0);
        for (long count = arrived.first(); count <= arrived.last(); count++) {
            long spare = slot - count;
            double arrived2 = slot * lambda2 + (slot * lambda1 - count) * perUnusedInlet;
            double packets = backlogged
                    ? class2Beside.atMost(spare) + arrived2 * start1.atMost(spare) - start1.shortfall(spare)
                    : class2Beside.above(spare) + arrived2 * start1.above(spare) + start1.excess(spare);
            side.add(arrived.at(count) * spare * packets);
        }
        double free = Math.max(0, 1 - lambda1);
        double direct = backlogged
                ? side.value() / slot + free * idleSlots.value()
                : free * total.mean()
                        + lambda1 * lambda2 / inlets.count()
                        - inlets.variance(lambda1)
                        - side.value() / slot;
        return direct + exposedKernel.convolved(empties, slot);
    }

    /** Returns P(u1 = 0, u2 = 1). */
    private double lastProbability() {
        Masses arrived = total.arrived();
        double direct = 0;
        for (long count = arrived.first(); count <= Math.min(arrived.last(), slot + 1); count++) {
            long initial = slot + 1 - count;
            if (start.total.at(initial) > 0) {
                direct += weight(count) * start.total.at(initial)
                        - weightWithoutClass2(count) * start.class1Alone.at(initial);
            }
        }
        return direct + lastKernel.convolved(empties, slot);
    }

    /** Returns E max(1 − S/k, 0) for the class-1 arrivals S in k slots, less its limit max(1 − λ₁, 0). */
    private double exposedTerm() {
        Masses arrived = class1.arrived();
        int side = inlets.lambda1() < 1 ? 1 : -1;
        double sum = 0;
        for (long count = arrived.first(); count <= arrived.last(); count++) {
            sum += arrived.at(count) * Math.max(0, side * (count - slot));
        }
        return sum / slot;
    }

    private double weight(long count) {
        return (1 - inlets.share1() * count / slot) * total.arrived().at(count);
    }

    private double weightWithoutClass2(long count) {
        double probability = total.arrived().at(count);
        return probability == 0
                ? 0
                : (1 - (double) count / slot) * Math.pow(inlets.share1(), (double) count) * probability;
    }
}
