package org.transiq.study.internal.run;

import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.transiq.core.InputException;
import org.transiq.core.Numbers;
import org.transiq.core.Table;
import org.transiq.core.internal.Instability;
import org.transiq.study.Analysis;
import org.transiq.study.internal.request.Option;
import org.transiq.study.internal.request.OptionValue;
import org.transiq.study.internal.request.Settings;

/** Finds the value in a range that meets a goal and lies nearest to where the goal stops holding. Immutable. */
final class Search {
    private static final Pattern RANGE = Pattern.compile("([^=]++)=([^:]++):([^:]++)");
    private static final Pattern GOAL = Pattern.compile("(.+)([<>])=([^<>=]++)", Pattern.DOTALL);
    private static final double RESOLUTION = 1e-7;

    final String name;
    private final double low;
    final double high;
    private final String measure;
    private final int sign;
    private final double bound;

    /** The result at one value, and how far it is on the right side of the goal. An unstable queue has none. */
    record Trial(double value, @Nullable Table result, double margin) {
        boolean meets() {
            return margin >= 0;
        }
    }

    private Search(String range, String goal) {
        Matcher ends = RANGE.matcher(range);
        Matcher parts = GOAL.matcher(goal);
        if (!ends.matches() || !parts.matches()) {
            throw new InputException(
                    ends.matches()
                            ? "Request.withGoal needs MEASURE>=VALUE or MEASURE<=VALUE, such as 'loss<=1e-6', not '"
                                    + goal + "'"
                            : "Request.withFind needs NAME=LOW:HIGH, such as servers=1:40, not '" + range + "'");
        }
        name = ends.group(1).strip();
        low = new OptionValue("Request.withFind", ends.group(2)).number();
        high = new OptionValue("Request.withFind", ends.group(3)).number();
        measure = parts.group(1).strip();
        sign = parts.group(2).equals(">") ? 1 : -1;
        bound = new OptionValue("Request.withGoal", parts.group(3)).number();
        if (!(low < high && Double.isFinite(high - low) && Double.isFinite(bound))) {
            throw new InputException(
                    "a search needs a finite goal and a finite range that ascends, not " + range + " and " + goal);
        }
    }

    static Optional<Search> of(Settings request, boolean reduced) {
        Optional<String> range = request.text(Option.FIND);
        Optional<String> goal = request.text(Option.GOAL);
        if (range.isPresent() != goal.isPresent()) {
            throw new InputException("a search needs both Request.withFind and Request.withGoal");
        }
        if (range.isPresent() && request.analysis() == Analysis.RUN && !reduced) {
            throw new InputException(
                    "a goal is about one number, and a run has many; choose one with Study.withReduction");
        }
        return range.map(text -> new Search(text, goal.orElseThrow()));
    }

    /** Returns the trial that was found. A parameter is whole if the model refuses a fraction between whole ends. */
    Trial run(DoubleFunction<Table> solve) {
        Trial first = attempt(solve, low);
        Trial last = attempt(solve, high);
        if (first.meets() == last.meets()) {
            throw new InputException("the goal " + (first.meets() ? "holds" : "fails") + " at both ends: " + measure
                    + " is " + describe(first) + " and " + describe(last) + "; choose a range in which it is crossed");
        }
        boolean whole = false;
        for (int round = 0; last.value - first.value > (whole ? 1 : RESOLUTION * (high - low)); round++) {
            double next = whole ? Math.floor(first.value / 2 + last.value / 2) : next(first, last, round);
            if (!(next > first.value && next < last.value)) {
                break;
            }
            try {
                Trial trial = attempt(solve, next);
                last = trial.meets() == first.meets() ? last : trial;
                first = trial.meets() == first.meets() ? trial : first;
            } catch (InputException e) {
                if (next == Math.rint(next)
                        || first.value != Math.rint(first.value)
                        || last.value != Math.rint(last.value)) {
                    throw e;
                }
                whole = true;
            }
        }
        return first.meets() ? first : last;
    }

    /** The ITP method: a secant step, kept so near the middle that it takes at most two more rounds than halving. */
    private double next(Trial first, Trial last, int round) {
        double width = last.value - first.value;
        double middle = first.value + width / 2;
        double secant = first.value + width * first.margin / (first.margin - last.margin);
        if (!Double.isFinite(first.margin - last.margin)) {
            return middle;
        }
        double pull = Math.max(0.2 * width * width / (high - low), RESOLUTION * (high - low) / 4);
        double radius = Math.max(0, Math.scalb(high - low, 1 - round) - width / 2);
        return middle + Math.copySign(Math.min(radius, Math.max(0, Math.abs(secant - middle) - pull)), secant - middle);
    }

    private Trial attempt(DoubleFunction<Table> solve, double value) {
        Table result;
        try {
            result = solve.apply(value);
        } catch (InputException e) {
            if (!Instability.caused(e)) {
                throw e;
            }
            return new Trial(value, null, Double.NEGATIVE_INFINITY);
        }
        if (!result.columns().contains(measure)) {
            throw InputException.unknown("measure of the goal", measure, result.columns());
        }
        if (result.rowCount() != 1 || result.isText(0, result.indexOf(measure))) {
            throw new InputException(
                    "a goal is about one number; ask for one row, such as that of a single property with =?");
        }
        return new Trial(value, result, sign * (result.number(0, measure) - bound));
    }

    private String describe(Trial trial) {
        String value = trial.result == null
                ? "undefined, as the queue is unstable,"
                : Numbers.format(trial.result.number(0, measure));
        return value + " at " + name + "=" + Numbers.format(trial.value);
    }
}
