package org.transiq.sparse.internal.passage;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.transiq.core.Accuracy;
import org.transiq.core.Method;
import org.transiq.core.Options;
import org.transiq.core.Times;
import org.transiq.core.internal.budget.Tolerances;
import org.transiq.core.internal.method.Output;
import org.transiq.sparse.Reward;
import org.transiq.sparse.internal.chain.BoundChain;
import org.transiq.sparse.internal.chain.ChainValues;
import org.transiq.sparse.internal.evolution.Evolver;
import org.transiq.sparse.internal.longrun.LongRunAnalysis;
import org.transiq.sparse.internal.measure.GroupProbe;

/**
 * Finds the mean duration of a passage for all its beginnings in one sweep of −m′ = 1 + T(t) m, back from a
 * {@link PassageHorizon}. Once the rates have settled, m is constant. Not thread-safe.
 */
public final class PassageMeans {
    private static final double COARSEST_TOLERANCE = 1e-3;

    private final EntryDistributions entries;
    private final PassageChain passage;
    private final BoundChain chain;
    private final Options options;
    private final StageWork work;
    private final Evolver evolver;
    private final PassageHorizon horizon;
    private Accuracy accuracy;

    public PassageMeans(EntryDistributions entries, Options options, StageWork work) {
        this.entries = entries;
        this.options = options;
        this.work = work;
        evolver = new Evolver(options.threads());
        passage = entries.passage();
        chain = passage.chain();
        horizon = PassageHorizon.find(passage, entries.times().last(), options, work);
        accuracy = horizon.accuracy();
    }

    /** Returns the mean at each time; infinity where the passage may never end. */
    public double[] solve() {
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
            double[] chances = expected(endless, Evolver.NOTHING);
            Arrays.setAll(means, i -> chances[i] != 0 ? Double.POSITIVE_INFINITY : means[i]);
            accuracy = ofMeans;
        }
        return means;
    }

    public Accuracy accuracy() {
        return accuracy;
    }

    private double[] meansAtHorizon() {
        double[] values = new double[chain.size()];
        if (horizon.time() < passage.settlingTime()) {
            passage.endangered(horizon.time()).stream().forEach(state -> values[state] = Double.POSITIVE_INFINITY);
            return values;
        }
        Arrays.fill(values, 1);
        ChainValues means = LongRunAnalysis.expectedReward(
                chain.settledAt(horizon.time()),
                passage.target(),
                values,
                withShare(0.25).withMethod(Method.AUTO));
        count(new Evolver.Report(means.accuracy(), means.statistics(), 0, span -> 0), 1);
        return means.values();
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
            Output output = new Output(
                    early,
                    times::get,
                    GroupProbe.gathering(chain.size(), entries.states()),
                    (index, gathered) -> expected[index] = entries.expected(index, gathered));
            count(evolver.backward(chain, end, values, reward, output, withShare(0.35)), 1);
        }
        return expected;
    }

    /** An error in a late stage reaches only the passages that last until then, so late stages can be coarse. */
    private double[] throughStages(double[] finalValues, Reward reward) {
        double[] values = finalValues;
        List<PassageHorizon.Stage> stages = horizon.stages();
        for (int i = stages.size() - 1; i >= 0; i--) {
            PassageHorizon.Stage stage = stages.get(i);
            Options coarse = withShare(0.35 / stages.size() / stage.survival());
            count(
                    evolver.backward(chain, stage.to(), values, reward, Output.until(stage.from()), coarse),
                    stage.survival());
            values = evolver.finalVector();
        }
        return values;
    }

    private void count(Evolver.Report run, double weightOfError) {
        Accuracy ofRun = work.add(run);
        accuracy = accuracy.plus(new Accuracy(weightOfError * ofRun.error(), ofRun.kind()));
    }

    private Options withShare(double share) {
        return Tolerances.near(options, Math.min(COARSEST_TOLERANCE, share * options.tolerance()));
    }
}
