package org.transiq.sparse;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import org.transiq.core.InputException;
import org.transiq.core.Numbers;
import org.transiq.core.Options;
import org.transiq.core.Schedule;
import org.transiq.core.Statistics;
import org.transiq.core.internal.schedule.Curve;
import org.transiq.core.internal.vector.VectorSupport;
import org.transiq.sparse.internal.Explorer;
import org.transiq.sparse.internal.RateMatrix;
import org.transiq.sparse.internal.RewardVectors;
import org.transiq.sparse.internal.StateSpace;
import org.transiq.sparse.internal.Structure;

/**
 * An explored model: its states, numbered from 0, and the rates between them. Immutable and thread-safe.
 *
 * <p>States are numbered lexicographically, in an order of the variables that is chosen for speed. An unbounded
 * variable is cut off; solvers move the cut as far out as they need, so their results may refer to a larger chain.
 */
public final class Chain {
    private final Model model;
    private final Structure structure;
    private final Map<String, Schedule> replacements;
    private final List<Curve> curves;

    private Chain(Model model, Structure structure, Map<String, Schedule> replacements) {
        this(
                model,
                structure,
                replacements,
                structure.matrix().terms().curves().stream()
                        .map(curve -> curve.with(replacements))
                        .toList());
    }

    private Chain(Model model, Structure structure, Map<String, Schedule> replacements, List<Curve> curves) {
        this.model = model;
        this.structure = structure;
        this.replacements = replacements;
        this.curves = curves;
    }

    /** Receives the transitions of a chain. */
    @FunctionalInterface
    public interface TransitionVisitor {
        /** Receives the total rate, or probability, from one state to another. */
        void visit(int source, int target, double rate);
    }

    static Chain explore(Model model, int[] cuts, Map<String, Schedule> replacements, Options options) {
        return new Chain(model, Explorer.explore(model, model.seeds(), cuts, options), replacements);
    }

    /**
     * Returns the continuous-time chain with these rates in compressed rows, a row for each source. The diagonal may
     * be left out; where it is negative, it must balance its row. The one variable is {@code state}.
     */
    public static Chain fromCsr(int[] rowStarts, int[] targets, double[] rates) {
        return MatrixModels.fromCsr(rowStarts, targets, rates).explore();
    }

    /** Returns the chain of {@link #fromCsr} from entries in any order. Repeated entries add. */
    public static Chain fromTriplets(int states, int[] sources, int[] targets, double[] rates) {
        return MatrixModels.fromTriplets(states, sources, targets, rates).explore();
    }

    /** Returns the model. */
    public Model model() {
        return model;
    }

    /** Returns the number of states. */
    public int size() {
        return structure.states().size();
    }

    /** Returns the number of pairs of different states with a transition. */
    public long transitionCount() {
        return structure.matrix().entries();
    }

    /** Returns the state with a number. */
    public State state(int index) {
        return structure.states().cursor().moveTo(Objects.checkIndex(index, size()));
    }

    /** Returns the number of the state with these values, in the order of the variables; -1 if there is none. */
    public int indexOf(int... values) {
        return structure.states().indexOf(values);
    }

    /** Returns the numbers of the model's initial states. */
    public BitSet initialStates() {
        BitSet states = new BitSet();
        model.initialStates().forEach(values -> states.set(indexOf(values)));
        return states;
    }

    /** Returns the numbers of the states that meet a condition. */
    public BitSet states(Predicate<State> condition) {
        BitSet states = new BitSet(size());
        StateSpace.Cursor cursor = structure.states().cursor();
        for (int index = 0; index < size(); index++) {
            if (condition.test(cursor.moveTo(index))) {
                states.set(index);
            }
        }
        return states;
    }

    /** Returns each state's reward at a time. */
    public double[] values(Reward reward, double time) {
        double[] values = new double[size()];
        RewardVectors.of(structure.states(), reward)
                .forEach((curve, weights) ->
                        VectorSupport.ops().addScaled(values, bind(curve).at(time), weights, 0, values.length));
        return values;
    }

