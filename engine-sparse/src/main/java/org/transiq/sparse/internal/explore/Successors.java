package org.transiq.sparse.internal.explore;

import java.util.Arrays;
import org.transiq.core.Schedule;
import org.transiq.core.internal.Capacity;
import org.transiq.sparse.Dynamics;
import org.transiq.sparse.Model;
import org.transiq.sparse.Variable;

/**
 * Lists the transitions out of a packed state, checks them, and holds them until the next state is expanded. Both
 * passes over a model go through this one class, so the JIT compiles the model's code once.
 */
final class Successors implements Dynamics.Moves {
    final StateSpace.Cursor source;

    private final Model model;
    private final Dynamics dynamics;
    private final Packing.Field[] fields;
    private final int words;
    private final long[] sourceKey;
    private final long[] nextKey;
    private long[] targets;
    private double[] weights = new double[16];
    private Schedule[] schedules = new Schedule[16];
    private int count;
    private int strayVariable = -1;
    private int strayValue;

    Successors(Model model, Dynamics dynamics, Packing packing) {
        this.dynamics = dynamics;
        this.model = model;
        fields = packing.fields;
        words = packing.words;
        sourceKey = new long[words];
        nextKey = new long[words];
        targets = new long[words * weights.length];
        source = new StateSpace.Cursor(model.variables(), packing, sourceKey);
    }

    /** Lists the transitions out of the state whose key starts at {@code keys[at]}, and returns how many there are. */
    int expand(long[] keys, int at) {
        copy(keys, at, sourceKey, 0);
        copy(keys, at, nextKey, 0);
        count = 0;
        dynamics.list(source, this);
        return count;
    }

    /** Writes the key of a transition's target. */
    void target(int transition, long[] key) {
        copy(targets, transition * words, key, 0);
    }

    double weight(int transition) {
        return weights[transition];
    }

    Schedule schedule(int transition) {
        return schedules[transition];
    }

    @Override
    public void set(int variable, int value) {
        Packing.Field field = fields[variable];
        if (field.holds(value)) {
            nextKey[field.word()] = field.with(nextKey[field.word()], value);
        } else if (strayVariable < 0 || isInDeclaredRange(strayVariable, strayValue)) {
            strayVariable = variable;
            strayValue = value;
        }
    }

    @Override
    public void emit(double weight, Schedule schedule) {
        if (weight > 0 && weight <= Double.MAX_VALUE && strayVariable < 0) {
            if (count == weights.length) {
                grow();
            }
            copy(nextKey, 0, targets, count * words);
            weights[count] = weight;
            // Most states repeat their neighbour's schedules, and storing a reference is not free.
            if (schedules[count] != schedule) {
                schedules[count] = schedule;
            }
            count++;
        } else if (weight != 0) {
            throw weight > 0 && weight <= Double.MAX_VALUE
                    ? BadTransition.outOfRange(model.variables().get(strayVariable), strayValue, source)
                    : BadTransition.weight(model, source, weight);
        }
        strayVariable = -1;
        copy(sourceKey, 0, nextKey, 0);
    }

    /** Nearly all keys have one word, for which any loop costs more than the copy. */
    private void copy(long[] from, int fromAt, long[] to, int toAt) {
        if (words == 1) {
            to[toAt] = from[fromAt];
        } else {
            System.arraycopy(from, fromAt, to, toAt, words);
        }
    }

    /** An unbounded variable is packed only as wide as the valid transitions need. */
    private boolean isInDeclaredRange(int variable, int value) {
        Variable declared = model.variables().get(variable);
        return value >= declared.low() && value <= declared.high();
    }

    private void grow() {
        targets = Arrays.copyOf(
                targets, Capacity.require(2L * targets.length, 64, "the list of one state's transitions"));
        weights = Arrays.copyOf(weights, 2 * count);
        schedules = Arrays.copyOf(schedules, 2 * count);
    }
}
