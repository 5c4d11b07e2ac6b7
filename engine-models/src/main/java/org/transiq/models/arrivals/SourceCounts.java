package org.transiq.models.arrivals;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.transiq.core.InputException;

/**
 * The phases of {@code ss7}: how many sources are in each reduction step from 1 up, the others being at full rate.
 * They are numbered lexicographically with the last step first, so that a timer always leads to an earlier phase and
 * the matrix C is triangular.
 */
final class SourceCounts implements Phases {
    private final int sources;
    private final int steps;
    /** The number of ways to put at most s sources into k steps, by k and s. */
    private final int[][] ways;

    private final int[][] counts;

    SourceCounts(int sources, int steps) {
        this.sources = sources;
        this.steps = steps;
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

    /** Returns (sources + steps) choose steps without listing the phases; infinity if a double cannot hold it. */
    static double count(int sources, int steps) {
        double count = 1;
        for (int i = 1; i <= Math.min(sources, steps) && Double.isFinite(count); i++) {
            count = count * ((double) Math.max(sources, steps) + i) / i;
        }
        return count;
    }

    @Override
    public int count() {
        return counts.length;
    }

    @Override
    public List<String> variables() {
        return IntStream.rangeClosed(1, steps).mapToObj(step -> "phase" + step).toList();
    }

    @Override
    public int highest() {
        return sources;
    }

    @Override
    public int[] values(int phase) {
        return counts[phase].clone();
    }

    @Override
    public int phase(int[] values) {
        if (values.length != steps
                || IntStream.of(values).anyMatch(count -> count < 0)
                || IntStream.of(values).asLongStream().sum() > sources) {
            throw new InputException("phase " + Arrays.toString(values) + " is outside the model: it must list " + steps
                    + (steps == 1 ? " count" : " counts") + " of reduced sources, with at most " + sources + " in all");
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
