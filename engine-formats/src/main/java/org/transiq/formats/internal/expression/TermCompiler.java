package org.transiq.formats.internal.expression;

import java.util.IdentityHashMap;
import java.util.function.Function;
import org.transiq.core.InputException;
import org.transiq.core.Numbers;
import org.transiq.sparse.State;

/** Compiles bound terms into small functions, with special forms for variables and literals as operands. */
public final class TermCompiler {
    private final Function<State, String> where;
    private final IdentityHashMap<Term, Code> compiled = new IdentityHashMap<>();

    /** Creates a compiler whose errors end with what {@code where} says of the state. */
    public TermCompiler(Function<State, String> where) {
        this.where = where;
    }

    /** Returns the value of a term that uses neither state nor time. */
    public static double constant(Term term) {
        return term.isLiteral()
                ? term.value
                : new TermCompiler(state -> "").compile(term).at(Code.NO_STATE);
    }

    public Code compile(Term term) {
        Code code = compiled.get(term);
        if (code == null) {
            code = term.operands.isEmpty() ? leaf(term) : application(term);
            compiled.put(term, code);
        }
        return code;
    }

    /** Returns the words that name a state in an error, with a space before them. */
    public String where(State state) {
        return where.apply(state);
    }

    private static Code leaf(Term term) {
        double value = term.value;
        int index = term.index;
        return switch (term.operator) {
            case LITERAL -> state -> value;
            case VARIABLE -> state -> state.get(index);
            case SCHEDULE, ANSWER -> state -> ((Code.Inputs) state).input(index);
            default -> throw new IllegalStateException("constants must be bound before compiling");
        };
    }

    private Code application(Term term) {
        Code[] operands = new Code[term.operands.size()];
        for (int i = 0; i < operands.length; i++) {
            operands[i] = compile(term.operand(i));
        }
        Code first = operands[0];
        Code last = operands[operands.length - 1];
        Check check = new Check(term.place, term.type == Type.INT, where);
        return switch (term.operator) {
            case NEGATE -> state -> check.result(-first.at(state), state);
            case SUM -> sum(term, operands, check);
            case PRODUCT -> product(term, operands, check);
            case DIVIDE -> state -> first.at(state) / last.at(state);
            case POWER -> state -> check.power(first.at(state), last.at(state), state);
            case MOD -> state -> check.modulo(first.at(state), last.at(state), state);
            case EXP -> state -> Math.exp(first.at(state));
            case LOG -> state -> log(first.at(state), last.at(state));
            case FLOOR -> state -> check.result(Math.floor(first.at(state)), state);
            case CEIL -> state -> check.result(Math.ceil(first.at(state)), state);
            case ROUND -> state -> check.result(round(first.at(state)), state);
            case MIN, MAX -> extreme(operands, term.operator == Operator.MAX);
            case NOT -> state -> first.at(state) == 0 ? 1 : 0;
            case AND -> junction(operands, false);
            case OR -> junction(operands, true);
            case IMPLIES -> state -> first.at(state) == 0 || last.at(state) != 0 ? 1 : 0;
            case CONDITIONAL -> conditional(operands);
            default -> relation(term, first, last);
        };
    }

    /** Dividing the logarithms would give 0 for the bases 0 and infinity, which have none. */
    static double log(double value, double base) {
        return base > 0 && base != 1 && Double.isFinite(base) ? Math.log(value) / Math.log(base) : Double.NaN;
    }

    static double round(double value) {
        double floor = Math.floor(value);
        return value - floor >= 0.5 ? floor + 1 : floor;
    }

    private static Code sum(Term term, Code[] operands, Check check) {
        if (operands.length == 2 && term.operand(0).operator == Operator.VARIABLE) {
            int index = term.operand(0).index;
            Code other = operands[1];
            int otherIndex = term.operand(1).index;
            return term.operand(1).operator == Operator.VARIABLE
                    ? state -> check.result((double) state.get(index) + state.get(otherIndex), state)
                    : state -> check.result(state.get(index) + other.at(state), state);
        }
        return state -> {
            double sum = operands[0].at(state);
            for (int i = 1; i < operands.length; i++) {
                sum = check.result(sum + operands[i].at(state), state);
            }
            return sum;
        };
    }

    private static Code product(Term term, Code[] operands, Check check) {
        if (operands.length == 2
                && (term.operand(0).isLiteral() || term.operand(1).isLiteral())) {
            int position = term.operand(0).isLiteral() ? 1 : 0;
            double factor = term.operand(1 - position).value;
            int index = term.operand(position).index;
            Code other = operands[position];
            return term.operand(position).operator == Operator.VARIABLE
                    ? state -> check.result(factor * state.get(index), state)
                    : state -> check.result(factor * other.at(state), state);
        }
        return state -> {
            double product = operands[0].at(state);
            for (int i = 1; i < operands.length; i++) {
                product = check.result(product * operands[i].at(state), state);
            }
            return product;
        };
    }

    private static Code extreme(Code[] operands, boolean greatest) {
        return state -> {
            double extreme = operands[0].at(state);
            for (int i = 1; i < operands.length; i++) {
                double value = operands[i].at(state);
                extreme = greatest ? Math.max(extreme, value) : Math.min(extreme, value);
            }
            return extreme;
        };
    }

    /** Stops at the first operand that has the deciding truth value. */
    private static Code junction(Code[] operands, boolean deciding) {
        double decided = deciding ? 1 : 0;
        return state -> {
            for (Code operand : operands) {
                if ((operand.at(state) != 0) == deciding) {
                    return decided;
                }
            }
            return 1 - decided;
        };
    }

    private static Code conditional(Code[] operands) {
        int last = operands.length - 1;
        return state -> {
            for (int i = 0; i < last; i += 2) {
                if (operands[i].at(state) != 0) {
                    return operands[i + 1].at(state);
                }
            }
            return operands[last].at(state);
        };
    }

    private static Code relation(Term term, Code left, Code right) {
        Operator relation = term.operator;
        if (!term.operand(1).isLiteral()) {
            return state -> relation.holds(left.at(state), right.at(state)) ? 1 : 0;
        }
        double bound = term.operand(1).value;
        int index = term.operand(0).index;
        return term.operand(0).operator == Operator.VARIABLE
                ? state -> relation.holds(state.get(index), bound) ? 1 : 0
                : state -> relation.holds(left.at(state), bound) ? 1 : 0;
    }

    /** The rules of integer arithmetic, which is carried out exactly in doubles. */
    private record Check(Place place, boolean integer, Function<State, String> where) {
        double result(double value, State state) {
            if (!integer) {
                return value;
            }
            if (value >= Integer.MIN_VALUE && value <= Integer.MAX_VALUE) {
                // An integer has no negative zero.
                return value + 0.0;
            }
            throw failure("integer overflow: " + Numbers.format(value) + " does not fit in 32 bits", state);
        }

        double power(double base, double exponent, State state) {
            if (integer && exponent < 0) {
                throw failure("an integer power cannot have the negative exponent " + Numbers.format(exponent), state);
            }
            return result(Math.pow(base, exponent), state);
        }

        double modulo(double dividend, double divisor, State state) {
            if (!(divisor > 0)) {
                throw failure("mod needs a positive divisor, not " + Numbers.format(divisor), state);
            }
            return dividend - divisor * Math.floor(dividend / divisor);
        }

        private InputException failure(String message, State state) {
            return place.error(message + where.apply(state));
        }
    }
}
