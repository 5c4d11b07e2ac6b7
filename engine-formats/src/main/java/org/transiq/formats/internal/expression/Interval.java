package org.transiq.formats.internal.expression;

import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import org.transiq.core.Schedule;
import org.transiq.core.internal.schedule.Curve;

/** Bounds on the value of a term. A condition is false within [0, 0], true within [1, 1], and otherwise open. */
public record Interval(double low, double high) {
    /** An unknown value. It may be NaN, so all that is computed from it is unknown too. */
    private static final Interval ANY = new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    private static final Interval TRUE = point(1);
    private static final Interval FALSE = point(0);
    private static final Interval OPEN = new Interval(0, 1);

    public static Interval point(double value) {
        return new Interval(value, value);
    }

    /** Returns bounds on a schedule over a span. */
    public static Interval of(Schedule schedule, double from, double to) {
        double[] range = new double[2];
        Curve.of(schedule).enclose(from, to, range);
        return between(range[0], range[1]);
    }

    /** Returns bounds on a bound term, given bounds on its variables and answers. */
    public static Interval of(Term term, Function<Term, Interval> leaves) {
        if (term.operands.isEmpty()) {
            return term.isLiteral() ? point(term.value) : leaves.apply(term);
        }
        if (term.operator == Operator.CONDITIONAL) {
            return conditional(term, leaves);
        }
        Interval result = of(term.operand(0), leaves);
        if (term.operands.size() == 1) {
            return result.apply(term.operator);
        }
        for (int i = 1; i < term.operands.size(); i++) {
            if ((term.operator == Operator.AND && result.high == 0)
                    || (term.operator == Operator.OR && result.low == 1)) {
                break;
            }
            result = result.apply(term.operator, of(term.operand(i), leaves));
        }
        return result;
    }

    public boolean isPoint() {
        return low == high;
    }

    private static Interval conditional(Term term, Function<Term, Interval> leaves) {
        Interval hull = new Interval(Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);
        for (int i = 0; ; i += 2) {
            boolean last = !term.hasConditionAt(i);
            Interval condition = last ? TRUE : of(term.operand(i), leaves);
            if (condition.high != 0) {
                Interval value = of(term.operand(last ? i : i + 1), leaves);
                hull = between(Math.min(hull.low, value.low), Math.max(hull.high, value.high));
            }
            if (condition.low != 0) {
                return hull;
            }
        }
    }

    Interval apply(Operator operator) {
        return switch (operator) {
            case NEGATE -> between(-high, -low);
            case NOT -> between(1 - high, 1 - low);
            case EXP -> equals(ANY) ? ANY : between(Math.exp(low), Math.exp(high));
            case FLOOR -> between(Math.floor(low), Math.floor(high));
            case CEIL -> between(Math.ceil(low), Math.ceil(high));
            case ROUND -> between(TermCompiler.round(low), TermCompiler.round(high));
            default -> this;
        };
    }

    Interval apply(Operator operator, Interval other) {
        boolean known = !equals(ANY) && !other.equals(ANY);
        return switch (operator) {
            case SUM, PRODUCT, DIVIDE, POWER, LOG, MOD, MIN, MAX -> known ? arithmetic(operator, other) : ANY;
            default -> known ? logic(operator, other) : OPEN;
        };
    }

    private Interval arithmetic(Operator operator, Interval other) {
        return switch (operator) {
            case SUM -> between(low + other.low, high + other.high);
            case PRODUCT -> corners(other, (a, b) -> a * b);
            case DIVIDE -> other.low > 0 || other.high < 0 ? corners(other, (a, b) -> a / b) : ANY;
            case POWER -> power(other);
            case LOG -> other.low > 1 || other.high < 1 ? corners(other, TermCompiler::log) : ANY;
            case MOD -> modulo(other);
            case MIN -> corners(other, Math::min);
            default -> corners(other, Math::max);
        };
    }

    private Interval logic(Operator operator, Interval other) {
        return switch (operator) {
            case AND -> corners(other, Math::min);
            case OR -> corners(other, Math::max);
            case IMPLIES -> apply(Operator.NOT).apply(Operator.OR, other);
            case UNEQUAL -> apply(Operator.EQUAL, other).apply(Operator.NOT);
            case EQUAL, IFF ->
                high < other.low || low > other.high ? FALSE : isPoint() && other.isPoint() ? TRUE : OPEN;
            default -> ordered(operator, other);
        };
    }

    private Interval ordered(Operator relation, Interval other) {
        boolean atOneEnd = relation.holds(low, other.high);
        if (atOneEnd != relation.holds(high, other.low)) {
            return OPEN;
        }
        return atOneEnd ? TRUE : FALSE;
    }

    private Interval power(Interval exponent) {
        if (low > 0 || (low == 0 && exponent.low >= 0) || (exponent.isPoint() && high < 0)) {
            return corners(exponent, Math::pow);
        }
        if (!exponent.isPoint() || exponent.low < 0) {
            return ANY;
        }
        // The base passes 0, where an even power has its least value.
        Interval ends = corners(exponent, Math::pow);
        return between(Math.min(ends.low, Math.pow(0, exponent.low)), ends.high);
    }

    private Interval modulo(Interval divisor) {
        if (!(divisor.low > 0)) {
            return ANY;
        }
        double rounds = Math.floor(low / divisor.low);
        return divisor.isPoint() && rounds == Math.floor(high / divisor.low)
                ? between(low - rounds * divisor.low, high - rounds * divisor.low)
                : between(0, divisor.high - 1);
    }

    private Interval corners(Interval other, DoubleBinaryOperator function) {
        double a = function.applyAsDouble(low, other.low);
        double b = function.applyAsDouble(low, other.high);
        double c = function.applyAsDouble(high, other.low);
        double d = function.applyAsDouble(high, other.high);
        return between(Math.min(Math.min(a, b), Math.min(c, d)), Math.max(Math.max(a, b), Math.max(c, d)));
    }

    static Interval between(double low, double high) {
        return low <= high ? new Interval(low, high) : ANY;
    }
}
