package org.transiq.formats.internal.expression;

import java.util.Arrays;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import org.transiq.core.internal.schedule.Series;

/** A function of s from 0 to 1, as a polynomial and a bound on what that misses. Immutable. */
@SuppressWarnings("ArrayRecordComponent")
record Taylor(double[] coefficients, double remainder) {
    private static final int HIGHEST_MULTIPLIED_POWER = 64;

    /** Expands a term whose comparisons and roundings do not change over the span. */
    static Taylor of(Term term, Function<Term, Taylor> leaves, int orders) {
        if (term.operands.isEmpty()) {
            return term.isLiteral() ? within(Interval.point(term.value), orders) : leaves.apply(term);
        }
        if (term.operator == Operator.CONDITIONAL) {
            int taken = 0;
            while (term.hasConditionAt(taken) && of(term.operand(taken), leaves, orders).coefficients[0] == 0) {
                taken += 2;
            }
            return of(term.operand(term.hasConditionAt(taken) ? taken + 1 : taken), leaves, orders);
        }
        Taylor result = of(term.operand(0), leaves, orders);
        if (term.operands.size() == 1) {
            Taylor plain = within(result.range().apply(term.operator), orders);
            return term.operator == Operator.NEGATE
                    ? result.scaled(-1)
                    : term.operator == Operator.EXP ? result.exp().orTighter(plain) : plain;
        }
        for (int i = 1; i < term.operands.size(); i++) {
            result = result.apply(term.operator, of(term.operand(i), leaves, orders));
        }
        return result;
    }

    /** Where a function has a kink or a pole, or is negligible, its plain range may be the better description. */
    private Taylor apply(Operator operator, Taylor other) {
        Taylor plain = within(range().apply(operator, other.range()), coefficients.length);
        return switch (operator) {
            case SUM -> plus(other);
            case PRODUCT -> times(other);
            case DIVIDE -> times(other.power(-1)).orTighter(plain);
            case POWER ->
                (other.range().isPoint()
                                ? power(other.coefficients[0])
                                : log().times(other).exp())
                        .orTighter(plain);
            case LOG -> log().times(other.log().power(-1)).orTighter(plain);
            case MAX -> max(other);
            case MIN -> scaled(-1).max(other.scaled(-1)).scaled(-1);
            default -> plain;
        };
    }

    private static Taylor within(Interval range, int orders) {
        double[] middle = new double[orders];
        middle[0] = range.isPoint() ? range.low() : range.low() / 2 + range.high() / 2;
        return new Taylor(middle, range.isPoint() ? 0 : (range.high() - range.low()) / 2);
    }

    /** Horner's rule, in which each factor s may be anything from 0 to 1. */
    private Interval range() {
        double low = 0;
        double high = 0;
        for (int order = coefficients.length - 1; order >= 0; order--) {
            low = coefficients[order] + Math.min(0, low);
            high = coefficients[order] + Math.max(0, high);
        }
        return Interval.between(low - remainder, high + remainder);
    }

    private Taylor orTighter(Taylor other) {
        return remainder <= other.remainder && Double.isFinite(range().high()) ? this : other;
    }

    private Taylor plus(Taylor other) {
        double[] sum = new double[coefficients.length];
        Arrays.setAll(sum, order -> coefficients[order] + other.coefficients[order]);
        return new Taylor(sum, remainder + other.remainder);
    }

    private Taylor shifted(double amount) {
        double[] sum = coefficients.clone();
        sum[0] += amount;
        return new Taylor(sum, remainder);
    }

    private Taylor scaled(double factor) {
        double[] product = new double[coefficients.length];
        Arrays.setAll(product, order -> factor * coefficients[order]);
        return new Taylor(product, Math.abs(factor) * remainder);
    }

    private Taylor times(Taylor other) {
        double[] product = coefficients.clone();
        return new Taylor(
                product, Series.multiply(product, remainder, other.coefficients, other.remainder, product.length));
    }

    /** Takes the one that leads for most of the span, which misses at most the other's lead. */
    private Taylor max(Taylor other) {
        Interval lead = plus(other.scaled(-1)).range();
        Taylor leader = lead.high() >= -lead.low() ? this : other;
        return new Taylor(leader.coefficients, leader.remainder + Math.max(0, Math.min(lead.high(), -lead.low())));
    }

    private Taylor exp() {
        Taylor change = shifted(-coefficients[0]);
        return change.series(1, k -> 1.0 / k, Math.exp(change.range().high())).scaled(Math.exp(coefficients[0]));
    }

    private Taylor power(double exponent) {
        if (exponent == Math.rint(exponent) && exponent >= 1 && exponent <= HIGHEST_MULTIPLIED_POWER) {
            Taylor half = exponent == 1 ? this : power(Math.floor(exponent / 2));
            return exponent == 1 ? this : exponent % 2 == 0 ? half.times(half) : times(half.times(half));
        }
        Taylor change = relativeChange();
        Interval range = change.range();
        double rest = exponent - coefficients.length;
        double growth = range.low() > -1
                ? Math.max(Math.pow(1 + range.low(), rest), Math.pow(1 + range.high(), rest))
                : Double.POSITIVE_INFINITY;
        return change.series(1, k -> (exponent - k + 1) / k, growth).scaled(Math.pow(coefficients[0], exponent));
    }

    private Taylor log() {
        Taylor change = relativeChange();
        double growth = Math.pow(Math.max(0, 1 + change.range().low()), -coefficients.length);
        return change.series(Math.log(coefficients[0]), k -> k == 1 ? 1 : (1.0 - k) / k, growth);
    }

    private Taylor relativeChange() {
        return shifted(-coefficients[0]).scaled(1 / coefficients[0]);
    }

    /**
     * Returns a power series in this function, with Lagrange's remainder.
     *
     * @param ratio gives each coefficient over the one before, and for k = 1 the coefficient itself
     * @param growth how much larger than at 0 the first derivative that is left out can be
     */
    private Taylor series(double constant, IntToDoubleFunction ratio, double growth) {
        int orders = coefficients.length;
        Taylor sum = within(Interval.point(0), orders);
        double omitted = Math.abs(ratio.applyAsDouble(orders));
        for (int k = orders - 1; k > 0; k--) {
            sum = sum.shifted(1).times(this).scaled(ratio.applyAsDouble(k));
            omitted *= Math.abs(ratio.applyAsDouble(k));
        }
        double reach = Math.max(range().high(), -range().low());
        return new Taylor(
                sum.shifted(constant).coefficients, sum.remainder + omitted * growth * Math.pow(reach, orders));
    }
}
