package org.transiq.sparse.internal.longrun;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.transiq.core.Accuracy;
import org.transiq.core.Options;
import org.transiq.sparse.internal.chain.BoundChain;
import org.transiq.sparse.internal.chain.ChainDistribution;
import org.transiq.sparse.internal.linear.Components;
import org.transiq.sparse.internal.linear.Graph;

/** The steady state within one region of an infinite chain. The transitions that leave the region are left out. */
final class CutSteadyState {
    /** A dead end is this many times smaller than the largest component. */
    private static final int SMALLNESS_OF_DEAD_ENDS = 16;

    final BoundChain chain;
    final double[] limit;

    /** For each state outside, the mass whose next move leads there; a long jump can do so from far inside. */
    final double[] crossing;

    /** For each state outside, the mass that ends there before it has entered a closed class. */
    final double[] escaped;

    private final ComponentSolver run;
    private final Accuracy accuracyWithin;

    CutSteadyState(BoundChain chain, @Nullable ChainDistribution initial, Options options) {
        this.chain = chain;
        LongRunAnalysis.requireRoom(chain);
        double[] rates = chain.ratesAt(chain.settledTime());
        Graph whole = Graph.of(chain.structure().outgoing(), rates);
        double[] start = LongRunAnalysis.start(chain, initial);
        BitSet outside = outside(new Components(whole), start);
        Graph held = whole.rerouted((source, end, rate) -> outside.get(source) || outside.get(end) ? -1 : end);
        Components components = new Components(held, outside);
        run = new ComponentSolver(components, rates, options);
        limit = LongRunAnalysis.limit(chain, components, run, initial);
        accuracyWithin = LongRunAnalysis.accuracy(components, run, initial);
        escaped = new double[limit.length];
        if (IntStream.range(0, start.length).anyMatch(state -> start[state] > 0 && !components.isRecurrent(state))) {
            Graph approach = whole.rerouted((source, end, rate) -> components.isRecurrent(source) ? -1 : end);
            double[] ends = new ComponentSolver(new Components(approach), rates, options).limitFrom(start);
            outside.stream().forEach(state -> escaped[state] = ends[state]);
        }
        double[] exits = new double[limit.length];
        crossing = new double[limit.length];
        chain.forEachTransition(chain.settledTime(), (source, target, rate) -> exits[source] += rate);
        chain.forEachTransition(chain.settledTime(), (source, target, rate) -> {
            if (outside.get(target)) {
                crossing[target] += limit[source] * rate / exits[source];
            }
        });
    }

    Accuracy accuracyWithin() {
        return accuracyWithin;
    }

    ChainDistribution distribution(double cutError, long began) {
        Accuracy accuracy = accuracyWithin.plus(Accuracy.estimate(cutError));
        return new ChainDistribution(chain, 0, limit, accuracy, LongRunAnalysis.statistics(chain, run, began));
    }

    /** Returns the frontier, and the dead ends that lead only there: held back, they would trap all the mass. */
    private BitSet outside(Components components, double[] start) {
        int largest = IntStream.range(0, components.count())
                .map(components::size)
                .max()
                .orElseThrow();
        BitSet outside = new BitSet();
        chain.frontier().forEach(outside::set);
        // A component leads only to those before it.
        for (int component = 0; component < components.count(); component++) {
            int size = components.size(component);
            if (size > largest / SMALLNESS_OF_DEAD_ENDS) {
                continue;
            }
            int[] exits = new int[2];
            components.forEachExit(component, (place, target, rate) -> exits[outside.get(target) ? 0 : 1]++);
            boolean deadEnd = exits[0] > 0 && exits[1] == 0;
            for (int place = 0; deadEnd && place < size; place++) {
                deadEnd = !(start[components.member(component, place)] > 0);
            }
            for (int place = 0; deadEnd && place < size; place++) {
                outside.set(components.member(component, place));
            }
        }
        return outside;
    }
}
