package org.transiq.sparse.internal.simulation;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.transiq.core.AccuracyException;
import org.transiq.core.Numbers;
import org.transiq.core.internal.schedule.Curve;

/**
 * A staircase that lies on or above a rate's schedule up to a horizon. Events are proposed at the staircase's rate and
 * accepted in proportion to the true one. Where the schedule is flat the two coincide. Immutable.
 */
final class Envelope {
    private static final int MOST_BREAKS = 1 << 12;
    private static final int STEPS_OVER_HORIZON = 32;
    private static final int FEWEST_STEPS_PER_PIECE = 2;
    /** The peak of a caller's own function is found by sampling, and may be a little too low. */
    private static final double HEADROOM = 1.05;

    private final Curve curve;
    private final double[] ends;
    private final double[] heights;
    private final boolean[] exact;

    Envelope(Curve curve, double horizon) {
        this.curve = curve;
        boolean followsBreaks = curve.breaks(0, horizon) <= MOST_BREAKS;
        ends = stepEnds(curve, horizon, followsBreaks);
        heights = new double[ends.length];
        exact = new boolean[ends.length];
        for (int step = 0; step < ends.length; step++) {
            double from = step == 0 ? 0 : ends[step - 1];
            double to = Math.max(from, Math.nextDown(ends[step]));
            double middle = from + (to - from) / 2;
            exact[step] = followsBreaks && curve.isFlat(middle);
            if (exact[step]) {
                heights[step] = curve.asRate(curve.at(middle));
            } else {
                curve.asRate(curve.lowest(from, to));
                heights[step] = HEADROOM * curve.asRate(curve.peak(from, to));
            }
        }
    }

    /** Returns the step that holds a time, searching on from a step that does not lie beyond it. */
    int stepAt(double time, int from) {
        if (time < ends[from]) {
            return from;
        }
        int found = Arrays.binarySearch(ends, from, ends.length, time);
        return Math.min(ends.length - 1, found >= 0 ? found + 1 : -found - 1);
    }

    double end(int step) {
        return ends[step];
    }

    double height(int step) {
        return heights[step];
    }

    boolean accepts(int step, double time, SplittableRandom random) {
        if (exact[step]) {
            return true;
        }
        double rate = curve.asRate(curve.at(time));
        if (rate > heights[step]) {
            throw new AccuracyException("the schedule " + curve.label() + " has a peak near time " + Numbers.brief(time)
                    + " that is too narrow to find; build it with steps, ramp or pulse");
        }
        return random.nextDouble() * heights[step] < rate;
    }

    private static double[] stepEnds(Curve curve, double horizon, boolean followsBreaks) {
        DoubleStream.Builder ends = DoubleStream.builder();
        for (double from = 0; from < horizon; ) {
            double to = followsBreaks ? Math.min(horizon, curve.nextBreak(from)) : horizon;
            int steps = followsBreaks && curve.isFlat(from + (to - from) / 2)
                    ? 1
                    : Math.max(FEWEST_STEPS_PER_PIECE, (int) ((to - from) / horizon * STEPS_OVER_HORIZON));
            for (int step = 1; step < steps; step++) {
                ends.add(from + (to - from) / steps * step);
            }
            ends.add(to);
            from = to;
        }
        return ends.add(horizon).build().distinct().toArray();
    }
}
