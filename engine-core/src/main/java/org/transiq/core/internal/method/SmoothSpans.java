package org.transiq.core.internal.method;

import org.transiq.core.internal.schedule.Curve;

/**
 * Keeps a method that only samples the rates from stepping over a bump. It proves, span by span, that each curve stays
 * close to a polynomial of low degree, which leaves no room for anything between the samples.
 */
final class SmoothSpans {
    private static final int ORDERS = 12;
    private static final double ROUNDING = 1e-13;

    /** What the polynomials miss may use this share of the tolerance. */
    private static final double SHARE = 0.01;

    /** Spans shrink towards a kink, so each may count as this share of the run. */
    private static final double LEAST_SHARE_OF_RUN = 1e-4;

    /** A caller's own function has no polynomial. All that can be done is to sample it densely. */
    private static final int BLIND_SPANS_PER_RUN = 512;

    private static final int BLIND_SPANS_PER_PERIOD = 64;

    private final RunContext run;
    private final double[] coefficients = new double[ORDERS];
    private final double[] remainders;
    private double span;
    private double end;

    SmoothSpans(RunContext run) {
        this.run = run;
        remainders = new double[run.generator().curves().size()];
    }

    /** Forgets what was proved, as the rates or the time have changed. */
    void begin() {
        span = 0;
        end = Double.NEGATIVE_INFINITY;
    }

    /** Returns the length of a step, or as much of it as is safe. */
    double limit(Piece piece, double now, double step) {
        double wanted = Math.min(step, piece.to - now);
        if (piece.flat || now + wanted <= end) {
            return step;
        }
        Curve all = run.rates().all();
        double blind = Math.min(run.ledger().span() / BLIND_SPANS_PER_RUN, all.period() / BLIND_SPANS_PER_PERIOD);
        double longest = all.isOpaque() ? Math.min(blind, piece.to - now) : piece.to - now;
        double shortest = 64 * Math.ulp(Math.max(now, run.ledger().span()));
        span = Math.min(longest, Math.max(2 * span, wanted));
        double missed = missed(piece, now);
        while (!(missed <= allowed()) && span > shortest) {
            span /= 2;
            missed = missed(piece, now);
        }
        span = Double.isFinite(missed) ? span : Math.min(longest, blind);
        end = now + span;
        return span >= wanted ? step : span;
    }

    private double allowed() {
        return SHARE
                * run.options().tolerance()
                * Math.max(LEAST_SHARE_OF_RUN, span / run.ledger().span());
    }

    /** Bounds the effect on the vector of what the polynomials miss. */
    private double missed(Piece piece, double now) {
        double total = 0;
        for (int i = 0; i < remainders.length; i++) {
            Curve curve = run.generator().curves().get(i);
            double remainder = curve.isOpaque() ? 0 : curve.expand(now, span, piece.anchor, coefficients, ORDERS);
            remainders[i] = remainder == 0 || remainder < ROUNDING * Math.abs(coefficients[0]) ? 0 : remainder;
            total += remainders[i];
        }
        return total == 0 || !Double.isFinite(total)
                ? total
                : span
                        * (2 * run.generator().largestExitRate(remainders)
                                + run.generator().largestSource(remainders));
    }
}
