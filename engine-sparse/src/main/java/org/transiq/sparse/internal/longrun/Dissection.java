package org.transiq.sparse.internal.longrun;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.agrona.collections.IntArrayList;
import org.jspecify.annotations.Nullable;
import org.transiq.core.Options;

/**
 * Orders a block by nested dissection: a small set of states that splits a region is eliminated after the parts.
 * Separators are levels of breadth-first searches. The cost of a front is known as soon as its separator is, from the
 * top down, so a hopeless block is given up after a few searches. For one use.
 */
final class Dissection {
    private static final int LEAF_STATES = 10;

    /** What following an edge costs, in multiply-adds. It ends dissections that only ever peel off a few states. */
    private static final double SEARCH_WORK = 4;

    private static final int UNPLACED = Integer.MAX_VALUE;

    private final Block block;
    private final Options options;
    private final Graph[] directions;
    private final int[] position;
    private final int[] lastSearch;
    private final int[] level;
    private final int[] queue;
    private final IntArrayList levelStarts = new IntArrayList();
    private final IntArrayList border = new IntArrayList();
    private final IntArrayList seeds = new IntArrayList();
    private final List<Plan.Front> fronts = new ArrayList<>();
    private int searches;
    private int placed;
    private double work;

    private record Separator(int[] states, double cost) {}

    Dissection(Block block, Options options) {
        this.block = block;
        this.options = options;
        directions = new Graph[] {block.out, block.in};
        position = new int[block.size];
        Arrays.fill(position, UNPLACED);
        lastSearch = new int[block.size];
        level = new int[block.size];
        queue = new int[block.size];
    }

    /** Returns about the greatest distance between two states. */
    int depth() {
        search(queue[search(0) - 1]);
        return levels();
    }

    /** Returns the plan, or null as soon as it proves to need more multiply-adds than the budget. */
    @Nullable
    Plan plan(double budget) {
        int[] hubs = hubs();
        if (hubs.length > 0) {
            addFront(hubs, new int[0], -1);
        } else {
            seeds.addInt(0);
            seeds.addInt(-1);
        }
        while (!seeds.isEmpty() && work <= budget) {
            int parent = seeds.removeAt(seeds.size() - 1);
            int seed = seeds.removeAt(seeds.size() - 1);
            // A region is finished before the next seed comes up, so further seeds in it are placed by then.
            if (position[seed] == UNPLACED) {
                split(seed, parent);
            }
        }
        return work <= budget ? new Plan(fronts, position) : null;
    }

    /** Returns the states with so many neighbours, such as the target of a reset, that they would hide all levels. */
    private int[] hubs() {
        double many = 40 + 20.0 * block.out.edges() / block.size;
        return IntStream.range(0, block.size)
                .filter(state -> block.out.degree(state) + block.in.degree(state) > many)
                .toArray();
    }

    private void split(int seed, int parent) {
        int size = search(seed);
        int[] neighbours = border.toIntArray();
        if (size <= LEAF_STATES) {
            addFront(Arrays.copyOf(queue, size), neighbours, parent);
            return;
        }
        options.checkCancelled();
        search(queue[size - 1]);
        Separator first = bestLevel(size);
        search(queue[size - 1]);
        Separator second = bestLevel(size);
        addFront(first.cost <= second.cost ? first.states : second.states, neighbours, parent);
    }

    /** Returns the level of the last search that is smallest beside the parts it leaves; or else the whole region. */
    private Separator bestLevel(int size) {
        int best = -1;
        double least = Double.POSITIVE_INFINITY;
        for (int candidate = 1; candidate < levels() - 1; candidate++) {
            double before = levelStarts.getInt(candidate);
            double after = size - levelStarts.getInt(candidate + 1);
            double cost = (size - before - after) / (before * after);
            if (cost < least) {
                least = cost;
                best = candidate;
            }
        }
        if (best < 0) {
            return new Separator(Arrays.copyOf(queue, size), least);
        }
        int[] states = Arrays.stream(queue, levelStarts.getInt(best), levelStarts.getInt(best + 1))
                .filter(this::touchesNextLevel)
                .toArray();
        double after = size - levelStarts.getInt(best + 1);
        return new Separator(states, states.length / (after * (size - after - states.length)));
    }

    private boolean touchesNextLevel(int state) {
        for (Graph graph : directions) {
            for (int edge = graph.starts[state]; edge < graph.starts[state + 1]; edge++) {
                if (position[graph.ends[edge]] == UNPLACED && level[graph.ends[edge]] > level[state]) {
                    return true;
                }
            }
        }
        return false;
    }

    private void addFront(int[] pivots, int[] neighbours, int parent) {
        Arrays.sort(pivots);
        Arrays.sort(neighbours);
        for (int state : pivots) {
            position[state] = placed++;
        }
        for (int state : pivots) {
            for (Graph graph : directions) {
                for (int edge = graph.starts[state]; edge < graph.starts[state + 1]; edge++) {
                    if (position[graph.ends[edge]] == UNPLACED) {
                        seeds.addInt(graph.ends[edge]);
                        seeds.addInt(fronts.size());
                    }
                }
            }
        }
        Plan.Front front = new Plan.Front(neighbours, pivots, parent);
        fronts.add(front);
        work += front.work();
    }

    /** Queues the unplaced states that a state is connected to, lists the placed ones next to them, and counts. */
    private int search(int origin) {
        int stamp = ++searches;
        levelStarts.clear();
        border.clear();
        queue[0] = origin;
        lastSearch[origin] = stamp;
        level[origin] = 0;
        int found = 1;
        long followed = 0;
        for (int head = 0; head < found; head++) {
            int state = queue[head];
            if (level[state] == levelStarts.size()) {
                levelStarts.addInt(head);
            }
            found = visit(block.in, state, visit(block.out, state, found));
            followed += block.out.degree(state) + block.in.degree(state);
        }
        levelStarts.addInt(found);
        work += SEARCH_WORK * followed;
        return found;
    }

    private int visit(Graph graph, int state, int queued) {
        int found = queued;
        for (int edge = graph.starts[state]; edge < graph.starts[state + 1]; edge++) {
            int next = graph.ends[edge];
            if (lastSearch[next] != searches) {
                lastSearch[next] = searches;
                if (position[next] == UNPLACED) {
                    level[next] = level[state] + 1;
                    queue[found++] = next;
                } else {
                    border.addInt(next);
                }
            }
        }
        return found;
    }

    private int levels() {
        return levelStarts.size() - 1;
    }
}
