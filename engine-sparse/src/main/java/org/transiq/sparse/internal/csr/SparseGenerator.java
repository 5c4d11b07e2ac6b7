package org.transiq.sparse.internal.csr;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.transiq.core.Options;
import org.transiq.core.internal.schedule.Curve;
import org.transiq.core.internal.sweep.Generator;
import org.transiq.core.internal.sweep.Layout;
import org.transiq.core.internal.sweep.Resolvent;
import org.transiq.core.internal.vector.VectorOps;

/** A compiled matrix under given schedules, with any source vectors. */
public final class SparseGenerator implements Generator {
    private final CompiledMatrix compiled;
    private final Shape shape;
    private final List<Curve> curves;
    private final int rateCurves;
    private final double[][] sources;
    private final double[] largestSources;
    private final boolean negativeWeights;
    private final Consumer<double[]> check;
    private final Function<Options, Resolvent> resolvents;

    public SparseGenerator(
            CompiledMatrix compiled,
            boolean forward,
            List<Curve> curves,
            List<double[]> sources,
            Consumer<double[]> check,
            Function<Options, Resolvent> resolvents) {
        RateMatrix matrix = compiled.matrix();
        Layout layout = Layout.of(matrix.size());
        this.compiled = compiled;
        this.curves = curves;
        this.check = check;
        this.resolvents = resolvents;
        negativeWeights = sources.stream().flatMapToDouble(DoubleStream::of).anyMatch(weight -> weight < 0);
        this.sources = sources.stream().map(layout::pad).toArray(double[][]::new);
        rateCurves = curves.size() - sources.size();
        largestSources = sources.stream()
                .mapToDouble(
                        source -> DoubleStream.of(source).map(Math::abs).reduce(0, forward ? Double::sum : Math::max))
                .toArray();
        long entries = matrix.entries() + (1L + sources.size()) * matrix.size();
        shape = new Shape(layout, matrix.isDiscrete(), forward, compiled.reach(), entries);
    }

    @Override
    public Shape shape() {
        return shape;
    }

    @Override
    public List<Curve> curves() {
        return curves;
    }

    @Override
    public int rateCurves() {
        return rateCurves;
    }

    /** The factors of the sources follow the matrix's own table. */
    @Override
    public int tableSize() {
        return compiled.tableSize() + sources.length;
    }

    @Override
    public void fill(double[] table, double[] factors) {
        check.accept(factors);
        compiled.slots().fill(table, factors);
        System.arraycopy(factors, rateCurves, table, compiled.tableSize(), sources.length);
    }

    @Override
    public double largestExitRate(double[] factors) {
        return compiled.matrix().largestExitRate(factors);
    }

    @Override
    public int fastestState(double[] factors) {
        return compiled.matrix().fastestRow(factors);
    }

    @Override
    public double largestSource(double[] factors) {
        double largest = 0;
        for (int i = 0; i < sources.length; i++) {
            largest += Math.abs(factors[rateCurves + i]) * largestSources[i];
        }
        return largest;
    }

    @Override
    public void apply(
            double[] table, double scale, double[] x, double[] base, double[] out, int fromBlock, int toBlock) {
        compiled.apply(table, scale, x, base, out, fromBlock, toBlock);
        for (int i = 0; i < sources.length; i++) {
            double factor = scale * table[compiled.tableSize() + i];
            VectorOps.addScaled(
                    out,
                    factor,
                    sources[i],
                    shape.layout().index(fromBlock),
                    shape.layout().index(toBlock));
        }
    }

    @Override
    public Generator partOf(int curve) {
        return curve >= rateCurves
                ? this
                : new SparseGenerator(
                        compiled.following(curve),
                        shape.forward(),
                        curves.subList(0, rateCurves),
                        List.of(),
                        check,
                        resolvents);
    }

    @Override
    public boolean isSigned() {
        return compiled.matrix().isSigned();
    }

    @Override
    public boolean hasNegativeSource(double from, double to) {
        boolean negative = negativeWeights;
        for (int i = rateCurves; i < curves.size(); i++) {
            negative |= !(curves.get(i).floor(from, to) >= 0);
        }
        return negative;
    }

    @Override
    public void addSource(double[] factors, double scale, double[] vector) {
        for (int i = 0; i < sources.length; i++) {
            VectorOps.addScaled(vector, scale * factors[rateCurves + i], sources[i]);
        }
    }

    @Override
    public Resolvent newResolvent(Options options) {
        return resolvents.apply(options);
    }

    @Override
    public void addDense(double[] factors, double[][] rates) {
        check.accept(factors);
        RateMatrix matrix = compiled.matrix();
        for (int row = 0; row < matrix.size(); row++) {
            for (int entry = matrix.rowStarts()[row]; entry < matrix.rowStarts()[row + 1]; entry++) {
                int column = matrix.columns()[entry];
                rates[shape.forward() ? column : row][shape.forward() ? row : column] +=
                        matrix.terms().value(matrix.rates()[entry], factors);
            }
        }
    }
}
