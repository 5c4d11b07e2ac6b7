package org.transiq.sparse.internal.sensitivity;

import java.util.BitSet;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.transiq.core.AccuracyException;
import org.transiq.core.InputException;
import org.transiq.core.Options;
import org.transiq.core.internal.sweep.Layout;
import org.transiq.core.internal.sweep.Resolvent;
import org.transiq.core.internal.vector.VectorOps;
import org.transiq.sparse.Chain;
import org.transiq.sparse.Reward;
import org.transiq.sparse.internal.chain.BoundChain;
import org.transiq.sparse.internal.chain.ChainDistribution;
import org.transiq.sparse.internal.chain.ChainValues;
import org.transiq.sparse.internal.csr.RateMatrix;
import org.transiq.sparse.internal.longrun.LongRunAnalysis;
import org.transiq.sparse.internal.measure.RewardVectors;

/** Derivatives of results without a time bound, under the rates at time 0. */
final class Settled {
    /** An implicit step so many jumps long ends where the chain does. */
    private static final double FOR_EVER = 1e60;

    private static final double WANTED_RESIDUAL = 1e-14;
    private static final double LARGEST_RESIDUAL = 1e-10;

    private Settled() {}

    /**
     * Solves sQ = −πQ̇ with Σs = 0. The time that the inflow πQ̇ spends in each state, until it comes to the likeliest
     * one, does so but for a multiple of π.
     */
    static double[] steady(ChainDistribution steady, String name, Options options) {
        BoundChain chain = steady.chain();
        double[] probabilities = steady.probabilities();
        if (!chain.isOpen() && chain.structure().components(chain.ratesAt(0)).closedCount() > 1) {
            throw new InputException(
                    "the chain has several closed classes, and the sensitivity of a steady state needs one;"
                            + " use run, or check with P=? [ F ... ]");
        }
        Layout layout = Layout.of(chain.size());
        double[] inflow = layout.newVector();
        forEachDerivative(chain, name, (source, target, rate) -> {
            inflow[Layout.PADDING + target] += probabilities[source] * rate;
            inflow[Layout.PADDING + source] -= probabilities[source] * rate;
        });
        BitSet ends = new BitSet();
        ends.set(steady.likeliest());
        chain.frontier().forEach(ends::set);
        double gamma = FOR_EVER / Math.max(1, chain.largestExitRate(0, 0));
        Resolvent resolvent =
                chain.withAbsorbing(ends).structure().forward(chain.curves()).newResolvent(options);
        resolvent.prepare(
                chain.curves().stream().mapToDouble(curve -> curve.at(0)).toArray(), gamma);
        double[] times = new double[chain.size()];
        // Without cancellation in the solves, a small derivative of a rare state keeps its digits.
        for (int sign : new int[] {-1, 1}) {
            double[] part = DoubleStream.of(inflow)
                    .map(flow -> Math.max(0, sign * flow))
                    .toArray();
            double size = DoubleStream.of(part).sum();
            double[] solution = layout.newVector();
            if (size > 0 && !(resolvent.solve(part, solution, WANTED_RESIDUAL * size) <= LARGEST_RESIDUAL * size)) {
                throw new AccuracyException(
                        "the equations for the steady state's derivative by " + name + " do not converge");
            }
            VectorOps.addScaled(times, sign * gamma, layout.unpad(solution));
        }
        ends.stream().forEach(state -> times[state] = 0);
        VectorOps.addScaled(times, -DoubleStream.of(times).sum(), probabilities);
        return times;
    }

    /**
     * Returns the derivative of each state's probability of a target or reward until it, given those values. It is
     * itself a reward, earned until the value is settled at the rate by which the parameter shifts it.
     */
    static ChainValues absorption(
            BoundChain chain, double[] values, BitSet settled, Reward reward, String name, Options options) {
        double[] rates = chain.ratesAt(0);
        double[] slopes = chain.rates(curve -> curve.derivative(name).at(0));
        if (IntStream.range(0, rates.length).anyMatch(rate -> rates[rate] == 0 && slopes[rate] != 0)) {
            throw new InputException("a rate that depends on " + name
                    + " is 0, where the chance of a target may jump; give it a small value");
        }
        double[] shift = new double[chain.size()];
        RewardVectors.of(chain.structure().states(), reward)
                .forEach((curve, weights) -> VectorOps.addScaled(
                        shift, chain.bind(curve).derivative(name).at(0), weights));
        forEachDerivative(chain, name, (source, target, rate) -> {
            boolean endless = Double.isInfinite(values[source]) || Double.isInfinite(values[target]);
            shift[source] += endless ? 0 : rate * (values[target] - values[source]);
        });
        return LongRunAnalysis.expectedReward(chain, settled, shift, options);
    }

    private static void forEachDerivative(BoundChain chain, String name, Chain.TransitionVisitor visitor) {
        RateMatrix incoming = chain.structure().matrix();
        double[] rates = chain.rates(curve -> curve.derivative(name).at(0));
        for (int target = 0; target < chain.size(); target++) {
            for (int entry = incoming.rowStarts()[target]; entry < incoming.rowStarts()[target + 1]; entry++) {
                if (rates[incoming.rates()[entry]] != 0) {
                    visitor.visit(incoming.columns()[entry], target, rates[incoming.rates()[entry]]);
                }
            }
        }
    }
}
