package org.transiq.sparse.internal.linear;

import java.util.BitSet;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The strongly connected components of a chain, numbered so that transitions between them lead to lower numbers.
 * Thread-safe.
 */
public final class Components {
    private static final int SMALLEST_BLOCK_KEPT = 16;

    private final Graph graph;
    private final int[] componentOf;
    private final int[] placeOf;
    private final int[] members;
    private final int[] starts;
    private final BitSet closed = new BitSet();
    private final Map<Integer, Block> blocks = new ConcurrentHashMap<>();

    public Components(Graph graph) {
        this(graph, new BitSet());
    }

    /** Finds the components of a graph in which some states, which have no edges, do not count as closed classes. */
    public Components(Graph graph, BitSet leftOut) {
        this.graph = graph;
        componentOf = new int[graph.size];
        int count = Tarjan.label(graph, componentOf);
        starts = new int[count + 1];
        placeOf = new int[graph.size];
        for (int state = 0; state < graph.size; state++) {
            placeOf[state] = starts[componentOf[state] + 1]++;
        }
        for (int component = 0; component < count; component++) {
            starts[component + 1] += starts[component];
        }
        members = new int[graph.size];
        closed.set(0, count);
        leftOut.stream().forEach(state -> closed.clear(componentOf[state]));
        for (int state = 0; state < graph.size; state++) {
            members[starts[componentOf[state]] + placeOf[state]] = state;
            for (int edge = graph.starts[state]; edge < graph.starts[state + 1]; edge++) {
                if (componentOf[graph.ends[edge]] != componentOf[state]) {
                    closed.clear(componentOf[state]);
                }
            }
        }
    }

    /** Receives a transition that leaves a component, from the member at a place in it. */
    @FunctionalInterface
    public interface ExitVisitor {
        void visit(int place, int target, int rate);
    }

    /** Returns the number of closed classes: the components that cannot be left. */
    public int closedCount() {
        return closed.cardinality();
    }

    /** Tells whether a state belongs to a closed class. */
    public boolean isRecurrent(int state) {
        return closed.get(componentOf[state]);
    }

    public int states() {
        return graph.size;
    }

    public int count() {
        return starts.length - 1;
    }

    public int of(int state) {
        return componentOf[state];
    }

    public int size(int component) {
        return starts[component + 1] - starts[component];
    }

    /** Returns the state at a place in a component. Members keep the order that they have in the chain. */
    public int member(int component, int place) {
        return members[starts[component] + place];
    }

    public BitSet closed() {
        return (BitSet) closed.clone();
    }

    public void forEachExit(int component, ExitVisitor visitor) {
        if (closed.get(component)) {
            return;
        }
        for (int place = 0; place < size(component); place++) {
            int state = member(component, place);
            for (int edge = graph.starts[state]; edge < graph.starts[state + 1]; edge++) {
                if (componentOf[graph.ends[edge]] != component) {
                    visitor.visit(place, graph.ends[edge], graph.labels[edge]);
                }
            }
        }
    }

    /** Returns the given components and all that lead to them. */
    public BitSet leadingTo(BitSet goals) {
        BitSet found = (BitSet) goals.clone();
        for (int component = 0; component < count(); component++) {
            int source = component;
            forEachExit(source, (place, target, rate) -> {
                if (found.get(componentOf[target])) {
                    found.set(source);
                }
            });
        }
        return found;
    }

    /** Returns the given components and all that they lead to. */
    public BitSet reachedFrom(BitSet origins) {
        BitSet found = (BitSet) origins.clone();
        for (int component = found.length() - 1; component >= 0; component = found.previousSetBit(component - 1)) {
            forEachExit(component, (place, target, rate) -> found.set(componentOf[target]));
        }
        return found;
    }

    public Block block(int component) {
        return size(component) < SMALLEST_BLOCK_KEPT
                ? extract(component)
                : blocks.computeIfAbsent(component, this::extract);
    }

    private Block extract(int component) {
        int size = size(component);
        if (size == graph.size) {
            return new Block(graph, size);
        }
        int room = 0;
        for (int place = 0; place < size; place++) {
            room += graph.degree(member(component, place));
        }
        int[] rowStarts = new int[size + 1];
        int[] ends = new int[room];
        int[] labels = new int[room];
        int kept = 0;
        for (int place = 0; place < size; place++) {
            int state = member(component, place);
            for (int edge = graph.starts[state]; edge < graph.starts[state + 1]; edge++) {
                if (componentOf[graph.ends[edge]] == component) {
                    ends[kept] = placeOf[graph.ends[edge]];
                    labels[kept++] = graph.labels[edge];
                }
            }
            rowStarts[place + 1] = kept;
        }
        return new Block(new Graph(size, rowStarts, ends, labels), graph.size);
    }
}
