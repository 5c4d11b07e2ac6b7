package org.transiq.formats.internal.prism;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.transiq.formats.internal.expression.Folder;
import org.transiq.formats.internal.expression.Operator;
import org.transiq.formats.internal.expression.Term;
import org.transiq.formats.internal.expression.Type;

/** Writes a term as a sum of products weight(state) · factor(t), as far as its form allows. */
final class Separation {
    private static final int MOST_PARTS = 64;
    private static final int LARGEST_SEPARATED = 10_000;

    /** The weight uses no schedule. The factor uses the state only where the two cannot be parted. */
    record Part(Term weight, Term factor) {}

    private Separation() {}

    static List<Part> of(Term term) {
        if (!term.usesTime) {
            return List.of(new Part(term, one(term)));
        }
        if (!term.usesState || term.size > LARGEST_SEPARATED) {
            return whole(term);
        }
        return switch (term.operator) {
            case NEGATE ->
                of(term.operand(0)).stream()
                        .map(part -> new Part(apply(term, Operator.NEGATE, part.weight()), part.factor()))
                        .toList();
            case SUM -> sum(term);
            case PRODUCT -> product(term);
            case DIVIDE -> quotient(term);
            case CONDITIONAL -> conditional(term);
            default -> whole(term);
        };
    }

    private static List<Part> whole(Term term) {
        return List.of(new Part(one(term), term));
    }

    private static List<Part> sum(Term term) {
        List<Part> parts = new ArrayList<>();
        for (Term operand : term.operands) {
            parts.addAll(of(operand));
        }
        return parts;
    }

    private static List<Part> product(Term term) {
        List<List<Part>> choices = new ArrayList<>();
        double count = 1;
        for (Term operand : term.operands) {
            List<Part> parts = of(operand);
            choices.add(parts);
            count *= parts.size();
        }
        if (count > MOST_PARTS
                && choices.stream().filter(parts -> parts.size() > 1).count() > 1) {
            return whole(term);
        }
        List<Part> products = new ArrayList<>();
        for (int combination = 0; combination < count; combination++) {
            List<Term> weights = new ArrayList<>();
            List<Term> factors = new ArrayList<>();
            int digits = combination;
            for (List<Part> parts : choices) {
                weights.add(parts.get(digits % parts.size()).weight());
                factors.add(parts.get(digits % parts.size()).factor());
                digits /= parts.size();
            }
            products.add(new Part(multiplied(term, weights), multiplied(term, factors)));
        }
        return products;
    }

    private static Term multiplied(Term origin, List<Term> terms) {
        Term[] needed = terms.stream().filter(term -> !term.is(1)).toArray(Term[]::new);
        return needed.length == 0
                ? one(origin)
                : needed.length == 1 ? needed[0] : apply(origin, Operator.PRODUCT, needed);
    }

    private static List<Part> quotient(Term term) {
        List<Part> divisors = of(term.operand(1));
        Part divisor =
                divisors.size() == 1 ? divisors.get(0) : whole(term.operand(1)).get(0);
        return of(term.operand(0)).stream()
                .map(part -> new Part(
                        divided(term, part.weight(), divisor.weight()), divided(term, part.factor(), divisor.factor())))
                .toList();
    }

    private static Term divided(Term origin, Term dividend, Term divisor) {
        return divisor.is(1) ? dividend : apply(origin, Operator.DIVIDE, dividend, divisor);
    }

    /** Each branch gets weights that are 0 unless it is taken. */
    private static List<Part> conditional(Term term) {
        int size = term.operands.size();
        if (size > MOST_PARTS
                || IntStream.range(0, size).anyMatch(i -> term.hasConditionAt(i) && term.operand(i).usesTime)) {
            return whole(term);
        }
        Term zero = Term.literal(term.place, Type.DOUBLE, 0);
        Term[] blank = new Term[size];
        Arrays.setAll(blank, i -> term.hasConditionAt(i) ? term.operand(i) : zero);
        List<Part> parts = new ArrayList<>();
        for (int i = 0; i < size; i++) {
            for (Part part : term.hasConditionAt(i) ? List.<Part>of() : of(term.operand(i))) {
                Term[] operands = blank.clone();
                operands[i] = part.weight();
                parts.add(new Part(apply(term, Operator.CONDITIONAL, operands), part.factor()));
            }
        }
        return parts;
    }

    private static Term apply(Term origin, Operator operator, Term... operands) {
        return Folder.apply(origin.place, operator, Type.DOUBLE, List.of(operands));
    }

    private static Term one(Term origin) {
        return Term.literal(origin.place, Type.DOUBLE, 1);
    }
}
