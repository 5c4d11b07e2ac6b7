package org.transiq.sparse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.transiq.core.InputException;
import org.transiq.core.Numbers;
import org.transiq.core.internal.schedule.Curve;
import org.transiq.sparse.internal.RewardProbe;

/** Turns the values of a compiled probe into measures, and into the expected values of further rewards. */
final class MeasureRows {
    private final List<Measure> measures;
    private final RewardProbe probe;
    private final Curve[] curves;
    private final double[] expected;
    private final double[][] arguments;
    private final double[] row;

    MeasureRows(Chain chain, List<Measure> measures, List<Reward> further) {
        this.measures = List.copyOf(measures);
        List<Reward> rewards = new ArrayList<>();
        measures.forEach(measure -> rewards.addAll(measure.rewards()));
        rewards.addAll(further);
        probe = chain.structure().probe(rewards);
        curves = IntStream.range(0, probe.size())
                .mapToObj(term -> chain.bind(probe.curve(term)))
                .toArray(Curve[]::new);
        expected = new double[rewards.size()];
        arguments = measures.stream()
                .map(measure -> new double[measure.rewards().size()])
                .toArray(double[][]::new);
        row = new double[measures.size()];
    }

    RewardProbe probe() {
        return probe;
    }

    /** Returns the measures, in an array that is reused. */
    double[] measures(double[] probed, double time) {
        Arrays.fill(expected, 0);
        for (int term = 0; term < curves.length; term++) {
            double factor = curves[term].at(time);
            if (!Double.isFinite(factor)) {
                throw new InputException("the schedule " + curves[term].label() + " is " + Numbers.format(factor)
                        + " at time " + Numbers.format(time) + ", but a reward must be finite");
            }
            expected[probe.reward(term)] += factor * probed[term];
        }
        int first = 0;
        for (int i = 0; i < row.length; i++) {
            System.arraycopy(expected, first, arguments[i], 0, arguments[i].length);
            row[i] = measures.get(i).from(arguments[i]);
            first += arguments[i].length;
        }
        return row;
    }

    /** Returns the expected values of the last {@code count} rewards, as of the last call of {@link #measures}. */
    double[] further(int count) {
        return Arrays.copyOfRange(expected, expected.length - count, expected.length);
    }
}
