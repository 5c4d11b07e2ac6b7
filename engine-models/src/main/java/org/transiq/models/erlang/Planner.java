package org.transiq.models.erlang;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.transiq.core.Numbers;

/**
 * Finds agents who meet a goal in every interval, with none to spare. Fewer agents now may help a later interval, where
 * callers give up sooner than a call ends, so each removal is tried and none is ruled out by argument. Not thread-safe.
 */
final class Planner {
    /** In a cycle a removal comes round again. It has failed once its effect is this share of the shortfall. */
    private static final double HARMLESS = 0.1;

    private static final int SECONDS_PER_HOUR = 3600;

    private final ShiftSolver solver;
    private final Forecast forecast;
    private final double goal;
    private final int[] formula;
    private Roster roster;

    /** Counts the removals. A trial is repeated only if a shift that it looked at has changed since. */
    private int version = 1;

    private final int[] changedAt;
    private final int[] triedAt;
    private final int[] lookedUntil;

    Planner(ShiftSolver solver, double goal) {
        this.solver = solver;
        this.goal = goal;
        forecast = solver.forecast;
        formula = IntStream.range(0, forecast.size()).map(this::byFormula).toArray();
        roster = new Roster(solver, formula.clone());
        changedAt = new int[formula.length];
        triedAt = new int[formula.length];
        lookedUntil = new int[formula.length];
    }

    int[] plan() {
        long missed = misses(roster);
        int[] draft = draft();
        if (forecast.isStable(draft)) {
            roster = new Roster(solver, draft);
        }
        while (misses(roster) > 0) {
            repair();
        }
        for (int before = 0; before < version; ) {
            before = version;
            for (int shift = 0; shift < formula.length; shift++) {
                thin(shift);
            }
        }
        long withCalls =
                forecast.intervals().stream().filter(row -> row.calls() > 0).count();
        solver.options.note("the plan takes " + hours(roster.agents) + " agent hours; the steady-state formula takes "
                + hours(formula) + ", and would miss the goal in " + missed + " of " + withCalls + " intervals");
        return roster.agents;
    }

    private int byFormula(int shift) {
        double lambda = forecast.lambda(shift);
        return lambda == 0
                ? 0
                : least(
                        0,
                        (int) (lambda / forecast.mu(shift)),
                        agents -> solver.shift(shift, agents)
                                        .steadyServiceLevel(lambda, forecast.target(), solver.options)
                                >= goal + solver.options.tolerance());
    }

    /** Staffs one shift after another, and supposes that the next ones will differ from the formula by as much. */
    private int[] draft() {
        int[] agents = new int[formula.length];
        double[] masses = roster.start(0);
        for (int shift = 0, excess = 0; shift < agents.length; shift++) {
            int own = shift;
            double[] start = masses;
            Map<Integer, ShiftSolver.Outcome> tried = new HashMap<>();
            IntFunction<ShiftSolver.Outcome> with = number -> tried.computeIfAbsent(
                    number,
                    unused -> solver.follow(own, start, later -> {
                        int usual = formula[forecast.row(later)];
                        return usual == 0 ? 0 : Math.max(0, usual + number - formula[own]);
                    }));
            agents[shift] = formula[shift] == 0
                    ? 0
                    : least(1, formula[shift] + excess, number -> shortfall(own, with.apply(number)) <= 0);
            excess = agents[shift] - formula[shift];
            masses = with.apply(agents[shift]).end();
        }
        return agents;
    }

    /** Adds agents where an interval misses the goal, which never harms those before it. */
    private void repair() {
        int[] agents = roster.agents;
        boolean moved = false;
        for (int shift = 0; shift < agents.length; shift++) {
            int own = shift;
            ShiftSolver.Outcome before = roster.outcomes[shift];
            IntPredicate meets = number -> {
                agents[own] = number;
                roster.outcomes[own] = solver.follow(own, roster.start(own), roster::agents);
                return shortfall(own, roster.outcomes[own]) <= 0;
            };
            if (moved || shortfall(shift, before) > 0) {
                int enough = least(agents[shift], agents[shift], meets);
                moved = (enough == agents[shift] || meets.test(enough))
                        && !roster.haveMerged(Roster.distance(before.end(), roster.outcomes[shift].end()));
            }
        }
        if (moved && forecast.repeats()) {
            roster = new Roster(solver, agents);
        }
    }

