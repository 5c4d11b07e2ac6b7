package org.transiq.models.feedback;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.transiq.core.InputException;
import org.transiq.core.Numbers;
import org.transiq.models.internal.law.Masses;

/** A loop's control law, with every answer checked. Thread-safe. */
final class Source {
    /** A mean gap that differs from the service time only by rounding counts as equal to it. */
    private static final double ROUNDING = 1e-11;

    private static final int MOST_MESSAGES_TO_REST = 10 * ControlLaw.MOST_LEVELS;

    private final ControlLaw law;
    private final int service;
    private final Map<Integer, Double> meanGaps = new ConcurrentHashMap<>();
    private final int slowest;
    private final int fastest;

    /** Throws {@link InputException} if the loop cannot cycle. */
    Source(FeedbackLoop loop) {
        law = loop.law();
        service = loop.service();
        double slow = rest(1, true);
        slowest = index(slow);
        fastest = index(rest(slow, false));
    }

    static int index(double setting) {
        return (int) Math.floor(setting + 0.5);
    }

    int slowest() {
        return slowest;
    }

    int fastest() {
        return fastest;
    }

    double next(double setting, boolean congested) {
        double next = law.next(setting, congested);
        if (!(next >= 0.5 && next < ControlLaw.MOST_LEVELS + 0.5)) {
            throw new InputException("the control law takes the setting " + Numbers.format(setting) + " to "
                    + Numbers.format(next) + ", but an index must be between 1 and " + ControlLaw.MOST_LEVELS);
        }
        return next;
    }

    Masses gap(int index) {
        Masses gap = law.gap(index).masses();
        if (gap.first() < 1) {
            throw new InputException("the control law allows a gap of " + gap.first() + " at index " + index
                    + ", but gaps must be at least 1");
        }
        return gap;
    }

    double meanGap(int index) {
        return meanGaps.computeIfAbsent(index, key -> gap(key).mean());
    }

    /** Tells whether the queue drifts, at this index, the way that such messages want it to. */
    boolean obeys(int index, boolean congested) {
        return congested ? meanGap(index) > service * (1 + ROUNDING) : meanGap(index) < service * (1 - ROUNDING);
    }

    /** Throws {@link InputException} unless the queue will cross its threshold while the source rests at this index. */
    void requireObedience(int index, boolean congested) {
        if (!obeys(index, congested)) {
            throw new InputException("the loop cannot cycle: " + messages(congested) + " leave the source at index "
                    + index + " with the mean gap " + Numbers.brief(meanGap(index)) + ", which must be "
                    + (congested ? "above" : "below") + " service = " + service);
        }
    }

    private double rest(double from, boolean congested) {
        double setting = from;
        for (int message = 0; message < MOST_MESSAGES_TO_REST; message++) {
            double next = next(setting, congested);
            if (next == setting) {
                requireObedience(index(setting), congested);
                return setting;
            }
            setting = next;
        }
        throw new InputException("the control law does not come to rest within " + MOST_MESSAGES_TO_REST + " "
                + messages(congested) + "; give its setting a floor and a ceiling");
    }

    private static String messages(boolean congested) {
        return congested ? "\"congested\" messages" : "\"clear\" messages";
    }
}
