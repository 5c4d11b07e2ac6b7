package org.transiq.cli.internal.plot;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.transiq.core.Numbers;

/**
 * The range of an axis. On a logarithmic one, positions are powers of ten.
 *
 * @param logarithmic whether the axis is logarithmic
 * @param low the position of its lower end
 * @param high the position of its upper end
 */
record Scale(boolean logarithmic, double low, double high) {
    /** The chart library cannot place ticks among larger or smaller numbers. */
    static final double LARGEST = 1e150;

    /** How far a logarithmic axis reaches below the lowest curve's peak. */
    private static final int DECADES_SHOWN = 7;

    private static final double FLAT = 1e-7;

    /** Returns a scale that holds these curves; a linear one where a logarithmic one would have nothing to show. */
    static Scale of(List<double[]> curves, boolean logarithmic) {
        double lowestPeak = curves.stream()
                .mapToDouble(curve -> range(Stream.of(curve)).getMax())
                .filter(peak -> peak > 0)
                .min()
                .orElse(0);
        if (!logarithmic || lowestPeak == 0) {
            return linear(range(curves.stream()));
        }
        DoubleSummaryStatistics positive = curves.stream()
                .flatMapToDouble(DoubleStream::of)
                .filter(value -> value > 0 && value < LARGEST)
                .summaryStatistics();
        double high = Math.ceil(Math.log10(positive.getMax()) - FLAT);
        double low = Math.floor(Math.max(Math.log10(positive.getMin()), Math.log10(lowestPeak) - DECADES_SHOWN));
        return new Scale(true, Math.min(low, high - 1), high);
    }

    /** Returns a curve's positions on the axis; NaN, which leaves a gap, for values that have none. */
    double[] positions(double[] values) {
        return DoubleStream.of(values)
                .map(value -> Math.abs(value) < LARGEST ? value : Double.NaN)
                .map(value -> !logarithmic ? value : value > 0 ? Math.log10(value) : Double.NaN)
                .toArray();
    }

    /** Returns values that span the axis. Among evenly spaced data, XChart puts its ticks on those, however odd. */
    double[] unevenPositions() {
        return new double[] {low, low + (high - low) / 8, high};
    }

    String label(double position) {
        if (logarithmic) {
            return Numbers.brief(Math.pow(10, position));
        }
        boolean zero = Math.abs(position) < 1e-9 * (high - low);
        return Numbers.format(zero ? 0 : new BigDecimal(position, new MathContext(10)).doubleValue());
    }

    private static Scale linear(DoubleSummaryStatistics range) {
        double low = range.getCount() > 0 ? range.getMin() : 0;
        double high = range.getCount() > 0 ? range.getMax() : 0;
        double size = Math.max(Math.abs(low), Math.abs(high));
        if (size < 1 / LARGEST) {
            return new Scale(false, 0, 1);
        }
        if (high - low < FLAT * size) {
            // Rounding noise must not look like a trend.
            return new Scale(false, Math.min(0, 1.1 * low), Math.max(0, 1.1 * high));
        }
        return new Scale(false, low, high);
    }

    /** Returns this scale extended to zero, if that costs little room or bars must stand on it. */
    Scale grounded(boolean always) {
        boolean extend = !logarithmic && (always || (low > 0 && low < 0.3 * high));
        return extend ? new Scale(false, Math.min(0, low), Math.max(0, high)) : this;
    }

    private static DoubleSummaryStatistics range(Stream<double[]> curves) {
        return curves.flatMapToDouble(DoubleStream::of)
                .filter(value -> Math.abs(value) < LARGEST)
                .summaryStatistics();
    }
}
