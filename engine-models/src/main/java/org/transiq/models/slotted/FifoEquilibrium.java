package org.transiq.models.slotted;

import java.util.Arrays;
import org.transiq.core.Limits;
import org.transiq.core.Options;
import org.transiq.models.internal.law.Masses;
import org.transiq.models.internal.law.Tails;

/** The equilibrium of the queue when it serves in order of arrival, whatever the class. */
final class FifoEquilibrium {
    private FifoEquilibrium() {}

    /** Returns the joint law of the two classes, leaving out at most the given probability. */
    static JointLaw of(Inlets inlets, double negligible, Options options) {
        inlets.requireStable("the start fifo-steady");
        // The tail falls off about as that of a reflected Brownian motion.
        double length = -Math.log(negligible) * (1 + (1 - 1 / inlets.count()) / (2 * (1 - inlets.load())));
        Limits.requireMemory(200 * length, "the start fifo-steady");
        options.limits().require(Limits.Kind.WORK, 2000 * Math.pow(length, 1.5), "the start fifo-steady");
        JointLaw labelled = inlets.labelled(totals(inlets, negligible / 2), negligible / 2);
        return visitor -> labelled.forEach((first, second, probability) -> {
            if (first % 256 == 0) {
                options.checkCancelled();
            }
            visitor.visit(first, second, probability);
        });
    }

    /** Balances the crossings of each level. Summed over all higher levels, they give the remaining tail exactly. */
    private static Masses totals(Inlets inlets, double negligible) {
        Masses arrivals = inlets.over(1, inlets.load()).masses(negligible * (1 - inlets.load()) / 1000);
        Tails tails = new Tails(arrivals);
        double[] totals = new double[64];
        totals[0] = 1 - inlets.load();
        for (int level = 0; ; level++) {
            double upward = totals[0] * tails.above(level);
            double beyond = totals[0] * tails.excess(level);
            for (int from = (int) Math.max(1, level + 1 - arrivals.last()); from <= level; from++) {
                upward += totals[from] * tails.above(level + 1 - from);
                beyond += totals[from] * tails.excess(level + 1 - from);
            }
            if (beyond <= negligible / 2 * totals[0]) {
                return new Masses(0, Arrays.copyOf(totals, level + 1));
            }
            if (level + 1 == totals.length) {
                totals = Arrays.copyOf(totals, 2 * totals.length);
            }
            totals[level + 1] = upward / arrivals.at(0);
        }
    }
}
