package org.transiq.sparse.internal.linear;

import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Banded random chains, in which each edge has a rate of its own. */
final class RandomGraphs {
    private static final int REACH = 7;

    private RandomGraphs() {}

    /** Returns a graph with up to so many edges out of a state: some parallel, and reducible if there are few. */
    static Graph scattered(SplittableRandom random, int size, int mostEdges) {
        return graph(random, size, mostEdges, false);
    }

    /** The same, with further edges that join each state with the next in both directions. */
    static Graph connected(SplittableRandom random, int size, int mostEdges) {
        return graph(random, size, mostEdges, true);
    }

    /** Returns rates that spread evenly over so many powers of ten below 1. */
    static double[] stiffRates(SplittableRandom random, Graph graph, double decades) {
        return random.doubles(graph.edges())
                .map(u -> Math.pow(10, -decades * u))
                .toArray();
    }

    /** Returns rates of about 1 within clusters of successive states, and of about the coupling between them. */
    static double[] clusteredRates(SplittableRandom random, Graph graph, int clusterSize, double coupling) {
        double[] rates = stiffRates(random, graph, 0.5);
        for (int state = 0; state < graph.size; state++) {
            for (int edge = graph.starts[state]; edge < graph.starts[state + 1]; edge++) {
                rates[edge] *= state / clusterSize == graph.ends[edge] / clusterSize ? 1 : coupling;
            }
        }
        return rates;
    }

    private static Graph graph(SplittableRandom random, int size, int mostEdges, boolean connected) {
        int[] starts = new int[size + 1];
        int[] ends = new int[size * (mostEdges + 2)];
        int edges = 0;
        for (int state = 0; state < size; state++) {
            for (int left = random.nextInt(mostEdges + 1) + (connected ? 2 : 0); left > 0; left--) {
                int end = state + (connected && left <= 2 ? 2 * left - 3 : random.nextInt(-REACH, REACH + 1));
                if (end != state && end >= 0 && end < size) {
                    ends[edges++] = end;
                }
            }
            starts[state + 1] = edges;
        }
        return new Graph(size, starts, ends, IntStream.range(0, edges).toArray());
    }
}
