package org.transiq.formats.internal.prism;

import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.transiq.formats.internal.expression.Constant;
import org.transiq.formats.internal.expression.Operator;
import org.transiq.formats.internal.expression.Term;

/** Finds the constants that scale rates and rewards without shaping the model. */
final class RateConstants {
    private final BitSet shaping = new BitSet();

    private RateConstants() {}

    /** Returns the constants that can stay named schedules, so that one chain serves all their values. */
    static Set<String> of(Program program) {
        RateConstants uses = new RateConstants();
        uses.visit(program);
        List<Constant> constants = program.scope().constants();
        Set<String> free = new HashSet<>();
        for (int i = constants.size() - 1; i >= 0; i--) {
            Term definition = constants.get(i).definition();
            if (!uses.shaping.get(i)) {
                free.add(constants.get(i).name());
            }
            if (definition != null) {
                uses.scale(definition, uses.shaping.get(i));
            }
        }
        return Set.copyOf(free);
    }

    private void visit(Program program) {
        program.variables().forEach(variable -> shape(variable.low(), variable.high(), variable.start()));
        program.labels().values().forEach(this::shape);
        if (program.initial() != null) {
            shape(program.initial());
        }
        program.modules().stream().flatMap(List::stream).forEach(command -> visit(command, program.discrete()));
        program.rewards().stream().flatMap(rewards -> rewards.items().stream()).forEach(item -> {
            shape(item.guard());
            scale(item.value(), program.discrete());
        });
    }

    private void visit(Program.GuardedCommand command, boolean discrete) {
        shape(command.guard());
        for (Program.Alternative alternative : command.alternatives()) {
            scale(alternative.rate(), discrete);
            alternative.assignments().forEach(assignment -> shape(assignment.value()));
        }
    }

    private void shape(Term... terms) {
        for (Term term : terms) {
            shaping.or(term.leaves(Operator.CONSTANT));
        }
    }

    /**
     * A constant that cannot be parted from the state would need a schedule for each state, and one in a comparison
     * decides when a schedule breaks. Both kinds count as shaping the model.
     */
    private void scale(Term term, boolean shapes) {
        if (shapes) {
            shape(term);
            return;
        }
        for (int i = 0; i < term.operands.size(); i++) {
            boolean separable =
                    switch (term.operator) {
                        case SUM, PRODUCT, NEGATE -> true;
                        case DIVIDE -> i == 0 || !term.operand(i).usesState;
                        case POWER, EXP, LOG -> !term.usesState;
                        case CONDITIONAL -> !term.hasConditionAt(i);
                        default -> false;
                    };
            scale(term.operand(i), !separable);
        }
    }
}
