package org.transiq.sparse.internal.evolution;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.transiq.core.Accuracy;
import org.transiq.core.Options;
import org.transiq.core.Schedule;
import org.transiq.core.Statistics;
import org.transiq.core.internal.budget.Ledger;
import org.transiq.core.internal.method.Integrator;
import org.transiq.core.internal.method.Output;
import org.transiq.core.internal.schedule.Curve;
import org.transiq.core.internal.sweep.Generator;
import org.transiq.core.internal.sweep.Layout;
import org.transiq.core.internal.sweep.StateVectors;
import org.transiq.core.internal.sweep.WorkerPool;
import org.transiq.sparse.Reward;
import org.transiq.sparse.internal.chain.BoundChain;
import org.transiq.sparse.internal.chain.Truncation;
import org.transiq.sparse.internal.measure.RewardVectors;

/** Integrates a chain forward or backward. It keeps its vectors and threads between runs. Not thread-safe. */
public final class Evolver {
    /** The reward of a backward run that has only final values. */
    public static final Reward NOTHING = (state, terms) -> {};

    private final WorkerPool workers;
    private StateVectors vectors = new StateVectors(Layout.of(0));

    /** What a run did, and the work of going on for a span of time. Work is in multiply-adds. */
    public record Report(Accuracy accuracy, Statistics statistics, double work, DoubleUnaryOperator workFor) {}

    public Evolver(int threads) {
        workers = new WorkerPool(threads, () -> false);
    }

    /** Carries a distribution from a time to the last output. */
    public Report forward(BoundChain chain, double[] initial, double from, Output output, Options options) {
        long began = System.nanoTime();
        return run(chain, chain.structure().forward(chain.curves()), initial, from, output, options, began);
    }

    /** Carries a vector forward under any equation, whose work is described as that on a chain. */
    public Report forward(
            BoundChain chain, Generator equation, double[] initial, double from, Output output, Options options) {
        return run(chain, equation, initial, from, output, options, System.nanoTime());
    }

    /** Lets mass flow into an empty chain at constant rates. What has gathered is the integral of a distribution. */
    public Report gather(BoundChain chain, double[] inflow, double from, Output output, Options options) {
        long began = System.nanoTime();
        List<Curve> curves = Stream.concat(chain.curves().stream(), Stream.of(Curve.of(Schedule.ONE)))
                .toList();
        Generator generator = chain.structure().forward(curves, inflow);
        return run(chain, generator, new double[inflow.length], from, output, options, began);
    }

    /**
     * Carries final values, and a reward on the way, back from {@code end}. The output's times ascend, and its sink
     * gets them from the last to the first.
     */
    public Report backward(
            BoundChain chain, double end, double[] finalValues, Reward rate, Output output, Options options) {
        long began = System.nanoTime();
        Truncation.requireFinite(chain, "a value for each state");
        chain.requireOneForEachState(finalValues, "final value");
        Map<Curve, double[]> sources =
                rate == NOTHING ? Map.of() : RewardVectors.of(chain.structure().states(), rate);
        List<Curve> curves = Stream.concat(
                        chain.curves().stream(), sources.keySet().stream().map(chain::bind))
                .map(curve -> curve.reflected(end))
                .toList();
        int last = output.count() - 1;
        Output reflected = new Output(
                output.count(),
                i -> end - output.times().applyAsDouble(last - i),
                output.probe(),
                (i, values) -> output.sink().accept(last - i, values));
        Generator generator = chain.structure().backward(curves, List.copyOf(sources.values()));
        return run(chain, generator, finalValues, 0, reflected, options, began);
    }

    /** Returns a copy of the vector at the end of the last run. */
    public double[] finalVector() {
        return vectors.layout().unpad(vectors.current());
    }

    private Report run(
            BoundChain chain,
            Generator generator,
            double[] initial,
            double from,
            Output output,
            Options options,
            long began) {
        if (vectors.layout().size() != initial.length) {
            vectors = new StateVectors(generator.shape().layout());
        }
        Integrator integrator = new Integrator(generator, options, vectors, workers);
        // A window that follows the mass would lose sight of a source.
        vectors.load(initial, generator.shape().forward() && generator.curves().size() == generator.rateCurves());
        integrator.setTime(from);
        integrator.advance(output);
        Ledger ledger = integrator.ledger();
        return new Report(
                new Accuracy(ledger.error(), ledger.kind()),
                chain.statistics(integrator.methodsUsed(), integrator.threadsUsed(), ledger.steps(), began),
                ledger.work(),
                integrator::workFor);
    }
}
