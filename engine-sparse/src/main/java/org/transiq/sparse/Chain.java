package org.transiq.sparse;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.transiq.core.Limits;
import org.transiq.core.Options;
import org.transiq.core.Schedule;
import org.transiq.core.Statistics;
import org.transiq.sparse.internal.chain.BoundChain;
import org.transiq.sparse.internal.chain.ScheduleNames;
import org.transiq.sparse.internal.csr.CsrArrays;
import org.transiq.sparse.internal.explore.Explorer;

/**
 * An explored model: its states, numbered from 0, and the rates between them. Immutable and thread-safe.
 *
 * <p>States are numbered lexicographically, in an order of the variables that is chosen for speed. Of a model with
 * unbounded variables this holds the states near the initial ones. Solvers explore what they need, so their results may
 * refer to another chain.
 */
public final class Chain {
    final BoundChain bound;

    Chain(BoundChain bound) {
        this.bound = bound;
    }

    /** Receives the transitions of a chain. */
    @FunctionalInterface
    public interface TransitionVisitor {
        /** Receives the total rate, or probability, from one state to another. */
        void visit(int source, int target, double rate);
    }

    /**
     * Returns the continuous-time chain with these rates in compressed rows, a row for each source. The diagonal may
     * be left out; where it is negative, it must balance its row. The one variable is {@code state}.
     */
    public static Chain fromCsr(int[] rowStarts, int[] targets, double[] rates) {
        return fromCsr(rowStarts, targets, rates, Options.defaults());
    }

    /** Returns that chain, built within the limits of the options and open to their cancellation. */
    public static Chain fromCsr(int[] rowStarts, int[] targets, double[] rates, Options options) {
        options.limits().require(Limits.Kind.STATES, rowStarts.length - 1, "the matrix");
        return of(CsrArrays.copyOf(rowStarts, targets, rates), options);
    }

    /** Returns the chain of {@link #fromCsr} from entries in any order. Repeated entries add. */
    public static Chain fromTriplets(int states, int[] sources, int[] targets, double[] rates) {
        return fromTriplets(states, sources, targets, rates, Options.defaults());
    }

    /** Returns that chain, built within the limits of the options and open to their cancellation. */
    public static Chain fromTriplets(int states, int[] sources, int[] targets, double[] rates, Options options) {
        options.limits().require(Limits.Kind.STATES, states, "the matrix");
        Limits.requireMemory(Explorer.memoryNeeded(states, rates.length, 1), "the matrix");
        return of(CsrArrays.fromTriplets(states, sources, targets, rates), options);
    }

    /** Returns the model. */
    public Model model() {
        return bound.model();
    }

    /** Returns the number of states. */
    public int size() {
        return bound.size();
    }

    /** Tells whether all reachable states were explored. Only unbounded variables can leave some out. */
    public boolean isComplete() {
        return !bound.isOpen();
    }

    /** Returns the number of pairs of different states with a transition. */
    public long transitionCount() {
        return bound.structure().matrix().entries();
    }

    /** Returns the state with a number. */
    public State state(int index) {
        return bound.state(index);
    }

    /** Returns the number of the state with these values, in the order of the variables; -1 if there is none. */
    public int indexOf(int... values) {
        return bound.indexOf(values);
    }

    /** Returns the numbers of the model's initial states. */
    public BitSet initialStates() {
        return bound.initialStates();
    }

    /** Returns the numbers of the states that meet a condition. */
    public BitSet states(Predicate<State> condition) {
        return bound.states(condition);
    }

    /** Returns each state's reward at a time. */
    public double[] values(Reward reward, double time) {
        return bound.values(reward, time);
    }

    /** Visits the non-zero transitions between different states at a time, by source and then by target. */
    public void forEachTransition(double time, TransitionVisitor visitor) {
        bound.forEachTransition(time, visitor);
    }

    /** Returns the schedules that the rates follow. */
    public List<Schedule> schedules() {
        return List.copyOf(bound.curves().subList(1, bound.curves().size()));
    }

    /** Tells whether every rate is the same at all times. */
    public boolean isConstant() {
        return bound.isConstant();
    }

    /** Returns the largest total rate out of any state with each schedule at its highest: a bound for all times. */
    public double largestExitRate() {
        return bound.largestExitRate();
    }

    /** Returns about how many bytes a transient run needs, the chain included. */
    public long memoryNeeded() {
        return (long) Explorer.memoryNeeded(
                size(), (double) transitionCount(), bound.structure().states().words());
    }

    /** Returns the size, the building time and the kernel that would run. */
    public Statistics statistics() {
        return bound.statistics("none", 1, 0, 0);
    }

    /**
     * Returns this chain with other values for its {@linkplain Schedule#named named} schedules, in rates and in
     * rewards. It shares the states and the compiled kernel, so it costs next to nothing.
     *
     * @throws org.transiq.core.InputException for a name that the model's transitions and measures do not use
     */
    public Chain withSchedules(Map<String, Schedule> schedules) {
        ScheduleNames.require(schedules.keySet(), bound, model().declaredSchedules());
        return withSchedulesWhereUsed(schedules);
    }

    /** As {@link #withSchedules}, but takes any name, such as one that only a reward outside the model uses. */
    public Chain withSchedulesWhereUsed(Map<String, Schedule> schedules) {
        return new Chain(bound.withSchedules(schedules));
    }

    /** Returns this chain with no way out of the given states. The numbering stays. */
    public Chain withAbsorbing(BitSet states) {
        return new Chain(bound.withAbsorbing(states));
    }

    /** Returns this chain with no way out of the states that meet a condition, also of those not yet explored. */
    public Chain withAbsorbing(Predicate<State> condition) {
        return new Chain(bound.stoppedAt(condition));
    }

    private static Chain of(CsrArrays matrix, Options options) {
        return new Chain(BoundChain.of(matrix, (moves, entry) -> moves.emit(matrix.rates()[entry]), options));
    }
}
