package org.transiq.sparse.internal.linear;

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
    private static final int LEAF_STATES = 20;

    /** From this size on, a better separator repays a search from the other end. */
    private static final int SMALLEST_REGION_SEARCHED_TWICE = 1000;

    /** What following an edge costs, in multiply-adds. It ends dissections that only ever peel off a few states. */
    private static final double SEARCH_WORK = 20;

    /** The mark of a state that has its position. No search enters it. */
    private static final int PLACED = Integer.MAX_VALUE;

    private final Options options;
    private final Graph graph;
    private final int[] position;

    /** The stamp of the last search that met each state. */
    private final int[] marks;

    private final int[] queue;
    private final boolean[] listed;
    private final IntArrayList found = new IntArrayList();
    private final IntArrayList levelStarts = new IntArrayList();
    private final IntArrayList seeds = new IntArrayList();
    private final List<Plan.Front> fronts = new ArrayList<>();
    private int stamp;
    private int placed;
    private double work;

    private static final class Separator {
        final int[] states;
        final double cost;

        Separator(int[] states, double cost) {
            this.states = states;
            this.cost = cost;
        }
    }

    Dissection(Block block, Options options) {
        this.options = options;
        graph = block.out.joinedWith(block.in);
        position = new int[block.size];
        marks = new int[block.size];
        queue = new int[block.size];
        listed = new boolean[block.size];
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
        }
        int root = 0;
        while (placed < graph.size && work <= budget) {
            if (seeds.isEmpty()) {
                seeds.addInt(root++);
                seeds.addInt(-1);
            }
            int parent = seeds.removeAt(seeds.size() - 1);
            int seed = seeds.removeAt(seeds.size() - 1);
            // A region is finished before the next seed comes up, so further seeds in it are placed by then.
            if (marks[seed] != PLACED) {
                split(seed, parent);
            }
        }
        return work <= budget ? new Plan(fronts, position) : null;
    }

    /** Returns the states with so many neighbours, such as the target of a reset, that they would hide all levels. */
    private int[] hubs() {
        double many = 30 + 10.0 * graph.edges() / graph.size;
        return IntStream.range(0, graph.size)
                .filter(state -> graph.degree(state) > many)
                .toArray();
    }

    private void split(int seed, int parent) {
        int size = search(seed);
        int[] neighbours = border(size);
        if (size <= LEAF_STATES) {
            addFront(Arrays.copyOf(queue, size), neighbours, parent);
            return;
        }
        options.checkCancelled();
        search(queue[size - 1]);
        Separator best = bestLevel(size);
        if (size >= SMALLEST_REGION_SEARCHED_TWICE) {
            search(queue[size - 1]);
            Separator other = bestLevel(size);
            best = other.cost < best.cost ? other : best;
        }
        addFront(best.states, neighbours, parent);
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
        int[] states = facingNextLevel(best);
        double after = size - levelStarts.getInt(best + 1);
        return new Separator(states, states.length / (after * (size - after - states.length)));
    }

    private int[] facingNextLevel(int level) {
        stamp++;
        for (int i = levelStarts.getInt(level + 1); i < levelStarts.getInt(level + 2); i++) {
            marks[queue[i]] = stamp;
        }
        found.clear();
        for (int i = levelStarts.getInt(level); i < levelStarts.getInt(level + 1); i++) {
            for (int edge = graph.starts[queue[i]]; edge < graph.starts[queue[i] + 1]; edge++) {
                if (marks[graph.ends[edge]] == stamp) {
                    found.addInt(queue[i]);
                    break;
                }
            }
        }
        return found.toIntArray();
    }

    /** Returns the placed states next to the region of the last search, in ascending order. */
    private int[] border(int size) {
        found.clear();
        for (int i = 0; i < size; i++) {
            for (int edge = graph.starts[queue[i]]; edge < graph.starts[queue[i] + 1]; edge++) {
                int next = graph.ends[edge];
                if (marks[next] == PLACED && !listed[next]) {
                    listed[next] = true;
                    found.addInt(next);
                }
            }
        }
        int[] border = found.toIntArray();
        for (int state : border) {
            listed[state] = false;
        }
        Arrays.sort(border);
        return border;
    }

    private void addFront(int[] pivots, int[] neighbours, int parent) {
        Arrays.sort(pivots);
        for (int state : pivots) {
            position[state] = placed++;
            marks[state] = PLACED;
        }
        for (int state : pivots) {
            for (int edge = graph.starts[state]; edge < graph.starts[state + 1]; edge++) {
                if (marks[graph.ends[edge]] != PLACED) {
                    seeds.addInt(graph.ends[edge]);
                    seeds.addInt(fronts.size());
                }
            }
        }
        Plan.Front front = new Plan.Front(neighbours, pivots, parent);
        fronts.add(front);
        work += front.work();
    }

    /** Queues, level by level, the unplaced states that a state is connected to, and returns their number. */
    private int search(int origin) {
        int current = ++stamp;
        int[] starts = graph.starts;
        int[] ends = graph.ends;
        levelStarts.clear();
        queue[0] = origin;
        marks[origin] = current;
        int queued = 1;
        int levelEnd = 0;
        long followed = 0;
        for (int head = 0; head < queued; head++) {
            if (head == levelEnd) {
                levelStarts.addInt(head);
                levelEnd = queued;
            }
            int state = queue[head];
            for (int edge = starts[state]; edge < starts[state + 1]; edge++) {
                if (marks[ends[edge]] < current) {
                    marks[ends[edge]] = current;
                    queue[queued++] = ends[edge];
                }
            }
            followed += graph.degree(state);
        }
        levelStarts.addInt(queued);
        work += SEARCH_WORK * followed;
        return queued;
    }

    private int levels() {
        return levelStarts.size() - 1;
    }
}
