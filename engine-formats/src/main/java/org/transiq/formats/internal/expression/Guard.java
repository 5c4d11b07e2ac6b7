package org.transiq.formats.internal.expression;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.transiq.sparse.State;

/**
 * A compiled condition. Most are conjunctions of bounds on single variables; those are held as a table and tested
 * first, and only what remains runs as code.
 */
public final class Guard implements Predicate<State> {
    private static final Range ALL = new Range(Integer.MIN_VALUE, Integer.MAX_VALUE);

    private final Map<Integer, Range> ranges = new LinkedHashMap<>();

    /** For each bounded variable its number, its least value and its greatest. */
    private final int[] bounds;

    private final @Nullable Code rest;

    /** The values of a variable that a guard allows; none if {@code low > high}. */
    public record Range(int low, int high) {}

    public Guard(Term condition, TermCompiler compiler) {
        List<Term> others = new ArrayList<>();
        split(condition, others);
        bounds = new int[3 * ranges.size()];
        int at = 0;
        for (Map.Entry<Integer, Range> entry : ranges.entrySet()) {
            bounds[at++] = entry.getKey();
            bounds[at++] = entry.getValue().low();
            bounds[at++] = entry.getValue().high();
        }
        rest = others.isEmpty()
                ? null
                : compiler.compile(
                        others.size() == 1
                                ? others.get(0)
                                : Term.apply(condition.place, Operator.AND, Type.BOOL, others));
    }

    @Override
    public boolean test(State state) {
        int[] table = bounds;
        for (int at = 0; at < table.length; at += 3) {
            int value = state.get(table[at]);
            if (value < table[at + 1] || value > table[at + 2]) {
                return false;
            }
        }
        return rest == null || rest.at(state) != 0;
    }

    /** Returns the variables that the table bounds. */
    public Set<Integer> boundedVariables() {
        return Collections.unmodifiableSet(ranges.keySet());
    }

    /** Returns the values among these that the table allows a variable. */
    public Range allowed(int variable, int low, int high) {
        Range range = ranges.getOrDefault(variable, ALL);
        return new Range(Math.max(low, range.low()), Math.min(high, range.high()));
    }

    private void split(Term term, List<Term> others) {
        if (term.operator == Operator.AND) {
            term.operands.forEach(operand -> split(operand, others));
        } else if (term.operator == Operator.VARIABLE) {
            narrow(term.index, 1, 1);
        } else if (term.operator == Operator.NOT && term.operand(0).operator == Operator.VARIABLE) {
            narrow(term.operand(0).index, 0, 0);
        } else if (!term.is(1) && !narrowBy(term)) {
            others.add(term);
        }
    }

    /** Takes over a comparison of a variable with a literal, and tells whether the term was one. */
    private boolean narrowBy(Term term) {
        if (term.operands.size() != 2) {
            return false;
        }
        boolean mirrored = term.operand(0).isLiteral();
        Term variable = term.operand(mirrored ? 1 : 0);
        double bound = term.operand(mirrored ? 0 : 1).value;
        if (variable.operator != Operator.VARIABLE || !(Math.abs(bound) < Integer.MAX_VALUE)) {
            return false;
        }
        int floor = (int) Math.floor(bound);
        int ceiling = (int) Math.ceil(bound);
        boolean strict = term.operator == Operator.LESS || term.operator == Operator.GREATER;
        boolean below = term.operator == Operator.LESS || term.operator == Operator.AT_MOST;
        if (term.operator == Operator.EQUAL) {
            narrow(variable.index, ceiling, floor);
        } else if (!strict && !below && term.operator != Operator.AT_LEAST) {
            return false;
        } else if (below != mirrored) {
            narrow(variable.index, ALL.low(), strict ? ceiling - 1 : floor);
        } else {
            narrow(variable.index, strict ? floor + 1 : ceiling, ALL.high());
        }
        return true;
    }

    private void narrow(int variable, int low, int high) {
        ranges.put(variable, allowed(variable, low, high));
    }
}
