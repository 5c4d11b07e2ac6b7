package org.transiq.sparse.internal.passage;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Predicate;
import org.agrona.collections.IntArrayList;
import org.transiq.core.Options;
import org.transiq.core.internal.schedule.Curve;
import org.transiq.sparse.State;
import org.transiq.sparse.internal.chain.BoundChain;
import org.transiq.sparse.internal.chain.Truncation;
import org.transiq.sparse.internal.csr.RateMatrix;

/** The chain that a passage runs through, with no way out of its target. Immutable. */
public final class PassageChain {
    private final BoundChain original;
    private final Predicate<State> isTarget;
    private final BoundChain chain;
    private final BitSet target;
    private final BitSet beyondCut;

    PassageChain(BoundChain original, Predicate<State> isTarget) {
        this.original = original;
        this.isTarget = isTarget;
        beyondCut = beyondCut(original);
        target = original.states(isTarget);
        target.andNot(beyondCut);
        chain = hasExit(original, target) ? original.withAbsorbing(target) : original;
    }

    static BitSet beyondCut(BoundChain chain) {
        return Truncation.unbounded(chain).isEmpty()
                ? new BitSet()
                : chain.states(chain.structure().states()::isBeyondCut);
    }

    BoundChain chain() {
        return chain;
    }

    BitSet target() {
        return (BitSet) target.clone();
    }

    boolean hasEnded(State state) {
        return isTarget.test(state) && !isBeyondCut(state);
    }

    boolean isBeyondCut(State state) {
        return chain.structure().states().isBeyondCut(state);
    }

    /** Returns the same passage with the cuts of unbounded variables twice as far out. */
    PassageChain widened(Options options) {
        return new PassageChain(Truncation.doubled(original, Truncation.unbounded(original), options), isTarget);
    }

    /** Returns the time from which no rate changes; infinity if there is none. */
    double settlingTime() {
        return Math.max(
                0,
                chain.curves().stream().mapToDouble(Curve::constantFrom).max().orElseThrow());
    }

    /** Returns how long that many jumps take at the largest exit rate; in discrete time, the number itself. */
    double timeOf(int jumps) {
        double rate = chain.largestExitRate();
        return chain.model().isDiscrete() || rate == 0 ? jumps : Math.min(1e300, jumps / rate);
    }

    /** Returns the states outside the target from which the passage can still end, after a time. */
    BitSet hopeful(double time) {
        BitSet goals = target();
        goals.or(beyondCut);
        BitSet hopeful = leadingTo(goals, time);
        hopeful.andNot(target);
        return hopeful;
    }

    /** Returns the states from which the passage may never end, after a time. */
    BitSet endangered(double time) {
        BitSet trapped = hopeful(time);
        trapped.or(target);
        trapped.flip(0, chain.size());
        return leadingTo(trapped, time);
    }

    /** Searches back from the goals, along the transitions whose rates are ever positive after a time. */
    private BitSet leadingTo(BitSet goals, double time) {
        RateMatrix incoming = chain.structure().matrix();
        double[] rates = incoming.terms().values(chain.highestFactors(time));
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
