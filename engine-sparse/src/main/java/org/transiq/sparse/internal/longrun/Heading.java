package org.transiq.sparse.internal.longrun;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.transiq.sparse.Model;
import org.transiq.sparse.Variable;
import org.transiq.sparse.internal.chain.BoundChain;
import org.transiq.sparse.internal.chain.Truncation;
import org.transiq.sparse.internal.explore.StateSpace;

/** A direction in which a variable has no limit: upward for the sign 1, downward for -1. */
record Heading(Variable variable, int sign) {
    /**
     * What a steady state says about the outer half of a region's range.
     *
     * @param farMass the mass there, or lost there on the way to a closed class
     * @param load the flow outward over the flow inward; NaN if there is neither
     */
    record Tail(double range, double farMass, double load) {}

    static List<Heading> all(Model model) {
        return Truncation.unbounded(model).stream()
                .flatMap(variable -> variable.low() == Integer.MIN_VALUE
                        ? Stream.of(new Heading(variable, 1), new Heading(variable, -1))
                        : Stream.of(new Heading(variable, 1)))
                .toList();
    }

    Heading opposite() {
        return new Heading(variable, -sign);
    }

    /** Returns the variable's outermost value in a region. */
    long extreme(BoundChain chain) {
        return chain.state(outermost(chain)).get(variable);
    }

    int outermost(BoundChain chain) {
        StateSpace.Cursor cursor = chain.structure().states().cursor();
        int best = 0;
        long farthest = Long.MIN_VALUE;
        for (int state = 0; state < chain.size(); state++) {
            long level = (long) sign * cursor.moveTo(state).get(variable);
            if (level > farthest) {
                farthest = level;
                best = state;
            }
        }
        return best;
    }

    Tail tail(CutSteadyState steady) {
        BoundChain chain = steady.chain;
        StateSpace.Cursor cursor = chain.structure().states().cursor();
        long innermost = opposite().extreme(chain);
        double range = Math.abs(extreme(chain) - innermost);
        // The end at which a queue is empty is no edge of the region, and mass may well gather there.
        boolean cutOff = chain.structure().states().isFrontier(outermost(chain)) || sign * extreme(chain) > range / 2;
        double[] levels = IntStream.range(0, chain.size())
                .mapToDouble(state -> Math.abs(cursor.moveTo(state).get(variable) - innermost))
                .toArray();
        double farMass = IntStream.range(0, levels.length)
                .filter(state -> cutOff && levels[state] >= range / 2)
                .mapToDouble(state -> steady.limit[state] + steady.escaped[state])
                .sum();
        double[] flows = new double[2];
        chain.forEachTransition(chain.settledTime(), (source, target, rate) -> {
            double change = levels[target] - levels[source];
            if (levels[source] >= range / 2) {
                flows[change > 0 ? 0 : 1] += steady.limit[source] * rate * Math.abs(change);
            }
        });
        return new Tail(range, farMass, flows[0] / flows[1]);
    }
}
