package org.transiq.sparse.internal.linear;

import java.util.Arrays;
import org.agrona.collections.IntArrayList;

/**
 * A partition of states into small groups that are held together by strong flows, and the graph between the groups.
 * A state joins a group only along one of its own largest flows. So no group spans a slow transition or the pass
 * between two wells until all that is faster has been merged.
 */
final class Aggregates {
    /** A flow is strong for a state if it is at least this share of that state's largest. */
    private static final double STRONG = 0.4;

    private static final int FREE = -1;

    /** The group of each state. There are at most half as many groups as states, rounded up. */
    final int[] groupOf;

    /** The edge between groups that each edge is part of; negative inside a group. */
    final int[] coarseEdgeOf;

    final Graph graph;
    private int count;

    /** Groups the states of equations, given the time that is spent in each. */
    Aggregates(Equations equations, double[] weights) {
        groupOf = new int[weights.length];
        coarseEdgeOf = new int[equations.rates.length];
        Arrays.fill(groupOf, FREE);
        Flows flows = new Flows(equations, weights);
        gatherAroundRoots(flows);
        attachTheRest(flows.partner);
        graph = connect(equations.block.out);
    }

    /** The largest flow into or out of each state, and the state at its other end. */
    private static final class Flows {
        final Equations equations;
        final double[] weights;
        final double[] largest;
        final int[] partner;

        Flows(Equations equations, double[] weights) {
            this.equations = equations;
            this.weights = weights;
            largest = new double[weights.length];
            partner = new int[weights.length];
            Arrays.fill(partner, FREE);
            Graph out = equations.block.out;
            for (int state = 0; state < out.size; state++) {
                for (int edge = out.starts[state]; edge < out.starts[state + 1]; edge++) {
                    double flow = weights[state] * equations.rates[edge];
                    offer(state, out.ends[edge], flow);
                    offer(out.ends[edge], state, flow);
                }
            }
        }

        private void offer(int state, int other, double flow) {
            if (flow > largest[state]) {
                largest[state] = flow;
                partner[state] = other;
            }
        }

        /** Lists the neighbours for which a flow to or from the root is strong, some of them twice. */
        void listDependants(int root, IntArrayList into) {
            Graph out = equations.block.out;
            Graph in = equations.block.in;
            into.clear();
            for (int edge = out.starts[root]; edge < out.starts[root + 1]; edge++) {
                if (weights[root] * equations.rates[edge] > STRONG * largest[out.ends[edge]]) {
                    into.addInt(out.ends[edge]);
                }
            }
            for (int entry = in.starts[root]; entry < in.starts[root + 1]; entry++) {
                int source = in.ends[entry];
                if (weights[source] * equations.rates[in.labels[entry]] > STRONG * largest[source]) {
                    into.addInt(source);
                }
            }
        }
    }

    private void gatherAroundRoots(Flows flows) {
        IntArrayList dependants = new IntArrayList();
        for (int root = 0; root < groupOf.length; root++) {
            if (groupOf[root] == FREE) {
                flows.listDependants(root, dependants);
                claim(root, dependants);
            }
        }
    }

    /** Makes a group of a root and its free dependants, unless most are taken. */
    private void claim(int root, IntArrayList dependants) {
        int free = 0;
        for (int i = 0; i < dependants.size(); i++) {
            free += groupOf[dependants.getInt(i)] == FREE ? 1 : 0;
        }
        if (free == 0 || 2 * free < dependants.size()) {
            return;
        }
        groupOf[root] = count;
        for (int i = 0; i < dependants.size(); i++) {
            if (groupOf[dependants.getInt(i)] == FREE) {
                groupOf[dependants.getInt(i)] = count;
            }
        }
        count++;
    }

    /** States without any flow share one group: a sweep solves their equations, so it does not matter which. */
    private void attachTheRest(int[] partner) {
        int isolated = FREE;
        for (int state = 0; state < groupOf.length; state++) {
            if (partner[state] == FREE) {
                isolated = isolated == FREE ? count++ : isolated;
                groupOf[state] = isolated;
            } else if (groupOf[state] == FREE) {
                if (groupOf[partner[state]] == FREE) {
                    groupOf[partner[state]] = count++;
                }
                groupOf[state] = groupOf[partner[state]];
            }
        }
    }

    private Graph connect(Graph fine) {
        int[] firstMember = new int[count];
        int[] nextMember = new int[fine.size];
        Arrays.fill(firstMember, -1);
        for (int state = fine.size - 1; state >= 0; state--) {
            nextMember[state] = firstMember[groupOf[state]];
            firstMember[groupOf[state]] = state;
        }
        int[] starts = new int[count + 1];
        int[] latestEdgeTo = new int[count];
        Arrays.fill(latestEdgeTo, -1);
        IntArrayList ends = new IntArrayList();
        for (int group = 0; group < count; group++) {
            for (int state = firstMember[group]; state >= 0; state = nextMember[state]) {
                for (int edge = fine.starts[state]; edge < fine.starts[state + 1]; edge++) {
                    int end = groupOf[fine.ends[edge]];
                    if (end != group && latestEdgeTo[end] < starts[group]) {
                        latestEdgeTo[end] = ends.size();
                        ends.addInt(end);
                    }
                    coarseEdgeOf[edge] = end == group ? -1 : latestEdgeTo[end];
                }
            }
            starts[group + 1] = ends.size();
        }
        return new Graph(count, starts, ends.toIntArray(), new int[0]);
    }
}
