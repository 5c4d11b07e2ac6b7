package org.transiq.formats.internal.property;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import org.transiq.core.Accuracy;
import org.transiq.core.Limits;
import org.transiq.core.Method;
import org.transiq.core.Options;
import org.transiq.core.Statistics;
import org.transiq.core.internal.budget.Tolerances;
import org.transiq.sparse.AbsorptionSolver;
import org.transiq.sparse.Chain;
import org.transiq.sparse.HorizonSolver;
import org.transiq.sparse.Reward;
import org.transiq.sparse.StateValues;
import org.transiq.sparse.internal.inside.Insides;

/** Computes probabilities and expected rewards with the engine's solvers, and keeps count of their work. */
final class NumericPaths implements Paths {
    private final Chain chain;
    private final HorizonSolver horizon;
    private final Options options;
    private final Options timeless;
    private final Function<double[], StateValues> longRunAverages;
    private Statistics statistics = Statistics.NONE;

    NumericPaths(Chain chain, Options options) {
        this.chain = chain;
        horizon = new HorizonSolver(options);
        timeless = options.withMethod(Method.AUTO);
        this.options = options;
        longRunAverages = Insides.get().longRunAverages(chain, timeless);
    }

    Statistics statistics() {
        return statistics;
    }

    @Override
    public Answer evolve(BitSet absorbing, double from, double to, Answer last) {
        if (from == to) {
            return last;
        }
        Answer first = record(horizon.expected(with(absorbing), from, to, last.values));
        return new Answer(first.values, first.accuracy.plus(last.accuracy));
    }

    @Override
    public Answer reach(BitSet absorbing, BitSet target) {
        return record(
                new AbsorptionSolver(timeless).probability(absorbing.equals(target) ? chain : with(absorbing), target));
    }

    @Override
    public Answer longRun(BitSet states) {
        return longRunAverage(Answer.indicator(states, chain.size()).values);
    }

    /** Returns the probability that the next transition leads to a target. It is 0 or 1 only if it is exactly so. */
    Answer next(BitSet target) {
        double[] loops = SelfLoops.rates(chain);
        double[] inside = new double[chain.size()];
        double[] outside = new double[chain.size()];
        chain.forEachTransition(0, (from, to, rate) -> (target.get(to) ? inside : outside)[from] += rate);
        for (int state = 0; state < inside.length; state++) {
            // A state that nothing leaves stays, whether by a loop of its own or by that of a deadlock.
            double loop = inside[state] + outside[state] == 0 ? 1 : loops[state];
            (target.get(state) ? inside : outside)[state] += loop;
            double share = inside[state] / (inside[state] + outside[state]);
            inside[state] = outside[state] > 0 ? Math.min(share, Math.nextDown(1.0)) : share;
        }
        return new Answer(inside, Accuracy.EXACT);
    }

    Answer rewardAt(Reward reward, double time) {
        return evolve(new BitSet(), 0, time, new Answer(chain.values(reward, time), Accuracy.EXACT));
    }

    Answer rewardBy(Reward rate, double time) {
        return record(horizon.accumulated(chain, 0, time, rate));
    }

    /**
     * Returns the totals of a constant rate that is never negative, each going on from the one before. An error of
     * ε·(1 + total) stays within that as the totals grow, so the errors add, at the price of a factor of 2.
     */
    Map<Double, Answer> rewardsBy(Reward rate, double[] ascendingTimes) {
        Limits.requireMemory(
                chain.memoryNeeded() + (double) ascendingTimes.length * Double.BYTES * chain.size(), "the properties");
        HorizonSolver solver = new HorizonSolver(Tolerances.share(options, 0.5 / ascendingTimes.length));
        Map<Double, Answer> totals = new HashMap<>();
        Answer total = new Answer(new double[chain.size()], Accuracy.EXACT);
        double reached = 0;
        for (double time : ascendingTimes) {
            Answer next = record(solver.expected(chain, 0, time - reached, total.values, rate));
            total = new Answer(next.values, total.accuracy.plus(next.accuracy).plus(next.accuracy));
            totals.put(time, total);
            reached = time;
        }
        return totals;
    }

    Answer rewardUntil(Reward rate, BitSet target) {
        return record(new AbsorptionSolver(timeless).expectedReward(chain, target, chain.values(rate, 0)));
    }

    Answer longRunAverage(double[] values) {
        return record(longRunAverages.apply(values));
    }

    private Chain with(BitSet absorbing) {
        return absorbing.isEmpty() ? chain : chain.withAbsorbing(absorbing);
    }

    private Answer record(StateValues result) {
        statistics = statistics.plus(result.statistics());
        return new Answer(result.toArray(), result.accuracy());
    }
}
