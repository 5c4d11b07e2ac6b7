package org.transiq.sparse.internal.explore;

import java.util.List;
import java.util.stream.Stream;
import org.agrona.collections.LongArrayQueue;
import org.transiq.core.Limits;
import org.transiq.core.Numbers;
import org.transiq.core.Options;
import org.transiq.sparse.Model;
import org.transiq.sparse.Variable;

/**
 * Finds a finite model's reachable states, breadth first. Their transitions are listed again once the states have their
 * numbers, which is quicker and leaner than storing and renumbering them.
 */
public final class Explorer {
    private static final int TRANSITIONS_BETWEEN_CHECKS = 1 << 14;

    private final Successors successors;
    private final long[] target;
    private final Packing packing;
    private final Options options;
    private final LongArrayQueue waiting = new LongArrayQueue(-1L);
    private KeySet found;
    private long transitions;

    /** The states to explore from, and the size that the model expects; 0 if it does not know. */
    public record Seeds(
            List<int[]> initial, List<int[]> included, boolean all, double expectedStates, double expectedTransitions) {
        public List<int[]> states() {
            return Stream.concat(initial.stream(), included.stream()).toList();
        }
    }

    private Explorer(Model model, Packing packing, double expectedStates, Options options) {
        successors = new Successors(model, model.dynamics(), packing);
        target = new long[packing.words];
        this.packing = packing;
        this.options = options;
        found = KeySet.forKeys(packing, expectedStates);
    }

    public static StateSpace explore(Model model, Seeds seeds, Options options) {
        List<Variable> variables = model.variables();
        Packing declared = new Packing(
                variables.stream().mapToInt(Variable::low).toArray(),
                variables.stream().mapToInt(Variable::high).toArray(),
                variables.stream().mapToInt(Variable::index).toArray());
        Packing packing = declared.inOrder(VariableOrder.guess(declared));
        double expected = seeds.all()
                ? variables.stream()
                        .mapToDouble(variable -> 1.0 + variable.high() - variable.low())
                        .reduce(1, (a, b) -> a * b)
                : seeds.expectedStates();
        requireRoom(
                expected,
                seeds.expectedTransitions(),
                packing.words,
                options,
                "the model, with " + Numbers.format(expected) + " states,");
        Explorer explorer = new Explorer(model, packing, expected, options);
        explorer.search(seeds);
        return StateSpace.number(variables, packing, explorer.found);
    }

    /** Returns the bytes for the keys, the matrix, and the larger of its transposed copy and a run's five vectors. */
    public static double memoryNeeded(double states, double transitions, int words) {
        return states * (Long.BYTES * words + 12)
                + 8 * transitions
                + Math.max(8 * transitions, 5 * Double.BYTES * states);
    }

    public static void requireRoom(double states, double transitions, int words, Options options, String subject) {
        Limits.requireMemory(memoryNeeded(states, transitions, words), subject);
        options.limits().require(Limits.Kind.STATES, states, subject);
        options.limits().require(Limits.Kind.TRANSITIONS, transitions, subject);
    }

    private void search(Seeds seeds) {
        if (seeds.all()) {
            addAll();
        }
        for (int[] values : seeds.states()) {
            packing.pack(values, target);
            addTarget();
        }
        while (!waiting.isEmpty()) {
            long checkAt = transitions + TRANSITIONS_BETWEEN_CHECKS;
            while (transitions < checkAt && !waiting.isEmpty()) {
                expandNext();
            }
            check("the model, with at least " + found.size() + " states,");
        }
    }

    private void addAll() {
        int[] values = packing.low.clone();
        int carried = 0;
        while (carried >= 0) {
            packing.pack(values, target);
            addTarget();
            for (carried = values.length - 1; carried >= 0 && values[carried] == packing.high[carried]; carried--) {
                values[carried] = packing.low[carried];
            }
            if (carried >= 0) {
                values[carried]++;
            }
        }
    }

    private void check(String subject) {
        options.checkCancelled();
        requireRoom(found.size(), (double) transitions, packing.words, options, subject);
        if (found instanceof KeyTable && KeyBits.suits(packing, found.size())) {
            found = KeySet.of(packing, found.number());
        }
    }

    private void expandNext() {
        for (int word = 0; word < target.length; word++) {
            target[word] = waiting.pollLong();
        }
        int count = successors.expand(target, 0);
        for (int transition = 0; transition < count; transition++) {
            successors.target(transition, target);
            addTarget();
        }
        transitions += count;
    }

    private void addTarget() {
        if (found.add(target)) {
            for (long word : target) {
                waiting.offerLong(word);
            }
        }
    }
}
