package org.transiq.formats.internal.expression;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.transiq.core.Schedule;
import org.transiq.core.internal.schedule.Curve;

/** Any term over scheduled constants, as a schedule that breaks wherever the term jumps. */
public final class ScheduleFunction {
    private static final int EFFORT_FOR_JUMPS = 10_000_000;
    private static final int EFFORT_FOR_CORNERS = 200_000;
    private static final int MOST_CORNERS = 8;

    /** Larger terms become one function, as a schedule evaluates its parts recursively. */
    private static final int LARGEST_SPELLED_OUT = 64;

    private final List<Schedule> schedules;
    private final List<Schedule> corners = new ArrayList<>();

    private ScheduleFunction(List<Schedule> schedules) {
        this.schedules = new ArrayList<>(schedules);
    }

    /** Sums and products are spelled out, as the solvers can bound the error of those. */
    public static Schedule of(Term term, List<Schedule> schedules) {
        if (term.operator == Operator.SCHEDULE) {
            return schedules.get(term.index);
        }
        if (term.isLiteral() && Double.isFinite(term.value)) {
            return Schedule.constant(term.value);
        }
        if (term.size > LARGEST_SPELLED_OUT) {
            return whole(term, schedules);
        }
        Stream<Schedule> operands = term.operands.stream().map(operand -> of(operand, schedules));
        return switch (term.operator) {
            case SUM -> operands.reduce(Schedule::plus).orElseThrow();
            case PRODUCT -> operands.reduce(Schedule::times).orElseThrow();
            case NEGATE -> Schedule.constant(-1).times(of(term.operand(0), schedules));
            case DIVIDE ->
                Double.isFinite(1 / term.operand(1).value)
                        ? Schedule.constant(1 / term.operand(1).value).times(of(term.operand(0), schedules))
                        : whole(term, schedules);
            default -> whole(term, schedules);
        };
    }

    private static Schedule whole(Term term, List<Schedule> schedules) {
        ScheduleFunction function = new ScheduleFunction(schedules);
        return function.combine(function.withJumpsAsInputs(term));
    }

    private Schedule combine(Term term) {
        Stream<Schedule> inputs = term.leaves(Operator.SCHEDULE).stream().mapToObj(schedules::get);
        return Schedule.combine(Stream.concat(inputs, corners.stream()).toList(), new TermFunction(term));
    }

    /** Returns a term that is continuous in its smooth inputs, as each part that jumps has become a stepwise one. */
    private Term withJumpsAsInputs(Term original) {
        if (original.operands.isEmpty() || isStepwise(original)) {
            return original;
        }
        List<Term> operands = new ArrayList<>();
        for (Term operand : original.operands) {
            operands.add(withJumpsAsInputs(operand));
        }
        Term term = Term.apply(original.place, original.operator, original.type, operands);
        if (isStepwise(term)) {
            return term;
        }
        return switch (term.operator) {
            case LESS, AT_MOST, AT_LEAST, GREATER, EQUAL, UNEQUAL, FLOOR, CEIL, ROUND -> asInput(term);
            case MIN, MAX -> withCorners(term);
            case MOD -> throw term.place.error("mod takes whole numbers, so it cannot follow a ramp or a sine");
            default -> term;
        };
    }

    private Term asInput(Term term) {
        if (term.leaves(Operator.SCHEDULE).stream()
                .anyMatch(index -> Curve.of(schedules.get(index)).hasKnob())) {
            throw term.place.error("this decides when a rate jumps, so its constants have no sensitivity");
        }
        schedules.add(Jumps.staircase(term, schedules, EFFORT_FOR_JUMPS)
                .orElseThrow(() ->
                        term.place.error("this jumps too often as its schedules move, or at times that never repeat;"
                                + " give them one period or none, or make them stepwise")));
        return Term.leaf(term.place, Operator.SCHEDULE, term.type, schedules.size() - 1);
    }

    /** Adds breaks where min or max changes its operand. They are optional, as error control copes with a kink. */
    private Term withCorners(Term extreme) {
        for (int i = 1; i < Math.min(extreme.operands.size(), MOST_CORNERS); i++) {
            Term before = Term.apply(extreme.place, extreme.operator, extreme.type, extreme.operands.subList(0, i));
            Term order = Term.apply(extreme.place, Operator.LESS, Type.BOOL, List.of(before, extreme.operand(i)));
            if (!isStepwise(order)) {
                Jumps.staircase(order, schedules, EFFORT_FOR_CORNERS).ifPresent(corners::add);
            }
        }
        return extreme;
    }

    private boolean isStepwise(Term term) {
        return term.leaves(Operator.SCHEDULE).stream()
                .allMatch(index -> schedules.get(index).isStepwise());
    }
}
