package org.transiq.sparse.internal.explore;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.transiq.core.Limits;
import org.transiq.core.Options;
import org.transiq.sparse.State;
import org.transiq.sparse.Variable;

/**
 * Chooses a finite region of an infinite chain. Seeds get credit, each transition costs about the logarithm of the
 * factor by which the mass thins out along it, and states are explored in the order of the credit that reaches them.
 * The states that are reached but not explored are the region's frontier.
 *
 * <p>The costs are only a forecast. A poor one wastes work, but what a region loses is always measured.
 */
public final class RegionSearch {
    private static final int TRANSITIONS_BETWEEN_CHECKS = 1 << 14;

    private final Neighbours neighbours;
    private final @Nullable StateSpace known;
    private final StateSpace.@Nullable Cursor cursor;
    private final double span;
    private final Options options;

    /** The states of the known region keep their numbers here, and these follow them, with two values in a word. */
    private final KeyTable added;

    private final int knownSize;
    private final long[] key;
    private final int[] values;
    private final BestFirst waiting = new BestFirst();
    private final BitSet reached = new BitSet();
    private final BitSet explored = new BitSet();
    private Predicate<State> admitted = state -> true;
    private double[] credits;
    private float[] levels;
    private int newlyExplored;
    private long transitions;

    /**
     * The result of a search.
     *
     * @param places where each state of the known region lies now; -1 if it was left behind
     * @param levels for each state, the level of the seed that reached it less the cost of the way
     */
    @SuppressWarnings("ArrayRecordComponent")
    public record Region(StateSpace states, int[] places, float[] levels) {}

    /** Begins a search for where mass goes within a span of time, which may be infinite. */
    public RegionSearch(Neighbours neighbours, @Nullable StateSpace known, double span, Options options) {
        this.neighbours = neighbours;
        this.known = known;
        this.span = span;
        this.options = options;
        cursor = known == null ? null : known.cursor();
        knownSize = known == null ? 0 : known.size();
        values = new int[neighbours.variables().size()];
        key = new long[(values.length + 1) / 2];
        added = new KeyTable(key.length, 0);
        credits = new double[knownSize + 64];
        levels = new float[credits.length];
    }

    /** Explores no state beyond the seeds that fails a test. */
    public void admitOnly(Predicate<State> test) {
        admitted = admitted.and(test);
    }

    /** Makes a known state part of the region. The caller must keep, seed or reach all that it leads to. */
    public void keep(int state, double level) {
        reached.set(state);
        explored.set(state);
        levels[state] = (float) level;
    }

    /** Makes a known state part of the region, to be explored if its credit suffices. */
    public void seed(int state, double credit, double level) {
        if (!explored.get(state) && (!reached.get(state) || credit > credits[state])) {
            reached.set(state);
            credits[state] = credit;
            levels[state] = (float) level;
            if (credit > Double.NEGATIVE_INFINITY) {
                waiting.add(state, credit);
            }
        }
    }

    /** Explores some states, and passes credit on from them. */
    public void explore(List<int[]> states, double credit) {
        int[] numbers =
                states.stream().mapToInt(state -> numberOf(state, false)).toArray();
        IntStream.of(numbers).forEach(state -> seed(state, credit, 0));
        IntStream.of(numbers).filter(state -> !explored.get(state)).forEach(this::expand);
    }

    /** Explores while there is credit, but between two numbers of states that the known region has not explored. */
    public void run(double fewest, double most) {
        while (waiting.hasPositivePriority() || (newlyExplored < fewest && !waiting.isEmpty())) {
            int state = waiting.poll();
            if (!explored.get(state) && (newlyExplored < most || !isNew(state))) {
                expand(state);
            }
        }
    }

    /** Tells whether the known region lacks the transitions of a state that was explored. */
    public boolean hasOutgrownKnown() {
        return newlyExplored > 0;
    }

    public int size() {
        return reached.cardinality();
    }

    /** Returns the levels of the known states; those not reached get the lowest. */
    public float[] knownLevels() {
        float lowest = (float) reached.stream()
                .mapToDouble(state -> levels[state])
                .filter(Double::isFinite)
                .min()
                .orElse(0);
        float[] all = Arrays.copyOf(levels, knownSize);
        for (int state = reached.nextClearBit(0); state < knownSize; state = reached.nextClearBit(state + 1)) {
            all[state] = lowest;
        }
        return all;
    }

