package org.transiq.models.feedback;

import java.util.HashMap;
import java.util.Map;

/** Carries the loop from the crossing of a threshold to the arrival of the first message that tells of it. */
final class DelayStep {
    private final FeedbackLoop loop;
    private final Source source;
    private final Stretches stretches;
    private final Convolver convolver;
    private final boolean congested;
    private final Map<Integer, Snapshot> byIndex = new HashMap<>();

    /** Creates the step during which the messages still under way say "congested", or else "clear". */
    DelayStep(Tools tools, boolean congested) {
        loop = tools.loop();
        source = tools.source();
        stretches = tools.stretches();
        convolver = tools.convolver();
        this.congested = congested;
    }

    /** Returns the laws at the crossing itself. */
    Snapshot crossing(IntegerLaw index) {
        return new Snapshot(index, IntegerLaw.point(threshold()));
    }

    Snapshot apply(IntegerLaw atCrossing) {
        Mixture index = new Mixture();
        Mixture queue = new Mixture();
        for (long from = atCrossing.least(); from <= atCrossing.greatest(); from++) {
            double weight = atCrossing.probability(from);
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
        IntegerLaw stale = IntegerLaw.point(threshold());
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
                convolver.retain(index.law()), convolver.retain(queue.law().reflected()));
    }

    private IntegerLaw whole(double setting) {
        return stretches.at(Source.index(setting)).whole();
    }

    /** Sums copies of a law by doubling. */
    private IntegerLaw repeated(IntegerLaw law, long copies) {
        if (copies == 1) {
            return law;
        }
        // The last doubling, of a law some twenty standard deviations wide, costs about as much as all the others.
        convolver.expect(400 * law.variance() * copies);
        IntegerLaw half = repeated(law, copies / 2);
        IntegerLaw doubled = sum(half, half).normalised();
        return copies % 2 == 0 ? doubled : sum(doubled, law);
    }

    private IntegerLaw sum(IntegerLaw first, IntegerLaw second) {
        return convolver.sum(first, second).trimmed(Stretches.NEGLIGIBLE);
    }
}
