package org.transiq.core.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.transiq.core.AccuracyException;
import org.transiq.core.InputException;
import org.transiq.core.Method;
import org.transiq.core.Numbers;
import org.transiq.core.internal.schedule.Curve;
import org.transiq.core.internal.vector.VectorSupport;

/**
 * Uniformization for smoothly varying rates, with a true bound.
 *
 * <p>Over a span τ the rates are a polynomial ΣAⱼsʲ in s = t/τ, up to a known remainder. Then u = e^{qτs} x has the
 * power series with (k+1) uₖ₊₁ = τ (q uₖ + ΣAⱼ uₖ₋ⱼ), which for constant rates is ordinary uniformization. The same
 * recurrence on the norms of the Aⱼ bounds the terms that are left out.
 */
final class SeriesUniformization implements Stepper {
    static final double LONGEST_SPAN_TIMES_RATE = 16;
    static final int SPANS_PER_PERIOD = 32;

    private static final int MOST_COEFFICIENTS = 96;
    private static final int SUM = 1;
    private static final int FIRST_TERM = 2;

    private final Run run;
    private final List<Curve> curves;
    private final double period;

    /** Indexed by order, then by curve. */
    private double[][] coefficients = {};

    private double[] norms = {};
    private double remainder;
    private int orders = 2;

    SeriesUniformization(Run run) {
        this.run = run;
        curves = run.generator().curves();
        period = run.rates().shortestPeriod();
    }

    /** Tells whether every curve has a polynomial with a known remainder on this piece. */
    static boolean applies(Generator generator, double from, double to) {
        return obstacle(generator, from, to).isEmpty();
    }

    private static Optional<Curve> obstacle(Generator generator, double from, double to) {
        return generator.curves().stream()
                .filter(curve -> Double.isInfinite(curve.expand(from, 0, Run.middle(from, to), new double[2])))
                .findFirst();
    }

    @Override
    public Method method() {
        return Method.UNIFORMIZATION;
    }

    @Override
    public void advance(double from, double to) {
        obstacle(run.generator(), from, to).ifPresent(curve -> {
            throw new InputException("uniformization cannot bound its error while " + curve.label()
                    + " varies smoothly; use --method rk4");
        });
        double anchor = Run.middle(from, to);
        double longest =
                Math.min(LONGEST_SPAN_TIMES_RATE / run.rates().largestExitRate(from, to), period / SPANS_PER_PERIOD);
        for (double now = from; now < to; ) {
            double stop = run.outputs().nextStop(to);
            double span = (stop - now) / Math.max(1, Math.ceil((stop - now) / longest));
            double magnitude = run.magnitude();
            while (!approximateRates(now, span, anchor, magnitude)) {
                span /= 2;
            }
            double end = span == stop - now ? stop : now + span;
            if (end == now) {
                throw new AccuracyException(
                        "the rates change too fast at time " + Numbers.brief(now) + " to be followed");
            }
            sumSeries(now, end - now, magnitude);
            run.outputs().emitDue(end);
            now = end;
        }
    }

    /** Finds polynomials that are close enough; fails if they move so much that the series would cancel. */
    private boolean approximateRates(double now, double span, double anchor, double magnitude) {
        for (orders = Math.max(2, orders - 1); orders <= MOST_COEFFICIENTS; orders++) {
            coefficients = new double[orders][curves.size()];
            double[] remainders = new double[curves.size()];
            double[] ofCurve = new double[orders];
            for (int curve = 0; curve < curves.size(); curve++) {
                remainders[curve] = curves.get(curve).expand(now, span, anchor, ofCurve);
                for (int order = 0; order < orders; order++) {
                    coefficients[order][curve] = ofCurve[order];
                }
            }
            // The polynomial rates may dip below zero by the remainder, which the factor 2 more than covers.
            remainder = 2 * span * norm(remainders) * magnitude;
            if (remainder <= run.ledger().seriesBudget(span) / 2) {
                norms = Stream.of(coefficients)
                        .mapToDouble(factors -> span * norm(factors))
                        .toArray();
                return DoubleStream.of(norms).skip(1).sum() <= 2;
            }
        }
        orders = 2;
        return false;
    }