    /** Visits the non-zero transitions between different states at a time, by source and then by target. */
    public void forEachTransition(double time, TransitionVisitor visitor) {
        RateMatrix outgoing = structure.outgoing();
        double[] rates = ratesAt(time);
        for (int source = 0; source < size(); source++) {
            for (int entry = outgoing.rowStarts()[source]; entry < outgoing.rowStarts()[source + 1]; entry++) {
                double rate = rates[outgoing.rates()[entry]];
                if (rate != 0) {
                    visitor.visit(source, outgoing.columns()[entry], rate);
                }
            }
        }
    }

    /** Returns the schedules that the rates follow. */
    public List<Schedule> schedules() {
        return List.copyOf(curves.subList(1, curves.size()));
    }

    /** Tells whether every rate is the same at all times. */
    public boolean isConstant() {
        return curves.stream().allMatch(Schedule::isConstant);
    }

    /** Returns the largest total rate out of any state with each schedule at its highest: a bound for all times. */
    public double largestExitRate() {
        return structure
                .matrix()
                .largestExitRate(curves.stream()
                        .mapToDouble(curve -> curve.highest(0, Double.POSITIVE_INFINITY))
                        .toArray());
    }

    /** Returns about how many bytes a transient run needs, the chain included. */
    public long memoryNeeded() {
        return (long) Explorer.memoryNeeded(
                size(), structure.matrix().entries(), structure.states().words());
    }

    /** Returns the size, the building time and the kernel that would run. */
    public Statistics statistics() {
        return statistics("none", 1, 0, 0);
    }

    /**
     * Returns this chain with other values for its {@linkplain Schedule#named named} schedules, in rates and in
     * rewards. It shares the states and the compiled kernel, so it costs next to nothing.
     */
    public Chain withSchedules(Map<String, Schedule> schedules) {
        Map<String, Schedule> merged = new HashMap<>(replacements);
        merged.putAll(schedules);
        return new Chain(model, structure, Map.copyOf(merged));
    }

    /** Returns this chain with no way out of the given states. The numbering stays. */
    public Chain withAbsorbing(BitSet states) {
        return new Chain(model, structure.withAbsorbing(states), replacements, curves);
    }

    void requireOneForEachState(double[] values, String what) {
        if (values.length != size() || !DoubleStream.of(values).allMatch(Double::isFinite)) {
            throw new InputException("the chain needs one finite " + what + " for each of its " + size() + " states");
        }
    }

    /** Returns a chain with the same structure whose rates are always those at a time. */
    Chain frozenAt(double time) {
        List<Curve> frozen = curves.stream()
                .map(curve -> Curve.of(Schedule.constant(curve.at(time))))
                .toList();
        return new Chain(model, structure, replacements, frozen);
    }

    Structure structure() {
        return structure;
    }

    /** Returns the same model with its unbounded variables cut elsewhere. */
    Chain withCuts(int[] cuts, Options options) {
        if (structure.isAltered()) {
            throw new InputException("states cannot be made absorbing in a chain whose unbounded variables must grow");
        }
        return explore(model, cuts, replacements, options);
    }

    /** Returns the factors of the matrix, under the schedules in force. */
    List<Curve> curves() {
        return curves;
    }

    Curve bind(Curve curve) {
        return replacements.isEmpty() ? curve : curve.with(replacements);
    }

    /** Returns the values of the matrix's distinct rates at a time. */
    double[] ratesAt(double time) {
        double[] factors = new double[curves.size()];
        for (int i = 0; i < factors.length; i++) {
            factors[i] = curves.get(i).at(time);
            if (!(factors[i] >= 0 && Double.isFinite(factors[i]))) {
                throw new InputException("the schedule " + curves.get(i).label() + " is " + Numbers.brief(factors[i])
                        + " at time " + Numbers.format(time) + ", but a rate must be finite and not negative");
            }
        }
        return structure.matrix().terms().values(factors);
    }

    Statistics statistics(String method, int threads, long steps, double solveSeconds) {
        return new Statistics(
                size(),
                transitionCount(),
                method,
                VectorSupport.kernelName(),
                threads,
                steps,
                structure.buildSeconds(),
                solveSeconds);
    }
}
