package org.transiq.sparse.internal.chain;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ObjIntConsumer;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.transiq.core.InputException;
import org.transiq.core.Numbers;
import org.transiq.core.Options;
import org.transiq.core.Schedule;
import org.transiq.core.Statistics;
import org.transiq.core.internal.schedule.Curve;
import org.transiq.core.internal.schedule.Gauss;
import org.transiq.core.internal.vector.VectorOps;
import org.transiq.core.internal.vector.VectorSupport;
import org.transiq.sparse.Chain;
import org.transiq.sparse.Dynamics;
import org.transiq.sparse.Measure;
import org.transiq.sparse.Model;
import org.transiq.sparse.ModelBuilder;
import org.transiq.sparse.Reward;
import org.transiq.sparse.State;
import org.transiq.sparse.Variable;
import org.transiq.sparse.internal.csr.CsrArrays;
import org.transiq.sparse.internal.csr.RateMatrix;
import org.transiq.sparse.internal.explore.Explorer;
import org.transiq.sparse.internal.explore.Neighbours;
import org.transiq.sparse.internal.explore.StateSpace;
import org.transiq.sparse.internal.measure.MeasureRows;
import org.transiq.sparse.internal.measure.RewardVectors;

/**
 * A model's structure under the schedules in force: what a public chain stands for. Immutable.
 *
 * @param replacements the values given to named schedules
 * @param curves the factors of the matrix
 * @param settledTime the time whose rates hold in analyses without a time bound
 * @param averagedOver if above 0, each schedule is replaced by its mean from time 0 to this
 */
