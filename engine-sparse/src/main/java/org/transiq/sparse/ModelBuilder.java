package org.transiq.sparse;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.transiq.core.InputException;

/** Describes a {@link Model}. Not thread-safe. States are given as values in the order of the variables. */
public final class ModelBuilder {
    final boolean discrete;
    final List<Variable> variables = new ArrayList<>();
    final List<Integer> initialValues = new ArrayList<>();
    final List<Transition> transitions = new ArrayList<>();
    final List<Dynamics> dynamics = new ArrayList<>();
    final Map<String, Measure> measures = new LinkedHashMap<>();
    final Map<String, Start> starts = new LinkedHashMap<>();
    final List<int[]> initialStates = new ArrayList<>();
    final List<int[]> includedStates = new ArrayList<>();
    boolean includesAll;
    double expectedStates;
    double expectedTransitions;

    ModelBuilder(boolean discrete) {
        this.discrete = discrete;
    }

    /** Declares a variable that starts at its least value, or at 0 if it is unbounded in both directions. */
    public Variable variable(String name, int low, int high) {
        return variable(name, low, high, low == Integer.MIN_VALUE && high == Integer.MAX_VALUE ? 0 : low);
    }

    /**
     * Declares a variable and its initial value. With {@link Integer#MAX_VALUE} as {@code high} it is unbounded, and
     * with {@link Integer#MIN_VALUE} as {@code low} too, in both directions.
     */
    public Variable variable(String name, int low, int high, int initial) {
        if (variables.stream().anyMatch(variable -> variable.name().equals(name))) {
            throw new InputException("variable " + name + " is declared twice");
        }
        if (low > high) {
            throw new InputException("variable " + name + " has the empty range " + low + ".." + high);
        }
        Variable variable = new Variable(name, variables.size(), low, high);
        variables.add(variable);
        initialValues.add(initial);
        return variable;
    }

    /** Declares a variable that starts at 0 and has no upper limit. Solvers explore it as far as they need. */
    public Variable unbounded(String name) {
        return variable(name, 0, Integer.MAX_VALUE);
    }

    /** Adds a transition, to be described through the result. The name appears in errors. */
    public Transition transition(String name) {
        Transition transition = new Transition(name);
        transitions.add(transition);
        return transition;
    }

    /** Adds transitions in the general form. */
    public ModelBuilder transitions(Dynamics more) {
        dynamics.add(more);
        return this;
    }

    /** Adds a measure. */
    public ModelBuilder measure(Measure measure) {
        if (measures.putIfAbsent(measure.name(), measure) != null) {
            throw new InputException("measure " + measure.name() + " is declared twice");
        }
        return this;
    }

    /** Adds the probability of a condition as a measure. */
    public ModelBuilder probability(String name, Predicate<State> condition) {
        return measure(Measure.probability(name, condition));
    }

    /** Adds the mean of a variable as a measure. */
    public ModelBuilder mean(String name, Variable variable) {
        return measure(Measure.mean(name, variable));
    }

    /** Adds the mean of a function of the state as a measure. */
    public ModelBuilder mean(String name, ToDoubleFunction<State> value) {
        return measure(Measure.mean(name, value));
    }

    /** Adds an initial state. Once there is one, the variables' initial values no longer make one. */
    public ModelBuilder initial(int... values) {
        initialStates.add(values.clone());
        return this;
    }

    /** Makes a state, and all that it leads to, part of the chain even if no initial state leads there. */
    public ModelBuilder include(int... values) {
        includedStates.add(values.clone());
        return this;
    }

    /** Makes every combination of values a state. Only those passed to {@link #initial} are then initial. */
    public ModelBuilder includeAll() {
        includesAll = true;
        return this;
    }

    /** Defines what {@code Start.named(name)} means for this model. */
    public ModelBuilder start(String name, Start start) {
        starts.put(name, start);
        return this;
    }

    /** States the size in advance, so that a model that is too large is refused without exploring it. */
    public ModelBuilder expectSize(double states, double transitionCount) {
        expectedStates = states;
        expectedTransitions = transitionCount;
        return this;
    }

    /** Returns the model. */
    public Model build() {
        return new Model(this);
    }
}
