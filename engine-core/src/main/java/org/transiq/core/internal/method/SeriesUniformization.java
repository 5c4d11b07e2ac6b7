package org.transiq.core.internal.method;

import org.jspecify.annotations.Nullable;
import org.transiq.core.AccuracyException;
import org.transiq.core.Numbers;
import org.transiq.core.internal.sweep.Generator;
import org.transiq.core.internal.sweep.Pass;
import org.transiq.core.internal.sweep.Probe;
import org.transiq.core.internal.sweep.StateVectors;
import org.transiq.core.internal.sweep.Sweep;

/**
 * Uniformization for smoothly varying rates, with a true bound.
 *
 * <p>Over a span τ the generator is a polynomial ΣAⱼsʲ in s = t/τ. With m = q·τ the terms of the Poisson mixture obey
 * xₖ₊₁ = xₖ + Σⱼ cₖⱼ Aⱼ xₖ₋ⱼ / q, where cₖⱼ = k (k − 1) ⋯ (k − j + 1) / mʲ. Each curve has its own part of the matrix,
 * so the sum over j is also one combination of vectors and one product for each curve that moves.
 */
final class SeriesUniformization extends PoissonMixture {
    private static final double LARGEST_MEAN = 4096;
    private static final double SPANS_PER_PERIOD = 4;
    private static final double PASSES_PER_JUMP = 5;
    private static final double PASSES_PER_SPAN = 40;
    private static final double USUAL_VECTORS = 18;
    /** Each digit costs a higher degree and shorter spans, so this takes more of the tolerance than other series. */
    private static final double BUDGETS = 25;

    private static final double SHRINKING = 0.8;
    private static final double ROUNDING = 4e-16;
    private static final double LARGEST_VARIATION = 12;
    /** Late terms can be huge, so the weights are known as far as a double allows. */
    private static final double FARTHEST_TAIL = 1e-290;

    private final double[][] ring = new double[RatePolynomial.MOST_ORDERS + 1][];
    private final double[][] tablesOfOrders = new double[RatePolynomial.MOST_ORDERS][];
    private final @Nullable Part[] partsOfCurves;
    private final int[] moving;
    private @Nullable RatePolynomial polynomial;
    private double[][] coefficients = {};
    /** For each moving curve, the combinations of earlier terms for an odd term and for the next. */
    private final double[][][] combinations;

    private int degree;
    private int parts;
    private boolean byCurve;
    private double rate;
    private double mean;
    private double growth;

    /** The part of the matrix that one curve scales, and its table for the value 1. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Part(Generator matrix, double[] table) {}

    SeriesUniformization(RunContext run) {
        super(run);
        moving = new int[run.generator().curves().size()];
        partsOfCurves = new Part[moving.length];
        combinations = new double[moving.length][2][];
    }

    @Override
    public boolean applies(Piece piece) {
        return !piece.flat
                && run.rates().withoutPolynomial(piece) == null
                && (run.options().method() == name() || run.hasRoomFor(USUAL_VECTORS));
    }

    @Override
    public double work(Piece piece) {
        double spansPerTime = SPANS_PER_PERIOD / run.rates().all().period();
        return (PASSES_PER_JUMP * piece.rate + PASSES_PER_SPAN * spansPerTime)
                * piece.span()
                * run.sweep().workPerPass();
    }

    @Override
    public void advance(Piece piece) {
        if (polynomial == null) {
            polynomial = new RatePolynomial(run.generator());
        }
        RatePolynomial rates = polynomial;
        Probe probe = run.outputs().probe();
        double mostTerms =
                Math.min(LARGEST_MEAN, probe == null ? LARGEST_MEAN : MOST_STORED_VALUES / (probe.size() + 1));
        double longest = Math.min(mostTerms / piece.rate, run.rates().all().period() / SPANS_PER_PERIOD);
        double span = Math.min(longest, piece.span());
        for (double now = piece.from; now < piece.to; ) {
            double magnitude = run.magnitude();
            double end = endOfSpan(now, span, piece.to);
            while (!fits(rates, now, end, piece.anchor, magnitude)) {
                span = SHRINKING * (end - now);
                end = endOfSpan(now, span, piece.to);
            }
            expand(rates, now, end, magnitude + rates.source());
            run.outputs().emitDue(end);
            span = Math.min(longest, span / SHRINKING);
            now = end;
        }
    }

    /** Spans are even and end on outputs, unless outputs are so dense that probing every term is cheaper. */
    private double endOfSpan(double now, double span, double latest) {
        boolean dense = run.outputs().probe() != null && run.outputs().time(1) < now + span;
        double stop = dense ? latest : run.outputs().nextStop(latest);
        double end = stop - now <= span ? stop : now + (stop - now) / Math.ceil((stop - now) / span);
        if (!(end > now && end - now <= 1.1 * span)) {
            throw new AccuracyException("the rates change too fast at time " + Numbers.brief(now) + " to be followed");
        }
        return end;
    }

