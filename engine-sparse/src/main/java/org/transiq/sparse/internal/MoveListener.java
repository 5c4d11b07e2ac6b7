package org.transiq.sparse.internal;

import org.transiq.core.InputException;
import org.transiq.core.Numbers;
import org.transiq.core.Schedule;
import org.transiq.sparse.Dynamics;
import org.transiq.sparse.Model;
import org.transiq.sparse.Variable;

/** Lists the transitions out of packed states, checks them, and passes on their packed targets. */
abstract class MoveListener implements Dynamics.Moves {
    final Model model;
    final StateSpace.Cursor source;

    /** The key of the state that the current transition leads to. */
    final long[] target;

    private final Packing packing;
    private final Packing.Field[] fields;
    private final long[] sourceKey;
    private final int[] unbounded;
    private int strayVariable = -1;
    private int strayValue;

    MoveListener(Model model, Packing packing) {
        this.model = model;
        this.packing = packing;
        fields = packing.fields;
        sourceKey = new long[packing.words];
        target = new long[packing.words];
        source = new StateSpace.Cursor(model.variables(), packing, sourceKey);
        unbounded = model.variables().stream()
                .filter(Variable::isUnbounded)
                .mapToInt(Variable::index)
                .toArray();
    }

    /** Receives a valid transition to {@link #target}. */
    abstract void accept(double weight, Schedule schedule);

    /** Lists the transitions out of the state whose key starts at {@code keys[at]}; past a cut there are none. */
    final void expand(long[] keys, int at) {
        copy(keys, at, sourceKey);
        copy(keys, at, target);

        for (int variable : unbounded) {
            if (source.get(variable) == packing.high[variable]) {
                return;
            }
        }
        model.dynamics().list(source, this);
    }

    @Override
    public final void set(int variable, int value) {
        Packing.Field field = fields[variable];
        if (field.holds(value)) {
            target[field.word()] = field.with(target[field.word()], value);
        } else {
            setOutside(variable, value);
        }
    }

    @Override
    public final void emit(double weight, Schedule schedule) {
        if (weight > 0 && weight <= Double.MAX_VALUE && strayVariable < 0) {
            accept(weight, schedule);
        } else if (weight != 0) {
            throw invalid(weight);
        }
        strayVariable = -1;
        copy(sourceKey, 0, target);
    }

    /** Nearly all keys have one word, for which any loop costs more than the copy. */
    private static void copy(long[] keys, int at, long[] key) {
        if (key.length == 1) {
            key[0] = keys[at];
        } else {
            System.arraycopy(keys, at, key, 0, key.length);
        }
    }

    private void setOutside(int variable, int value) {
        if (model.variables().get(variable).isUnbounded() && value > packing.high[variable]) {
            packing.set(target, variable, packing.high[variable]);
        } else {
            strayVariable = variable;
            strayValue = value;
        }
    }

    private InputException invalid(double weight) {
        if (!(weight > 0 && weight <= Double.MAX_VALUE)) {
            return new InputException("the " + (model.isDiscrete() ? "probability" : "rate") + " is "
                    + Numbers.format(weight) + " in state " + source + ", but must be finite and not negative");
        }
        Variable variable = model.variables().get(strayVariable);
        return new InputException(variable.name() + " would become " + strayValue + ", outside its range "
                + variable.range() + ", from state " + source);
    }
}