    /** Numbers the states. */
    public Region finish() {
        int[] members = reached.stream().toArray();
        Packing packing = packing(members);
        Explorer.requireRoom(members.length, (double) transitions, packing.words, options, subject());
        KeySet set = KeySet.forKeys(packing, members.length);
        long[] packed = new long[packing.words];
        for (int state : members) {
            packing.pack(load(state), packed);
            set.add(packed);
        }
        StateSpace states = StateSpace.number(neighbours.variables(), packing, set);
        int[] places = new int[knownSize];
        Arrays.fill(places, -1);
        float[] placedLevels = new float[members.length];
        BitSet frontier = new BitSet();
        for (int state : members) {
            int place = states.indexOf(load(state));
            if (state < knownSize) {
                places[state] = place;
            }
            placedLevels[place] = levels[state];
            frontier.set(place, !explored.get(state));
        }
        return new Region(states.withFrontier(frontier), places, placedLevels);
    }

    private Packing packing(int[] members) {
        List<Variable> variables = neighbours.variables();
        int[] low = variables.stream()
                .mapToInt(variable -> variable.isUnbounded() ? Integer.MAX_VALUE : variable.low())
                .toArray();
        int[] high = variables.stream()
                .mapToInt(variable -> variable.isUnbounded() ? Integer.MIN_VALUE : variable.high())
                .toArray();
        for (int state : members) {
            load(state);
            for (int variable = 0; variable < values.length; variable++) {
                low[variable] = Math.min(low[variable], values[variable]);
                high[variable] = Math.max(high[variable], values[variable]);
            }
        }
        Packing declared = new Packing(low, high, IntStream.range(0, low.length).toArray());
        return declared.inOrder(VariableOrder.guess(declared));
    }

    private void expand(int state) {
        explored.set(state);
        newlyExplored += isNew(state) ? 1 : 0;
        int count = neighbours.list(load(state));
        State target = variable -> values[variable];
        for (int transition = 0; transition < count; transition++) {
            neighbours.target(transition, values);
            int next = numberOf(values, state >= knownSize);
            if (!explored.get(next)) {
                double cost = admitted.test(target) ? cost(transition) : Double.POSITIVE_INFINITY;
                seed(next, credits[state] - cost, levels[state] - cost);
            }
        }
        if ((transitions + count) / TRANSITIONS_BETWEEN_CHECKS > transitions / TRANSITIONS_BETWEEN_CHECKS) {
            options.checkCancelled();
            int size = knownSize + added.size();
            // The search's own tables are still held while the states are numbered.
            Limits.requireMemory(
                    Explorer.memoryNeeded(size, (double) transitions, key.length) + size * (60.0 + 16 * key.length),
                    subject());
            options.limits().require(Limits.Kind.STATES, added.size(), subject());
        }
        transitions += count;
    }

    /** Mass thins out where it is pushed back, and where a transition has little time to happen. */
    private double cost(int transition) {
        double rate = neighbours.rate(transition);
        if (!(rate > 0)) {
            return Double.POSITIVE_INFINITY;
        }
        double firings = rate * span;
        double pushedBack = Math.max(1, neighbours.opposingRate(transition) / rate);
        return Math.log(pushedBack * (1 + 2 / Math.sqrt(firings) + 1 / firings));
    }

    private boolean isNew(int state) {
        return known == null || state >= knownSize || known.isFrontier(state);
    }

    /** Looks first where the state is likelier to be, as each look misses the cache. */
    private int numberOf(int[] state, boolean likelyAdded) {
        Arrays.fill(key, 0);
        for (int variable = 0; variable < state.length; variable++) {
            key[variable / 2] |= Integer.toUnsignedLong(state[variable]) << (Integer.SIZE * (variable % 2));
        }
        int number = likelyAdded ? added.indexOf(key) : -1;
        if (number >= 0) {
            return knownSize + number;
        }
        number = known == null ? -1 : known.indexOf(state);
        if (number >= 0) {
            return number;
        }
        number = knownSize + added.intern(key);
        if (number == credits.length) {
            credits = Arrays.copyOf(credits, number + number / 2);
            levels = Arrays.copyOf(levels, credits.length);
        }
        return number;
    }

    private int[] load(int state) {
        for (int variable = 0; variable < values.length; variable++) {
            values[variable] = cursor != null && state < knownSize
                    ? cursor.moveTo(state).get(variable)
                    : (int) (added.word(state - knownSize, variable / 2) >>> (Integer.SIZE * (variable % 2)));
        }
        return values;
    }

    private String subject() {
        return "the model, whose mass spreads over at least " + size() + " states,";
    }
}