    private double budget(double span) {
        return BUDGETS * run.ledger().seriesBudget(span);
    }

    /** Tells whether the rates are near polynomials that move so little that the series does not cancel. */
    private boolean fits(RatePolynomial rates, double from, double to, double anchor, double magnitude) {
        double budget = budget(to - from);
        return rates.fit(from, to - from, anchor, budget / 2, magnitude)
                && rates.variation() <= Math.max(1, Math.min(LARGEST_VARIATION, Math.log(budget / ROUNDING)));
    }

    private void expand(RatePolynomial rates, double from, double to, double magnitude) {
        double budget = budget(to - from) / 2;
        // Any larger q is as valid. It keeps the late terms that a very fine tolerance needs from overflowing.
        rate = Math.max(
                Math.max(1, -Math.log(budget / 1e-20) / 4) / (to - from),
                RATE_MARGIN * run.rates().largestExitRate(from, to));
        rate = Math.max(rate, run.generator().largestExitRate(rates.coefficients[0]));
        mean = rate * (to - from);
        growth = Math.exp(rates.variation());
        borrow(rates);
        begin(from, to, rate, Math.max(FARTHEST_TAIL, budget / 100 / magnitude / growth), FARTHEST_TAIL);
        double size = magnitude;
        double tail;
        do {
            int last = Math.min(poisson.last(), Math.max(terms + 1, (int) mean + 1));
            while (last < poisson.last() && size * tailAfter(rates, last) > budget / 4) {
                last++;
            }
            sumTerms(last, 1 + parts);
            size = largestTerm() + 2 * rates.source();
            tail = size * tailAfter(rates, terms);
        } while (tail > budget && terms < poisson.last());
        // Terms below the first weight are at most 2 e^V in size, and rescaling the weights doubles their share.
        double omitted = 4 * growth * finish();
        run.clip(run.vectors().current());
        run.ledger()
                .addBound(tail
                        + magnitude
                                * (omitted + rates.remainder)
                                * (1 + run.options().tolerance()));
    }

    /** Takes the tables and vectors for one product for each order or each moving curve, whichever is less work. */
    private void borrow(RatePolynomial rates) {
        coefficients = rates.coefficients;
        degree = rates.degree;
        parts = 0;
        for (int curve = 0; curve < moving.length; curve++) {
            if (rates.moves(curve)) {
                moving[parts++] = curve;
            }
        }
        // The product of a curve is on a part of the matrix, which is usually small.
        byCurve = parts <= 2 * degree;
        parts = byCurve ? parts : degree;
        run.rates().takeBackAll();
        for (int order = 0; order <= (byCurve ? 0 : degree); order++) {
            tablesOfOrders[order] = run.rates().table(coefficients[order]);
        }
        StateVectors vectors = run.vectors();
        vectors.takeBackAll();
        ring[0] = vectors.current();
        for (int place = 1; place < degree + 2; place++) {
            ring[place] = vectors.clear(vectors.borrow());
        }
        for (int part = 0; byCurve && part < parts; part++) {
            for (int parity = 0; parity < 2 && needsCombining(moving[part]); parity++) {
                combinations[part][parity] = vectors.borrow();
            }
        }
    }

