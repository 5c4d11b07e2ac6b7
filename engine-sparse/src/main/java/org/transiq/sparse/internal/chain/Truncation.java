package org.transiq.sparse.internal.chain;

import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.transiq.core.InputException;
import org.transiq.core.Options;
import org.transiq.sparse.Measure;
import org.transiq.sparse.Model;
import org.transiq.sparse.Reward;
import org.transiq.sparse.State;
import org.transiq.sparse.Variable;
import org.transiq.sparse.internal.explore.Explorer;
import org.transiq.sparse.internal.explore.Neighbours;
import org.transiq.sparse.internal.explore.RegionSearch;
import org.transiq.sparse.internal.explore.StateSpace;

/**
 * The finite regions in which a model with unbounded variables is solved. A transition out of a region ends on its
 * frontier, which has no way out; so the mass there is exactly the mass that the region has lost.
 */
public final class Truncation {
    /** The first region reaches this far from the initial states. */
    private static final int FIRST_REACH = 62;

    /** With several unbounded variables that could be a huge box, so only its likeliest states are taken. */
    private static final int MOST_FIRST_STATES = 4096;

    /** More than any way within a limited range costs. */
    private static final double AMPLE_CREDIT = 1e9;

    /** The search counts one way to each state, so it expects the mass to thin out sooner than it does. */
    private static final double CREDIT_PER_DECAY = 1.4;

    /** Masses are sorted into classes by their exponent. */
    private static final int EXPONENTS = Double.MAX_EXPONENT - Double.MIN_EXPONENT + 3;

    private Truncation() {}

    static StateSpace firstRegion(Model model, Explorer.Seeds seeds, Options options) {
        List<Variable> unbounded = unbounded(model);
        Explorer.requireRoom(seeds.expectedStates(), seeds.expectedTransitions(), 1, options, "the model");
        long[] low = new long[model.variables().size()];
        long[] high = new long[low.length];
        Arrays.fill(low, Integer.MAX_VALUE);
        Arrays.fill(high, Integer.MIN_VALUE);
        for (int[] values : seeds.states()) {
            Arrays.setAll(low, i -> Math.min(low[i], (long) values[i] - FIRST_REACH));
            Arrays.setAll(high, i -> Math.max(high[i], (long) values[i] + FIRST_REACH));
        }
        RegionSearch search = new RegionSearch(
                new Neighbours(model, model.dynamics(), schedule -> 1), null, Double.POSITIVE_INFINITY, options);
        int[] indices = unbounded.stream().mapToInt(Variable::index).toArray();
        search.admitOnly(state -> {
            for (int i : indices) {
                if (state.get(i) < low[i] || state.get(i) > high[i]) {
                    return false;
                }
            }
            return true;
        });
        search.explore(seeds.states(), AMPLE_CREDIT);
        search.run(0, indices.length == 1 ? Double.POSITIVE_INFINITY : MOST_FIRST_STATES);
        return search.finish().states();
    }

    /** Returns a chain that has explored some states as well. */
    public static BoundChain including(BoundChain chain, List<int[]> states, Options options) {
        RegionSearch search = beyond(chain, options);
        search.explore(states, 0);
        return chain.on(search.finish().states(), options);
    }

    /** Returns a chain that has explored all it can reach while a variable stays between two values. */
    public static BoundChain covering(BoundChain chain, Variable variable, long low, long high, Options options) {
        return covering(chain, between(variable, low, high), options);
    }

    private static BoundChain covering(BoundChain chain, Predicate<State> inside, Options options) {
        RegionSearch search = beyond(chain, options);
        search.admitOnly(inside);
        chain.frontier().forEach(state -> search.seed(state, AMPLE_CREDIT, 0));
        search.run(0, Double.POSITIVE_INFINITY);
        return chain.on(search.finish().states(), options);
    }

    /** Returns a chain that reaches as far again along its unbounded variable; along several, less far. */
    public static BoundChain doubled(BoundChain chain, Options options) {
        Predicate<State> inside = state -> true;
        for (Variable variable : unbounded(chain.model())) {
            IntSummaryStatistics range = IntStream.range(0, chain.size())
                    .map(state -> chain.state(state).get(variable))
                    .summaryStatistics();
            long width = (1L + range.getMax() - range.getMin())
                            / unbounded(chain.model()).size()
                    + 1;
            inside = inside.and(between(variable, range.getMin() - width, range.getMax() + width));
        }
        return covering(chain, inside, options);
    }

    private static Predicate<State> between(Variable variable, long low, long high) {
        return state -> state.get(variable) >= low && state.get(variable) <= high;
    }

    public static void requireOneUnbounded(BoundChain chain, String subject) {
        if (chain.isOpen() && unbounded(chain.model()).size() > 1) {
            throw new InputException(subject + " takes at most one unbounded variable; give the others a range");
        }
    }

    /** Begins a search that leaves nothing behind, under the rates of the long run. */
    public static RegionSearch beyond(BoundChain chain, Options options) {
        RegionSearch search = new RegionSearch(
                chain.neighbours(chain.settledTime(), chain.settledTime()),
                chain.structure().states(),
                Double.POSITIVE_INFINITY,
                options);
        for (int state = 0; state < chain.size(); state++) {
            if (chain.structure().states().isFrontier(state)) {
                search.seed(state, Double.NEGATIVE_INFINITY, 0);
            } else {
                search.keep(state, 0);
            }
        }
        return search;
    }

    public static List<Variable> unbounded(Model model) {
        return model.variables().stream().filter(Variable::isUnbounded).toList();
    }

    public static void requireFinite(BoundChain chain, String subject) {
        if (chain.isOpen()) {
            throw new InputException(subject + " needs a finite chain; give variable "
                    + unbounded(chain.model()).get(0).name() + " an upper limit");
        }
    }

    /** Returns how much a lost unit of mass may matter: the measures' size on the frontier, or 2 for the 1-norm. */
    public static double weightOfLoss(BoundChain chain, List<Measure> measures) {
        double[] largest = {2};
        Reward.Terms terms = (weight, schedule) -> largest[0] = Math.max(largest[0], Math.abs(weight));
        StateSpace.Cursor cursor = chain.structure().states().cursor();
        for (Measure measure : measures) {
            for (Reward reward : measure.rewards()) {
                chain.frontier().forEach(state -> reward.list(cursor.moveTo(state), terms));
            }
        }
        return largest[0];
    }

    /** Returns the credit with which to search beyond a leak, so that all leaks together fall well below a total. */
    public static DoubleUnaryOperator creditOfLeaks(double[] leaks, double total) {
        double harmless = Arrays.stream(leaks).sum() <= total / 2 ? total : negligible(leaks, total / 4);
        long harmful = Arrays.stream(leaks).filter(leak -> leak >= harmless).count();
        double goal = Math.log(Math.min(harmless, total / 4 / Math.max(1, harmful)));
        return leak -> CREDIT_PER_DECAY * (Math.log(Math.abs(leak)) - goal);
    }

    /** Returns a threshold, at most the largest mass, such that the masses below it add up to no more than a total. */
    public static double negligible(double[] masses, double total) {
        double[] sums = new double[EXPONENTS];
        int top = 1;
        for (double mass : masses) {
            int place = Math.getExponent(mass) - Double.MIN_EXPONENT + 1;
            sums[place] += Math.abs(mass);
            top = Math.max(top, place);
        }
        int place = 1;
        for (double sum = sums[0] + sums[1]; place < top && sum <= total; sum += sums[place]) {
            place++;
        }
        return Math.scalb(1.0, place + Double.MIN_EXPONENT - 1);
    }
}
