package org.transiq.sparse.internal.passage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.transiq.core.Accuracy;
import org.transiq.core.AccuracyException;
import org.transiq.core.InputException;
import org.transiq.core.Limits;
import org.transiq.core.Method;
import org.transiq.core.Numbers;
import org.transiq.core.Options;
import org.transiq.core.Result;
import org.transiq.core.Statistics;
import org.transiq.core.Times;
import org.transiq.core.internal.budget.Tolerances;
import org.transiq.core.internal.method.Output;
import org.transiq.core.internal.sweep.Probe;
import org.transiq.sparse.Model;
import org.transiq.sparse.NextState;
import org.transiq.sparse.internal.chain.BoundChain;
import org.transiq.sparse.internal.chain.ChainDistribution;
import org.transiq.sparse.internal.evolution.Evolver;
import org.transiq.sparse.internal.evolution.ForwardAnalysis;
import org.transiq.sparse.internal.explore.StateSpace;
import org.transiq.sparse.internal.measure.GroupProbe;
import org.transiq.sparse.internal.start.StartRule;

/** The distributions over its first states with which a passage begins at each of some times. */
public final class EntryDistributions implements Result {
    private final Times times;
    private final PassageChain passage;
    private final int[] states;
    private final double[][] weights;
    private final double[] probabilities;
    private final ChainDistribution initial;
    private final Accuracy runAccuracy;
    private final Statistics statistics;

    private EntryDistributions(BoundChain unsolved, StartRule start, PassageRoute route, Times times, Options options) {
        Evolver evolver = new Evolver(options.threads());
        this.times = times;
        initial = start.resolve(unsolved, 0, Tolerances.share(options, 0.01));
        // The region of an infinite chain moves, so the states that it needs are known only after the run.
        List<ChainDistribution> seen = new ArrayList<>();
        ChainDistribution last = initial.chain().isOpen() ? observe(evolver, seen, options) : null;
        BoundChain system = initial.chain();
        for (ChainDistribution distribution : seen) {
            system = distribution.onto(system, options).chain();
        }
        BoundChain own = route.chain();
        passage = PassageChain.of(own == null ? system : own, route.target());

        BitSet entering = system.states(route.condition());
        system.frontier().forEach(entering::clear);
        int[] sources = entering.stream().toArray();
        int[] firsts = own == null ? sources : firstStates(system, sources, own, route);
        BitSet distinct = new BitSet();
        IntStream.of(firsts).forEach(distinct::set);
        states = distinct.stream().toArray();
        int[] groups = IntStream.of(firsts)
                .map(first -> Arrays.binarySearch(states, first))
                .toArray();

        Limits.requireMemory(
                (Double.BYTES * (double) states.length + 80) * times.size(),
                "a passage with " + states.length + " first states, begun at " + times.size() + " times,");
        weights = new double[times.size()][];
        probabilities = new double[times.size()];
        if (last == null) {
            Probe probe = new GroupProbe(system.size(), sources, groups, states.length);
            Output output = new Output(times.size(), times::get, probe, this::keep);
            Evolver.Report report = evolver.forward(system, initial.probabilities(), 0, output, options);
            runAccuracy = report.accuracy();
            statistics = report.statistics();
            return;
        }
        for (int index = 0; index < times.size(); index++) {
            double[] all = seen.get(index).onto(system, options).probabilities();
            double[] grouped = new double[states.length];
            for (int i = 0; i < sources.length; i++) {
                grouped[groups[i]] += all[sources[i]];
            }
            keep(index, grouped);
        }
        runAccuracy = last.accuracy();
        statistics = last.statistics();
    }

    private ChainDistribution observe(Evolver evolver, List<ChainDistribution> seen, Options options) {
        StartRule exact = (chain, time, unused) -> ChainDistribution.exact(chain, initial.probabilities());
        return new ForwardAnalysis(evolver, 0, options).observe(initial.chain(), exact, times, distribution -> {
            BoundChain region = distribution.chain();
            Limits.requireMemory(
                    2.0 * Double.BYTES * region.size() * times.size(), "a passage begun at " + times.size() + " times");
            // What lies on the frontier already counts as error.
            double[] masses = distribution.probabilities().clone();
            region.clearFrontier(masses);
            seen.add(ChainDistribution.exact(region, masses));
        });
    }