public record BoundChain(
        Model model,
        Explorer.Seeds seeds,
        Structure structure,
        Map<String, Schedule> replacements,
        List<Curve> curves,
        double settledTime,
        double averagedOver) {
    public static BoundChain explore(Model model, Explorer.Seeds seeds, Options options) {
        return bound(model, seeds, Structure.explore(model, seeds, options), Map.of(), 0, 0);
    }

    /** Returns the chain of a matrix, whose one variable is the row number. */
    public static BoundChain of(CsrArrays matrix, ObjIntConsumer<Dynamics.Moves> emitEntry, Options options) {
        ModelBuilder builder = Model.continuous().includeAll();
        Variable number = builder.variable("state", 0, matrix.size() - 1);
        builder.mean("state", number).transitions((state, moves) -> {
            int row = state.get(number);
            for (int entry = matrix.rowStarts()[row]; entry < matrix.rowStarts()[row + 1]; entry++) {
                if (matrix.columns()[entry] != row) {
                    moves.set(number, matrix.columns()[entry]);
                    emitEntry.accept(moves, entry);
                }
            }
        });
        return explore(builder.build(), new Explorer.Seeds(List.of(), List.of(), true, 0, 0), options);
    }

    public int size() {
        return structure.states().size();
    }

    public State state(int index) {
        return structure.states().cursor().moveTo(Objects.checkIndex(index, size()));
    }

    public int indexOf(int[] values) {
        return structure.states().indexOf(values);
    }

    public BitSet initialStates() {
        BitSet states = new BitSet();
        seeds.initial().stream()
                .mapToInt(this::indexOf)
                .filter(index -> index >= 0)
                .forEach(states::set);
        return states;
    }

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

    public double[] values(Reward reward, double time) {
        double[] values = new double[size()];
        RewardVectors.of(structure.states(), reward)
                .forEach((curve, weights) ->
                        VectorOps.addScaled(values, bind(curve).at(time), weights));
        return values;
    }

    public MeasureRows measureRows(List<Measure> measures) {
        return new MeasureRows(measures, structure.states(), structure::probe, this::bind);
    }

    public void forEachTransition(double time, Chain.TransitionVisitor visitor) {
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

    /** Returns the values of the matrix's distinct rates at a time. */
    public double[] ratesAt(double time) {
        double[] factors = new double[curves.size()];
        for (int i = 0; i < factors.length; i++) {
            factors[i] = curves.get(i).at(time);
            if (!(factors[i] >= 0 && Double.isFinite(factors[i]))) {
                throw new InputException("the schedule " + curves.get(i).label() + " is " + Numbers.brief(factors[i])
                        + " at time " + Numbers.format(time) + ", but a rate must be finite and not negative");
            }
        }
        return structure.rates(factors);
    }

    /** Returns the values of the matrix's distinct rates, with each factor given by a function of its curve. */
    public double[] rates(ToDoubleFunction<Curve> factor) {
        return structure
                .matrix()
                .terms()
                .values(curves.stream().mapToDouble(factor).toArray());
    }

    public double largestExitRate() {
        return largestExitRate(0, Double.POSITIVE_INFINITY);
    }

    public double largestExitRate(double from, double to) {
        return structure
                .matrix()
                .largestExitRate(curves.stream()
                        .mapToDouble(curve -> curve.peak(from, to))
                        .toArray());
    }

    /** Returns the largest exit rate or, if a schedule grows without limit, that at time 0: a scale for time. */
    public double usualExitRate() {
        double largest = largestExitRate();
        return largest < 1e100 ? largest : largestExitRate(0, 0);
    }

    public Curve bind(Curve curve) {
        return bind(model, replacements, averagedOver, curve);
    }

    public BoundChain withSchedules(Map<String, Schedule> schedules) {
        Map<String, Schedule> merged = new HashMap<>(replacements);
        merged.putAll(schedules);
        return bound(model, seeds, structure, Map.copyOf(merged), settledTime, averagedOver);
    }

    public BoundChain withAbsorbing(BitSet states) {
        return new BoundChain(
                model, seeds, structure.withAbsorbing(states, null), replacements, curves, settledTime, averagedOver);
    }

    /** Returns this chain with no way out of the states that meet a condition, also of those explored later. */
    public BoundChain stoppedAt(Predicate<State> condition) {
        if (structure.isAltered()) {
            return withAbsorbing(states(condition));
        }
        Dynamics free = structure.dynamics();
        Structure stopped = structure.withAbsorbing(states(condition), (state, moves) -> {
            if (!condition.test(state)) {
                free.list(state, moves);
            }
        });
        return new BoundChain(model, seeds, stopped, replacements, curves, settledTime, averagedOver);
    }

    /** Returns this chain with its long-run analyses under the rates at a time. */
    public BoundChain settledAt(double time) {
        return new BoundChain(model, seeds, structure, replacements, curves, time, averagedOver);
    }

    /** Returns this chain with each schedule at its mean over a period; with 0, at its own values again. */
    public BoundChain averagedOver(double period) {
        return bound(model, seeds, structure, replacements, settledTime, period);
    }

    public void requireOneForEachState(double[] values, String what) {
        if (values.length != size() || !DoubleStream.of(values).allMatch(Double::isFinite)) {
            throw new InputException("the chain needs one finite " + what + " for each of its " + size() + " states");
        }
    }

    /** Describes work on this chain that began at a {@link System#nanoTime()}. */
    public Statistics statistics(String method, int threads, long steps, long began) {
        return new Statistics(
                size(),
                structure.matrix().entries(),
                method,
                VectorSupport.kernelName(),
                threads,
                steps,
                structure.buildSeconds(),
                method.equals("none") && steps == 0 ? 0 : (System.nanoTime() - began) * 1e-9);
    }

    public boolean isConstant() {
        return curves.stream().allMatch(Schedule::isConstant);
    }

    /** Tells whether this is only a region of the model's chain. */
    public boolean isOpen() {
        return structure.states().hasFrontier();
    }

    public IntStream frontier() {
        return structure.states().frontier();
    }

    /** Returns the mass on the frontier, and sets it to zero there. */
    public double clearFrontier(double[] masses) {
        double lost = frontier().mapToDouble(state -> masses[state]).sum();
        frontier().forEach(state -> masses[state] = 0);
        return lost;
    }

    /** Returns the transitions of any state, with each schedule at its highest between two times. */
    public Neighbours neighbours(double from, double to) {
        return new Neighbours(model, structure.dynamics(), schedule -> {
            Curve curve = bind(Curve.of(schedule));
            return from == to ? curve.at(from) : curve.peak(from, to);
        });
    }

    /** Returns the same model on another region. */
    public BoundChain on(StateSpace region, Options options) {
        Structure moved = Structure.assemble(model, structure.dynamics(), region, System.nanoTime(), options);
        return bound(model, seeds, moved, replacements, settledTime, averagedOver);
    }

    private static BoundChain bound(
            Model model,
            Explorer.Seeds seeds,
            Structure structure,
            Map<String, Schedule> replacements,
            double settledTime,
            double averagedOver) {
        List<Curve> curves = structure.matrix().terms().curves().stream()
                .map(curve -> bind(model, replacements, averagedOver, curve))
                .toList();
        return new BoundChain(model, seeds, structure, replacements, curves, settledTime, averagedOver);
    }

    private static Curve bind(Model model, Map<String, Schedule> replacements, double averagedOver, Curve curve) {
        Curve replaced = replacements.isEmpty() ? curve : curve.with(replacements);
        Curve seen = model.isDiscrete() ? replaced.slotted() : replaced;
        return averagedOver > 0 && !seen.isConstant()
                ? Curve.of(Schedule.constant(Gauss.mean(seen, averagedOver)))
                : seen;
    }
}