    /** Bounds the norm of the matrix with these factors, a source counting as one more column. */
    private double norm(double[] factors) {
        double[] sizes = DoubleStream.of(factors).map(Math::abs).toArray();
        return 2 * run.generator().largestExitRate(sizes) + run.generator().largestSource(sizes);
    }

    private void sumSeries(double now, double span, double magnitude) {
        StateVectors vectors = run.vectors();
        // Any larger q is as valid, and one of at least 1/τ keeps the scales of the terms from underflowing.
        double mean =
                Math.max(1, Uniformization.RATE_MARGIN * span * run.generator().largestExitRate(coefficients[0]));
        norms[0] = mean + span * run.generator().largestSource(coefficients[0]);
        double[][] tables = new double[orders][];
        Arrays.setAll(tables, order -> run.rates().table(order, coefficients[order]));
        Series series = new Series(tables, span, mean);
        double growth = DoubleStream.of(norms).sum();
        double tail;
        double work = 0;
        do {
            work += series.addTerm();
            tail = magnitude * series.tail(growth);
        } while (!(tail <= run.ledger().seriesBudget(span) / 2));
        vectors.swap(0, SUM);
        run.ledger().addBound(remainder + tail);
        run.ledger().addWork(series.last, work, now + span);
        run.trim(span);
    }

    /** The terms so far. The latest ones are kept in a ring, each with a bound on its norm. */
    private final class Series {
        private final double[][] tables;
        private final double span;
        private final double mean;
        private final double[] bounds = new double[orders + 1];

        /** The terms of e^{qτs}, which multiplies the source as it does the rest. */
        private final double[] sourceScales = new double[orders + 1];

        private final double[] sum = run.vectors().cleared(SUM);
        private int last;

        Series(double[][] tables, double span, double mean) {
            this.tables = tables;
            this.span = span;
            this.mean = mean;
            bounds[0] = Math.exp(-mean);
            sourceScales[0] = bounds[0];
            add(run.vectors().cleared(FIRST_TERM), 1, run.vectors().current());
            add(sum, sourceScales[0], run.vectors().current());
        }

        /** Terms are stored divided by their source scale, so that a product adds the source at full weight. */
        double addTerm() {
            int next = (last + 1) % bounds.length;
            double scale = sourceScales[last % bounds.length] * mean / (last + 1);
            double[] term = run.vectors().cleared(FIRST_TERM + next);
            add(term, 1, run.vectors().get(FIRST_TERM + last % bounds.length));
            double bound = 0;
            double work = 0;
            for (int order = 0; order < orders && order <= last; order++) {
                int earlier = (last - order) % bounds.length;
                double factor = span * sourceScales[earlier] / (last + 1) / scale;
                run.sweep().add(tables[order], factor, run.vectors().get(FIRST_TERM + earlier), term, term);
                work += run.sweep().run();
                bound += norms[order] * bounds[earlier] / (last + 1);
            }
            bounds[next] = bound;
            sourceScales[next] = scale;
            add(sum, scale, term);
            last++;
            return work;
        }

        /** Once the recurrence contracts, each stretch of terms is at most a fixed share of the one before. */
        double tail(double growth) {
            double ratio = growth / (last + 1);
            double largest = DoubleStream.of(bounds).max().orElseThrow();
            return ratio < 1 ? orders * largest * ratio / (1 - ratio) : Double.POSITIVE_INFINITY;
        }

        private void add(double[] target, double factor, double[] source) {
            VectorSupport.ops()
                    .addScaled(
                            target,
                            factor,
                            source,
                            run.vectors().from(),
                            run.vectors().to());
        }
    }
}
