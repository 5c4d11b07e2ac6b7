package org.transiq.formats.internal.expression;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.UnaryOperator;
import org.transiq.core.InputException;

/** Replaces leaves of terms, and computes whatever then no longer depends on anything. */
public final class Folder {
    private final UnaryOperator<Term> leaves;
    private final IdentityHashMap<Term, Term> folded = new IdentityHashMap<>();

    public Folder(UnaryOperator<Term> leaves) {
        this.leaves = leaves;
    }

    public Term fold(Term term) {
        if (term.operands.isEmpty()) {
            return term.isLiteral() ? term : leaves.apply(term);
        }
        Term result = folded.get(term);
        if (result == null) {
            List<Term> operands = new ArrayList<>();
            for (Term operand : term.operands) {
                operands.add(fold(operand));
            }
            result = apply(term.place, term.operator, term.type, operands);
            folded.put(term, result);
        }
        return result;
    }

    /** Applies an operator to folded operands. */
    public static Term apply(Place place, Operator operator, Type type, List<Term> operands) {
        List<Term> needed =
                switch (operator) {
                    case AND -> undecided(operands, 1);
                    case OR -> undecided(operands, 0);
                    case CONDITIONAL -> reachable(operands);
                    case SUM, PRODUCT -> withLeadingLiteralsFolded(place, operator, type, operands);
                    default -> operands;
                };
        if (needed.size() == 1 && operands.size() > 1) {
            return needed.get(0);
        }
        return evaluated(Term.apply(place, operator, type, needed));
    }

    /** A term that fails, as by overflow, stays as it is: that is an error only if its value is ever needed. */
    private static Term evaluated(Term term) {
        for (Term operand : term.operands) {
            if (!operand.isLiteral()) {
                return term;
            }
        }
        try {
            return Term.literal(term.place, term.type, TermCompiler.constant(term));
        } catch (InputException expected) {
            return term;
        }
    }

    /** Drops the literals that change nothing, and all that follows one that decides. */
    private static List<Term> undecided(List<Term> operands, double neutral) {
        List<Term> kept = new ArrayList<>();
        for (Term operand : operands) {
            if (operand.is(1 - neutral)) {
                return List.of(operand);
            }
            if (!operand.is(neutral)) {
                kept.add(operand);
            }
        }
        return kept.isEmpty() ? operands.subList(0, 1) : kept;
    }

    private static List<Term> reachable(List<Term> operands) {
        List<Term> kept = new ArrayList<>();
        int next = 0;
        for (; next + 1 < operands.size() && !operands.get(next).is(1); next += 2) {
            if (!operands.get(next).is(0)) {
                kept.addAll(operands.subList(next, next + 2));
            }
        }
        kept.add(operands.get(Math.min(next + 1, operands.size() - 1)));
        return kept;
    }

    /** Folds only the literals at the front, as reordering the operands would change the rounding. */
    private static List<Term> withLeadingLiteralsFolded(Place place, Operator operator, Type type, List<Term> all) {
        int literals = (int) all.stream().takeWhile(Term::isLiteral).count();
        if (literals < 2) {
            return all;
        }
        List<Term> kept = new ArrayList<>(all.subList(literals - 1, all.size()));
        kept.set(0, evaluated(Term.apply(place, operator, type, all.subList(0, literals))));
        return kept;
    }
}
