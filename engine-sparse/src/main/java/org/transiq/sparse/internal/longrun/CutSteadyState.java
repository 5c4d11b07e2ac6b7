package org.transiq.sparse.internal.longrun;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.transiq.core.Accuracy;
import org.transiq.core.Options;
import org.transiq.sparse.Chain;
import org.transiq.sparse.State;
import org.transiq.sparse.Variable;
import org.transiq.sparse.internal.chain.BoundChain;
import org.transiq.sparse.internal.chain.ChainDistribution;
import org.transiq.sparse.internal.chain.Truncation;
import org.transiq.sparse.internal.explore.StateSpace;
import org.transiq.sparse.internal.linear.Components;
import org.transiq.sparse.internal.linear.Graph;

/**
 * The steady state of a model with unbounded variables, within one set of cuts. A transition across a cut ends on the
 * cut instead, or is dropped if there is no such state.
 */
final class CutSteadyState {
    /** The tail beyond a cut is judged from the last two of so many bands of the variable's range. */
    private static final int BANDS = 8;

    private static final double SLOWEST_DECAY = 0.99;

    private final BoundChain chain;
    private final ComponentSolver run;
    private final double[] limit;

    /** Where the mass ends that meets a cut before it has entered a closed class. */
    private final double[] escaped;

    private final double weightOfLoss;
    private final Accuracy accuracyWithinCuts;

    /**
     * What the steady state says about one cut.
     *
     * @param error an estimate of what the cut does to the distribution and its second moments
     * @param farMass the mass in the upper half of the range, or lost on the way to a closed class
     * @param load the flow upward over the flow downward in that half; NaN if there is neither
     */
    record Tail(double error, double farMass, double load) {}

    CutSteadyState(BoundChain chain, @Nullable ChainDistribution initial, Options options) {
        this.chain = chain;
        LongRunAnalysis.requireRoom(chain);
        double[] rates = chain.ratesAt(chain.settledTime());
        StateSpace states = chain.structure().states();
        BitSet beyond = chain.states(states::isBeyondCut);
        Graph whole = Graph.of(chain.structure().outgoing(), rates);
        int[] cuts = states.cuts();
        Graph held = whole.rerouted((source, end, rate) -> beyond.get(end) ? onCut(end, cuts) : end);
        Components components = new Components(held, beyond);
        run = new ComponentSolver(components, rates, options);
        limit = LongRunAnalysis.limit(chain, components, run, initial);
        Graph approach = whole.rerouted((source, end, rate) -> components.isRecurrent(source) ? -1 : end);
        escaped = new ComponentSolver(new Components(approach), rates, options)
                .limitFrom(LongRunAnalysis.start(chain, initial));
        accuracyWithinCuts = LongRunAnalysis.accuracy(components, run, initial);
        weightOfLoss = Truncation.weightOfLoss(chain, chain.model().measures());
    }

    ChainDistribution distribution(double cutError, long began) {
        Accuracy accuracy = accuracyWithinCuts.plus(Accuracy.estimate(cutError));
        return new ChainDistribution(chain, 0, limit, accuracy, LongRunAnalysis.statistics(chain, run, began));
    }

    int cut(Variable variable) {
        return chain.structure().states().cuts()[variable.index()];
    }

    Tail tail(Variable variable) {
        StateSpace.Cursor cursor = chain.structure().states().cursor();
        int[] levels = new int[chain.size()];
        Arrays.setAll(levels, state -> cursor.moveTo(state).get(variable) - variable.low());
        int range = cut(variable) - variable.low() + 1;
        double[] bands = new double[BANDS];
        double lost = 0;
        for (int state = 0; state < levels.length; state++) {
            if (levels[state] < range) {
                bands[(int) ((long) BANDS * levels[state] / range)] += limit[state];
            } else {
                lost += escaped[state];
            }
        }
        Flows flows = new Flows(levels, range);
        chain.forEachTransition(chain.settledTime(), flows);
        double last = bands[BANDS - 1];
        double decay = last < SLOWEST_DECAY * bands[BANDS - 2] ? last / bands[BANDS - 2] : SLOWEST_DECAY;
        double tailMass = (last + flows.crossingMass()) / (1 - decay);
        double weight = Math.max(weightOfLoss, (double) range * range);
        return new Tail(
                weight * tailMass + 2 * lost,
                Arrays.stream(bands, BANDS / 2, BANDS).sum() + lost,
                flows.up / flows.down);
    }

    private int onCut(int state, int[] cuts) {
        State past = chain.state(state);
        int[] values = new int[cuts.length];
        Arrays.setAll(values, variable -> Math.min(past.get(variable), cuts[variable]));
        return chain.indexOf(values);
    }

    /** Adds up the steady flows in the direction of one variable. */
    private final class Flows implements Chain.TransitionVisitor {
        private final int[] levels;
        private final int range;
        private final double[] moving;
        private final double[] crossing;
        private double up;
        private double down;

        Flows(int[] levels, int range) {
            this.levels = levels;
            this.range = range;
            moving = new double[levels.length];
            crossing = new double[levels.length];
        }

        @Override
        public void visit(int source, int target, double rate) {
            int change = levels[target] - levels[source];
            moving[source] += change != 0 ? rate : 0;
            crossing[source] += levels[target] >= range ? rate : 0;
            if (levels[source] >= range / 2) {
                up += limit[source] * rate * Math.max(0, change);
                down += limit[source] * rate * Math.max(0, -change);
            }
        }

        /** Returns the mass whose next move crosses the cut, which a long jump can do from far below. */
        double crossingMass() {
            return IntStream.range(0, levels.length)
                    .filter(state -> crossing[state] > 0)
                    .mapToDouble(state -> limit[state] * crossing[state] / moving[state])
                    .sum();
        }
    }
}
