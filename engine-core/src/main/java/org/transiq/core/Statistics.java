package org.transiq.core;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * What a solver did.
 *
 * @param states the states of the chain; 0 if the method builds none
 * @param transitions the pairs of different states with a transition
 * @param method the methods used, joined by {@code +}
 * @param kernel the code that did the arithmetic, such as {@code vector-256} or {@code scalar}
 * @param threads the threads that took part
 * @param steps Runge-Kutta steps, matrix products or iterations, as fits the method
 * @param buildSeconds the time to explore and compile the model
 * @param solveSeconds the time to solve it
 */
public record Statistics(
        long states,
        long transitions,
        String method,
        String kernel,
        int threads,
        long steps,
        double buildSeconds,
        double solveSeconds) {
    /** The statistics of a table that no solver made. */
    public static final Statistics NONE = new Statistics(0, 0, "none", "none", 1, 0, 0, 0);

    /** Describes a single-threaded method without a compiled kernel, begun at a {@link System#nanoTime()}. */
    public static Statistics since(long startNanos, String method, long states, long steps) {
        return new Statistics(states, 0, method, "none", 1, steps, 0, (System.nanoTime() - startNanos) * 1e-9);
    }

    /** Adds further work: steps and solving times add, and of sizes and building times the larger stands. */
    public Statistics plus(Statistics other) {
        return new Statistics(
                Math.max(states, other.states),
                Math.max(transitions, other.transitions),
                join(method, other.method),
                join(kernel, other.kernel),
                Math.max(threads, other.threads),
                steps + other.steps,
                Math.max(buildSeconds, other.buildSeconds),
                solveSeconds + other.solveSeconds);
    }

    private static String join(String first, String second) {
        if (first.equals(second)) {
            return first;
        }
        Set<String> names = new LinkedHashSet<>(List.of((first + "+" + second).split("\\+", -1)));
        names.remove("none");
        return String.join("+", names);
    }
}
