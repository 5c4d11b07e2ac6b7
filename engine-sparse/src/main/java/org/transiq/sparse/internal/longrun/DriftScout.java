package org.transiq.sparse.internal.longrun;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalLong;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.transiq.core.InputException;
import org.transiq.core.Limits;
import org.transiq.core.Numbers;
import org.transiq.core.Options;
import org.transiq.core.internal.Instability;
import org.transiq.sparse.internal.chain.BoundChain;
import org.transiq.sparse.internal.explore.Neighbours;
import org.transiq.sparse.internal.linear.BlockSolver;

/** Samples the drift of one variable far beyond a region. What it does not find may still be there. */
final class DriftScout {
    private static final double FARTHEST_WELL = 1e7;

    /** The distance grows by this share between two looks. */
    private static final double STRIDE = 0.1;

    /** With other variables the drift is an average over this many steps outward. */
    private static final int STEPS_PER_LOOK = 32;

    private static final int MOST_JUMPS_OUTWARD = 20_000;
    private static final int JUMPS_PER_BATCH = 1000;
    private static final int FEWEST_BATCHES = 5;
    private static final int MOST_BATCHES = 40;
    private static final double STANDARD_ERRORS = 5;
    private static final int SAMPLED_STATES = 256;

    private final CutSteadyState steady;
    private final BoundChain chain;
    private final Heading heading;
    private final int variable;
    private final Neighbours neighbours;
    private final SplittableRandom random = new SplittableRandom(1);
    private double outward;
    private double inward;

    DriftScout(CutSteadyState steady, Heading heading) {
        this.steady = steady;
        this.heading = heading;
        chain = steady.chain;
        variable = heading.variable().index();
        neighbours = chain.neighbours(chain.settledTime(), chain.settledTime());
    }

    /** Returns a value beyond the region at which the variable drifts outward again. */
    OptionalLong furtherWell() {
        int[] state = valuesOf(heading.outermost(chain));
        long edge = state[variable];
        double range = 1 + Math.abs(edge - heading.opposite().extreme(chain));
        long well = edge;
        try {
            for (int jumps = 0; jumps < MOST_JUMPS_OUTWARD; ) {
                outward = 0;
                inward = 0;
                long stride = 0;
                for (int steps = 0;
                        steps < (state.length == 1 ? 1 : STEPS_PER_LOOK) && jumps < MOST_JUMPS_OUTWARD;
                        jumps++) {
                    int taken = jump(state, true);
                    if (taken < 0) {
                        return found(well, edge);
                    }
                    if (neighbours.change(taken, variable) != 0) {
                        steps++;
                        stride = movesAlone(taken, state.length) ? neighbours.change(taken, variable) : stride;
                    }
                }
                double distance = range + Math.abs(state[variable] - edge);
                if (outward > inward && (state.length == 1 || well != edge || driftsOutward(state.clone()))) {
                    well = state[variable];
                } else if (well != edge) {
                    break;
                }
                if (distance > FARTHEST_WELL || (well != edge && distance > 4 * range)) {
                    break;
                }
                // Repeating a transition that moves nothing else keeps what the model conserves.
                long repeats = stride == 0 ? 0 : (long) (STRIDE * distance / Math.abs(stride));
                state[variable] = Math.toIntExact(state[variable] + repeats * stride);
            }
        } catch (InputException | ArithmeticException expected) {
            // The model need not make sense so far out.
        }
        return found(well, edge);
    }

