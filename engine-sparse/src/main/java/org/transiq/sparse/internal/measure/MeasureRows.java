package org.transiq.sparse.internal.measure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.transiq.core.InputException;
import org.transiq.core.Numbers;
import org.transiq.core.internal.schedule.Curve;
import org.transiq.sparse.Measure;
import org.transiq.sparse.Reward;

/** Turns the values of a compiled probe into measures. */
public final class MeasureRows {
    private final List<Measure> measures;
    private final RewardProbe probe;
    private final Curve[] curves;
    private final double[] expected;
    private final double[][] arguments;
    private final double[] row;

    public MeasureRows(
            List<Measure> measures, Function<List<Reward>, RewardProbe> compiler, UnaryOperator<Curve> binding) {
        this.measures = List.copyOf(measures);
        List<Reward> rewards = new ArrayList<>();
        measures.forEach(measure -> rewards.addAll(measure.rewards()));
        probe = compiler.apply(rewards);
        curves = IntStream.range(0, probe.size())
                .mapToObj(term -> binding.apply(probe.curve(term)))
                .toArray(Curve[]::new);
        expected = new double[rewards.size()];
        arguments = measures.stream()
                .map(measure -> new double[measure.rewards().size()])
                .toArray(double[][]::new);
        row = new double[measures.size()];
    }

    public RewardProbe probe() {
        return probe;
    }

    /** Returns the measures, in an array that is reused. */
    public double[] measures(double[] probed, double time) {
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
}
