package org.transiq.formats.internal.expression;

import java.util.BitSet;
import java.util.List;

/** A typed expression whose formulas are expanded. Terms share their parts. Immutable. */
public final class Term {
    /** The most operators and operands of one expression; formulas that use each other twice soon reach it. */
    private static final int LARGEST = 1_000_000;

    public final Place place;
    public final Operator operator;
    public final Type type;
    public final List<Term> operands;

    /** The value of a literal. */
    public final double value;

    /** The number of a variable, constant, schedule or answer. */
    public final int index;

    public final boolean usesState;
    public final boolean usesTime;

    /** The number of nodes, counting a shared part each time that it occurs. */
    public final int size;

    public final int depth;

    private Term(Place place, Operator operator, Type type, List<Term> operands, double value, int index) {
        this.place = place;
        this.operator = operator;
        this.type = type;
        this.operands = operands;
        this.value = value;
        this.index = index;
        boolean state = operator == Operator.VARIABLE || operator == Operator.ANSWER;
        boolean time = operator == Operator.SCHEDULE;
        long nodes = 1;
        int levels = 0;
        for (Term operand : operands) {
            state |= operand.usesState;
            time |= operand.usesTime;
            nodes += operand.size;
            levels = Math.max(levels, operand.depth + 1);
        }
        if (nodes > LARGEST) {
            throw place.beyondLimit("with its definitions written out, the expression has more than " + LARGEST
                    + " parts, which is the limit; let definitions repeat each other less");
        }
        usesState = state;
        usesTime = time;
        size = (int) nodes;
        depth = levels;
    }

    public static Term literal(Place place, Type type, double value) {
        return new Term(place, Operator.LITERAL, type, List.of(), value, -1);
    }

    public static Term leaf(Place place, Operator kind, Type type, int index) {
        return new Term(place, kind, type, List.of(), Double.NaN, index);
    }

    public static Term apply(Place place, Operator operator, Type type, List<Term> operands) {
        return new Term(place, operator, type, List.copyOf(operands), Double.NaN, -1);
    }

    /** Returns this term as it occurs at another place. */
    public Term at(Place other) {
        return new Term(other, operator, type, operands, value, index);
    }

    public Term operand(int position) {
        return operands.get(position);
    }

    public boolean isLiteral() {
        return operator == Operator.LITERAL;
    }

    public boolean is(double literal) {
        return isLiteral() && value == literal;
    }

    /** Tells whether an operand of a conditional is a condition rather than a value. */
    public boolean hasConditionAt(int position) {
        return operator == Operator.CONDITIONAL && position % 2 == 0 && position + 1 < operands.size();
    }

    /** Returns the numbers of the leaves of one kind. */
    public BitSet leaves(Operator kind) {
        BitSet found = new BitSet();
        addLeaves(kind, found);
        return found;
    }

    private void addLeaves(Operator kind, BitSet found) {
        if (operator == kind) {
            found.set(index);
        }
        for (Term operand : operands) {
            operand.addLeaves(kind, found);
        }
    }
}
