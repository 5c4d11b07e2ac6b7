package org.transiq.formats.internal.prism;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.transiq.core.InputException;
import org.transiq.core.Limits;
import org.transiq.core.Schedule;
import org.transiq.formats.internal.expression.Binding;
import org.transiq.formats.internal.expression.Code;
import org.transiq.formats.internal.expression.Folder;
import org.transiq.formats.internal.expression.Interval;
import org.transiq.formats.internal.expression.Operator;
import org.transiq.formats.internal.expression.ScheduleFunction;
import org.transiq.formats.internal.expression.Term;
import org.transiq.formats.internal.expression.TermCompiler;
import org.transiq.sparse.State;

/** Makes the schedules that terms over scheduled constants describe. Thread-safe. */
final class Factors {
    private static final int MOST_PER_TERM = 100_000;

    private static final int BYTES_PER_PART = 500;

    private final List<Schedule> schedules;
    private final List<Interval> ranges;
    private final BitSet open = new BitSet();
    private final Map<Schedule, Factor> bySchedule = new ConcurrentHashMap<>();
    private final Set<Schedule> unexamined = ConcurrentHashMap.newKeySet();
    private final AtomicLong parts = new AtomicLong();

    /** The constants named in {@code openNames} get their values later, so nothing may depend on the present ones. */
    Factors(Binding binding, Set<String> openNames) {
        schedules = binding.schedules();
        ranges = schedules.stream()
                .map(schedule -> Interval.of(schedule, 0, Double.POSITIVE_INFINITY))
                .toList();
        List<String> names = binding.scheduled();
        IntStream.range(0, names.size())
                .filter(i -> openNames.contains(names.get(i)))
                .forEach(open::set);
    }

    /** Tells whether the rates so far that depend on open constants are valid, and none is 0, under these values. */
    boolean suit(Map<String, Schedule> values) {
        return unexamined.stream()
                .map(schedule -> Factor.examined(schedule.with(values)))
                .allMatch(factor -> factor.suitsRate() && !factor.isZero);
    }

    /** Returns the factor that a term is in each state. Each is made when first needed, and then reused. */
    Function<State, Factor> of(Term term, boolean rate, TermCompiler compiler) {
        if (term.is(1)) {
            return state -> Factor.ONE;
        }
        Limits.requireMemory((double) BYTES_PER_PART * parts.addAndGet(term.size), "following the schedules");
        if (!term.usesState) {
            AtomicReference<@Nullable Factor> only = new AtomicReference<>();
            return state -> {
                Factor factor = only.get();
                if (factor == null) {
                    factor = factor(term, rate);
                    only.set(factor);
                }
                return factor;
            };
        }
        List<Code> inputs = new ArrayList<>();
        addStateParts(term, compiler, inputs);
        Map<List<Double>, Factor> made = new ConcurrentHashMap<>();
        return state -> made.computeIfAbsent(values(inputs, state), key -> {
            if (made.size() >= MOST_PER_TERM) {
                throw term.place.beyondLimit("this makes more than " + MOST_PER_TERM + " different schedules, which is"
                        + " the limit; write it as a function of the state times one of the scheduled constants");
            }
            return factor(new Folder(leaf -> inState(leaf, state)).fold(term), rate);
        });
    }

    private static void addStateParts(Term term, TermCompiler compiler, List<Code> parts) {
        if (term.usesState && !term.usesTime) {
            parts.add(compiler.compile(term));
        } else if (term.usesState) {
            term.operands.forEach(operand -> addStateParts(operand, compiler, parts));
        }
    }

    private static List<Double> values(List<Code> inputs, State state) {
        List<Double> values = new ArrayList<>(inputs.size());
        for (Code input : inputs) {
            try {
                values.add(input.at(state));
            } catch (InputException expected) {
                // The part may lie in a branch that is not taken. If it does not, the schedule fails in turn.
                values.add(Double.NaN);
            }
        }
        return values;
    }

    private static Term inState(Term leaf, State state) {
        return leaf.operator == Operator.VARIABLE ? Term.literal(leaf.place, leaf.type, state.get(leaf.index)) : leaf;
    }

    private Factor factor(Term term, boolean rate) {
        Schedule schedule = ScheduleFunction.of(term, schedules);

        if (term.leaves(Operator.SCHEDULE).intersects(open)) {
            if (rate) {
                unexamined.add(schedule);
            }
            return bySchedule.computeIfAbsent(schedule, Factor::trusted);
        }
        Interval bounds = Interval.of(term, leaf -> ranges.get(leaf.index));
        return bySchedule.computeIfAbsent(schedule, key -> Factor.within(key, bounds));
    }
}
