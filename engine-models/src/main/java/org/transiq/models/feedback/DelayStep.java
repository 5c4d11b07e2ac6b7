package org.transiq.models.feedback;

import java.util.HashMap;
import java.util.Map;
import org.transiq.models.internal.law.Masses;
import org.transiq.models.internal.law.Mixture;

/** Carries the loop from the crossing of a threshold to the arrival of the first message that tells of it. */
final class DelayStep {
    private final FeedbackLoop loop;
    private final Source source;
    private final Stretches stretches;
    private final boolean congested;
    private final Map<Integer, Snapshot> byIndex = new HashMap<>();

    /** Creates the step during which the messages still under way say "congested", or else "clear". */
    DelayStep(Stretches stretches, boolean congested) {
        loop = stretches.loop;
        source = stretches.source;
        this.stretches = stretches;
        this.congested = congested;
    }

    /** Returns the laws at the crossing itself. */
    Snapshot crossing(Masses index) {
        return new Snapshot(index, Masses.point(threshold()));
    }

    Snapshot apply(Masses atCrossing) {
        Mixture index = new Mixture();
        Mixture queue = new Mixture();
        for (long from = atCrossing.first(); from <= atCrossing.last(); from++) {
            double weight = atCrossing.at(from);
            if (weight > 0) {
                Snapshot outcome = byIndex.computeIfAbsent((int) from, this::compute);
                index.add(weight, outcome.index());
                queue.add(weight, outcome.queue());
            }
        }
        return new Snapshot(index.law(), queue.law());
    }

    private int threshold() {
        return congested ? loop.low() : loop.high();
    }

    private Snapshot compute(int from) {
        double setting = from;
        Masses stale = Masses.point(threshold());
        long messages = loop.delay() / loop.period();
        for (; messages > 0 && source.next(setting, congested) != setting; messages--) {
            setting = source.next(setting, congested);
            stale = sum(stale, whole(setting));
        }
        if (messages > 0) {
            stale = sum(stale, repeated(whole(setting), messages));
        }
        Stretches.Stretch first = stretches.at(from);
        Mixture index = new Mixture().add(first.shortWait().mass(), Source.index(setting));
        Mixture queue = new Mixture().add(1, sum(stale, first.shortWait()));
        if (loop.delay() % loop.period() > 0) {
            double later = source.next(setting, congested);
            index.add(first.longWait().mass(), Source.index(later));
            queue.add(1, sum(sum(stale, whole(later)), first.longWait()));
        }
        return new Snapshot(
                stretches.convolver.retain(index.law()),
                stretches.convolver.retain(queue.law().reflected()));
    }

    private Masses whole(double setting) {
        return stretches.at(Source.index(setting)).whole();
    }

    /** Sums copies of a law by doubling. */
    private Masses repeated(Masses law, long copies) {
        if (copies == 1) {
            return law;
        }
        // The last doubling, of a law some twenty standard deviations wide, costs about as much as all the others.
        stretches.convolver.expect(400 * law.variance() * copies);
        Masses half = repeated(law, copies / 2);
        Masses doubled = sum(half, half).normalised();
        return copies % 2 == 0 ? doubled : sum(doubled, law);
    }

    private Masses sum(Masses first, Masses second) {
        return stretches.convolver.sum(first, second).trimmed(Stretches.NEGLIGIBLE);
    }
}