    /** Throws unless the load of a variable that keeps growing falls below 1 farther out, at a reachable distance. */
    void requireRelief(Heading.Tail tail, Options options) {
        List<Integer> heaviest = IntStream.range(0, chain.size())
                .filter(state -> steady.limit[state] > 0)
                .boxed()
                .sorted(Comparator.comparingDouble(state -> -steady.limit[state]))
                .limit(SAMPLED_STATES)
                .toList();
        double here = load(heaviest, 0);
        for (double shift = tail.range(); shift < Integer.MAX_VALUE; shift *= 2) {
            double there = load(heaviest, heading.sign() * (long) shift);
            if (there < here && (Double.isFinite(tail.load() / here) ? tail.load() / here : 1) * there < 1) {
                double growth = shift / 2 / tail.range();
                String subject = "the steady state, in which "
                        + heading.variable().name() + " is about " + Numbers.brief(heading.sign() * shift) + ",";
                options.limits().require(Limits.Kind.STATES, growth * chain.size(), subject);
                Limits.requireMemory(
                        growth
                                * BlockSolver.memoryNeeded(
                                        chain.size(), chain.structure().matrix().entries()),
                        subject);
                return;
            }
        }
        String name = heading.variable().name();
        String cause = Double.isFinite(tail.load())
                ? "its load there is " + Numbers.brief(tail.load()) + ", and must be below 1"
                : "it need never come back";
        throw Instability.of("the model is unstable and has no steady state: " + name + " keeps "
                + (heading.sign() > 0 ? "growing" : "falling") + " past " + heading.extreme(chain) + " (" + cause
                + "); lower the load, bound " + name + ", or run a transient from another start");
    }

    private static OptionalLong found(long well, long edge) {
        return well == edge ? OptionalLong.empty() : OptionalLong.of(well);
    }

    /** Returns the load in some states under their steady weights, with the variable shifted; NaN if it has none. */
    private double load(List<Integer> states, long shift) {
        outward = 0;
        inward = 0;
        try {
            for (int state : states) {
                int[] values = valuesOf(state);
                values[variable] = Math.toIntExact(values[variable] + shift);
                addFlows(neighbours.list(values), steady.limit[state]);
            }
            return outward / inward;
        } catch (InputException | ArithmeticException expected) {
            return Double.NaN;
        }
    }

    /** Holds the variable where it is while the others run, and tells whether its mean drift is clearly outward. */
    private boolean driftsOutward(int[] state) {
        int level = state[variable];
        double sum = 0;
        double squares = 0;
        for (int batches = 1; ; batches++) {
            outward = 0;
            inward = 0;
            for (int jumps = 0; jumps < JUMPS_PER_BATCH && jump(state, false) >= 0; jumps++) {
                state[variable] = level;
            }
            sum += outward - inward;
            squares += (outward - inward) * (outward - inward);
            if (batches == MOST_BATCHES || (batches >= FEWEST_BATCHES && sum <= 0)) {
                return sum > STANDARD_ERRORS * Math.sqrt(Math.max(0, squares - sum * sum / batches));
            }
        }
    }

    /** Takes a random transition, perhaps of those that do not lead inward, and returns it; -1 if there is none. */
    private int jump(int[] state, boolean neverInward) {
        int count = neighbours.list(state);
        double total = 0;
        int taken = -1;
        for (int transition = 0; transition < count; transition++) {
            double rate = neighbours.rate(transition);
            if (rate > 0 && !(neverInward && heading.sign() * neighbours.change(transition, variable) < 0)) {
                total += rate;
                taken = random.nextDouble() * total < rate ? transition : taken;
            }
        }
        if (taken >= 0) {
            addFlows(count, 1 / total);
            neighbours.target(taken, state);
        }
        return taken;
    }

    private void addFlows(int transitions, double time) {
        for (int transition = 0; transition < transitions; transition++) {
            double flow = time * neighbours.rate(transition) * heading.sign() * neighbours.change(transition, variable);
            outward += Math.max(0, flow);
            inward += Math.max(0, -flow);
        }
    }

    private boolean movesAlone(int transition, int variables) {
        for (int other = 0; other < variables; other++) {
            if (other != variable && neighbours.change(transition, other) != 0) {
                return false;
            }
        }
        return true;
    }

    private int[] valuesOf(int state) {
        int[] values = new int[chain.model().variables().size()];
        Arrays.setAll(values, chain.state(state)::get);
        return values;
    }
}