    @Override
    Pass addTerm(int next) {
        int k = next - 1;
        Sweep sweep = run.sweep();
        Pass pass = sweep.add(tablesOfOrders[0], 1 / rate, term(k), term(k), term(next));
        double weight = 1;
        for (int i = 0; i < Math.min(parts, byCurve && k > 0 ? parts : k); i++) {
            if (byCurve) {
                pass = addCurve(moving[i], k, pass, combinations[i]);
            } else {
                weight *= (k - i) / mean;
                pass = addBeside(run.generator(), tablesOfOrders[1 + i], weight, term(k - i - 1), term(next));
            }
        }
        return pass;
    }

    /** A line has only one earlier term, and the vector of a source is the same in all. */
    private boolean needsCombining(int curve) {
        return degree > 1 && curve < run.generator().rateCurves();
    }

    /** Appends a curve's product. Reading the earlier terms is the dearest part, so one pass combines them for two. */
    private Pass addCurve(int curve, int k, Pass before, double[][] pair) {
        Part part = partOf(curve);
        if (!needsCombining(curve)) {
            double total = 0;
            for (int order = 1; order <= degree; order++) {
                total += share(curve, k, order);
            }
            return addBeside(part.matrix, part.table, total, term(k - 1), term(k + 1));
        }
        for (int back = 0; k % 2 == 1 && back <= Math.min(degree, k); back++) {
            before.alsoCombine(pair, share(curve, k, back), share(curve, k + 1, back + 1), term(k - back));
        }
        return addBeside(part.matrix, part.table, 1, pair[1 - k % 2], term(k + 1));
    }

    /** Returns cₖⱼ times a curve's coefficient of the order j; 0 outside the orders that move. */
    private double share(int curve, int k, int order) {
        double share = order >= 1 && order <= degree ? coefficients[order][curve] : 0;
        for (int i = 0; i < order; i++) {
            share *= (k - i) / mean;
        }
        return share;
    }

    private Pass addBeside(Generator matrix, double[] table, double weight, double[] x, double[] term) {
        if (!run.sweep().hasRoomFor(1)) {
            runSweep();
        }
        return run.sweep().addBeside(matrix, table, weight / rate, x, term, term);
    }

    private Part partOf(int curve) {
        Part part = partsOfCurves[curve];
        if (part == null) {
            Generator matrix = run.generator().partOf(curve);
            double[] alone = new double[moving.length];
            alone[curve] = 1;
            part = new Part(matrix, new double[matrix.tableSize()]);
            matrix.fill(part.table, alone);
            partsOfCurves[curve] = part;
        }
        return part;
    }

    /** What is dropped from a term can grow by e^V in the later ones. */
    @Override
    double trim(double budget, double[][] sums) {
        return growth * run.vectors().trim(ring, degree + 2, budget / growth, sums);
    }

    /**
     * Bounds the error of stopping after a term, for terms of norm 1. The flow never enlarges an error, so this is the
     * integral of the residual: the shares that the last terms would have in later ones, times the Poisson tail.
     */
    private double tailAfter(RatePolynomial rates, int last) {
        double shares = 1;
        double weight = 1;
        for (int order = 1; order <= degree; order++) {
            weight *= (last + order) / mean;
            shares += (order + 1) * weight * rates.norms[order] / mean;
        }
        return shares * poisson.weight(last) * mean / (last + 1 - mean);
    }

    private double largestTerm() {
        double largest = run.generator().shape().forward() ? 0 : 1;
        for (int k = Math.max(0, terms - degree); k <= terms; k++) {
            largest = Math.max(largest, run.norm(term(k)));
        }
        return largest;
    }

    private double[] term(int k) {
        return ring[k % (degree + 2)];
    }
}
