package org.transiq.sparse.internal.passage;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.agrona.collections.IntArrayList;
import org.transiq.core.internal.schedule.Curve;
import org.transiq.sparse.State;
import org.transiq.sparse.internal.chain.BoundChain;
import org.transiq.sparse.internal.csr.RateMatrix;

/** The chain that a passage runs through, with no way out of its target. Immutable. */
public final class PassageChain {
    private final Predicate<State> isTarget;
    private final BoundChain chain;
    private final BitSet target;

    private PassageChain(BoundChain stopped, Predicate<State> isTarget, BitSet target) {
        chain = stopped;
        this.isTarget = isTarget;
        this.target = target;
    }

    static PassageChain of(BoundChain original, Predicate<State> isTarget) {
        BitSet target = original.states(isTarget);
        if (original.isOpen()) {
            return new PassageChain(original.stoppedAt(isTarget), isTarget, target);
        }
        return new PassageChain(
                hasExit(original, target) ? original.withAbsorbing(target) : original, isTarget, target);
    }

    BoundChain chain() {
        return chain;
    }

    BitSet target() {
        return (BitSet) target.clone();
    }

    boolean hasEnded(State state) {
        return isTarget.test(state);
    }

    /** Returns the same passage on the region to which its chain has moved. */
    PassageChain on(BoundChain region) {
        return region.structure() == chain.structure()
                ? this
                : new PassageChain(region, isTarget, region.states(isTarget));
    }

    /** Returns the time from which no rate changes; infinity if there is none, or if unexplored states may tell. */
    double settlingTime() {
        if (chain.isOpen()) {
            return Double.POSITIVE_INFINITY;
        }
        return Math.max(
                0,
                chain.curves().stream().mapToDouble(Curve::constantFrom).max().orElseThrow());
    }

    /** Returns how long that many jumps take at the largest exit rate; in discrete time, the number itself. */
    double timeOf(int jumps) {
        double rate = chain.usualExitRate();
        return chain.model().isDiscrete() || rate == 0 ? jumps : Math.min(1e300, jumps / rate);
    }

    /** Returns the states outside the target from which the passage can still end, after a time. */
    BitSet hopeful(double time) {
        BitSet goals = target();
        chain.frontier().forEach(goals::set);
        // A rate counts as positive unless it is proved not to be.
        BitSet hopeful = leadingTo(goals, curve -> curve.ceiling(time, Double.POSITIVE_INFINITY) <= 0 ? 0 : 1);
        hopeful.andNot(target);
        return hopeful;
    }

    /** Returns the states from which it cannot. */
    BitSet trapped(double time) {
        BitSet trapped = hopeful(time);
        trapped.or(target);
        trapped.flip(0, chain.size());
        return trapped;
    }

    /** Returns the states from which the passage may never end, after a time. */
    BitSet endangered(double time) {
        return leadingTo(trapped(time), curve -> curve.highest(time, Double.POSITIVE_INFINITY) > 0 ? 1 : 0);
    }

    /** Searches back from the goals, along the transitions whose rates are positive under some factors. */
    private BitSet leadingTo(BitSet goals, ToDoubleFunction<Curve> factor) {
        RateMatrix incoming = chain.structure().matrix();
        double[] rates = chain.rates(factor);
        BitSet found = (BitSet) goals.clone();
        IntArrayList waiting = new IntArrayList();
        goals.stream().forEach(waiting::addInt);
        while (!waiting.isEmpty()) {
            int state = waiting.popInt();
            for (int entry = incoming.rowStarts()[state]; entry < incoming.rowStarts()[state + 1]; entry++) {
                int source = incoming.columns()[entry];
                if (rates[incoming.rates()[entry]] > 0 && !found.get(source)) {
                    found.set(source);
                    waiting.addInt(source);
                }
            }
        }
        return found;
    }

    /** A chain that is absorbing already is used as it is, so that it keeps its compiled kernel. */
    private static boolean hasExit(BoundChain chain, BitSet states) {
        RateMatrix incoming = chain.structure().matrix();
        return Arrays.stream(incoming.columns(), 0, incoming.entries()).anyMatch(states::get);
    }
}
