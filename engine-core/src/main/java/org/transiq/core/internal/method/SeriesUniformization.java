package org.transiq.core.internal.method;

import org.transiq.core.AccuracyException;
import org.transiq.core.Method;
import org.transiq.core.Numbers;
import org.transiq.core.internal.sweep.StateVectors;
import org.transiq.core.internal.vector.VectorSupport;

/**
 * Uniformization for smoothly varying rates, with a true bound.
 *
 * <p>Over a span τ the rates are a polynomial ΣAⱼsʲ in s = t/τ, up to a known remainder. Then u = e^{qτs} x has the
 * power series with (k+1) uₖ₊₁ = τ (q uₖ + ΣAⱼ uₖ₋ⱼ), which for constant rates is ordinary uniformization. The same
 * recurrence on the norms of the Aⱼ bounds the terms that are left out.
 */
final class SeriesUniformization implements TransientMethod {
    private static final double LONGEST_SPAN_TIMES_RATE = 16;
    private static final int SPANS_PER_PERIOD = 32;
    private static final int PASSES_PER_SPAN = 200;
    private static final int MOST_ORDERS = 96;

    private final RunContext run;
    /** Indexed by order, then by curve. */
    private double[][] coefficients = {};

    private final double[] ofCurve = new double[MOST_ORDERS];
    private final double[] remainders;
    private final double[] sizes;
    private final double[] norms = new double[MOST_ORDERS];
    private final double[][] tables = new double[MOST_ORDERS][];
    private double remainder;
    private int orders = 2;

    // The latest terms in a ring, each with a bound on its norm and its term of e^{qτs}, by which it is divided.
    private final double[][] terms = new double[MOST_ORDERS + 1][];
    private final double[] bounds = new double[MOST_ORDERS + 1];
    private final double[] scales = new double[MOST_ORDERS + 1];

    SeriesUniformization(RunContext run) {
        this.run = run;
        remainders = new double[run.generator().curves().size()];
        sizes = new double[remainders.length];
    }

    @Override
    public Method name() {
        return Method.UNIFORMIZATION;
    }

    @Override
    public boolean applies(Piece piece) {
        return !piece.flat && run.rates().withoutPolynomial(piece) == null;
    }

    @Override
    public double work(Piece piece) {
        return PASSES_PER_SPAN * piece.span() / longestSpan(piece) * run.sweep().workPerPass();
    }

    @Override
    public void advance(Piece piece) {
        if (coefficients.length == 0) {
            coefficients = new double[MOST_ORDERS][remainders.length];
        }
        for (double now = piece.from; now < piece.to; ) {
            double stop = run.outputs().nextStop(piece.to);
            double span = (stop - now) / Math.max(1, Math.ceil((stop - now) / longestSpan(piece)));
            double magnitude = run.magnitude();
            while (!approximateRates(now, span, piece.anchor, magnitude)) {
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

    private double longestSpan(Piece piece) {
        return Math.min(LONGEST_SPAN_TIMES_RATE / piece.rate, run.rates().all().period() / SPANS_PER_PERIOD);
    }

    /** Finds polynomials that are close enough; fails if they move so much that the series would cancel. */
    private boolean approximateRates(double now, double span, double anchor, double magnitude) {
        for (orders = Math.max(2, orders - 1); orders <= MOST_ORDERS; orders++) {
            for (int curve = 0; curve < remainders.length; curve++) {
                remainders[curve] = run.generator().curves().get(curve).expand(now, span, anchor, ofCurve, orders);
                for (int order = 0; order < orders; order++) {
                    coefficients[order][curve] = ofCurve[order];
                }
            }
            // The polynomial rates may dip below zero by the remainder, which the factor 2 more than covers.
            remainder = 2 * span * norm(remainders) * magnitude;
            if (remainder <= run.ledger().seriesBudget(span) / 2) {
                for (int order = 1; order < orders; order++) {
                    norms[order] = span * norm(coefficients[order]);
                }
                return VectorSupport.ops().norm(norms, 1, orders) <= 2;
            }
        }
        orders = 2;
        return false;
    }

    /** Bounds the norm of the matrix with these factors, a source counting as one more column. */
    private double norm(double[] factors) {
        for (int curve = 0; curve < sizes.length; curve++) {
            sizes[curve] = Math.abs(factors[curve]);
        }
        return 2 * run.generator().largestExitRate(sizes) + run.generator().largestSource(sizes);
    }

    private void sumSeries(double now, double span, double magnitude) {
        StateVectors vectors = run.vectors();
        // Any larger q is as valid, and one of at least 1/τ keeps the scales of the terms from underflowing.
        double mean =
                Math.max(1, Uniformization.RATE_MARGIN * span * run.generator().largestExitRate(coefficients[0]));
        norms[0] = mean + span * run.generator().largestSource(coefficients[0]);
        vectors.takeBackAll();
        run.rates().takeBackAll();
        for (int order = 0; order < orders; order++) {
            tables[order] = run.rates().table(coefficients[order]);
            terms[order + 1] = vectors.borrow();
            bounds[order + 1] = 0;
        }
        terms[0] = vectors.current();
        bounds[0] = Math.exp(-mean);
        scales[0] = bounds[0];
        double[] sum = vectors.clear(vectors.borrow());
        vectors.addScaled(sum, scales[0], terms[0]);
        double growth = VectorSupport.ops().norm(norms, 0, orders);
        double tail;
        double work = 0;
        int count = 0;
        do {
            work += addTerm(++count, span, mean, sum);
            tail = magnitude * tail(growth / (count + 1));
        } while (!(tail <= run.ledger().seriesBudget(span) / 2));
        vectors.exchange(sum);
        run.ledger().addBound(remainder + tail);
        run.ledger().addWork(count, work, now + span);
        run.trim(span);
    }

    private double addTerm(int k, double span, double mean, double[] sum) {
        int ring = orders + 1;
        double scale = scales[(k - 1) % ring] * mean / k;
        double[] term = run.vectors().clear(terms[k % ring]);
        run.vectors().addScaled(term, 1, terms[(k - 1) % ring]);
        double bound = 0;
        double work = 0;
        for (int order = 0; order < orders && order < k; order++) {
            int earlier = (k - 1 - order) % ring;
            run.sweep().add(tables[order], span * scales[earlier] / k / scale, terms[earlier], term, term);
            work += run.sweep().run();
            bound += norms[order] * bounds[earlier] / k;
        }
        bounds[k % ring] = bound;
        scales[k % ring] = scale;
        run.vectors().addScaled(sum, scale, term);
        return work;
    }

    /** Once the recurrence contracts, each stretch of terms is at most a fixed share of the one before. */
    private double tail(double ratio) {
        double largest = 0;
        for (int i = 0; i <= orders; i++) {
            largest = Math.max(largest, bounds[i]);
        }
        return ratio < 1 ? orders * largest * ratio / (1 - ratio) : Double.POSITIVE_INFINITY;
    }
}
