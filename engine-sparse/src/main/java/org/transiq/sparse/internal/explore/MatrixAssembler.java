package org.transiq.sparse.internal.explore;

import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.agrona.collections.Int2IntHashMap;
import org.agrona.collections.IntArrayList;
import org.jspecify.annotations.Nullable;
import org.transiq.core.InputException;
import org.transiq.core.Options;
import org.transiq.core.Schedule;
import org.transiq.sparse.Dynamics;
import org.transiq.sparse.Model;
import org.transiq.sparse.internal.csr.RateMatrix;
import org.transiq.sparse.internal.csr.RateTerms;
import org.transiq.sparse.internal.csr.RowRuns;

/** Lists the transitions of numbered states into the matrix of incoming rates. */
public final class MatrixAssembler {
    private static final int STATES_BETWEEN_CHECKS = 1 << 8;
    private final Model model;
    private final Successors successors;
    private final long[] target;
    private final StateSpace states;
    private final KeySet index;
    private final RateTerms.Builder terms = new RateTerms.Builder();
    private final RowRuns rows;
    private final int[] diagonal;
    private final int[] lastTargets = new int[64];

    // The current row. Neighbouring states mostly list the same rates, so each starts from the one before.
    private int[] pairs = new int[32];
    private int[] rates = new int[16];
    private double[] weights = new double[16];
    private @Nullable Schedule[] schedules = new Schedule[16];
    private int entries;
    private boolean ratesChanged;
    /** In discrete time: the rates of the current row's self-loops, and a state for each total that moves. */
    private final IntArrayList loops = new IntArrayList();

    private final Int2IntHashMap movingTotals = new Int2IntHashMap(-1);
    private boolean scheduled;
    private double stay;
    private int state;

    private MatrixAssembler(Model model, Dynamics dynamics, StateSpace states) {
        this.model = model;
        successors = new Successors(model, dynamics, states.packing());
        target = new long[states.words()];
        this.states = states;
        index = states.index();
        rows = new RowRuns(states.size());
        diagonal = new int[states.size()];
    }

    /** A matrix, and the test of any values of its curves, which throws if probabilities do not sum to 1. */
    public record Assembled(RateMatrix matrix, Consumer<double[]> check) {}

    public static Assembled assemble(Model model, Dynamics dynamics, StateSpace states, Options options) {
        MatrixAssembler assembler = new MatrixAssembler(model, dynamics, states);
        for (int first = 0; first < states.size(); first += STATES_BETWEEN_CHECKS) {
            options.checkCancelled();
            assembler.listRows(first, Math.min(states.size(), first + STATES_BETWEEN_CHECKS));
        }
        RateTerms terms = assembler.terms.build();
        return new Assembled(
                assembler.rows.transposed(assembler.diagonal, terms, model.isDiscrete()),
                checkOfTotals(assembler.movingTotals, terms, states));
    }

    private static Consumer<double[]> checkOfTotals(
            Map<Integer, Integer> stateOfTotal, RateTerms terms, StateSpace states) {
        int[] totals = stateOfTotal.keySet().stream()
                .mapToInt(Integer::intValue)
                .sorted()
                .toArray();
        return factors -> {
            for (int total : totals) {
                double sum = terms.value(total, factors);
                if (!BadTransition.sumsToOne(sum)) {
                    throw BadTransition.notOne(
                            states.cursor().moveTo(Objects.requireNonNull(stateOfTotal.get(total)))
                                    + ", under their schedules,",
                            sum);
                }
            }
        };
    }

    private void listRows(int from, int to) {
        for (state = from; state < to; state++) {
            int before = entries;
            entries = 0;
            ratesChanged = state == 0;
            stay = 0;
            scheduled = false;
            loops.clear();
            int count = states.isFrontier(state) ? 0 : successors.expand(states.keys(), state * target.length);
            for (int transition = 0; transition < count; transition++) {
                successors.target(transition, target);
                add(numberOfTarget(transition), successors.weight(transition), successors.schedule(transition));
            }
            rows.add(pairs, 2 * entries);
            diagonal[state] =
                    ratesChanged || entries != before || model.isDiscrete() ? newDiagonal() : diagonal[state - 1];
        }
    }

    private int newDiagonal() {
        double total = stay;
        for (int entry = 0; entry < entries; entry++) {
            total += weights[entry];
        }
        if (!model.isDiscrete()) {
            if (!Double.isFinite(total)) {
                throw BadTransition.endless(successors.source);
            }
            return terms.negatedSum(rates, 0, entries);
        }
        if (scheduled) {
            return movingDiagonal();
        }
        if (total == 0) {
            return RateTerms.ONE;
        }
        if (!BadTransition.sumsToOne(total)) {
            throw BadTransition.notOne(successors.source, total);
        }
        return stay == 0 ? RateTerms.ZERO : terms.single(stay, Schedule.ONE);
    }

    /** The row's sum can be checked only once the schedules have values. */
    private int movingDiagonal() {
        int[] all = Arrays.copyOf(loops.toIntArray(), loops.size() + entries);
        System.arraycopy(rates, 0, all, loops.size(), entries);
        movingTotals.putIfAbsent(terms.sum(all, 0, all.length), state);
        return terms.sum(all, 0, loops.size());
    }

    /** Neighbouring states mostly lead to neighbouring states, which spares a look into the hash table. */
    private int numberOfTarget(int transition) {
        if (index instanceof KeyBits) {
            return index.indexOf(target);
        }
        int slot = transition % lastTargets.length;
        int words = target.length;
        int guess = lastTargets[slot] + 1;
        boolean right = guess < states.size()
                && Arrays.equals(states.keys(), guess * words, (guess + 1) * words, target, 0, words);
        lastTargets[slot] = right ? guess : index.indexOf(target);
        return lastTargets[slot];
    }

    private void add(int successor, double weight, Schedule schedule) {
        if (successor < 0) {
            throw new InputException("the transitions out of state " + successors.source
                    + " changed between two calls; they must be pure");
        }
        scheduled |= schedule != Schedule.ONE;
        if (successor == state) {
            if (model.isDiscrete()) {
                loops.addInt(terms.single(weight, schedule));
            }
            stay += weight;
            return;
        }
        if (entries == weights.length || weights[entries] != weight || schedules[entries] != schedule) {
            changeRate(weight, schedule);
        }
        pairs[2 * entries++] = successor - state;
    }

    private void changeRate(double weight, Schedule schedule) {
        if (entries == weights.length) {
            pairs = Arrays.copyOf(pairs, 4 * entries);
            rates = Arrays.copyOf(rates, 2 * entries);
            weights = Arrays.copyOf(weights, 2 * entries);
            schedules = Arrays.copyOf(schedules, 2 * entries);
        }
        weights[entries] = weight;
        schedules[entries] = schedule;
        rates[entries] = terms.single(weight, schedule);
        pairs[2 * entries + 1] = rates[entries];
        ratesChanged = true;
    }
}
