package org.transiq.sparse;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.transiq.core.InputException;
import org.transiq.core.Schedule;

/**
 * A guarded transition that is being described. It is part of its model as soon as the builder hands it out. Not
 * thread-safe.
 */
public final class Transition {
    private final String name;
    private Predicate<State> guard = state -> true;
    private @Nullable ToDoubleFunction<State> weight;
    private double fixedWeight = 1;
    private @Nullable Schedule schedule;
    private final List<Variable> shifted = new ArrayList<>();
    private final List<Integer> shifts = new ArrayList<>();
    private @Nullable BiConsumer<State, NextState> update;

    Transition(String name) {
        this.name = name;
    }

    /** Sets the condition under which the transition can happen. Without one, it always can. */
    public Transition when(Predicate<State> condition) {
        guard = condition;
        return this;
    }

    /** Sets a fixed rate or, in discrete time, probability. */
    public Transition at(double rate) {
        at(Schedule.ONE);
        fixedWeight = rate;
        return this;
    }

    /** Sets a rate that follows a schedule. */
    public Transition at(Schedule rate) {
        weight = null;
        fixedWeight = 1;
        schedule = rate;
        return this;
    }

    /** Sets a rate that depends on the state. */
    public Transition at(ToDoubleFunction<State> rate) {
        return at(rate, Schedule.ONE);
    }

    /** Sets the rate factor(state) · rate(t), as for a number of busy servers times their speed. */
    public Transition at(ToDoubleFunction<State> factor, Schedule rate) {
        at(rate);
        weight = factor;
        return this;
    }

    /** Makes the transition add an amount to a variable. */
    public Transition add(Variable variable, int amount) {
        int known = shifted.indexOf(variable);
        if (known >= 0) {
            shifts.set(known, shifts.get(known) + amount);
        } else {
            shifted.add(variable);
            shifts.add(amount);
        }
        return this;
    }

    /** Makes the transition set a variable. */
    public Transition set(Variable variable, int value) {
        return update((state, next) -> next.set(variable, value));
    }

    /** Makes the transition change the state in any way. The first argument stays the state before the transition. */
    public Transition update(BiConsumer<State, NextState> change) {
        update = update == null ? change : update.andThen(change);
        return this;
    }

    Rule freeze() {
        if (schedule == null) {
            throw new InputException("transition '" + name + "' has no rate; give it one with at(...)");
        }
        return new Rule(this, schedule);
    }

    /** The finished transition. */
    static final class Rule {
        private final String name;
        private final Predicate<State> guard;
        private final @Nullable ToDoubleFunction<State> weight;
        private final double fixedWeight;
        private final Schedule schedule;
        private final int[] shifted;
        private final int[] shifts;
        private final @Nullable BiConsumer<State, NextState> update;

        private Rule(Transition draft, Schedule schedule) {
            name = draft.name;
            guard = draft.guard;
            weight = draft.weight;
            fixedWeight = draft.fixedWeight;
            this.schedule = schedule;
            shifted = draft.shifted.stream().mapToInt(Variable::index).toArray();
            shifts = draft.shifts.stream().mapToInt(Integer::intValue).toArray();
            update = draft.update;
        }

        Schedule schedule() {
            return schedule;
        }

        void list(State state, Dynamics.Moves moves) {
            if (!guard.test(state)) {
                return;
            }
            for (int i = 0; i < shifted.length; i++) {
                long value = (long) state.get(shifted[i]) + shifts[i];
                if (value != (int) value) {
                    throw new InputException("transition '" + name + "': integer overflow: " + value
                            + " does not fit in 32 bits, from state " + state);
                }
                moves.set(shifted[i], (int) value);
            }
            if (update != null) {
                update.accept(state, moves);
            }
            try {
                moves.emit(weight == null ? fixedWeight : weight.applyAsDouble(state), schedule);
            } catch (InputException e) {
                throw new InputException("transition '" + name + "': " + e.getMessage(), e);
            }
        }
    }
}
