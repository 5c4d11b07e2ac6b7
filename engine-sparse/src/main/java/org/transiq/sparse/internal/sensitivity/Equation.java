package org.transiq.sparse.internal.sensitivity;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.transiq.core.Method;
import org.transiq.core.Options;
import org.transiq.core.Schedule;
import org.transiq.core.internal.budget.Tolerances;
import org.transiq.core.internal.schedule.Curve;
import org.transiq.core.internal.schedule.Curves;
import org.transiq.core.internal.sweep.Generator;
import org.transiq.sparse.internal.chain.BoundChain;
import org.transiq.sparse.internal.csr.CompiledMatrix;
import org.transiq.sparse.internal.csr.LayeredMatrix;
import org.transiq.sparse.internal.csr.RateMatrix;
import org.transiq.sparse.internal.csr.SparseGenerator;

/**
 * The sensitivity equations of a chain between two times: a layer of probabilities, and one of derivatives for each
 * name.
 */
final class Equation {
    /** Derivatives are scaled until their rates are this share of the chain's, which then set the pace of the run. */
    private static final double COUPLING = 0.01;

    final BoundChain chain;
    final Generator generator;
    private final double[] scales;
    private final double from;
    private final double horizon;

    Equation(BoundChain chain, List<String> names, double from, double horizon) {
        this.from = from;
        this.chain = chain;
        this.horizon = horizon;
        RateMatrix plain = chain.structure().matrix();
        Curve all = Curves.together(chain.curves());
        for (double time = from; plain.isDiscrete() && time < horizon; time = all.nextBreak(time)) {
            chain.ratesAt(time); // Checks that the probabilities sum to 1.
        }
        scales = new double[names.size()];
        List<List<LayeredMatrix.Factor>> derivatives = new ArrayList<>();
        for (String name : names) {
            List<Curve> slopes =
                    chain.curves().stream().map(curve -> curve.derivative(name)).toList();
            double[] lowest = slopes.stream().mapToDouble(this::lowest).toArray();
            double[] sizes = new double[lowest.length];
            Arrays.setAll(sizes, i -> slopes.get(i).peak(from, horizon) - 2 * lowest[i]);
            double ratio = plain.isDiscrete()
                    ? 1
                    : COUPLING * chain.largestExitRate(from, horizon) / plain.largestExitRate(sizes);
            double scale = ratio > 0 && Double.isFinite(ratio) ? ratio : 1;
            scales[derivatives.size()] = scale;
            derivatives.add(IntStream.range(0, lowest.length)
                    .mapToObj(i -> new LayeredMatrix.Factor(
                            scale,
                            lowest[i] == 0
                                    ? slopes.get(i)
                                    : Curve.of(slopes.get(i).plus(Schedule.constant(-lowest[i]))),
                            -lowest[i]))
                    .toList());
        }
        RateMatrix layered = LayeredMatrix.of(plain, chain.curves(), derivatives);
        generator = new SparseGenerator(
                CompiledMatrix.of(layered), true, layered.terms().curves(), List.of(), factors -> {}, options -> {
                    throw new IllegalStateException("no implicit method takes a signed equation");
                });
    }

    int rows() {
        return generator.shape().layout().size();
    }

    /** Returns the factor on the derivatives by a name in their layer. */
    double scale(int name) {
        return scales[name];
    }

    double[] stack(double[][] layers) {
        double[] stacked = Arrays.copyOf(layers[0], rows());
        for (int name = 0; name < scales.length; name++) {
            for (int state = 0; state < chain.size(); state++) {
                stacked[(1 + name) * chain.size() + state] = scales[name] * layers[1 + name][state];
            }
        }
        return stacked;
    }

    double[][] layers(double[] stacked) {
        return IntStream.rangeClosed(0, scales.length)
                .mapToObj(layer -> Arrays.stream(stacked, layer * chain.size(), (layer + 1) * chain.size())
                        .map(value -> layer == 0 ? value : value / scales[layer - 1])
                        .toArray())
                .toArray(double[][]::new);
    }

    /**
     * Returns the options under which derivatives of measures of some size get an error. A series must allow for the
     * growth of the derivatives, which RK4 sees for itself.
     */
    Options optionsFor(double error, double size, Options options) {
        double jumps = 1 + (horizon - from) * (chain.model().isDiscrete() ? 1 : chain.largestExitRate(from, horizon));
        double wanted = Math.min(
                options.tolerance() / 2, error * DoubleStream.of(scales).min().orElse(1) / size);
        boolean series = options.method() != Method.RK4
                && generator.curves().stream()
                        .allMatch(curve -> curve.isStepwise() || curve.hasSeries((from + horizon) / 2));
        return series && !chain.model().isDiscrete() && options.step().isEmpty()
                ? Tolerances.near(options, wanted / (1 + COUPLING * jumps))
                : Tolerances.near(
                        options,
                        Math.max(wanted, Math.min(options.tolerance() / 2, 10 * Tolerances.FINEST_FOR_RK4 * jumps)));
    }

    /** Returns a number, at most 0, below which a curve does not fall. That of a sampled one has a wide margin. */
    private double lowest(Curve slope) {
        double floor = slope.floor(from, horizon);
        double lowest = slope.lowest(from, horizon);
        return Math.min(0, Double.isFinite(floor) ? floor : lowest - (slope.highest(from, horizon) - lowest));
    }
}