    /**
     * Finds the distributions within the tolerance. Conditioning divides the error of the system's run by the
     * probability of the condition, so where that is small the run is repeated more finely.
     */
    public static EntryDistributions find(
            BoundChain system, StartRule start, PassageRoute passage, Times times, Options options) {
        for (double tolerance = options.tolerance() / 2; ; ) {
            tolerance = Math.max(Tolerances.FINEST, tolerance);
            EntryDistributions entries =
                    new EntryDistributions(system, start, passage, times, options.withTolerance(tolerance));
            int rarest = entries.rarest(tolerance > Tolerances.FINEST);
            if (rarest < 0 || entries.errorAt(rarest) <= options.tolerance()) {
                return entries;
            }
            double probability = Math.max(0, entries.probabilities[rarest]);
            double finer = Math.min(tolerance, options.tolerance() * probability) / 4;
            if (tolerance == Tolerances.FINEST
                    || (options.method() == Method.RK4 && finer < Tolerances.FINEST_FOR_RK4)) {
                throw entries.tooRare(rarest, options);
            }
            tolerance = finer;
        }
    }

    public Times times() {
        return times;
    }

    public PassageChain passage() {
        return passage;
    }

    /** Returns the first states, ascending. Callers must not write to the array. */
    int[] states() {
        return states;
    }

    /** Tells whether the passage can begin at a time. */
    public boolean isPossible(int index) {
        return probabilities[index] > 0;
    }

    /** Returns the expected value of numbers that belong to the first states. */
    double expected(int index, double[] values) {
        double[] weight = weights[index];
        double sum = 0;
        for (int i = 0; i < weight.length; i++) {
            sum += weight[i] * values[i];
        }
        return sum / probabilities[index];
    }

    /** Returns the probabilities of all states of the passage's chain. */
    double[] distribution(int index) {
        double[] all = new double[passage.chain().size()];
        for (int i = 0; i < states.length; i++) {
            all[states[i]] = weights[index][i] / probabilities[index];
        }
        return all;
    }

    @Override
    public Accuracy accuracy() {
        int rarest = rarest(false);
        Accuracy.Kind kind = runAccuracy.plus(initial.accuracy()).kind();
        return kind == Accuracy.Kind.NONE ? Accuracy.NONE : new Accuracy(rarest < 0 ? 0 : errorAt(rarest), kind);
    }

    @Override
    public Statistics statistics() {
        return statistics;
    }

    private void keep(int index, double[] values) {
        weights[index] = values.clone();
        for (double value : values) {
            probabilities[index] += value;
        }
    }

    /** Returns the time with the largest error, or -1 if none has any. A computed zero may be such an error. */
    private int rarest(boolean doubtingZeros) {
        int rarest = -1;
        for (int index = 0; index < times.size() && states.length > 0; index++) {
            if ((doubtingZeros || isPossible(index)) && errorAt(index) > (rarest < 0 ? 0 : errorAt(rarest))) {
                rarest = index;
            }
        }
        return rarest;
    }

    private double errorAt(int index) {
        double error = initial.accuracy().error() + (times.get(index) > 0 ? runAccuracy.error() : 0);
        return error == 0 ? 0 : 2 * error / Math.max(0, probabilities[index]);
    }

    private AccuracyException tooRare(int index, Options options) {
        return new AccuracyException("the passage begins at time " + Numbers.format(times.get(index))
                + " with a probability of only about " + Numbers.brief(Math.max(0, probabilities[index]))
                + ", too small to condition on within the tolerance; "
                + (options.method() == Method.RK4 ? "use Options.withMethod(UNIFORMIZATION)" : "choose other times"));
    }

    private static int[] firstStates(BoundChain system, int[] sources, BoundChain own, PassageRoute route) {
        Model model = own.model();
        if (model.isDiscrete() != system.model().isDiscrete()) {
            throw new InputException("a passage and its system must both be in continuous or both in discrete time");
        }
        int[] least = StartRule.emptyState(model);
        int[] values = least.clone();
        NextState entered = (variable, value) -> values[variable] = value;
        StateSpace.Cursor cursor = system.structure().states().cursor();
        int[] firsts = new int[sources.length];
        for (int i = 0; i < sources.length; i++) {
            System.arraycopy(least, 0, values, 0, least.length);
            route.entry().accept(cursor.moveTo(sources[i]), entered);
            firsts[i] = own.indexOf(values);
            if (firsts[i] < 0) {
                throw new InputException("state " + cursor + " enters the passage at "
                        + model.describe(variable -> values[variable])
                        + ", which is not a state of its chain; include that state, or rule this one out");
            }
        }
        return firsts;
    }
}
