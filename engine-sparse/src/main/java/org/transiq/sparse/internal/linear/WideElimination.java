package org.transiq.sparse.internal.linear;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.agrona.collections.Int2ObjectHashMap;
import org.transiq.core.Limits;
import org.transiq.core.Options;

/**
 * The elimination of {@link Elimination}, state by state and in {@link Wide} numbers. It is far slower, and serves the
 * chains whose answer hangs on events too rare for a double, such as a passage between two deep wells. For one use.
 */
final class WideElimination {
    private static final double SLOWDOWN = 100;
    private static final double GROWTH = 16;

    private final Equations equations;
    private final Options options;
    private final int[] position;
    private final Wide[] leaks;
    private final Wide[] unknowns;
    private final Wide[] pivots;

    /** For each state, its links with the states that are eliminated after it. */
    private final List<Int2ObjectHashMap<Link>> links = new ArrayList<>();

    /** The rates from a state to a later one, and back. */
    private static final class Link {
        final int later;
        Wide out = Wide.ZERO;
        Wide in = Wide.ZERO;

        Link(int later) {
            this.later = later;
        }
    }

    WideElimination(Plan plan, Equations equations, Options options) {
        String subject = "elimination with ratios beyond 1e260";
        options.limits().require(Limits.Kind.WORK, SLOWDOWN * plan.work, subject);
        Limits.requireMemory(equations.block.bytes() + GROWTH * plan.bytes, subject);
        this.equations = equations;
        this.options = options;
        position = plan.position;
        leaks = DoubleStream.of(equations.leaks).mapToObj(Wide::of).toArray(Wide[]::new);
        unknowns = DoubleStream.of(equations.source).mapToObj(Wide::of).toArray(Wide[]::new);
        pivots = new Wide[position.length];
    }

    double[] solve() {
        int[] order = new int[position.length];
        for (int state = 0; state < order.length; state++) {
            order[position[state]] = state;
            links.add(new Int2ObjectHashMap<>());
        }
        Graph out = equations.block.out;
        for (int state = 0; state < order.length; state++) {
            for (int edge = out.starts[state]; edge < out.starts[state + 1]; edge++) {
                addRate(state, out.ends[edge], Wide.of(equations.rates[edge]));
            }
        }
        for (int place = order.length - 1; place >= 0; place--) {
            options.reportProgress(1 - (double) place / order.length);
            eliminate(order[place]);
        }
        for (int state : order) {
            substitute(state);
        }
        Wide total = Stream.of(unknowns).reduce(Wide.ZERO, Wide::plus);
        return IntStream.range(0, order.length)
                .mapToObj(state -> switch (equations.kind) {
                    case VALUES -> unknowns[state];
                    case OUTFLOW -> unknowns[state].times(Wide.of(equations.leaks[state]));
                    case PROPORTIONS -> unknowns[state].over(total);
                })
                .mapToDouble(Wide::toDouble)
                .toArray();
    }

    private void eliminate(int state) {
        Link[] around = links.get(state).values().toArray(new Link[0]);
        Wide pivot = Stream.of(around).map(link -> link.out).reduce(leaks[state], Wide::plus);
        pivots[state] = pivot;
        for (Link from : around) {
            Wide through = from.in.over(pivot);
            Wide sourceShare = equations.isForward() ? from.out.over(pivot) : through;
            unknowns[from.later] = unknowns[from.later].plus(sourceShare.times(unknowns[state]));
            leaks[from.later] = leaks[from.later].plus(through.times(leaks[state]));
            for (Link to : around) {
                addRate(from.later, to.later, through.times(to.out));
            }
        }
    }

    private void substitute(int state) {
        Wide sum = unknowns[state];
        for (Link link : links.get(state).values()) {
            sum = sum.plus(unknowns[link.later].times(equations.isForward() ? link.in : link.out));
        }
        unknowns[state] = sum.over(pivots[state]);
    }

    private void addRate(int source, int target, Wide rate) {
        if (source == target || rate.digits() == 0) {
            return;
        }
        if (position[source] > position[target]) {
            Link link = links.get(source).computeIfAbsent(target, Link::new);
            link.out = link.out.plus(rate);
        } else {
            Link link = links.get(target).computeIfAbsent(source, Link::new);
            link.in = link.in.plus(rate);
        }
    }
}
