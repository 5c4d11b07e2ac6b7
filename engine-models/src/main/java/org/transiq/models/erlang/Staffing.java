package org.transiq.models.erlang;

import java.util.List;
import org.transiq.core.InputException;
import org.transiq.core.Limits;
import org.transiq.core.Numbers;
import org.transiq.core.Options;
import org.transiq.core.Table;

/**
 * Judges the staffing of a forecast interval by interval, or finds the staffing that meets a goal. All times are in
 * seconds. Immutable and thread-safe.
 *
 * <pre>{@code
 * Table plan = Staffing.within(20).withPatience(180).withGoal(0.8).solve(intervals, Options.defaults());
 * }</pre>
 */
public final class Staffing {
    /** A goal nearer to 1 than so many tolerances could not be told from it. */
    private static final double TOLERANCES_BELOW_ONE = 100;

    private final double target;
    private final double patience;
    private final double period;
    private final double goal;

    private Staffing(double target, double patience, double period, double goal) {
        this.target = target;
        this.patience = patience;
        this.period = period;
        this.goal = goal;
    }

    /**
     * A row of a forecast. After its end nobody arrives, and its agents and handling time remain until the next row.
     *
     * @param label what the table and errors call it
     * @param start when it begins
     * @param length how long calls arrive
     * @param calls how many are expected
     * @param handling the mean handling time
     * @param agents how many are on duty; not used if there is a goal
     */
    public record Interval(String label, double start, double length, double calls, double handling, int agents) {
        /** Checks the values, and throws {@link InputException} for one that makes no sense. */
        public Interval {
            require(Double.isFinite(start), "the start", "finite", start);
            requirePositive("the length", length);
            require(calls >= 0 && Double.isFinite(calls), "the calls", "at least 0", calls);
            requirePositive("the handling time", handling);
            require(agents >= 0, "the agents", "at least 0", agents);
        }
    }

    /** Returns the staffing of callers who should reach an agent within a target, and who never give up. */
    public static Staffing within(double target) {
        return new Staffing(requirePositive("the target", target), Double.POSITIVE_INFINITY, 0, 0);
    }

    /** Sets the mean time after which a waiting caller gives up. */
    public Staffing withPatience(double seconds) {
        return new Staffing(target, requirePositive("Staffing.withPatience", seconds), period, goal);
    }

    /** Lets the forecast repeat with a period, so that the desk starts in its periodic regime and not empty. */
    public Staffing withRepeat(double seconds) {
        return new Staffing(target, patience, requirePositive("Staffing.withRepeat", seconds), goal);
    }

    /**
     * Asks for agents with whom every interval with calls has at least this service level, and of whom none could be
     * taken away. A note compares them with those of the steady-state formula.
     */
    public Staffing withGoal(double serviceLevel) {
        require(
                serviceLevel > 0 && serviceLevel < 1,
                "Staffing.withGoal",
                "above 0 and below 1, such as 0.8",
                serviceLevel);
        return new Staffing(target, patience, period, serviceLevel);
    }

    /**
     * Returns a row for each interval and one for their total, with the columns {@code start}, {@code calls},
     * {@code agents}, {@code service_level}, {@code abandoned}, {@code mean_wait}, {@code utilization} and
     * {@code erlang_service_level}. A share of no calls or no agents is an empty text.
     *
     * @param intervals in order of time, without overlap
     */
    public Table solve(List<Interval> intervals, Options options) {
        long began = System.nanoTime();
        options.limits().require(Limits.Kind.ROWS, intervals.size(), "the forecast");
        if (goal > 1 - TOLERANCES_BELOW_ONE * options.tolerance()) {
            throw new InputException("Staffing.withGoal is too near to 1 for the tolerance; lower one of the two");
        }
        Forecast forecast = new Forecast(List.copyOf(intervals), target, 1 / patience, period);
        ShiftSolver solver = new ShiftSolver(forecast, options);
        int[] agents = goal > 0
                ? new Planner(solver, goal).plan()
                : intervals.stream().mapToInt(Interval::agents).toArray();
        forecast.requireAnswered(agents);
        return new StaffingTable(solver, agents).build(began);
    }

    private static double requirePositive(String name, double value) {
        require(value > 0 && Double.isFinite(value), name, "finite and above 0", value);
        return value;
    }

    private static void require(boolean condition, String name, String rule, double value) {
        if (!condition) {
            throw new InputException(name + " must be " + rule + ", not " + Numbers.format(value));
        }
    }
}
