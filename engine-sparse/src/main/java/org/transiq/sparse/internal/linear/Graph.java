package org.transiq.sparse.internal.linear;

import java.util.Arrays;
import org.transiq.sparse.internal.csr.RateMatrix;
import org.transiq.sparse.internal.csr.Transposition;

/** Labelled edges in compressed rows. No edge is a loop. Immutable: callers must not write to the arrays. */
public final class Graph {
    final int size;
    final int[] starts;
    final int[] ends;
    final int[] labels;

    /** Says where an edge leads in a derived graph; a negative number, or the source, removes it. */
    @FunctionalInterface
    public interface Routing {
        int end(int source, int end, int label);
    }

    /** Wraps the arrays: the edges out of vertex v are those from {@code starts[v]} up to {@code starts[v + 1]}. */
    public Graph(int size, int[] starts, int[] ends, int[] labels) {
        this.size = size;
        this.starts = starts;
        this.ends = ends;
        this.labels = labels;
    }

    /** Returns the transitions whose rate is not 0, labelled with the numbers of their rates. */
    public static Graph of(RateMatrix outgoing, double[] rates) {
        Graph all = new Graph(outgoing.size(), outgoing.rowStarts(), outgoing.columns(), outgoing.rates());
        for (int edge = 0; edge < all.edges(); edge++) {
            if (rates[all.labels[edge]] == 0) {
                return all.rerouted((source, end, label) -> rates[label] == 0 ? -1 : end);
            }
        }
        return all;
    }

    public Graph rerouted(Routing routing) {
        int[] newStarts = new int[size + 1];
        int[] newEnds = new int[edges()];
        int[] newLabels = new int[edges()];
        int kept = 0;
        for (int source = 0; source < size; source++) {
            for (int edge = starts[source]; edge < starts[source + 1]; edge++) {
                int end = routing.end(source, ends[edge], labels[edge]);
                if (end >= 0 && end != source) {
                    newEnds[kept] = end;
                    newLabels[kept++] = labels[edge];
                }
            }
            newStarts[source + 1] = kept;
        }
        return new Graph(size, newStarts, newEnds, newLabels);
    }

    int edges() {
        return starts[size];
    }

    int degree(int vertex) {
        return starts[vertex + 1] - starts[vertex];
    }

    /** Returns the edges of both graphs, each once and without labels. */
    Graph joinedWith(Graph other) {
        int[] newStarts = new int[size + 1];
        int[] newEnds = new int[Math.addExact(edges(), other.edges())];
        int[] lastSource = new int[size];
        Arrays.fill(lastSource, -1);
        Graph[] both = {this, other};
        int kept = 0;
        for (int source = 0; source < size; source++) {
            for (Graph graph : both) {
                for (int edge = graph.starts[source]; edge < graph.starts[source + 1]; edge++) {
                    if (lastSource[graph.ends[edge]] != source) {
                        lastSource[graph.ends[edge]] = source;
                        newEnds[kept++] = graph.ends[edge];
                    }
                }
            }
            newStarts[source + 1] = kept;
        }
        return new Graph(size, newStarts, newEnds, new int[0]);
    }

    /** Returns the reversed edges, in ascending order within a row, each labelled with its number in this graph. */
    Graph reversed() {
        Transposition turned = Transposition.of(size, starts, ends);
        return new Graph(size, turned.starts(), turned.columns(), turned.entries());
    }
}