    /** Takes away ever more agents at once while that succeeds, and ends when not even one can go. */
    private void thin(int shift) {
        for (int count = isWorthTrying(shift) ? 1 : 0; count > 0 && roster.agents[shift] > 0; ) {
            boolean removed = remove(shift, Math.min(count, roster.agents[shift]));
            version += removed ? 1 : 0;
            count = removed ? 2 * count : count / 2;
        }
    }

    private boolean isWorthTrying(int shift) {
        int first = Math.max(forecast.repeats() ? Integer.MIN_VALUE : 0, forecast.firstTouching(shift) - 1);
        return IntStream.rangeClosed(first, Math.max(shift, lookedUntil[shift]))
                .anyMatch(each -> changedAt[forecast.row(each)] >= triedAt[shift]);
    }

    /** Takes agents away, unless an interval would then miss the goal. It follows the change until that has faded. */
    private boolean remove(int shift, int count) {
        triedAt[shift] = version;
        IntUnaryOperator fewer = each -> roster.agents(each) - (forecast.row(each) == shift ? count : 0);
        int first = forecast.firstTouching(shift);
        Map<Integer, ShiftSolver.Outcome> fresh = new HashMap<>();
        double[] masses = roster.start(shift);
        double worst = 0;
        for (int each = shift; forecast.repeats() || each < formula.length; each++) {
            if (each - first >= formula.length) {
                return removeFromCycle(shift, count);
            }
            lookedUntil[shift] = each;
            ShiftSolver.Outcome outcome = solver.follow(each, masses, fewer);
            fresh.put(each, outcome);
            masses = outcome.end();
            worst = Math.max(worst, shortfall(each, outcome));
            double distance = Roster.distance(masses, roster.outcome(each).end());
            if (worst > 0 && (!forecast.repeats() || distance <= HARMLESS * worst || roster.haveMerged(distance))) {
                return false;
            }
            if (roster.haveMerged(distance)) {
                break;
            }
        }
        for (int each = shift - 1; each >= first; each--) {
            ShiftSolver.Outcome outcome = solver.follow(each, roster.start(each), fewer);
            if (shortfall(each, outcome) > 0) {
                return false;
            }
            fresh.put(each, outcome);
        }
        roster.agents[shift] -= count;
        fresh.forEach((each, outcome) -> {
            roster.outcomes[forecast.row(each)] = outcome;
            changedAt[forecast.row(each)] = version;
        });
        return true;
    }

    /** The change has come round, so the periodic regime is found anew. */
    private boolean removeFromCycle(int shift, int count) {
        int[] agents = roster.agents.clone();
        agents[shift] -= count;
        Roster trial = forecast.isStable(agents) ? new Roster(solver, agents) : null;
        if (trial == null || misses(trial) > 0) {
            return false;
        }
        roster = trial;
        Arrays.fill(changedAt, version);
        return true;
    }

    private long misses(Roster staffed) {
        return IntStream.range(0, formula.length)
                .filter(shift -> shortfall(shift, staffed.outcomes[shift]) > 0)
                .count();
    }

    private double shortfall(int shift, ShiftSolver.Outcome outcome) {
        return forecast.lambda(shift) == 0 ? 0 : goal + solver.options.tolerance() / 2 - outcome.serviceLevel();
    }

    private String hours(int[] agents) {
        double seconds = IntStream.range(0, agents.length)
                .mapToDouble(shift -> agents[shift] * forecast.interval(shift).length())
                .sum();
        return Numbers.format(Math.rint(100 * seconds / SECONDS_PER_HOUR) / 100);
    }

    /** Returns the least number from a floor on that passes a test, searching outward from a guess. */
    private static int least(int floor, int guess, IntPredicate passes) {
        int failing = floor - 1;
        int passing = Math.max(floor, guess);
        int step = 1;
        while (!passes.test(passing)) {
            failing = passing;
            passing += step;
            step *= 2;
        }
        for (step = step > 1 ? passing : 1; passing - failing > 1; step = Math.min(passing, 2 * step)) {
            int middle = Math.max(passing - step, (passing + failing) / 2);
            if (passes.test(middle)) {
                passing = middle;
            } else {
                failing = middle;
            }
        }
        return passing;
    }
}
