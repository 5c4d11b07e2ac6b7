package org.transiq.sparse;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.transiq.core.Accuracy;
import org.transiq.core.Method;
import org.transiq.core.Options;
import org.transiq.core.Times;
import org.transiq.sparse.internal.GroupProbe;

/**
 * Finds the mean duration of a passage for all its beginnings in one sweep of −m′ = 1 + T(t) m, back from a horizon.
 * That is the time at which the rates settle, from which m is constant; or else one so late that hardly any passage is
 * still under way. Not thread-safe.
 */
final class PassageMeans {
    /** Rates that settle within this many jumps after the last beginning are followed all the way. */
    private static final int JUMPS_WORTH_FOLLOWING = 2048;

    private static final int JUMPS_IN_FIRST_STAGE = 64;

    /** Bounds on the survival are multiplied together, so each needs only a few digits. */
    private static final double SURVIVAL_TOLERANCE = 1e-6;

    /** The share of the tolerance for the passages that outlast the horizon; small, as their length is a guess. */
    private static final double HORIZON_SHARE = 1e-3;

    private final Entries entries;
    private final PassageChain passage;
    private final Chain chain;
    private final Options options;
    private final Effort effort;
    private final HorizonSolver solver;
    private Accuracy accuracy = Accuracy.EXACT;

    PassageMeans(Entries entries, Options options, Effort effort) {
        this.entries = entries;
        this.options = options;
        this.effort = effort;
        passage = entries.passage();
        chain = passage.chain();
        solver = new HorizonSolver(options.withTolerance(Math.max(1e-100, options.tolerance() / 2)));
    }

    /** Returns the mean at each time; infinity where the passage may never end. */
    double[] solve() {
        double horizon = findHorizon();
        boolean settled = horizon >= passage.settlingTime();
        double[] remaining =
                settled ? settledMeans(horizon) : indicator(passage.endangered(horizon), Double.POSITIVE_INFINITY);

        // The sweep cannot carry infinities, so a second one carries the chance of meeting one.
        double[] endless = new double[remaining.length];
        for (int state = 0; state < remaining.length; state++) {
            if (Double.isInfinite(remaining[state])) {
                endless[state] = 1;
                remaining[state] = 0;
            }
        }
        double[] means = expected(horizon, remaining, Reward.of(state -> passage.hasEnded(state) ? 0 : 1));
        if (DoubleStream.of(endless).anyMatch(flag -> flag > 0)) {
            double[] chances = expected(horizon, endless, HorizonSolver.NOTHING);
            Arrays.setAll(means, i -> chances[i] != 0 ? Double.POSITIVE_INFINITY : means[i]);
        }
        return means;
    }

    Accuracy accuracy() {
        return accuracy;
    }

    /** Returns, for each beginning, the expected final value at the horizon plus the reward until then. */
    private double[] expected(double horizon, double[] finalValues, Reward reward) {
        Times times = entries.times();
        double[] expected = new double[times.size()];
        double[] atHorizon = IntStream.of(entries.states())
                .mapToDouble(state -> finalValues[state])
                .toArray();
        int early = times.size();
        for (; early > 0 && times.get(early - 1) >= horizon; early--) {
            expected[early - 1] = entries.expected(early - 1, atHorizon);
        }
        if (early > 0) {
            StateValues swept = solver.sweep(
                    chain,
                    horizon,
                    finalValues,
                    reward,
                    Times.of(Arrays.copyOf(times.toArray(), early)),
                    GroupProbe.gathering(chain.size(), entries.states()),
                    (index, values) -> expected[index] = entries.expected(index, values));
            effort.add(swept.statistics());
            accuracy = reward == HorizonSolver.NOTHING ? accuracy : accuracy.plus(swept.accuracy());
        }
        return expected;
    }

    private double[] settledMeans(double time) {
        Options direct = options.withMethod(Method.AUTO).withTolerance(Math.max(1e-100, options.tolerance() / 4));
        double[] ones = new double[chain.size()];
        Arrays.fill(ones, 1);
        StateValues means =
                new AbsorptionSolver(direct).expectedReward(passage.frozenAt(time, options), passage.target(), ones);
        effort.add(means.statistics());
        accuracy = accuracy.plus(means.accuracy());
        return means.toArray();
    }

    /** The largest survival over all states in a span is at most the product of those in its stages. */
    private double findHorizon() {
        double last = entries.times().last();
        double settling = passage.settlingTime();
        if (settling - last <= passage.timeOf(JUMPS_WORTH_FOLLOWING)) {
            return settling;
        }
        HorizonSolver rough = new HorizonSolver(options.withTolerance(SURVIVAL_TOLERANCE));
        double goal = HORIZON_SHARE * options.tolerance();
        double survival = 1;
        double longestMean = 0;
        double span = Math.max(passage.timeOf(JUMPS_IN_FIRST_STAGE), 4 * Math.ulp(last));
        for (double from = last; from + span < settling; ) {
            double to = from + span;
            BitSet waiting = passage.endangered(to);
            waiting.or(passage.target());
            waiting.flip(0, chain.size());
            StateValues stage = rough.expected(chain, from, to, indicator(waiting, 1));
            effort.add(stage.statistics());
            double stageSurvival =
                    Math.min(1, DoubleStream.of(stage.toArray()).max().orElseThrow() + SURVIVAL_TOLERANCE);
            longestMean += survival * span;
            survival *= stageSurvival;
            if (survival * Math.max(1, longestMean) <= goal) {
                accuracy = Accuracy.estimate(survival * Math.max(1, longestMean));
                return to;
            }
            effort.expectDecay(
                    survival / stageSurvival, survival, goal / Math.max(1, longestMean), (settling - to) / span);
            from = to;
            span *= stageSurvival > 1e-3 ? 2 : 1;
        }
        return settling;
    }

    private double[] indicator(BitSet states, double value) {
        double[] values = new double[chain.size()];
        states.stream().forEach(state -> values[state] = value);
        return values;
    }
}
