package org.transiq.sparse;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.transiq.core.Accuracy;
import org.transiq.core.Method;
import org.transiq.core.Options;
import org.transiq.core.Times;
import org.transiq.core.internal.budget.Tolerances;
import org.transiq.sparse.internal.GroupProbe;

/**
 * Finds the mean duration of a passage for all its beginnings in one sweep of −m′ = 1 + T(t) m, back from a
 * {@link PassageHorizon}. Once the rates have settled, m is constant. Not thread-safe.
 */
final class PassageMeans {
    private static final double COARSEST_TOLERANCE = 1e-3;

    private final Entries entries;
    private final PassageChain passage;
    private final Chain chain;
    private final Options options;
    private final Effort effort;
    private final PassageHorizon horizon;
    private Accuracy accuracy;

    PassageMeans(Entries entries, Options options, Effort effort) {
        this.entries = entries;
        this.options = options;
        this.effort = effort;
        passage = entries.passage();
        chain = passage.chain();
        horizon = PassageHorizon.find(passage, entries.times().last(), options, effort);
        accuracy = horizon.accuracy();
    }

    /** Returns the mean at each time; infinity where the passage may never end. */
    double[] solve() {
        double[] remaining = meansAtHorizon();

        // The sweep cannot carry infinities, so a second one carries the chance of meeting one.
        double[] endless = new double[remaining.length];
        for (int state = 0; state < remaining.length; state++) {
            if (Double.isInfinite(remaining[state])) {
                endless[state] = 1;
                remaining[state] = 0;
            }
        }
        double[] means = expected(remaining, Reward.of(state -> passage.hasEnded(state) ? 0 : 1));
        if (DoubleStream.of(endless).anyMatch(flag -> flag > 0)) {
            Accuracy ofMeans = accuracy;
            double[] chances = expected(endless, HorizonSolver.NOTHING);
            Arrays.setAll(means, i -> chances[i] != 0 ? Double.POSITIVE_INFINITY : means[i]);
            accuracy = ofMeans;
        }
        return means;
    }

    Accuracy accuracy() {
        return accuracy;
    }

    private double[] meansAtHorizon() {
        double[] values = new double[chain.size()];
        if (horizon.time() < passage.settlingTime()) {
            passage.endangered(horizon.time()).stream().forEach(state -> values[state] = Double.POSITIVE_INFINITY);
            return values;
        }
        Arrays.fill(values, 1);
        StateValues means = new AbsorptionSolver(withShare(0.25).withMethod(Method.AUTO))
                .expectedReward(passage.chain().frozenAt(horizon.time()), passage.target(), values);
        return counted(means, 1);
    }

    /** Returns, for each beginning, the expected final value at the horizon plus the reward until then. */
    private double[] expected(double[] finalValues, Reward reward) {
        Times times = entries.times();
        double end = horizon.stages().isEmpty() ? horizon.time() : times.last();
        double[] values = throughStages(finalValues, reward);
        double[] atEnd = IntStream.of(entries.states())
                .mapToDouble(state -> values[state])
                .toArray();
        double[] expected = new double[times.size()];
        int early = times.size();
        for (; early > 0 && times.get(early - 1) >= end; early--) {
            expected[early - 1] = entries.expected(early - 1, atEnd);
        }
        if (early > 0) {
            StateValues swept = new HorizonSolver(withShare(0.35))
                    .sweep(
                            chain,
                            end,
                            values,
                            reward,
                            Times.of(Arrays.copyOf(times.toArray(), early)),
                            GroupProbe.gathering(chain.size(), entries.states()),
                            (index, gathered) -> expected[index] = entries.expected(index, gathered));
            counted(swept, 1);
        }
        return expected;
    }

    /** An error in a late stage reaches only the passages that last until then, so late stages can be coarse. */
    private double[] throughStages(double[] finalValues, Reward reward) {
        double[] values = finalValues;
        List<PassageHorizon.Stage> stages = horizon.stages();
        for (int i = stages.size() - 1; i >= 0; i--) {
            PassageHorizon.Stage stage = stages.get(i);
            HorizonSolver solver = new HorizonSolver(withShare(0.35 / stages.size() / stage.survival()));
            values = counted(solver.expected(chain, stage.from(), stage.to(), values, reward), stage.survival());
        }
        return values;
    }

    private double[] counted(StateValues values, double weightOfError) {
        effort.add(values.statistics());
        accuracy = accuracy.plus(new Accuracy(
                weightOfError * values.accuracy().error(), values.accuracy().kind()));
        return values.toArray();
    }

    private Options withShare(double share) {
        return Tolerances.near(options, Math.min(COARSEST_TOLERANCE, share * options.tolerance()));
    }
}
