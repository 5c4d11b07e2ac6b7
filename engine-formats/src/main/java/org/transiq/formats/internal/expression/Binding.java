package org.transiq.formats.internal.expression;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.transiq.core.InputException;
import org.transiq.core.Limits;
import org.transiq.core.Numbers;
import org.transiq.core.Parameters;
import org.transiq.core.Schedule;
import org.transiq.core.Value;
import org.transiq.core.internal.schedule.Curve;

/** The values of a scope's constants under given parameters. Not thread-safe. */
public final class Binding {
    private static final int MOST_NAMED = 30;

    private final Limits limits;
    private final List<String> unset;
    private final List<Supplier<Term>> values = new ArrayList<>();
    private final List<Schedule> schedules = new ArrayList<>();
    private final List<String> scheduled = new ArrayList<>();
    private final Folder folder = new Folder(this::valueOf);

    /** Binds the constants. Those named in {@code open} become named schedules, to be replaced later. */
    public Binding(List<Constant> constants, Parameters parameters, Set<String> open, Limits limits) {
        this.limits = limits;
        unset = constants.stream()
                .filter(constant -> constant.definition() == null)
                .map(Constant::name)
                .filter(name -> !open.contains(name) && !parameters.asMap().containsKey(name))
                .limit(MOST_NAMED + 1)
                .toList();
        for (Constant constant : constants) {
            if (open.contains(constant.name())) {
                add(follow(constant, Schedule.ONE));
            } else if (parameters.asMap().containsKey(constant.name())) {
                add(given(constant, parameters));
            } else {
                addDefined(constant);
            }
        }
    }

    /** Returns the term with its constants replaced and folded. Those that follow schedules stay as leaves. */
    public Term bind(Term term) {
        Term bound = folder.fold(term);
        term.place.requireNesting(bound.depth, limits);
        return bound.at(term.place);
    }

    /** Binds a term that cannot change with time; {@code role} is, say, "a guard". */
    public Term bindFixed(Term term, String role) {
        Term bound = bind(term);
        if (bound.usesTime) {
            String name = scheduled.get(bound.leaves(Operator.SCHEDULE).nextSetBit(0));
            if (Curve.of(schedules.get(scheduled.indexOf(name))).hasKnob()) {
                throw term.place.error("constant " + name + " has no sensitivity, as " + role + " depends on it");
            }
            throw term.place.error("constant " + name + " follows a schedule, but " + role + " depends on it; only"
                    + " rates, probabilities and rewards can follow schedules, so give " + name + " a number");
        }
        return bound;
    }

    /** Returns the value of a term that depends on constants alone. */
    public double value(Term term, String role) {
        return TermCompiler.constant(bindFixed(term, role));
    }

    /** Returns the schedules that leaves refer to, by number. */
    public List<Schedule> schedules() {
        return List.copyOf(schedules);
    }

    /** Returns the names of the constants that were given those schedules. */
    public List<String> scheduled() {
        return List.copyOf(scheduled);
    }

    private Term valueOf(Term leaf) {
        return leaf.operator == Operator.CONSTANT ? values.get(leaf.index).get() : leaf;
    }

    private void add(Term value) {
        values.add(() -> value);
    }

    /** A constant without a value is an error only if it is used. */
    private void addDefined(Constant constant) {
        Term definition = constant.definition();
        try {
            if (definition == null) {
                throw withoutValue(constant);
            }
            Term bound = bind(definition);
            add(bound.usesTime ? bound : Term.literal(bound.place, constant.type(), TermCompiler.constant(bound)));
        } catch (InputException failure) {
            values.add(() -> {
                throw failure;
            });
        }
    }

    /** Names all open constants at once, which saves a run for each. */
    private InputException withoutValue(Constant used) {
        List<String> names = unset.size() > MOST_NAMED ? List.of(used.name()) : unset;
        String settings = names.stream()
                .map(name -> "Parameters.with(" + name + "=VALUE)")
                .collect(Collectors.joining(" "));
        return used.place()
                .error(
                        names.size() == 1
                                ? "constant " + used.name() + " has no value; set it with " + settings
                                : "constants " + String.join(", ", names) + " have no value; set them with "
                                        + settings);
    }

    private Term given(Constant constant, Parameters parameters) {
        String name = constant.name();
        Value value = parameters.get(name);
        if (value.isSchedule()
                && (!value.schedule().isConstant() || Curve.of(value.schedule()).hasKnob())) {
            parameters.require(constant.type() != Type.BOOL || value.schedule().isStepwise(), name, "true or false");
            return follow(constant, value.schedule());
        }
        double number = parameters.number(name);
        if (constant.type() == Type.BOOL && number != 0 && number != 1) {
            throw mismatch(constant, "true or false", number);
        }
        if (constant.type() == Type.INT && number != (int) number) {
            throw mismatch(constant, "a whole number of 32 bits", number);
        }
        return Term.literal(constant.place(), constant.type(), number + 0.0);
    }

    private static InputException mismatch(Constant constant, String wanted, double given) {
        return constant.place()
                .error("constant " + constant.name() + " has type " + constant.type() + ", so the parameter must be "
                        + wanted + ", not " + Numbers.format(given));
    }

    private Term follow(Constant constant, Schedule schedule) {
        schedules.add(schedule.named(constant.name()));
        scheduled.add(constant.name());
        return Term.leaf(constant.place(), Operator.SCHEDULE, constant.type(), schedules.size() - 1);
    }
}
