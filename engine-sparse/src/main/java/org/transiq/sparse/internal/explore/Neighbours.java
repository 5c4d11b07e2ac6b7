package org.transiq.sparse.internal.explore;

import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.transiq.core.Schedule;
import org.transiq.core.internal.Capacity;
import org.transiq.sparse.Dynamics;
import org.transiq.sparse.Model;
import org.transiq.sparse.State;
import org.transiq.sparse.Variable;

/**
 * Lists where a state leads, in plain values, for searches whose states fit no packing yet. It passes over invalid
 * transitions, which are reported when a matrix is assembled. Not thread-safe.
 */
public final class Neighbours {
    private final Model model;
    private final Dynamics dynamics;
    private final ToDoubleFunction<Schedule> valueOf;
    private final IdentityHashMap<Schedule, Double> factors = new IdentityHashMap<>();
    private final Variable[] variables;
    private final Listing listing = new Listing();
    private final int[] source;
    private final int[] next;
    private final double[] rising;
    private final double[] falling;
    private int[] targets;
    private double[] rates = new double[16];
    private int count;

    public Neighbours(Model model, Dynamics dynamics, ToDoubleFunction<Schedule> valueOf) {
        this.model = model;
        this.dynamics = dynamics;
        this.valueOf = valueOf;
        variables = model.variables().toArray(Variable[]::new);
        source = new int[variables.length];
        next = new int[variables.length];
        rising = new double[variables.length];
        falling = new double[variables.length];
        targets = new int[rates.length * variables.length];
    }

    List<Variable> variables() {
        return model.variables();
    }

    /** Lists the transitions out of a state, and returns how many there are. */
    public int list(int[] values) {
        System.arraycopy(values, 0, source, 0, source.length);
        System.arraycopy(values, 0, next, 0, source.length);
        Arrays.fill(rising, 0);
        Arrays.fill(falling, 0);
        count = 0;
        dynamics.list(listing, listing);
        return count;
    }

    public double rate(int transition) {
        return rates[transition];
    }

    public void target(int transition, int[] values) {
        System.arraycopy(targets, transition * source.length, values, 0, source.length);
    }

    public long change(int transition, int variable) {
        return (long) targets[transition * source.length + variable] - source[variable];
    }

    /** Returns the largest total rate at which an unbounded variable moves against a transition. */
    double opposingRate(int transition) {
        double opposing = 0;
        for (int variable = 0; variable < source.length; variable++) {
            long change = change(transition, variable);
            if (change != 0 && variables[variable].isUnbounded()) {
                opposing = Math.max(opposing, change > 0 ? falling[variable] : rising[variable]);
            }
        }
        return opposing;
    }

    private void add(double rate) {
        if (count == rates.length) {
            rates = Arrays.copyOf(rates, 2 * count);
            targets = Arrays.copyOf(
                    targets, Capacity.require(2L * targets.length, 16, "the list of one state's transitions"));
        }
        for (int variable = 0; variable < source.length; variable++) {
            int value = next[variable];
            targets[count * source.length + variable] = value;
            if (value != source[variable]) {
                if (value < variables[variable].low() || value > variables[variable].high()) {
                    return;
                }
                (value > source[variable] ? rising : falling)[variable] += rate;
            }
        }
        rates[count++] = rate;
    }

    private final class Listing implements State, Dynamics.Moves {
        @Override
        public int get(int variable) {
            return source[variable];
        }

        @Override
        public void set(int variable, int value) {
            next[variable] = value;
        }

        @Override
        public void emit(double weight, Schedule schedule) {
            if (weight > 0 && weight <= Double.MAX_VALUE) {
                add(schedule == Schedule.ONE ? weight : weight * factor(schedule));
            }
            System.arraycopy(source, 0, next, 0, source.length);
        }

        private double factor(Schedule schedule) {
            Double factor = factors.get(schedule);
            if (factor == null) {
                factor = valueOf.applyAsDouble(schedule);
                factors.put(schedule, factor);
            }
            return factor;
        }

        @Override
        public String toString() {
            return model.describe(this);
        }
    }
}
