package org.transiq.formats.internal.expression;

import java.util.ArrayList;
import java.util.List;

/** The type rules of the operators. */
final class Typing {
    private Typing() {}

    /** Returns the typed application, or throws if an operand does not suit the operator. */
    static Term apply(Place place, Operator operator, List<Term> operands) {
        Type type =
                switch (operator) {
                    case NOT, AND, OR, IFF, IMPLIES -> all(operator, operands, Type.BOOL, Type.BOOL);
                    case LESS, AT_MOST, AT_LEAST, GREATER -> all(operator, operands, Type.DOUBLE, Type.BOOL);
                    case EQUAL, UNEQUAL -> all(operator, operands, kindOf(operands.get(0)), Type.BOOL);
                    case DIVIDE, EXP, LOG -> all(operator, operands, Type.DOUBLE, Type.DOUBLE);
                    case FLOOR, CEIL, ROUND -> all(operator, operands, Type.DOUBLE, Type.INT);
                    case MOD -> all(operator, operands, Type.INT, Type.INT);
                    case CONDITIONAL -> conditional(operands);
                    default -> all(operator, operands, Type.DOUBLE, widest(operands));
                };
        boolean chain = operator == Operator.SUM || operator == Operator.PRODUCT;
        return Term.apply(place, operator, type, chain ? groupIntegers(place, operator, operands) : operands);
    }

    static Term require(Term term, Type wanted, String role) {
        if (!wanted.accepts(term.type)) {
            String advice = wanted == Type.INT && term.type == Type.DOUBLE
                    ? "; floor, ceil and round give integers, and '/' never does"
                    : "";
            throw term.place.error("type error: " + role + " must be "
                    + (wanted == Type.DOUBLE ? "a number" : "of type " + wanted) + ", not " + term.type + advice);
        }
        return term;
    }

    /** A chain is integer arithmetic, which can overflow, up to its first double. */
    private static List<Term> groupIntegers(Place place, Operator operator, List<Term> operands) {
        int integers = 0;
        while (integers < operands.size() && operands.get(integers).type == Type.INT) {
            integers++;
        }
        if (integers < 2 || integers == operands.size()) {
            return operands;
        }
        List<Term> grouped = new ArrayList<>(operands.subList(integers - 1, operands.size()));
        grouped.set(0, Term.apply(place, operator, Type.INT, operands.subList(0, integers)));
        return grouped;
    }

    private static Type all(Operator operator, List<Term> operands, Type wanted, Type result) {
        for (Term operand : operands) {
            if (!wanted.accepts(operand.type)) {
                require(operand, wanted, "this operand of '" + operator + "'");
            }
        }
        return result;
    }

    private static Type conditional(List<Term> operands) {
        List<Term> values = new ArrayList<>();
        for (int i = 0; i + 1 < operands.size(); i += 2) {
            require(operands.get(i), Type.BOOL, "the condition before '?'");
            values.add(operands.get(i + 1));
        }
        values.add(operands.get(operands.size() - 1));
        return all(Operator.CONDITIONAL, values, kindOf(values.get(0)), widest(values));
    }

    private static Type kindOf(Term term) {
        return term.type == Type.BOOL ? Type.BOOL : Type.DOUBLE;
    }

    private static Type widest(List<Term> terms) {
        Type widest = Type.BOOL;
        for (Term term : terms) {
            widest = term.type.compareTo(widest) > 0 ? term.type : widest;
        }
        return widest;
    }
}
