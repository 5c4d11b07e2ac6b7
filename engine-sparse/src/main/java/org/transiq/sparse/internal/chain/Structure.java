package org.transiq.sparse.internal.chain;

import java.nio.DoubleBuffer;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.transiq.core.InputException;
import org.transiq.core.Options;
import org.transiq.core.internal.Lazy;
import org.transiq.core.internal.Recent;
import org.transiq.core.internal.schedule.Curve;
import org.transiq.core.internal.sweep.Generator;
import org.transiq.core.internal.sweep.Resolvent;
import org.transiq.sparse.Dynamics;
import org.transiq.sparse.Model;
import org.transiq.sparse.Reward;
import org.transiq.sparse.internal.csr.CompiledMatrix;
import org.transiq.sparse.internal.csr.RateMatrix;
import org.transiq.sparse.internal.csr.SparseGenerator;
import org.transiq.sparse.internal.explore.Explorer;
import org.transiq.sparse.internal.explore.MatrixAssembler;
import org.transiq.sparse.internal.explore.StateSpace;
import org.transiq.sparse.internal.linear.Components;
import org.transiq.sparse.internal.linear.Graph;
import org.transiq.sparse.internal.linear.ShiftedSolver;
import org.transiq.sparse.internal.measure.RewardCompiler;
import org.transiq.sparse.internal.measure.RewardProbe;

/** All of a chain that does not depend on the values of its schedules, compiled on first use. Thread-safe. */
public final class Structure {
    private static final int PROBES_KEPT = 8;
    private static final int PATTERNS_KEPT = 4;
    private static final int MOST_STARTS_KEPT = 256;
    private static final int MOST_PROBABILITIES_KEPT = 1 << 19;

    /** The components of a larger chain would hold on to memory that a transient run may need. */
    private static final int MOST_TRANSITIONS_KEPT = 2_000_000;

    private final StateSpace states;
    private final RateMatrix matrix;
    private final Consumer<double[]> check;
    private final @Nullable Dynamics dynamics;
    private final Lazy<RateMatrix> outgoing;
    private final Lazy<CompiledMatrix> forward;
    private final Lazy<CompiledMatrix> backward;
    private final Recent<List<Reward>, RewardProbe> probes = new Recent<>(PROBES_KEPT);
    private final Recent<BitSet, Components> components;
    private final Recent<DoubleBuffer, ChainDistribution> steadyStarts;
    private final double exploringSeconds;

    static Structure explore(Model model, Explorer.Seeds seeds, Options options) {
        long began = System.nanoTime();
        StateSpace states = Truncation.unbounded(model).isEmpty()
                ? Explorer.explore(model, seeds, options)
                : Truncation.firstRegion(model, seeds, options);
        return assemble(model, model.dynamics(), states, began, options);
    }

    static Structure assemble(Model model, Dynamics dynamics, StateSpace states, long began, Options options) {
        MatrixAssembler.Assembled rows = MatrixAssembler.assemble(model, dynamics, states, options);
        return new Structure(states, rows.matrix(), rows.check(), (System.nanoTime() - began) * 1e-9, dynamics);
    }

    private Structure(
            StateSpace states,
            RateMatrix matrix,
            Consumer<double[]> check,
            double exploringSeconds,
            @Nullable Dynamics dynamics) {
        this.check = check;
        this.states = states;
        this.matrix = matrix;
        this.exploringSeconds = exploringSeconds;
        this.dynamics = dynamics;
        components = new Recent<>(matrix.entries() > MOST_TRANSITIONS_KEPT ? 0 : PATTERNS_KEPT);
        steadyStarts = new Recent<>(Math.min(MOST_STARTS_KEPT, MOST_PROBABILITIES_KEPT / states.size()));
        outgoing = new Lazy<>(matrix::transposed);
        forward = new Lazy<>(() -> CompiledMatrix.of(matrix));
        backward = new Lazy<>(() -> CompiledMatrix.of(outgoing.get()));
    }

    public StateSpace states() {
        return states;
    }

    /** Returns the matrix with a row for each target. */
    public RateMatrix matrix() {
        return matrix;
    }

    /** Returns the matrix with a row for each source. */
    public RateMatrix outgoing() {
        return outgoing.get();
    }

    /** Returns the distinct rates for the values of the curves, under which probabilities must sum to 1. */
    double[] rates(double[] factors) {
        check.accept(factors);
        return matrix.terms().values(factors);
    }

    /** Returns the strongly connected components under these values of the distinct rates. */
    public Components components(double[] rates) {
        BitSet zeros = new BitSet();
        for (int rate = 0; rate < rates.length; rate++) {
            if (rates[rate] == 0) {
                zeros.set(rate);
            }
        }
        return components.get(zeros, () -> new Components(Graph.of(outgoing(), rates)));
    }

    /** Returns the steady state for all the numbers that decide it. The points of a study often begin alike. */
    public ChainDistribution steadyStart(double[] numbers, Supplier<ChainDistribution> solve) {
        return steadyStarts.get(DoubleBuffer.wrap(numbers), solve);
    }

    public double buildSeconds() {
        return exploringSeconds;
    }

    /** Tells whether states were made absorbing by their numbers, which says nothing of the model's other states. */
    public boolean isAltered() {
        return dynamics == null;
    }

    /** Returns the transitions of all states, also of those not yet explored. */
    Dynamics dynamics() {
        if (dynamics == null) {
            throw new InputException("states cannot be made absorbing in a chain whose unbounded variables must grow");
        }
        return dynamics;
    }

    /** Returns this with no way out of some states. It can grow only if it is given dynamics that agree. */
    Structure withAbsorbing(BitSet absorbing, @Nullable Dynamics agreeing) {
        return new Structure(states, matrix.withAbsorbing(absorbing), check, exploringSeconds, agreeing);
    }

    /** Returns the forward equation, with curves as for {@link #backward}. */
    public Generator forward(List<Curve> curves, double[]... sources) {
        return new SparseGenerator(
                forward.get(), true, curves, List.of(sources), check, options -> resolvent(true, options));
    }

    /** Returns the backward equation. The curves are those of the matrix, followed by one for each source vector. */
    public Generator backward(List<Curve> curves, List<double[]> sources) {
        return new SparseGenerator(backward.get(), false, curves, sources, check, options -> resolvent(false, options));
    }

    private Resolvent resolvent(boolean isForward, Options options) {
        RateMatrix rows = outgoing();
        Graph graph = new Graph(rows.size(), rows.rowStarts(), rows.columns(), rows.rates());
        return new GraphResolvent(
                new ShiftedSolver(graph, isForward, options), rows.terms().size(), rows.terms()::values);
    }

    /** Threads take turns, as each would need the memory of a probe. */
    public synchronized RewardProbe probe(List<Reward> rewards) {
        return probes.get(List.copyOf(rewards), () -> RewardCompiler.compile(states, rewards));
    }
}
