package org.transiq.formats.internal.prism;

import org.jspecify.annotations.Nullable;
import org.transiq.core.InputException;
import org.transiq.formats.internal.expression.Code;
import org.transiq.formats.internal.expression.Operator;
import org.transiq.formats.internal.expression.Place;
import org.transiq.formats.internal.expression.Term;
import org.transiq.formats.internal.expression.TermCompiler;
import org.transiq.sparse.NextState;
import org.transiq.sparse.State;
import org.transiq.sparse.Variable;

/** Compiled assignments. */
@SuppressWarnings("ArrayRecordComponent")
record Update(Assignment[] assignments) {
    static final Update NONE = new Update(new Assignment[0]);

    void apply(State state, NextState next) {
        for (Assignment assignment : assignments) {
            next.set(assignment.target, assignment.value(state));
        }
    }

    /** Most assignments give a literal, or a variable plus a literal; those need no code. */
    static final class Assignment {
        private final Place place;
        private final Variable variable;
        private final TermCompiler compiler;
        private final int target;
        private final int low;
        private final int high;
        private final int source;
        private final long offset;
        private final @Nullable Code code;

        Assignment(Place place, Variable variable, Term value, TermCompiler compiler) {
            this.place = place;
            this.variable = variable;
            this.compiler = compiler;
            target = variable.index();
            low = variable.low();
            high = variable.high();
            boolean shift = value.operator == Operator.SUM
                    && value.operands.size() == 2
                    && value.operand(1).isLiteral();
            Term base = shift ? value.operand(0) : value;
            source = base.operator == Operator.VARIABLE ? base.index : -1;
            offset = (long) (shift ? value.operand(1).value : value.value);
            code = source >= 0 || value.isLiteral() ? null : compiler.compile(value);
        }

        int value(State state) {
            long value = source >= 0 ? state.get(source) + offset : code == null ? offset : (long) code.at(state);
            if (value < low || value > high) {
                throw outOfRange(value, state);
            }
            return (int) value;
        }

        private InputException outOfRange(long value, State state) {
            if (variable.isUnbounded()) {
                return place.error("integer overflow: " + value + " does not fit in 32 bits" + compiler.where(state));
            }
            return place.error(variable.name() + " would become " + value + ", outside its range " + low + ".." + high
                    + "," + compiler.where(state) + "; tighten the guard or widen the range");
        }
    }
}
