package org.transiq.models.arrivals;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.transiq.core.InputException;

/**
 * How a model names the phases of its arrival processes, in states that users read and write. In {@code ss7} a phase
 * counts the sources in each reduction step from 1 up, the others being at full rate; a plain number is the case of one
 * step. Phases are numbered lexicographically with the last step first, so that a timer always leads to an earlier
 * phase and the matrix C is triangular.
 */
final class Phases {
    /** The state variables that make up a phase, each from 0 to {@link #sources}. */
    final List<String> variables;

    final int sources;
    private final int steps;
    private final String advice;
    /** The number of ways to put at most s sources into k steps, by k and s. */
    private final int[][] ways;

    private final int[][] counts;

    private Phases(List<String> variables, int sources, String advice) {
        this.variables = variables;
        this.sources = sources;
        this.advice = advice;
        steps = variables.size();
        ways = new int[steps + 1][sources + 1];
        for (int k = 0; k <= steps; k++) {
            for (int s = 0; s <= sources; s++) {
                ways[k][s] = k == 0 || s == 0 ? 1 : Math.addExact(ways[k - 1][s], ways[k][s - 1]);
            }
        }
        counts = new int[ways[steps][sources]][];
        counts[0] = new int[steps];
        for (int phase = 1; phase < counts.length; phase++) {
            counts[phase] = successor(counts[phase - 1]);
        }
    }

    static Phases numbered(int count) {
        return new Phases(List.of("phase"), count - 1, ", whose phase is one number from 0 to " + (count - 1));
    }

    static Phases ofSources(int sources, int steps) {
        List<String> variables =
                IntStream.rangeClosed(1, steps).mapToObj(step -> "phase" + step).toList();
        String counts = steps + (steps == 1 ? " count" : " counts") + " of reduced sources";
        return new Phases(variables, sources, ": it must list " + counts + ", with at most " + sources + " in all");
    }

    /** Returns (sources + steps) choose steps without listing the phases; infinity if a double cannot hold it. */
    static double count(int sources, int steps) {
        double count = 1;
        for (int i = 1; i <= Math.min(sources, steps) && Double.isFinite(count); i++) {
            count = count * ((double) Math.max(sources, steps) + i) / i;
        }
        return count;
    }

    int count() {
        return counts.length;
    }

    int[] values(int phase) {
        return counts[phase].clone();
    }

    /** Returns the phase with these values, or throws {@link InputException} if there is none. */
    int phase(int[] values) {
        if (values.length != steps
                || IntStream.of(values).anyMatch(count -> count < 0)
                || IntStream.of(values).asLongStream().sum() > sources) {
            throw new InputException("phase " + Arrays.toString(values) + " is outside the model" + advice);
        }
        return rank(values);
    }

    /** Returns the number of sources in a step; step 0 is the full rate. */
    int in(int phase, int step) {
        return step == 0 ? sources - IntStream.of(counts[phase]).sum() : counts[phase][step - 1];
    }

    /** Returns the phase after one source has moved between two steps. */
    int moved(int phase, int from, int to) {
        int[] values = values(phase);
        if (from > 0) {
            values[from - 1]--;
        }
        if (to > 0) {
            values[to - 1]++;
        }
        return rank(values);
    }

    private int rank(int[] values) {
        int rank = 0;
        int left = sources;
        for (int step = steps; step > 0; step--) {
            rank += ways[step][left] - ways[step][left - values[step - 1]];
            left -= values[step - 1];
        }
        return rank;
    }

    private int[] successor(int[] values) {
        int[] next = values.clone();
        int raised = 0;
        if (IntStream.of(values).sum() == sources) {
            while (next[raised] == 0) {
                raised++;
            }
            next[raised++] = 0;
        }
        next[raised]++;
        return next;
    }
}
