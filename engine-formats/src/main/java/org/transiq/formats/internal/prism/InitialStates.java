package org.transiq.formats.internal.prism;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.transiq.core.Limits;
import org.transiq.core.Options;
import org.transiq.formats.internal.expression.Guard;
import org.transiq.formats.internal.expression.Interval;
import org.transiq.formats.internal.expression.Operator;
import org.transiq.formats.internal.expression.Term;
import org.transiq.formats.internal.expression.TermCompiler;
import org.transiq.sparse.Variable;

/**
 * Finds the valuations that satisfy an init block. It halves the ranges of the variables until bounds on the
 * predicate decide it for a whole box, so the work follows the number of solutions and not of valuations.
 */
final class InitialStates {
    /** The share of the limit on work, which counts multiply-adds at vector speed, that visiting a node takes. */
    private static final double WORK_PER_NODE = 1e4;

    private static final int BYTES_PER_STATE = 80;

    private final Term predicate;
    private final Guard exact;
    private final Options options;
    private final int[] mentioned;
    private final ArrayDeque<Box> waiting = new ArrayDeque<>();
    private final List<Box> found = new ArrayList<>();
    private double count;

    @SuppressWarnings("ArrayRecordComponent")
    private record Box(int[] low, int[] high) {}

    private InitialStates(Term predicate, TermCompiler compiler, Options options) {
        this.predicate = predicate;
        this.options = options;
        exact = new Guard(predicate, compiler);
        mentioned = predicate.leaves(Operator.VARIABLE).stream().toArray();
    }

    /** Passes each initial state to a receiver, which must copy it. */
    static void list(
            Term predicate,
            List<Variable> variables,
            TermCompiler compiler,
            Options options,
            Consumer<int[]> receiver) {
        InitialStates search = new InitialStates(predicate, compiler, options);
        search.search(variables);
        if (search.found.isEmpty()) {
            throw predicate.place.error("no state satisfies the init block");
        }
        search.found.forEach(box -> search.enumerate(box, receiver));
    }

    private void search(List<Variable> variables) {
        Box all = new Box(new int[variables.size()], new int[variables.size()]);
        for (Variable variable : variables) {
            Guard.Range range = exact.allowed(variable.index(), variable.low(), variable.high());
            if (range.low() > range.high()) {
                return;
            }
            all.low[variable.index()] = range.low();
            all.high[variable.index()] = range.high();
        }
        waiting.push(all);
        double allowed = options.limits().get(Limits.Kind.WORK) / WORK_PER_NODE;
        for (double work = 0; !waiting.isEmpty(); work += predicate.size + variables.size()) {
            if (work > allowed) {
                throw predicate.place.beyondLimit("searching the valuations of the init block takes more work than the"
                        + " limit allows; bound its variables one by one, or raise Limits.with(WORK)");
            }
            options.checkCancelled();
            decide(waiting.pop());
        }
    }

    private void decide(Box box) {
        int open = 0;
        while (open < mentioned.length && box.low[mentioned[open]] == box.high[mentioned[open]]) {
            open++;
        }
        Interval truth = open == mentioned.length
                ? Interval.point(exact.test(index -> box.low[index]) ? 1 : 0)
                : Interval.of(predicate, leaf -> new Interval(box.low[leaf.index], box.high[leaf.index]));
        if (truth.low() == 1) {
            accept(box);
        } else if (truth.high() != 0) {
            int variable = mentioned[open];
            Box upper = new Box(box.low.clone(), box.high.clone());
            box.high[variable] = (int) (((long) box.low[variable] + box.high[variable]) >> 1);
            upper.low[variable] = box.high[variable] + 1;
            waiting.push(upper);
            waiting.push(box);
            requireRoom(waiting.size(), box);
        }
    }

    private void accept(Box box) {
        double size = 1;
        for (int i = 0; i < box.low.length; i++) {
            size *= 1.0 + box.high[i] - box.low[i];
        }
        count += size;
        if (count > options.limits().get(Limits.Kind.STATES)) {
            options.limits().require(Limits.Kind.STATES, count, subject());
        }
        found.add(box);
        requireRoom(count + found.size(), box);
    }

    private void requireRoom(double states, Box box) {
        double bytes = states * (BYTES_PER_STATE + 2.0 * Integer.BYTES * box.low.length);
        if (bytes > Runtime.getRuntime().maxMemory() / 4.0) {
            Limits.requireMemory(bytes, subject());
        }
    }

    private String subject() {
        return predicate.place + ": the init block, as far as it is searched,";
    }

    private void enumerate(Box box, Consumer<int[]> receiver) {
        int[] values = box.low.clone();
        for (int carried = 0; carried >= 0; ) {
            options.checkCancelled();
            receiver.accept(values);
            for (carried = values.length - 1; carried >= 0 && values[carried] == box.high[carried]; carried--) {
                values[carried] = box.low[carried];
            }
            if (carried >= 0) {
                values[carried]++;
            }
        }
    }
}
