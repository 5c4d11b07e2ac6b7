package org.transiq.sparse.internal.simulation;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.transiq.core.Schedule;
import org.transiq.sparse.Dynamics;
import org.transiq.sparse.Model;
import org.transiq.sparse.State;
import org.transiq.sparse.Variable;
import org.transiq.sparse.internal.explore.BadTransition;

/** The state of a run, and the checked transitions that lead from it to other states. Not thread-safe. */
final class Position implements State, Dynamics.Moves {
    private final Model model;
    private final ToDoubleFunction<Schedule> inSlot;
    private final Variable[] variables;
    private final int[] values;
    private final int[] next;
    /** Pairs of a variable and its new value, move after move. */
    private int[] changes = new int[64];

    private int changed;
    private int[] firstChanges = new int[17];
    private double[] weights = new double[16];
    private Schedule[] schedules = new Schedule[16];
    private int moves;
    private int listed;
    private double total;
    private boolean scheduled;

    /** In discrete time, weights are multiplied by the value that a function gives their schedule. */
    Position(Model model, ToDoubleFunction<Schedule> inSlot) {
        this.inSlot = inSlot;
        this.model = model;
        variables = model.variables().toArray(Variable[]::new);
        values = new int[variables.length];
        next = new int[variables.length];
    }

    void moveTo(State state) {
        Arrays.setAll(values, state::get);
        System.arraycopy(values, 0, next, 0, values.length);
    }

    /** Finds the moves out of the state, and returns how many transitions the model listed. */
    int listMoves() {
        moves = 0;
        listed = 0;
        changed = 0;
        total = 0;
        scheduled = false;
        model.dynamics().list(this, this);
        discardChanges();
        if (model.isDiscrete() && (total > 0 || scheduled) && !BadTransition.sumsToOne(total)) {
            throw BadTransition.notOne(this, total);
        }
        return listed;
    }

    /** Tells whether a transition out of the state follows a schedule. */
    boolean isScheduled() {
        return scheduled;
    }

    int moves() {
        return moves;
    }

    double weight(int move) {
        return weights[move];
    }

    Schedule schedule(int move) {
        return schedules[move];
    }

    void take(int move) {
        for (int at = firstChanges[move]; at < firstChanges[move + 1]; at += 2) {
            values[changes[at]] = changes[at + 1];
            next[changes[at]] = changes[at + 1];
        }
    }

    @Override
    public int get(int index) {
        return values[index];
    }

    @Override
    public void set(int index, int value) {
        if (changed == changes.length) {
            changes = Arrays.copyOf(changes, 2 * changed);
        }
        changes[changed++] = index;
        changes[changed++] = value;
        next[index] = value;
    }

    @Override
    public void emit(double weight, Schedule schedule) {
        listed++;
        if (weight == 0) {
            discardChanges();
            return;
        }
        requireValid(weight);
        scheduled |= schedule != Schedule.ONE;
        double now = schedule == Schedule.ONE || !model.isDiscrete() ? weight : weight * inSlot.applyAsDouble(schedule);
        if (now != 0) {
            requireValid(now);
        }
        total += now;
        boolean leaves = false;
        for (int at = firstChanges[moves]; at < changed; at += 2) {
            Variable variable = variables[changes[at]];
            int value = next[variable.index()];
            if (value < variable.low() || value > variable.high()) {
                throw BadTransition.outOfRange(variable, value, this);
            }
            leaves |= value != values[variable.index()];
        }
        int end = changed;
        discardChanges();
        if (leaves) {
            addMove(now, schedule, end);
        }
    }

    @Override
    public String toString() {
        return model.describe(this);
    }

    private void addMove(double weight, Schedule schedule, int endOfChanges) {
        if (moves == weights.length) {
            weights = Arrays.copyOf(weights, 2 * moves);
            schedules = Arrays.copyOf(schedules, 2 * moves);
            firstChanges = Arrays.copyOf(firstChanges, 2 * moves + 1);
        }
        weights[moves] = weight;
        schedules[moves] = schedule;
        firstChanges[++moves] = endOfChanges;
        changed = endOfChanges;
    }

    private void discardChanges() {
        for (; changed > firstChanges[moves]; changed -= 2) {
            next[changes[changed - 2]] = values[changes[changed - 2]];
        }
    }

    private void requireValid(double weight) {
        if (!(weight > 0 && weight <= Double.MAX_VALUE)) {
            throw BadTransition.weight(model, this, weight);
        }
    }
}
