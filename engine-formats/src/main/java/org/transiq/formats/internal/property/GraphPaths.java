package org.transiq.formats.internal.property;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.transiq.core.Accuracy;
import org.transiq.core.Limits;
import org.transiq.core.Options;
import org.transiq.sparse.Chain;

/**
 * Decides from the graph alone whether a probability is 0, 1 or neither, for which it gives 1/2. No tolerance could
 * tell 1 from 1 - 1e-30. The rates must be constant.
 */
final class GraphPaths implements Paths {
    private final Chain chain;
    private final Options options;
    private final boolean everyPath;
    private final int size;
    private final int[] starts;
    private final int[] predecessors;

    GraphPaths(Chain chain, Options options) {
        this(chain, options, false);
    }

    /** With {@code everyPath}, a target counts as reached only where no path at all avoids it. */
    GraphPaths(Chain chain, Options options, boolean everyPath) {
        this.everyPath = everyPath;
        this.chain = chain;
        this.options = options;
        size = chain.size();
        starts = new int[size + 2];
        chain.forEachTransition(0, (from, to, rate) -> starts[to + 2]++);
        for (int state = 2; state < starts.length; state++) {
            starts[state] += starts[state - 1];
        }
        predecessors = new int[starts[size + 1]];
        chain.forEachTransition(0, (from, to, rate) -> predecessors[starts[to + 1]++] = from);
    }

    @Override
    public Answer evolve(BitSet absorbing, double from, double to, Answer last) {
        if (from == to) {
            return last;
        }
        BitSet positive = last.where(value -> value > 0);
        BitSet belowOne = last.where(value -> value < 1);
        if (!chain.model().isDiscrete()) {
            return answer(reaching(positive, absorbing), reaching(belowOne, absorbing));
        }
        BitSet staying = staying(absorbing);
        long steps = (long) (to - from);
        return answer(before(positive, steps, absorbing, staying), before(belowOne, steps, absorbing, staying));
    }

    @Override
    public Answer reach(BitSet absorbing, BitSet target) {
        if (everyPath) {
            return Answer.indicator(inevitable(target, staying(absorbing)), size);
        }
        BitSet positive = reaching(target, absorbing);
        return answer(positive, reaching(complement(positive), absorbing));
    }

    @Override
    public Answer longRun(BitSet states) {
        return answer(recurring(states), recurring(complement(states)));
    }

    /** Adds to a target each state that cannot stay, once all its successors are in. */
    private BitSet inevitable(BitSet target, BitSet staying) {
        int[] outside = new int[size];
        IntStream.of(predecessors).forEach(source -> outside[source]++);
        return grown(target, source -> !staying.get(source) && --outside[source] == 0);
    }

    private BitSet staying(BitSet absorbing) {
        BitSet staying = new Answer(SelfLoops.rates(chain), Accuracy.EXACT).where(loop -> loop > 0);
        staying.or(SelfLoops.deadlocks(chain));
        staying.or(absorbing);
        return staying;
    }

    /** Returns the states that can reach a closed class which holds one of the given states. */
    private BitSet recurring(BitSet states) {
        BitSet none = new BitSet();
        BitSet canLose = reaching(complement(reaching(states, none)), none);
        return reaching(complement(canLose), none);
    }

    private BitSet reaching(BitSet target, BitSet absorbing) {
        return grown(target, source -> !absorbing.get(source));
    }

    /** Grows a set backwards. The test is asked once for each transition into the set from outside. */
    private BitSet grown(BitSet target, IntPredicate joins) {
        options.checkCancelled();
        BitSet reached = (BitSet) target.clone();
        int[] stack = Arrays.copyOf(target.stream().toArray(), size);
        for (int top = target.cardinality(); top > 0; ) {
            int state = stack[--top];
            for (int entry = starts[state]; entry < starts[state + 1]; entry++) {
                int source = predecessors[entry];
                if (!reached.get(source) && joins.test(source)) {
                    reached.set(source);
                    stack[top++] = source;
                }
            }
        }
        return reached;
    }

    /** Returns the states that can be in a set after exactly so many steps. The sets repeat, which cuts it short. */
    private BitSet before(BitSet target, long steps, BitSet absorbing, BitSet staying) {
        BitSet current = target;
        BitSet remembered = target;
        long rememberedAt = 0;
        long last = steps;
        for (long step = 1; step <= last; step++) {
            options.checkCancelled();
            options.limits().require(Limits.Kind.WORK, (double) step * (size + predecessors.length), "the property");
            current = stepBack(current, absorbing, staying);
            if (current.equals(remembered)) {
                last = step + (last - step) % (step - rememberedAt);
            } else if (Long.bitCount(step) == 1) {
                remembered = current;
                rememberedAt = step;
            }
        }
        return current;
    }

    private BitSet stepBack(BitSet states, BitSet absorbing, BitSet staying) {
        BitSet earlier = (BitSet) states.clone();
        earlier.and(staying);
        for (int state = states.nextSetBit(0); state >= 0; state = states.nextSetBit(state + 1)) {
            for (int entry = starts[state]; entry < starts[state + 1]; entry++) {
                if (!absorbing.get(predecessors[entry])) {
                    earlier.set(predecessors[entry]);
                }
            }
        }
        return earlier;
    }

    private BitSet complement(BitSet states) {
        BitSet others = (BitSet) states.clone();
        others.flip(0, size);
        return others;
    }

    private Answer answer(BitSet positive, BitSet belowOne) {
        double[] values = new double[size];
        positive.stream().forEach(state -> values[state] = belowOne.get(state) ? 0.5 : 1);
        return new Answer(values, Accuracy.EXACT);
    }
}
