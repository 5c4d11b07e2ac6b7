package org.transiq.sparse.internal.linear;

import java.util.Arrays;

/** Tarjan's search for strongly connected components, with its own stack in place of recursion. */
final class Tarjan {
    private Tarjan() {}

    /** Writes each vertex's component, and returns their number. */
    static int label(Graph graph, int[] componentOf) {
        Arrays.fill(componentOf, -1);
        int[] discovery = new int[graph.size];
        int[] lowest = new int[graph.size];
        int[] nextEdge = Arrays.copyOf(graph.starts, graph.size);
        int[] path = new int[graph.size];
        int[] open = new int[graph.size];
        int discovered = 0;
        int opened = 0;
        int count = 0;
        for (int root = 0; root < graph.size; root++) {
            path[0] = root;
            int depth = discovery[root] == 0 ? 0 : -1;
            while (depth >= 0) {
                int state = path[depth];
                if (discovery[state] == 0) {
                    discovery[state] = ++discovered;
                    lowest[state] = discovered;
                    open[opened++] = state;
                }
                if (nextEdge[state] < graph.starts[state + 1]) {
                    int target = graph.ends[nextEdge[state]++];
                    if (discovery[target] == 0) {
                        path[++depth] = target;
                    } else if (componentOf[target] < 0) {
                        lowest[state] = Math.min(lowest[state], discovery[target]);
                    }
                    continue;
                }
                depth--;
                if (lowest[state] < discovery[state]) {
                    lowest[path[depth]] = Math.min(lowest[path[depth]], lowest[state]);
                } else {
                    while (componentOf[state] < 0) {
                        componentOf[open[--opened]] = count;
                    }
                    count++;
                }
            }
        }
        return count;
    }
}
