package org.transiq.sparse.internal.linear;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.transiq.core.Options;

/**
 * Iterates on equations of a set that may be left only very rarely. If {@link Iteration} finds the mass trapped, the
 * path is cut at each visit to the busiest state, the anchor. The trips between visits are short, so their equations
 * are well conditioned, and the rare event is one {@link Occupation} of a trip divided by another. For one use.
 */
final class Regeneration {
    /** Beyond so many jumps before the set is left, an anchor is quicker than iterating on the equations as given. */
    private static final double MOST_JUMPS = 1e10;

    private final Equations equations;
    private final @Nullable IntFunction<Equations> anchoredAt;
    private final Options options;
    private double error;
    private long steps;
    private @Nullable Level levels;

    /** For a closed class, whose equations have an anchor already, the function gives them for another. */
    Regeneration(Equations equations, @Nullable IntFunction<Equations> anchoredAt, Options options) {
        this.equations = equations;
        this.anchoredAt = anchoredAt;
        this.options = options;
    }

    /** Returns the answer, or null if its error cannot be brought below {@code allowed}. It tries for {@code aim}. */
    double @Nullable [] solve(double aim, double allowed) {
        double[] answer = iterate(equations, anchoredAt == null ? MOST_JUMPS : 0, aim, allowed);
        return answer != null || levels == null ? answer : solveAround(levels, aim, allowed);
    }

    /** Solves with the state for an anchor that settled levels of the equations find the busiest. */
    double @Nullable [] solveAround(Level settled, double aim, double allowed) {
        levels = settled;
        int anchor = settled.busiestState();
        if (anchoredAt != null) {
            return proportions(anchoredAt.apply(anchor), aim, allowed);
        }
        return equations.isForward() ? outflow(anchor, aim, allowed) : values(anchor, aim, allowed);
    }

    /** Returns the bound reached; infinity if there is none. */
    double error() {
        return error;
    }

    long steps() {
        return steps;
    }

    /** Where digits for every state are out of reach, a bound on the sum of the errors may not be. */
    private double @Nullable [] proportions(Equations cycle, double aim, double allowed) {
        double[] times = occupy(cycle, aim / 2, ones());
        error *= 2;
        return error <= allowed ? times : iterate(cycle, Double.POSITIVE_INFINITY, aim, allowed);
    }

    /** The anchor's value is what a trip earns, over the chance that it leaves. Others earn that on arriving there. */
    private double @Nullable [] values(int anchor, double aim, double allowed) {
        double[] times = occupy(equations.cycle(anchor), aim / 2, equations.source, equations.leaks);
        double atAnchor = Occupation.dot(times, equations.source) / Occupation.dot(times, equations.leaks);
        double anchorError = error;
        if (!(anchorError <= allowed / 2 && Double.isFinite(atAnchor))) {
            return null;
        }
        Equations rest = equations.endingAt(anchor, Equations.Kind.VALUES);
        double[] entering = equations.ratesInto(anchor);
        Arrays.setAll(rest.source, state -> equations.source[state] + entering[state] * atAnchor);
        double[] values = iterate(rest, Double.POSITIVE_INFINITY, aim / 2, allowed / 2);
        error += anchorError;
        return values;
    }

    /** The mass that gets to the anchor leaves in the proportions of a single trip. */
    private double @Nullable [] outflow(int anchor, double aim, double allowed) {
        double[] leaks = equations.leaks;
        double[] times = occupy(equations.cycle(anchor), aim / 4, leaks);
        double tripError = 2 * error;
        if (!(tripError <= allowed / 2)) {
            return null;
        }
        Equations first = equations.endingAt(anchor, Equations.Kind.OUTFLOW);
        System.arraycopy(equations.source, 0, first.source, 0, leaks.length);
        double[] ended = iterate(first, Double.POSITIVE_INFINITY, aim / 2, allowed / 2);
        error += tripError;
        if (ended == null) {
            return null;
        }
        Arrays.setAll(ended, state -> ended[state] == 0 ? 0 : ended[state] / first.leaks[state]);
        double trips = Occupation.dot(ended, equations.ratesInto(anchor)) / Occupation.dot(times, leaks);
        Arrays.setAll(ended, state -> ended[state] * leaks[state] + trips * (times[state] * leaks[state]));
        return ended;
    }

    private double[] occupy(Equations cycle, double aim, double[]... factors) {
        Occupation occupation = new Occupation(cycle, Objects.requireNonNull(levels), options);
        double[] times = occupation.solve(aim, factors);
        error = occupation.error();
        steps += occupation.steps();
        return times;
    }

    private double @Nullable [] iterate(Equations given, double mostJumps, double aim, double allowed) {
        Iteration iteration = new Iteration(given, options);
        iteration.corrector.giveUpBeyond(mostJumps);
        if (levels != null) {
            levels.turnTo(given, ones());
            iteration.corrector.adopt(levels, false);
        }
        double[] answer = iteration.solve(aim, allowed);
        error = iteration.error();
        steps += iteration.steps();
        levels = iteration.corrector.levels();
        return answer;
    }

    private double[] ones() {
        double[] ones = new double[equations.block.size];
        Arrays.fill(ones, 1);
        return ones;
    }
}
