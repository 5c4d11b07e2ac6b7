package org.transiq.sparse.internal.explore;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.transiq.core.InputException;
import org.transiq.sparse.State;
import org.transiq.sparse.Variable;

/** The numbered states of a chain. Immutable. */
public final class StateSpace {
    private final List<Variable> variables;
    private final Packing packing;
    private final KeySet index;
    private final long[] keys;
    private final BitSet frontier;

    private StateSpace(List<Variable> variables, Packing packing, KeySet index, long[] keys, BitSet frontier) {
        this.variables = variables;
        this.packing = packing;
        this.index = index;
        this.keys = keys;
        this.frontier = frontier;
    }

    /** Numbers the states that were found, in the order of the variables that suits the kernel. */
    static StateSpace number(List<Variable> variables, Packing found, KeySet set) {
        long[] keys = set.number();
        Packing packing = found.inOrder(VariableOrder.choose(found, set, keys));
        if (!Arrays.equals(packing.order, found.order)) {
            keys = repacked(keys, found, packing);
        } else if (set instanceof KeyBits) {
            return new StateSpace(variables, packing, set, keys, new BitSet());
        }
        KeySet index =
                KeySet.of(packing, KeyBits.suits(packing, set.size()) ? keys : KeySort.sorted(keys, packing.words));
        return new StateSpace(variables, packing, index, index.number(), new BitSet());
    }

    private static long[] repacked(long[] keys, Packing from, Packing to) {
        int count = keys.length / from.words;
        long[] repacked = to.words == from.words ? keys : new long[count * to.words];
        int[] values = new int[from.low.length];
        long[] key = new long[to.words];
        for (int state = 0; state < count; state++) {
            from.unpack(keys, state * from.words, values);
            to.pack(values, key);
            System.arraycopy(key, 0, repacked, state * key.length, key.length);
        }
        return repacked;
    }

    public int size() {
        return index.size();
    }

    public int words() {
        return packing.words;
    }

    StateSpace withFrontier(BitSet unexplored) {
        return new StateSpace(variables, packing, index, keys, unexplored);
    }

    /** Returns the states whose transitions were not explored. Only a model with unbounded variables has any. */
    public IntStream frontier() {
        return frontier.stream();
    }

    public boolean isFrontier(int state) {
        return frontier.get(state);
    }

    public boolean hasFrontier() {
        return !frontier.isEmpty();
    }

    public int indexOf(int[] values) {
        if (values.length != variables.size()) {
            throw new InputException(
                    "a state has " + values.length + " values, but the model has " + variables.size() + " variables");
        }
        for (int variable = 0; variable < values.length; variable++) {
            if (!packing.fields[variable].holds(values[variable])) {
                return -1;
            }
        }
        long[] key = new long[packing.words];
        packing.pack(values, key);
        return index.indexOf(key);
    }

    public Cursor cursor() {
        return new Cursor(variables, packing, keys);
    }

    Packing packing() {
        return packing;
    }

    KeySet index() {
        return index;
    }

    long[] keys() {
        return keys;
    }

    /** A state that can be moved to any number. It decodes only the variables that are read. */
    public static final class Cursor implements State {
        private final List<Variable> variables;
        private final Packing packing;
        private final long[] keys;
        private int at;

        Cursor(List<Variable> variables, Packing packing, long[] keys) {
            this.variables = variables;
            this.packing = packing;
            this.keys = keys;
        }

        public Cursor moveTo(int number) {
            at = number * packing.words;
            return this;
        }

        @Override
        public int get(int variable) {
            return packing.get(keys, at, variable);
        }

        @Override
        public String toString() {
            return variables.stream()
                    .map(variable -> variable.name() + "=" + get(variable))
                    .collect(Collectors.joining(","));
        }
    }
}
