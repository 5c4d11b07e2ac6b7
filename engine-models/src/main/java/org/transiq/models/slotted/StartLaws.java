package org.transiq.models.slotted;

import org.transiq.models.internal.law.Masses;
import org.transiq.models.internal.law.Mixture;

/** What the generating functions need to know of the start. Immutable. */
final class StartLaws {
    /** The law of u1 + u2. */
    final Masses total;
    /** The law of u1. */
    final Masses class1;
    /** E[u2; u1 = i], by i. */
    final Masses class2Beside;
    /** P(u1 = i, u2 = 0), by i. */
    final Masses class1Alone;
    /** P(u1 = 0, u2 = 1). */
    final double lastOfClass2;

    final SlotMeasures contents;

    StartLaws(JointLaw start) {
        Mixture totals = new Mixture();
        Mixture firsts = new Mixture();
        Mixture beside = new Mixture();
        Mixture alone = new Mixture();
        start.forEach((first, second, probability) -> {
            totals.add(probability, (long) first + second);
            firsts.add(probability, first);
            beside.add(second * probability, first);
            alone.add(second == 0 ? probability : 0, first);
        });
        total = totals.sum();
        class1 = firsts.sum();
        class2Beside = beside.sum();
        class1Alone = alone.sum();
        lastOfClass2 = total.at(1) - class1Alone.at(1);
        double mean2 = class2Beside.mass();
        contents = new SlotMeasures(
                marginal(total),
                marginal(class1),
                new SlotMeasures.Marginal(
                        class1Alone.mass(), mean2, start.mean((first, second) -> (second - mean2) * (second - mean2))),
                0);
    }

    private static SlotMeasures.Marginal marginal(Masses law) {
        return new SlotMeasures.Marginal(law.at(0), law.mean(), law.variance());
    }
}
