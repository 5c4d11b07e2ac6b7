package org.transiq.sparse;

import java.util.Arrays;
import java.util.BitSet;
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
import org.transiq.core.internal.Integrator;
import org.transiq.core.internal.Output;
import org.transiq.core.internal.Probe;
import org.transiq.core.internal.budget.Tolerances;
import org.transiq.sparse.internal.GroupProbe;
import org.transiq.sparse.internal.StateSpace;

/** The distributions over its first states with which a passage begins at each of some times. */
final class Entries implements Result {
    private static final double FINEST_RK4_TOLERANCE = 1e-14;

    private final Times times;
    private final PassageChain passage;
    private final int[] states;
    private final double[][] weights;
    private final double[] probabilities;
    private final Distribution initial;
    private final Accuracy runAccuracy;
    private final Statistics statistics;

    private Entries(Chain unsolved, Start start, Passage description, Times times, Options options) {
        long began = System.nanoTime();
        this.times = times;
        // Mass that has crossed a cut stays there, so the last time tells how wide the cuts must be.
        Distribution trial = Truncation.unbounded(unsolved).isEmpty()
                ? null
                : new TransientSolver(options).solve(unsolved, start, times.last());
        initial = start.resolve(trial == null ? unsolved : trial.chain(), Tolerances.share(options, 0.01));
        Chain system = initial.chain();
        Passage.Route route = description.route();
        passage = new PassageChain(route == null ? system : route.chain(), description.target());

        BitSet entering = system.states(description.condition());
        entering.andNot(PassageChain.beyondCut(system));
        int[] sources = entering.stream().toArray();
        int[] firsts = route == null ? sources : firstStates(system, sources, route);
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
        Probe probe = new GroupProbe(system.size(), sources, groups, states.length);
        Integrator.Outcome outcome = new Integrator(options.threads())
                .run(
                        system.structure().forward(system.curves()),
                        initial.probabilities(),
                        0,
                        new Output(times.size(), times::get, probe, this::keep),
                        options);
        runAccuracy = trial == null ? outcome.accuracy() : outcome.accuracy().worst(trial.accuracy());
        statistics = system.statistics(
                outcome.method(), outcome.threads(), outcome.steps(), (System.nanoTime() - began) * 1e-9);
    }

    /**
     * Finds the distributions within the tolerance. Conditioning divides the error of the system's run by the
     * probability of the condition, so where that is small the run is repeated more finely.
     */
    static Entries find(Chain system, Start start, Passage passage, Times times, Options options) {
        for (double tolerance = options.tolerance() / 2; ; ) {
            tolerance = Math.max(Tolerances.FINEST, tolerance);
            Entries entries = new Entries(system, start, passage, times, options.withTolerance(tolerance));
            int rarest = entries.rarest(tolerance > Tolerances.FINEST);
            if (rarest < 0 || entries.errorAt(rarest) <= options.tolerance()) {
                return entries;
            }
            double probability = Math.max(0, entries.probabilities[rarest]);
            double finer = Math.min(tolerance, options.tolerance() * probability) / 4;
            if (tolerance == Tolerances.FINEST || (options.method() == Method.RK4 && finer < FINEST_RK4_TOLERANCE)) {
                throw entries.tooRare(rarest, options);
            }
            tolerance = finer;
        }
    }

    Times times() {
        return times;
    }

    PassageChain passage() {
        return passage;
    }

    /** Returns the first states, ascending. Callers must not write to the array. */
    int[] states() {
        return states;
    }

    /** Tells whether the passage can begin at a time. */
    boolean isPossible(int index) {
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
                + (options.method() == Method.RK4 ? "use --method uniformization" : "choose other times"));
    }

    private static int[] firstStates(Chain system, int[] sources, Passage.Route route) {
        Model model = route.chain().model();
        if (model.isDiscrete() != system.model().isDiscrete()) {
            throw new InputException("a passage and its system must both be in continuous or both in discrete time");
        }
        int[] least = model.variables().stream().mapToInt(Variable::low).toArray();
        int[] values = least.clone();
        NextState entered = (variable, value) -> values[variable] = value;
        StateSpace.Cursor cursor = system.structure().states().cursor();
        int[] firsts = new int[sources.length];
        for (int i = 0; i < sources.length; i++) {
            System.arraycopy(least, 0, values, 0, least.length);
            route.entry().accept(cursor.moveTo(sources[i]), entered);
            firsts[i] = route.chain().indexOf(values);
            if (firsts[i] < 0) {
                throw new InputException("state " + cursor + " enters the passage at "
                        + model.describe(variable -> values[variable])
                        + ", which is not a state of its chain; include that state, or rule this one out");
            }
        }
        return firsts;
    }
}
