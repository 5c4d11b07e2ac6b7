package org.transiq.formats.internal.matrix;

import java.util.Arrays;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.transiq.core.Limits;
import org.transiq.core.Numbers;
import org.transiq.formats.internal.file.TextFile;

/**
 * The positive entries of a matrix file in compressed rows, sorted by target. Repeated entries stay apart, in the
 * order of the file, and those on the diagonal are self-loops. Immutable.
 */
@SuppressWarnings("ArrayRecordComponent")
record RateRows(int[] starts, int[] targets, double[] rates) {
    /** How far from exact a sum of numbers that were printed with six digits may be. */
    static final double ROUNDING = 1e-5;

    /** What is left when the other entries of a row are taken from 1 may miss 0 by this much. */
    static final double RESIDUE = 1e-13;

    /** States beyond this many that no entry could mention mean that the header is wrong. */
    private static final int MOST_IDLE_STATES = 1 << 20;

    int states() {
        return starts.length - 1;
    }

    int entries() {
        return rates.length;
    }

    /** Returns a state's first entry; its last comes before the first of the next state. */
    int start(int state) {
        return starts[state];
    }

    int target(int entry) {
        return targets[entry];
    }

    double rate(int entry) {
        return rates[entry];
    }

    double sum(int state) {
        double sum = 0;
        for (int entry = starts[state]; entry < starts[state + 1]; entry++) {
            sum += rates[entry];
        }
        return sum;
    }

    /** Returns the first entry from one state to another; -1 if there is none. */
    int find(int source, int target) {
        int entry = Arrays.binarySearch(targets, starts[source], starts[source + 1], target);
        while (entry > starts[source] && targets[entry - 1] == target) {
            entry--;
        }
        return Math.max(entry, -1);
    }

    boolean hasLoops() {
        return IntStream.range(0, states()).anyMatch(state -> find(state, state) >= 0);
    }

    /** Returns the first state whose entries are no probabilities that sum to 1. A state without entries passes. */
    OptionalInt firstNonStochastic() {
        return IntStream.range(0, states())
                .filter(state -> starts[state] < starts[state + 1] && !(Math.abs(sum(state) - 1) <= ROUNDING))
                .findFirst();
    }

    /** Collects entries in any order. */
    static final class Builder {
        private final int states;
        private int[] sources = new int[16];
        private int[] targets = new int[16];
        private double[] rates = new double[16];
        private final int capacity;
        private int size;

        /** Checks the sizes that a line declares, before anything is allocated for them. */
        Builder(TextFile file, int line, double states, double entries, boolean dense, Limits limits) {
            if (states < 1) {
                throw file.error(line, "a model needs at least one state");
            }
            String place = file.place(line) + ": the model";
            limits.require(Limits.Kind.STATES, states, place);
            if (states > 2 * entries + MOST_IDLE_STATES) {
                throw file.error(
                        line,
                        "the header declares " + Numbers.format(states) + " states, far more than its "
                                + Numbers.format(entries) + " entries can connect; correct it");
            }
            limits.require(Limits.Kind.TRANSITIONS, entries, place);
            Limits.requireMemory(file.content().length + 32 * states + (dense ? 0 : 40 * entries), place);
            this.states = (int) states;
            capacity = (int) entries;
        }

        int states() {
            return states;
        }

        void add(int source, int target, double rate) {
            if (rate == 0) {
                return;
            }
            if (size == rates.length) {
                int room = (int) Math.min(capacity, 2L * size);
                Limits.requireMemory(40.0 * room, "the matrix");
                sources = Arrays.copyOf(sources, room);
                targets = Arrays.copyOf(targets, room);
                rates = Arrays.copyOf(rates, room);
            }
            sources[size] = source;
            targets[size] = target;
            rates[size++] = rate;
        }

        RateRows build() {
            int[] starts = new int[states + 1];
            for (int entry = 0; entry < size; entry++) {
                starts[sources[entry] + 1]++;
            }
            for (int state = 0; state < states; state++) {
                starts[state + 1] += starts[state];
            }
            int[] next = starts.clone();
            long[] order = new long[size];
            for (int entry = 0; entry < size; entry++) {
                order[next[sources[entry]]++] = (long) targets[entry] << 32 | entry;
            }
            for (int state = 0; state < states; state++) {
                Arrays.sort(order, starts[state], starts[state + 1]);
            }
            int[] sortedTargets = new int[size];
            double[] sortedRates = new double[size];
            Arrays.setAll(sortedTargets, i -> (int) (order[i] >> 32));
            Arrays.setAll(sortedRates, i -> rates[(int) order[i]]);
            return new RateRows(starts, sortedTargets, sortedRates);
        }
    }
}
